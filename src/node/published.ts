import { type English, inEnglish, replaced } from "../language/english.js";
import { isUsers } from "../study/accounts/members.js";

const usersOnly = (curves: object): object =>
  Object.fromEntries(Object.entries(curves).filter(([name]) => isUsers(name)));

function withoutHiddenStates(value: unknown): unknown {
  const { states, adjoints } = (value ?? {}) as { states?: object; adjoints?: object };
  const isPlan = typeof states === "object" && typeof adjoints === "object";
  return isPlan ? { ...(value as object), states: usersOnly(states), adjoints: usersOnly(adjoints) } : undefined;
}

/** A result as its JSON and the library give it: with sentences in English, and with the user's own states only. */
export const published = <T>(result: T): English<T> => inEnglish(replaced(result, withoutHiddenStates) as T);
