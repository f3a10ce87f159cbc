// How far a draw is from the time of its kernels alone: node bench/kernels.mjs [STUDY] [DRAWS]
// A profile of few draws is taken from one of many, which leaves out loading, solving and summing up.
import { Session } from "node:inspector/promises";
import { uncertainty } from "../dist/index.js";
import { printTable } from "./tools.mjs";

const [study = "scenarios/national", count = 200] = process.argv.slice(2);
const FEW = 10;

const session = new Session();
session.connect();
await session.post("Profiler.enable");

/** The milliseconds of processor time in all, and in WebAssembly. */
async function profile(draws) {
  const before = process.cpuUsage();
  await session.post("Profiler.start");
  const { strategies } = await uncertainty([study], { draws, threads: 1 });
  const { nodes, samples } = (await session.post("Profiler.stop")).profile;
  const { user, system } = process.cpuUsage(before);
  const isKernel = ({ callFrame: { url, functionName } }) => /wasm/i.test(url + functionName);
  const kernels = new Set(nodes.filter(isKernel).map(({ id }) => id));
  const all = (user + system) / 1000;
  return { all, kernel: (all * samples.filter((id) => kernels.has(id)).length) / samples.length, strategies };
}

await profile(FEW);
const [few, many] = [await profile(FEW), await profile(FEW + Number(count))];
const [all, kernel] = ["all", "kernel"].map((part) => (many[part] - few[part]) / count / many.strategies.length);
printTable(
  `One draw of one strategy in ${study}`,
  ["Processor time (ms)", "Of it in the kernels (ms)", "Times the kernels' own"],
  [[all, kernel, all / kernel]],
);
