export const limits = {
  "limits.title": "Budgets, capacity and targets",
  "limits.note":
    "The shadow price is the change in the objective for one more unit of the limit. It holds for small changes.",
  "limits.others": "Scale-up limits of the other plans",
  "limits.detail": "Limits by {stratified, select, true {member and } other {}}period",
  "limits.slack": "It does not bind: a little more room would change nothing.",
  "limits.met": "Met.",
  "limits.metAsStated": "Kept at the stated values, but in only {kept} of the draws, where {asked} was asked.",
  "limits.notMet": "Not met.",
  "limits.notMetIn": "Not met in {which}.",
  "limits.bindsIn": "Binds in {which}.",
  "limits.which": "{count, number} of {all, number} ({names})",
  "limits.all": "all {all, number}",
  "limits.window":
    "{ends, select, both {from {from, number, time} until {to, number, time}} from {from {from, number, time}} other {until {to, number, time}}}",
  "limits.at": "at {time, number, time}",
  "limits.nearest": "where it is nearest; it varies",
  "limits.where": "{place, select, both {in each and in every period} member {in each} other {in every period}}",
  "limits.gain":
    "{of, select, burden {avert {amount, number, spoken} more {unit}} cost {save {money}} other {lower the objective by {amount, number, spoken}}}",
  "limits.moreMoney": "{step} more",
  "limits.easing": "{side, select, max {Raising} min {Lowering} other {Easing}} the limit by {step}",
  "limits.worth":
    "{change} would {gain}{priced, select, true {, at {price} each when the spending that goes on afterwards is counted too} other {}}.",
  "limits.dearest": "It is worth most from {start, number, time} to {end, number, time}: there alone it would {gain}.",
  "limits.ramp": "{side, select, rise {rise} other {fall}} of {name}",
  "limits.rampAsked": "at most {amount} a {unit}",
  "limits.rampEasing":
    "Letting it {side, select, rise {rise} other {fall}} {hasStep, select, true {by {step, number, spoken} more a {unit}} other {1% faster}}",
  "limits.figure": "Plans against their limits",
  "limits.caption":
    "Totals are not discounted.{robust, select, true { A plan for many draws is shown at the stated values, so its room to spare is its margin for the worse draws.} other {}}",
  "limits.total": "{name}, {periodic, select, true {each period} other {cumulative}}",
  "limits.of": "{target, select, true {Target} other {Limit}} of {names}",

  "windows.title": "When controls are decided, and how fast they may change",
  "windows.note":
    "A window ends at the start of its last time, so 2027 to 2033 is six years. Before it, a control has its parameter's value.",
  "windows.control": "Control",
  "windows.decided": "Decided",
  "windows.after": "After that",
  "windows.then": "{after, select, hold {holds its last level} other {returns to the status quo}}",
  "windows.most": "Most {side, select, rise {rise} other {fall}} a {unit}",

  "horizon.unshaped":
    'The end of the horizon does not shape "{name}": counting effects until {end, number, time} gives much the same plan.',
  "horizon.unknown":
    "Nothing after {end, number, time} counts, so the plan has no reason to spend on what comes later, and its last part may understate the need.",
  "horizon.others": "The end of the horizon {also, select, true {also } other {}}shapes {names}",
  "horizon.falls": "{name} falls away from {from, number, time}",
  "horizon.longer":
    "{name} would be {longer, number, spoken2} and not {level, number, spoken2} from {from, number, time}",
  "horizon.shapes":
    'The end of the horizon {solved, select, true {} other {probably }}shapes "{name}", because nothing after {end, number, time} counts. {solved, select, true {If effects counted until {longerEnd, number, time}, on average} other {In it,}} {changes}. To mend that, move time.end later and keep the decisions where they are; the report has the lines.',
  "horizon.lines": "The lines for its file",

  "lapse.target":
    '"{name}" holds at {at, number, time}, but is {worst, number, spoken} against a limit of {limit, number, spoken} at {worstAt, number, time}',
  "lapse.note":
    '"{name}" meets a target and then loses it: {losses}. To keep a target, limit it with "always" and "from" in place of "value" and "at".{kept, select, optimal { The objective would then be {later, number, spoken4}, not {now, number, spoken4}.} infeasible { That is infeasible here: the controls also need more room, or a later end to their decisions.} other {}}',

  "chances.title": "How often each limit is kept",
  "chances.note":
    "Shares of fresh draws, which no plan was tuned on. All other figures are at the stated values, where a limit that binds shows room to spare.",
  "chances.kept": "Kept",
  "chances.central": "Kept by the central plan",
  "chances.average": "on average",
  "chances.limit": '"{name}" in {kept}{hasCentral, select, true { (the central plan, {central})} other {}}',
  "chances.fresh":
    "{count, number} fresh draws{hasRows, select, true { (which use the table's {rows, number} rows again)} other {}}",
  "chances.checked":
    '"{name}" is one plan for {draws, number} draws{hasLimits, select, true {. Of {fresh}, it keeps {limits}} other {, checked on {fresh}}}.',
  "chances.noCentral": "The stated values have no optimal plan to set it against.",
  "chances.amount":
    "{of, select, burden {{amount, number, spoken} {unit}} cost {{money}} other {{amount, number, spoken} of the objective}}",
  "chances.cost":
    "Against the central plan, made for the stated values, {effect, select, safety {that safety costs} loses {it loses} other {it saves}} {amount}{hasShare, select, true { ({share, number, percent2})} other {}} on average.",
};
