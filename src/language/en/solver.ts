export const solver = {
  "plan.sentences": "{first} {second}",
  "plan.startsDisagree": "The starting plans do not all end at one optimum. This is the best that was found.",
  "plan.negativeCost": "The cost of {item} is negative. Check its price, unless it is meant as a saving.",
  "plan.negativeState":
    '{name} becomes negative at t = {time, number, time}. If it is not a head count, mark the state "signed: true".',
  "plan.negativeHeadCount":
    "{name} becomes negative at t = {time, number, time}. A head count cannot: more leaves {name} than it holds, so check its outflows.",
  "plan.terminalUndefined": "objective.terminal is not a number (NaN or infinite) at t = {time, number, time}.",

  "plan.residual":
    "The sweep did not converge: the minimum condition is off by {error, number, figure2}. Try more starting plans or tighter bounds, and check that every limit can be met with some room.",
  "plan.textbook":
    "The textbook sweep did not converge: the minimum condition is off by {error, number, figure2}. Use a {falling, select, true {larger} other {smaller}} damping, or the default method.",
  "plan.concave":
    'H is not convex in a control, and other levels give a lower H. The best plan may switch ever faster between two levels; a stepped control ("every") has a true optimum.',
  "plan.illScaled":
    "The controls move a limit's quantity by less than a millionth of it, which is too little to enforce the limit. Subtract the part that cannot change from both the quantity and the limit.",
  "plan.breach": "A limit is breached by {error, number, figure2} of its value.",
  "plan.complementarity": "The multipliers do not match the limits that bind ({error, number, figure2}).",
  "plan.stepError": "Halving the RK4 step still changes the result by {error, number, figure2}.",
  "plan.meshError": "Controls with more nodes could still save {error, number, figure2} of the objective.",
  "plan.smoothingError":
    "Rounding off the corners of min, max and abs still changes the result by {error, number, figure2}. Write a capacity as a constraint, or use a smooth formula such as K*x/(K + x).",
  "plan.replayBreach":
    "An independent replay with odex does not confirm this plan: a limit is breached by {error, number, figure2}.",
  "plan.replayDiffers":
    "An independent replay with odex does not confirm this plan: its results differ by {error, number, figure2}.",

  "plan.infeasible": "No plan meets {limits}.",
  "plan.missed": "{subject, select, statusQuo {It} other {This fixed plan}} does not meet {limits}.",
  "plan.shortfall":
    "{limit}: {verb, select, reached {it reaches} nearest {the nearest that can be reached is} other {the nearest that can be reached within the other limits is}} {reached, number}",
  "plan.limit":
    '"{name}" ({bound}{over, select, average { on average} share { in {share, number, percent} of draws} other {}})',
  "plan.amount": "{amount, number}",
  "plan.nor": "{first}; nor {rest}",
  "plan.moreLimits": "{count, plural, one {# more limit} other {# more limits}}",
  "plan.obstacles": "It is held back by {obstacles}.",
  "plan.obstacle":
    '{kind, select, limit {the limit "{name}"} rise {how fast {name} may rise ("rise")} fall {how fast {name} may fall ("fall")} min {the "min" of {name}} other {the "max" of {name}}}',

  "robust.nothingToChoose":
    '"robust" has no effect on a plan with no control to optimise: its results are those of the stated values.',
  "robust.fallsShort":
    '"{name}" holds in only {chance, number, percent} of fresh draws, not the {asked, number, percent} that was asked. Plan for more draws.',
  "robust.failedDraws":
    "{count, number} of {draws, number} fresh draws cannot be simulated, and count as breaking every limit.",
  "robust.twoSided":
    'No plan was found that keeps "{name}" between its min and max in {share, number, percent} of draws, though one may exist. Write the two sides as two limits, each with its own chance.',

  "robust.offCentre": "The plan is made for the draws, but its results are those of that value.",

  "plan.tooManyLevels":
    "The problem is too large: {count, number} levels must be chosen together, and beside this many states the limit is {limit, number}. Use longer periods.",
  "plan.tooManyRows":
    'The limits hold at too many times: {count, number} of them tie several members together, and the limit is {limit, number}. Use longer periods, fewer limits by member, or "value" in place of "always".',
  "plan.outOfReach":
    '{name} cannot change fast enough to be within its bounds at t = {time, number, time}. Allow a faster "rise" or "fall", or widen the bounds.',
};
