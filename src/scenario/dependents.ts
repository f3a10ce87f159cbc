import { namesIn } from "../expression/tree.js";
import type { System } from "./system.js";

const graphs = new WeakMap<System, Map<string, string[]>>();

/** For each parameter, those whose formulas or time series name it. */
function usersOf(system: System): Map<string, string[]> {
  const { scope, seriesFormulas } = system;
  const users = new Map<string, string[]>();
  for (const declaration of scope.ofKind("parameter")) {
    const form = seriesFormulas.get(declaration.name);
    const formulas = form
      ? [...form.time, ...form.value].map(({ expression }) => expression)
      : [scope.meaning(declaration)];
    for (const name of namesIn(...formulas.filter(({ op }) => op !== "number"))) {
      if (!users.has(name)) users.set(name, []);
      users.get(name)?.push(declaration.name);
    }
  }
  graphs.set(system, users);
  return users;
}

/** The given parameters, and all that follow from them. */
export function withDependents(system: System, names: Iterable<string>): Set<string> {
  const users = graphs.get(system) ?? usersOf(system);
  const found = new Set(names);
  for (const name of found) for (const user of users.get(name) ?? []) found.add(user);
  return found;
}
