import { type Code, distinct, type Facts, type Message, message, someOf, type Text } from "../language/messages.js";

/** A warning names up to this many things, and counts the rest. */
const MOST_NAMES = 7;

export const few = (names: Iterable<Text>): Text[] => someOf(distinct(names), MOST_NAMES);

/** One warning about all the names, or none if there are none. Its sentence has them as `names`, and their `count`. */
export function about(code: Code, names: Iterable<Text>, facts: Facts = {}): Message[] {
  const all = distinct(names);
  return all.length > 0 ? [message(code, { names: few(all), count: all.length, ...facts })] : [];
}
