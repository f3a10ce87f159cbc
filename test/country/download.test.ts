// Only against a server that the test starts.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { init } from "../../src/index.js";
import { inEnglish } from "../../src/language/english.js";
import { download } from "../../src/node/download.js";
import { folderWith } from "../helpers.js";
import { WHO } from "./world.js";

/** Serves WHO's files, but for those that `faults` handles. */
async function serve(faults = {}) {
  const asked = [];
  const server = createServer((request, response) => {
    const name = request.url.split("=")[1];
    asked.push(name);
    if (faults[name]) faults[name](response);
    else response.end(WHO[name]);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { asked, address: `http://127.0.0.1:${server.address().port}/csv?ds=` };
}

test("--download keeps WHO's files in the study, and writes it from them", async () => {
  const { address } = await serve();
  vi.stubEnv("TBPLAN_WHO_URL", address);
  onTestFinished(() => vi.unstubAllEnvs());
  const folder = folderWith();
  const { warnings } = await init(folder, { country: "XAA", download: true });
  expect(readdirSync(join(folder, "downloads"))).toHaveLength(7);
  expect(readFileSync(join(folder, "downloads/who-estimates.csv"), "utf8")).toBe(WHO.estimates);
  expect(readFileSync(join(folder, "programmes.csv"), "utf8")).toMatch("secondLine,Second-line care,1200000");
  expect(warnings.join()).toMatch("population.un.org");
});

const FAULTS = [
  ["fails", (response) => response.writeHead(503).end("Busy"), /status 503/],
  ["sends a web page", (response) => response.end("<!DOCTYPE html><title>Maintenance</title>"), /a web page/],
  ["sends another table", (response) => response.end(WHO.outcomes), /something else/],
  ["sends nothing", (response) => response.end(), /something else/],
  ["never answers", () => {}, /stopped answering/],
  ["stalls halfway", (response) => response.write(WHO.estimates.slice(0, 600)), /stopped answering/],
  ["hangs up halfway", (response) => response.write(WHO.estimates, () => response.destroy()), /connection failed/],
  ["sends too much", (response) => response.end(Buffer.alloc(21e6, "1,2\n")), /larger than the limit/],
];

test.each(FAULTS)("a server that %s is named, and leaves no file", async (name, fault, cause) => {
  const { address, asked } = await serve({ estimates: fault });
  const folder = join(folderWith(), "downloads");
  const failure = download(folder, { address, patienceMs: /never|stalls/.test(name) ? 300 : 30_000 });
  await expect(failure).rejects.toThrow(cause);
  await expect(failure).rejects.toThrow(/ds=estimates.*--data/);
  expect(existsSync(folder)).toBe(false);
  expect(asked.filter((other) => other !== "estimates")).toEqual([]);
});

test("another file that fails is a warning, and a second try fetches only that one", async () => {
  const folder = folderWith();
  const first = await serve({ budget: FAULTS[1][1] });
  expect(inEnglish(await download(folder, first))).toEqual([expect.stringMatching(/ds=budget.*a web page/)]);
  const second = await serve();
  expect(await download(folder, second)).toEqual([]);
  expect(second.asked).toEqual(["budget"]);
});
