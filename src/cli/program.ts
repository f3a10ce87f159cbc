// The commands, on the thread that main.ts starts for them.
import { Command, CommanderError } from "commander";
import { InputError } from "../input/error.js";
import { VERSION } from "../node/disk.js";
import { EXIT, faultNote, sendOutputToShell } from "./channel.js";
import { addCommands } from "./commands.js";
import { beginCommand, printNote } from "./session.js";

sendOutputToShell();

const program = new Command("tbplan")
  .description("Optimal control and intervention planning for tuberculosis models.")
  .version(VERSION)
  .showHelpAfterError("Add --help for the options.")
  .exitOverride()
  .hook("preAction", (_, command) => beginCommand(command.name()))
  .addHelpText(
    "after",
    '\nStart with "tbplan init my-study", then "tbplan run my-study".\nExit 0: done. 1: a plan is infeasible, unconverged or failed. 2: bad input.',
  );
addCommands(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode && EXIT.badInput;
  else if (error instanceof InputError) {
    printNote(error.message);
    process.exitCode = EXIT.badInput;
  } else {
    printNote(faultNote(error));
    if (process.env.TBPLAN_DEBUG) console.error(error);
    process.exitCode = EXIT.bug;
  }
}
