export const estimates = {
  "fit.collinear":
    "The data cannot tell {names} apart: other combinations fit about as well. Fix some of them from another source, or add a series.",
  "fit.unseen": "The data say nothing about {names} within the bounds. Fix the value from another source.",
  "fit.heldAtStated":
    'The data do not inform {names}, so the fit keeps the stated {count, plural, one {value} other {values}} instead of one on or near a bound. Give a prior under "uncertainty", and use --samples to carry the uncertainty into plans.',
  "fit.heldAtMiddle":
    'The data do not inform {names}, so the fit takes the middle of the bounds instead of a value on or near one. Give a prior under "uncertainty", and use --samples to carry the uncertainty into plans.',
  "fit.onBound": "{names} ended on a bound, so the bound, not the data, sets the value.",
  "fit.oneStart": "Only one starting point reached this fit, so a better one may exist. Try more with --starts.",
  "fit.assumedError":
    'The values of {names} are too few to show their own error, so {share, number, percent} is assumed. Give "low" and "high".',
  "fit.failsTest": 'The fit fails its test, "{name}": it is off by about {miss, number, percent2}.',
  "fit.failsRangedTest":
    'The fit fails its test, "{name}": the model is outside {outside, number} of its {count, number} ranges.',
  "fit.outsideRanges":
    'The fit does not follow "{name}": the model is outside {outside, number} of its {count, number} ranges. The intervals are too narrow for that.',
  "fit.autocorrelated":
    'The model misses the shape of "{name}": its errors, about {miss, number, percent2}, run in streaks. The intervals are too narrow for that.',
  "fit.moreSeries": "{count, number} more series are missed likewise.",
  "fit.waldIntervals":
    "Profiles would take too long, so the intervals of {names} come from the curvature at the best fit. They are rough where the data fix a value poorly.",
  "fit.priorNotNarrowed":
    "The prior of {names} counts in this fit, but fitted.yaml passes it on without narrowing it. Use --samples to pass on the posterior.",
  "fit.heldUncertain":
    "The fit holds {names} at the stated value, so its intervals leave out that uncertainty. To count it, list it under fit.parameters.",
  "fit.setButFitted":
    '"{name}" is fitted, so setting it does not hold it there. To do that, take it out of fit.parameters.',
  "prior.restsOn":
    "The distribution of {key} rests on {names}, and takes the stated value for it: the two vary apart. To tie them, write {key} as a formula with an uncertain factor.",

  "fitted.samplesDropped": 'The table under "samples" plays no part in a fit, and fitted.yaml leaves it out.',
  "fitted.over": "fitted.yaml leaves out {names}, whose time is over by {time, number, time}.",
  "fitted.cut":
    "In fitted.yaml the window of {names} starts at {time, number, time}, and its periods count from there.",
  "fitted.carriedForward":
    "The uncertainty of {names} is that of the start at {start, number, time}. {file} carries it forward to {time, number, time}, and the data do not narrow it. To let them, fit it with --samples.",
  "fitted.drawsLeftOut":
    "{failed, number} of the {count, number} draws cannot be run to t = {time, number, time}, and are left out of {file}.",
  "fitted.otherStart":
    "The fitted state is that of {time, number, time}, but the status quo starts from it at {start, number, time}. Fit again with --at {start, number, time}.",
  "fitted.replaced":
    "The status quo replaces {names}, which the fit had set. The fit's agreement with the data does not hold for the new {count, plural, one {value} other {values}}.",
  "fitted.departs":
    'The status quo departs from the fit: at {time, number, time} it has {value, number, spoken} for "{name}", where the fitted model has {fitted, number, spoken}. Every plan is compared with this status quo, so check that the difference is meant.',

  "posterior.oneStart":
    "All chains began from one fit, so they would agree even if they missed another. Try more with --starts.",
  "posterior.slow":
    "The chains mixed slowly for {names}: R-hat is up to {rhat, number, figure3} and the effective sample as low as {ess, number}, where {wantedRhat, number} and {wantedEss, number} are wanted. The ends of the intervals are rough.",
  "posterior.unmixed":
    "The chains have not mixed for {names}: R-hat is up to {rhat, number, figure3} and the effective sample as low as {ess, number}, where {wantedRhat, number} and {wantedEss, number} are wanted. The posterior is not to be used, and no table of draws is written. {verdict, select, apart {They settled at different values that all fit the data. Narrow the bounds to the one that you believe.} other {Fix what the data cannot tell apart, fit its combination as one parameter, or narrow its bounds or prior.}}",

  "takeoff.cumulative":
    "A running total rises even when incidence is flat, so this overstates growth and R0, and its interval is too narrow. The default, incidence, does not.",
  "takeoff.unreachable":
    "Where a value is missing, no {parameter} gives that rate: cases fall faster than the model allows even without transmission.",
  "takeoff.susceptible":
    "The method assumes an outbreak in a population that is still almost wholly susceptible. Where TB has long been endemic it understates R0; calibrate the model instead.",
  "takeoff.setButEstimated": '"{name}" is what is estimated, so setting it has no effect.',
  "takeoff.plainTimes": "The table's times are plain numbers, so they are taken as {units}, the model's unit.",
};
