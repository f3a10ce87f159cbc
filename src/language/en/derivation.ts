export const derivation = {
  "derive.title": "Optimality system: {name}",
  "derive.answer":
    "Pontryagin's necessary conditions for {states, plural, one {# state} other {# states}} and {controls, plural, one {# control} other {# controls}}{count, plural, =0 {} other {, by {strata}}}, in present values, with {H} to be minimised.",
  "derive.indices": "Indices",
  "derive.index": "{letter} runs over {stratum}, with {count, plural, one {# member} other {# members}}: {members}",
  "derive.indexNote":
    "Each equation holds for every member of its indices. A primed letter runs over the same members.",
  "derive.deltaNote": "{symbol} is 1 where its two indices are the same member, and otherwise 0.",
  "derive.ageingNote":
    "{symbol} is the rate of ageing; a term for the member before the first, or after the last, is 0.",
  "derive.states": "State equations",
  "derive.withInitial": "{equation}, with {initial}",
  "derive.initialNote": "The scenario gives the initial values by member.",
  "derive.abbreviations": "Abbreviations",
  "derive.given": "Given functions of time",
  "derive.givenNote": "The first value holds before the first time, and the last after the last.",
  "derive.byMember": "{series} is given for each member",
  "derive.knot": "{value} {isStep, select, true {from} other {at}} {time}",
  "derive.linear": "{series}, and linear in between",
  "derive.objective": "Objective, to be minimised",
  "derive.atTime": "{value} at t = {time}",
  "derive.constraints": "Constraints",
  "derive.hamiltonian": "Hamiltonian",
  "derive.robustNote":
    "These formulas are those of one draw. Under robust, each draw has its own states and adjoints, and the controls minimise the mean of {H} over the draws, so the laws below hold for that mean. A limit holds on average, or with its stated chance.",
  "derive.adjoints": "Adjoint equations",
  "derive.stepNote": "step(x) is 1 where x is positive, and otherwise 0.",
  "derive.transversality": "Transversality conditions",
  "derive.controls": "Optimal controls",

  "constraint.priced": "{limit}, with multiplier {multiplier}",
  "constraint.always": "{limit} {isWholeHorizon, select, true {at every t} other {for {window}}}",
  "constraint.total":
    "{limit} {repeats, select, true {and likewise in each period} other {in all}}{stops, select, true { up to {end}} other {}}{varies, select, true {, the limit being taken at the period's start} other {}}",
  "constraint.note":
    "A multiplier is zero unless its limit binds; it is positive at an upper limit and negative at a lower one. It is constant for a value and within each period of a total, and varies in time for a limit that always holds.",
  "constraint.windowNote": "Outside its limit's window it is zero.",

  "bounds.range":
    "{range}{windowed, select, true { for {window}} other {}}{stepped, select, true {, the bounds being taken at each period's start} other {}}{some, select, true {, for {members}; the others are given} other {}}",
  "bounds.members": "{count} of its members",
  "bounds.before": "{level} before {time}",
  "bounds.after": "{level} after {time}",
  "bounds.change":
    "{range}{stepped, select, true { in each period {period}} other {}}, starting from {level}{timed, select, true { at {time}} other {}}",

  "law.ifConvex": "{law} where {curvature} is positive",
  "law.withParts": "{law}, with",
  "law.concave": "{min} or {max} whichever gives the lower {H}, which is concave in it",
  "law.general": "{control} minimises {H}: it is a zero of this slope, or a bound",
  "law.switching": "Switching function {slope}",
  "law.bangBang": "{min} where it is positive, {max} where it is negative, singular where it stays zero",
  "law.held": "{condition} for the level that is held, unless it is at a bound",
  "law.period": "period {period}",
  "law.limitedChange":
    "{condition} away from the bounds, with {last}{stepped, select, true { after the last period} other {}}",
  "law.windowNote": "A law holds within its control's window.",
  "law.steppedNote": "For a stepped control, the conditions hold for {H} integrated over each of its periods.",
  "law.heldNote": "Where the last level is held, its period runs to the end.",
  "law.changeNote":
    "Where the change of a level is limited, its law holds only while no such limit binds. The multiplier of that limit is positive while the level rises as fast as it may, negative while it falls so, and otherwise zero.",

  "delay.delayed": "Delayed terms",
  "delay.advanced": "Advanced terms",
  "delay.term": "{term}, taken at {time}{ahead, select, true {, and 0 after t = {last}} other {}}",
  "delay.delayedNote":
    "Before the start, each state follows its history, which by default is its initial value, and each control has its parameter's value.",
  "delay.advancedNote":
    "Each is the derivative of {H} by a delayed term, one delay later. The adjoint equations and the slopes of {H} by the controls include them.",

  "rounds.title": "Jump conditions at a round",
  "rounds.times":
    "{campaign} {count, plural, =0 {has no round} one {has a round at t = {times}} other {has rounds at t = {times}}}",
  "rounds.note":
    "{G} is the Hamiltonian of a round. In it the states are those just before the round, and the adjoints those just after it. Whatever is not listed does not jump. The other equations hold between rounds. Under an integral, a campaign's name adds what it multiplies once at each round.",
  "rounds.several": "Here a campaign's name is 1 if it has a round at that time, and otherwise 0.",
  "law.roundNote": "The law of {names} holds at each round, and is that of {G}.",
  "law.mixed":
    "{control} is at a bound, or makes the integral of the first over each period, plus the second at each round in it, zero",
};
