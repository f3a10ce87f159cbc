import { InputError } from "../input/error.js";
import { openingHtml, sectionHtml } from "../report/html.js";
import { Engine } from "./engine.js";
import type { PlannerData, Reply, Request, State } from "./protocol.js";

let engine: Engine;
let newest = 0;

const reply = (message: Reply): void => postMessage(message);

/** Lets waiting messages in; a timer would add its minimum delay. */
function breathe(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Sends the report a section at a time, and drops the rest when a newer state arrives. */
async function render(id: number, state: State, inView: number[]): Promise<void> {
  await breathe();
  if (id !== newest) return;
  const { study, parts, hand } = engine.study(state);
  const statuses = study.result.scenarios.map(({ status }) => status);
  reply({
    id,
    kind: "opening",
    html: openingHtml({ ...parts.opening, sections: [] }),
    answer: parts.opening.answer,
    statuses,
    hand,
  });
  for (const index of new Set([...inView, ...parts.sections.keys()])) {
    reply({ id, kind: "section", index, html: sectionHtml(parts.sections[index]()) });
    await breathe();
    if (id !== newest) return;
  }
  reply({ id, kind: "done" });
}

async function answer(request: Request): Promise<void> {
  const { id } = request;
  try {
    if ("state" in request) {
      newest = id;
      await render(id, request.state, request.inView);
    } else
      reply({ id, kind: "done", value: (engine[request.call] as (...args: unknown[]) => unknown)(...request.args) });
  } catch (error) {
    reply({
      id,
      kind: "error",
      message: error instanceof InputError ? error.message : `Something went wrong in the planner: ${error}`,
    });
  }
}

addEventListener("message", ({ data }: MessageEvent<Request | Pick<PlannerData, "models">>) => {
  if ("models" in data) engine = new Engine(data.models);
  else void answer(data);
});
