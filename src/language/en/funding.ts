export const funding = {
  "programmes.title": 'The programmes of "{plan}"',
  "programmes.name": "Programme",
  "programmes.group": "Group",
  "programmes.reached": "People reached",
  "programmes.coverage": "Coverage (%)",
  "programmes.marginal": "Cost of a further {unit} averted",
  "programmes.note":
    "{span} The last figure is what a little more money for that programme alone would buy, with all the cost that follows, discounted. A dash means that it would avert nothing, or that its spending is a time series that the plan does not control.",
  "programmes.curves": "Cost and coverage",
  "programmes.curvesCaption":
    "The share of those eligible that each sum would reach, with as many eligible as under this plan on average.{stratified, select, true { The curve is for money that is shared among members by their need.} other {}}",
  "programmes.curve": "Cost-coverage curve",
  "programmes.present": "Spending under the status quo",

  "grant.summary":
    'From {first, number, time} to {last, number, time}, "{plan}" needs {need}.{funded, select, true { Funding comes to {funding}, which leaves {short, select, true {a gap of {gap}} other {{gap} to spare}}.} other {}}',
  "grant.funding": "Need, funding and the gap",
  "grant.fundingNote": 'The need is what "{plan}" spends. Nothing is discounted.',
  "grant.need": "Need",
  "grant.funded": "Funded",
  "grant.all": "All funding",
  "grant.gap": "Gap",
  "grant.byProgramme": "By programme and year",
  "grant.byProgrammeNote":
    'Earmarked money goes to its programme. The rest is shared as "{plan}" spends it. A negative gap means that the need spends less there.',
  "grant.targets": "Yearly targets",
  "grant.targetsNote": "What each plan implies in each year.",
  "grant.indicator": "Indicator",
  "grant.effect": "What is averted, against the status quo",
  "grant.within": "In {first, number, time} to {last, number, time}",
  "grant.lifetime": "By {end, number, time}, if the money goes on",
  "grant.stopped": "By {end, number, time}, if it stops after {last, number, time}",
  "grant.effectNote":
    "This is the change from the status quo's spending, and not the worth of all the funding. A negative figure is a rise. When the money stops, every control goes back to the status quo's level. Nothing is discounted.",
  "grant.outside":
    'The grant\'s years, {first, number, time} to {last, number, time}, are not all within the horizon of "{plan}".',
  "grant.noNeed":
    'brief.need names "{name}", which is not among the plans that can be compared. The need is therefore that of another plan.',
};
