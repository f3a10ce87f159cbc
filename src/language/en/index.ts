import { analysis } from "./analysis.js";
import { common } from "./common.js";
import { country } from "./country.js";
import { derivation } from "./derivation.js";
import { dynamics } from "./dynamics.js";
import { engine } from "./engine.js";
import { estimates } from "./estimates.js";
import { input } from "./input.js";
import { members } from "./members.js";
import { models } from "./models.js";
import { page } from "./page.js";
import { planner } from "./planner.js";
import { programmes } from "./programmes.js";
import { scan } from "./scan.js";
import { solver } from "./solver.js";
import { study } from "./study.js";
import { uncertainty } from "./uncertainty.js";

export const en = {
  ...analysis,
  ...common,
  ...country,
  ...derivation,
  ...dynamics,
  ...engine,
  ...estimates,
  ...input,
  ...members,
  ...models,
  ...page,
  ...planner,
  ...programmes,
  ...scan,
  ...solver,
  ...study,
  ...uncertainty,
};
