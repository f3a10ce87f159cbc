import type { Text } from "../../../language/messages.js";
import type { Study } from "../../../study/study.js";
import { type RangeOptions, type Ranges, rangesOf } from "../../../uncertainty/ranges.js";
import { hasHeadline } from "./overview/opening.js";
import { shownStudy } from "./shown.js";

/** The ranges of a study's headline figures, or why there are none. Undefined if it has no such figures, or nothing uncertain. */
export function headlineRanges(study: Study, options?: RangeOptions): Ranges | { failure: Text } | undefined {
  const shown = shownStudy(study);
  return hasHeadline(shown) ? rangesOf([shown.all[0], shown.lead], options) : undefined;
}
