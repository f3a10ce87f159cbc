// What the names of members say of them: age groups have an order and a width, and a total is no member.
import type { Path } from "../input/source.js";
import { agesOf, overlapping } from "../table/ages.js";
import { folded } from "../table/cells.js";
import type { Stratum } from "./dimensions.js";
import { type TimeUnit, YEARS_PER_UNIT } from "./schema.js";
import type { Scope } from "./scope.js";

/** Rates of ageing differ from 1 / width with deaths and growth, but not by this factor. */
const FAR = 4;

export function checkMembers({ name, entry, pathOf }: Stratum, unit: TimeUnit, scope: Scope): void {
  const { members } = scope.lattice.dimensions[scope.lattice.axis(name)];
  const warn = (path: Path, text: string): void => scope.note(path, `in the stratum "${name}", ${text}`);
  const total = members.find((member) => /^(total|jumlah|all|semua|both)( ages| sexes| umur)?$/.test(folded(member)));
  if (total && members.length > 2)
    warn(
      pathOf("members"),
      `"${total}" is a member like the others, and is added to them. If it is their total, remove it.`,
    );

  const ages = members.flatMap((member) => [agesOf(member)].filter((range) => range !== undefined));
  if (ages.length < members.length) return;
  const overlap = overlapping(members);
  if (overlap)
    warn(pathOf("members"), `"${overlap[0]}" and "${overlap[1]}" overlap, so some people may be counted twice.`);
  if (overlap || !entry.ageing) return;

  const back = ages.findIndex(([first], i) => i > 0 && first < ages[i - 1][0]);
  if (back >= 0)
    scope.fail(
      pathOf("ageing"),
      `would move people from "${members[back - 1]}" to "${members[back]}". List the members from the youngest to the oldest.`,
    );
  for (const [i, formula] of entry.ageing.entries()) {
    const path = [...pathOf("ageing"), i];
    const [rate, years] = [scope.parse(formula, path), ages[i + 1][0] - ages[i][0]];
    const ratio = rate.op === "number" && rate.value > 0 ? (rate.value * years) / YEARS_PER_UNIT[unit] : 1;
    if (ratio > FAR || ratio < 1 / FAR)
      warn(
        path,
        `people stay in "${members[i]}" for ${Number((years / ratio).toPrecision(2))} years, and it spans ${years}. Ageing is a rate per ${unit}, such as 1/${Math.round(years / YEARS_PER_UNIT[unit])}.`,
      );
  }
}
