import { analysis } from "./analysis.js";
import { assumptions } from "./assumptions.js";
import { common } from "./common.js";
import { country } from "./country.js";
import { derivation } from "./derivation.js";
import { dynamics } from "./dynamics.js";
import { engine } from "./engine.js";
import { estimates } from "./estimates.js";
import { funding } from "./funding.js";
import { input } from "./input.js";
import { limits } from "./limits.js";
import { members } from "./members.js";
import { models } from "./models.js";
import { page } from "./page.js";
import { planner } from "./planner.js";
import { programmes } from "./programmes.js";
import { run } from "./run.js";
import { scan } from "./scan.js";
import { solver } from "./solver.js";
import { study } from "./study.js";
import { uncertainty } from "./uncertainty.js";

export const id = {
  ...analysis,
  ...assumptions,
  ...common,
  ...country,
  ...derivation,
  ...dynamics,
  ...engine,
  ...estimates,
  ...funding,
  ...input,
  ...limits,
  ...members,
  ...models,
  ...page,
  ...planner,
  ...programmes,
  ...run,
  ...scan,
  ...solver,
  ...study,
  ...uncertainty,
};
