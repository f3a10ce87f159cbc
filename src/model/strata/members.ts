// What the names of members say of them: age groups have an order and a width, and a total is no member.
import { message } from "../../language/messages.js";
import { agesOf, overlapping } from "../../table/ages.js";
import { folded } from "../../table/cells.js";
import { type TimeUnit, YEARS_PER_UNIT } from "../schema.js";
import type { Scope } from "../scope/scope.js";
import type { Stratum } from "./dimensions.js";

/** Rates of ageing differ from 1 / width with deaths and growth, but not by this factor. */
const FAR = 4;

export function checkMembers({ name, entry, pathOf }: Stratum, unit: TimeUnit, scope: Scope): void {
  const { members } = scope.lattice.dimensions[scope.lattice.axis(name)];
  const total = members.find((member) => /^(total|jumlah|all|semua|both)( ages| sexes| umur)?$/.test(folded(member)));
  if (total && members.length > 2) scope.warn(pathOf("members"), "slip.totalMember", { stratum: name, member: total });

  // Some models name each age group by its first year: 0, 5, 15.
  const byFirstYear =
    /^(ages?|umur|usia)(?![a-z])|[_a-z]Age|_age/.test(name) &&
    members.every((member) => /^\d\d?$/.test(member)) &&
    members.includes("0");
  const ages = members.flatMap((member) => (byFirstYear ? Number(member) : (agesOf(member)?.[0] ?? [])));
  if (ages.length < members.length) return;
  const overlap = overlapping(members);
  if (overlap) scope.warn(pathOf("members"), "slip.overlap", { stratum: name, one: overlap[0], other: overlap[1] });
  if (overlap || !entry.ageing) return;

  const back = ages.findIndex((first, i) => i > 0 && first < ages[i - 1]);
  if (back >= 0)
    scope.fail(
      pathOf("ageing"),
      `would move people from "${members[back - 1]}" to "${members[back]}". List the members from the youngest to the oldest.`,
    );
  for (const [i, formula] of entry.ageing.entries()) {
    const path = [...pathOf("ageing"), i];
    const [rate, years] = [scope.parse(formula, path), ages[i + 1] - ages[i]];
    const ratio = rate.op === "number" && rate.value > 0 ? (rate.value * years) / YEARS_PER_UNIT[unit] : 1;
    if (ratio > FAR || ratio < 1 / FAR)
      scope.warn(path, "slip.ageing", {
        stratum: name,
        member: members[i],
        stay: years / ratio,
        years,
        unit: message("time.unit", { unit }),
        example: `1/${Math.round(years / YEARS_PER_UNIT[unit])}`,
      });
  }
}
