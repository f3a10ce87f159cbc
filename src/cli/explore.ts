import { type Command, Option } from "commander";
import { LIMITS } from "../input/limits.js";
import type { ScanOptions } from "../node/commands/scan.js";
import type { UncertaintyOptions } from "../node/commands/uncertainty.js";
import type { Shard, ShardResult } from "../node/parts.js";
import { type StudyFlags, studySettings, withStudyFlags } from "./compare.js";
import {
  type Flags,
  finishCommand,
  outputFor,
  printJson,
  terminalOptions,
  withExamples,
  withOutput,
  withSet,
} from "./session.js";
import { range, shard, whole } from "./values.js";

interface ClusterFlags extends Flags {
  threads?: number;
  shard?: Shard;
  sbatch?: number;
}

const withClusterFlags = (command: Command): Command =>
  command
    .option("--threads <n>", "worker threads (default: one for each core on long work)", whole(1, 256))
    .addOption(
      new Option("--shard <i/n>", "compute only share i of n, into --out")
        .argParser(shard)
        .conflicts(["merge", "sbatch"]),
    )
    .addOption(new Option("--merge", "check the shards in --out, and write the report from them").conflicts("sbatch"))
    .option("--sbatch <n>", "write Slurm scripts for an array of n shards and their merge", whole(1, 500));

/** The arguments of this call without those that the scripts set themselves. */
function wholeRunArguments(): string[] {
  const args = process.argv.slice(2);
  const own = /^--(sbatch|out|threads)(=|$)/;
  return args.filter(
    (arg, i) => !own.test(arg) && !(own.test(args[i - 1] ?? "") && !args[i - 1].includes("=")) && arg !== "--json",
  );
}

/** Handles --sbatch and --shard; returns whether either was asked for. `check` refuses bad input before any job is queued. */
async function onCluster(
  flags: ClusterFlags,
  out: string,
  check: () => unknown,
  compute: (shard: Shard) => Promise<ShardResult>,
): Promise<boolean> {
  const tell = (result: object, text: string): boolean => {
    if (flags.json) printJson(result);
    else console.log(text);
    return true;
  };
  if (flags.sbatch) {
    await check();
    const submit = (await import("../node/slurm.js")).writeSlurmScripts(
      wholeRunArguments(),
      flags.sbatch,
      flags.threads ?? 1,
      out,
    );
    return tell({ submit }, `The scripts are written. Submit them with:\n${submit}`);
  }
  if (!flags.shard) return false;
  const { parts, computed } = await compute(flags.shard);
  return tell(
    { parts, computed },
    `Shard ${flags.shard.index}/${flags.shard.count} is done: ${computed} parts computed, ${parts - computed} already there. When all are done, run the same command with --merge in place of --shard.`,
  );
}

export function addExploreCommands(program: Command): void {
  const uncertainty = program
    .command("uncertainty")
    .summary("how sure the decision is")
    .description(
      'Draw the parameters under "uncertainty" by Latin hypercube, and report intervals, acceptability, the value of information and sensitivity.',
    )
    .argument("<paths...>", "scenario files or folders")
    .option("--draws <n>", "how many draws (default: 1000)", whole(2, LIMITS.draws))
    .option("--seed <s>", "the seed of the draws (default: 1)", whole(0, Number.MAX_SAFE_INTEGER))
    .option("--reoptimise", "also optimise again for every draw, for control bands and regret")
    .addOption(new Option("--reoptimize").hideHelp().implies({ reoptimise: true }));
  withExamples(
    withOutput(withClusterFlags(withStudyFlags(uncertainty))),
    "uncertainty my-study --draws 2000 --seed 7",
  ).action(async (paths: string[], flags: ClusterFlags & StudyFlags & UncertaintyOptions) => {
    const commands = await import("../node/commands/uncertainty.js");
    const out = flags.out ?? outputFor(paths[0], "-uncertainty");
    const options = { ...flags, ...terminalOptions(flags, out), set: studySettings(flags), out };
    if (
      await onCluster(
        flags,
        out,
        () => commands.prepareDraws(paths, options),
        (share) => commands.uncertaintyShard(paths, share, options),
      )
    )
      return;
    const result = await commands.uncertainty(paths, options);
    const unconverged = result.strategies.some(({ reoptimised }) => reoptimised?.unconverged);
    finishCommand(
      result,
      flags,
      result.failed.count === 0 && !unconverged && !result.excluded.some(({ unsound }) => unsound),
    );
  });

  const scan = program
    .command("scan")
    .summary("solve again over a range, such as the budget")
    .description(
      "Solve a scenario again over a range of one or two parameters or limits. Points with no feasible plan are marked.",
    )
    .argument("<scenario>")
    .requiredOption(
      "--vary <name=values>",
      "a parameter or limit with its values, as from:to:count or a,b,c (once or twice)",
      range,
    );
  withExamples(withOutput(withClusterFlags(withSet(scan))), "scan my-study/budget.yaml --vary budget=2e8:6e8:9").action(
    async (path: string, flags: ClusterFlags & ScanOptions) => {
      const commands = await import("../node/commands/scan.js");
      const out = flags.out ?? outputFor(path, "-scan");
      const options = { ...flags, ...terminalOptions(flags, out), out };
      if (
        await onCluster(
          flags,
          out,
          () => commands.prepareScan(path, options),
          (share) => commands.scanShard(path, share, options),
        )
      )
        return;
      const result = await commands.scan(path, options);
      finishCommand(
        result,
        flags,
        result.points.every(({ status }) => status === "optimal" || status === "simulated"),
      );
    },
  );
}
