import { execSync } from "node:child_process";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { FULL, folderWith } from "./helpers.js";

if (!FULL) process.stderr.write("Skipping the tests that install the package; TBPLAN_FULL_TESTS=1 runs them.\n");

describe.skipIf(!FULL)("a fresh clone of the last commit", () => {
  const [clone, prefix] = [folderWith(), folderWith()];
  const env = {
    ...process.env,
    npm_config_prefix: prefix,
    npm_config_prefer_offline: "true",
    npm_config_audit: "false",
    TBPLAN_FULL_TESTS: "",
  };
  const sh = (command, cwd = clone) => execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" });
  let started = "";
  beforeAll(() => {
    sh(`git clone -q "${resolve(".")}" .`);
    started = sh("npm start");
  });

  test("npm start alone runs the study, and npm link gives the command", () => {
    expect(started).toContain("Report: output/seidr/report.html");
    sh("npm link");
    expect(sh(`${join(prefix, "bin", "tbplan")} models`)).toContain("seidr");
  });

  test("npm test and npm run bench start", () => {
    expect(sh("npm test -- frontier")).toContain("passed");
    expect(sh("npm run bench -- textbook")).toContain("two-strain");
  });

  test.each(["a tarball", "a git URL"])("installed from %s, init and run work, and the types are there", (source) => {
    const user = folderWith({ "package.json": '{ "type": "module" }' });
    if (source === "a tarball") sh(`npm pack --ignore-scripts --pack-destination "${user}"`);
    sh(
      `npm install ${source === "a tarball" ? readdirSync(user).find((name) => name.endsWith(".tgz")) : `git+${pathToFileURL(clone)}`}`,
      user,
    );
    sh(
      "npx tbplan init study && npx tbplan run study --out out && npx tbplan uncertainty study/optimal.yaml --draws 20 --threads 2",
      user,
    );
    expect(existsSync(join(user, "out", "controls.png"))).toBe(true);
    writeFileSync(
      join(user, "use.ts"),
      'import { loadScenario, solve } from "tbplan";\nexport const objective: number = solve(await loadScenario("x")).objective;\n',
    );
    sh(`"${resolve("node_modules/.bin/tsc")}" --noEmit --strict --module nodenext --target es2023 use.ts`, user);
  });
});
