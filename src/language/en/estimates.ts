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

  "fitPage.title": "Fit: {name}",
  "fitPage.fit": "The fit",
  "fitPage.posterior": "The posterior",
  "fitPage.method": "Assumptions and method",
  "fitPage.otherParameters": "Other parameters",
  "fitPage.search":
    "The estimates maximise the likelihood, times any priors, within the bounds. They are found by Levenberg-Marquardt from several seeded starting points. A series with ranges takes its errors from them. Any other has its own kind of noise (relative, count or absolute, whichever is likeliest unless stated), whose size is estimated. Small counts are Poisson or, if they scatter more, negative binomial.",
  "fitPage.profile": "Intervals are 95% profile-likelihood intervals, cut off at the bounds.",
  "fitPage.sampling":
    "The posterior is drawn by Hamiltonian Monte Carlo in {chains, number} chains of {iterations, number} moves after warm-up, with seed {seed, number, time}. An emulator steers each move, and a run of the model accepts or refuses it. A parameter's prior is its entry under \"uncertainty\", or else flat, within its bounds; the unknown size of errors is integrated out. The estimate is the posterior's mode or, if that lies in a tail, the draw nearest to the mean. Intervals hold the middle 95%.",
  "fitPage.assumed":
    "They assume that the model is right and that errors are independent, and do not cover the parameters that were held fixed.",
  "fitPage.r0Method":
    "R0 is that of the next-generation matrix, with time series at their values of {start, number, time} and fixed controls at their last levels.",
  "fitPage.unmixed": "The chains have not mixed, so there is no posterior to use: what follows is the best fit alone.",
  "fitPage.poor": "The fit is poor: it is off by about {miss, number, percent2}.",
  "fitPage.summary":
    "With {parameters, plural, one {# parameter} other {# parameters}} fitted to {values, plural, one {# value} other {# values}}, the largest miss is {miss, number, percent}; {agreeing, number} of {tried, number} starting points reach this fit.",
  "fitPage.summaryOfCounts":
    "{parameters, plural, one {# parameter is} other {# parameters are}} fitted to {values, plural, one {# value} other {# values}}; {agreeing, number} of {tried, number} starting points reach this fit.",
  "fitPage.r0": "R0 at the start, {start, number, time}, is {value, number, figure4}.",
  "fitPage.r0Interval":
    "R0 at the start, {start, number, time}, is {value, number, figure4} (95% interval {low, number, figure4} to {high, number, figure4}).",
  "fitPage.testValue":
    'In the test "{name}" the model gives {model, number, figure3} against {datum, number, figure3}.',
  "fitPage.testRange":
    'In the test "{name}" the model gives {model, number, figure3} against {datum, number, figure3} ({low, number, figure3} to {high, number, figure3}).',
  "fitPage.testWithin": 'In the test "{name}" the model is within {within, number} of {count, number} ranges.',
  "fitPage.testMiss": 'In the test "{name}" the largest miss is {miss, number, percent2}.',
  "fitPage.mixed":
    "The chains agree: R-hat is at most {rhat, number, figure4}, and the effective sample at least {ess, number}.",
  "fitPage.restart":
    "fitted.yaml starts from the fitted state at {time, number, time}{samples, plural, =0 {} other {, and points to # draws that each have their own}}.",
  "fitPage.estimates": "Estimates",
  "fitPage.parameter": "Parameter",
  "fitPage.estimate": "Estimate",
  "fitPage.from": "95% from",
  "fitPage.to": "95% to",
  "fitPage.ess": "Effective sample",
  "fitPage.aTest": "{name} (a test)",
  "fitPage.series": "Series",
  "fitPage.values": "Values",
  "fitPage.theirSum": "Their sum",
  "fitPage.noise": "Noise",
  "fitPage.noiseKind": "{noise, select, relative {relative} count {count} absolute {absolute} other {ranges}}",
  "fitPage.negativeBinomial": "negative binomial, α = {overdispersion, number, figure2}",
  "fitPage.withinRange": "Model within range",
  "fitPage.source": "Source",
  "fitPage.errors": "Errors of the fit",
  "fitPage.largestMiss": "Largest miss (%)",
  "fitPage.errorsNote":
    "The root-mean-square error (RMSE) and the mean absolute error (MAE) are in the data's unit. The mean absolute percentage error (MAPE) leaves out data that are zero.",
  "fitPage.data": "Data",
  "fitPage.dataFrom": "Data from",
  "fitPage.dataTo": "Data to",
  "fitPage.model": "Model",
  "fitPage.posteriorMean": "Posterior mean",
  "fitPage.dataAndModel": "Data and model",
  "fitPage.everyValue": "Every value",
  "fitPage.posteriorBand": "Posterior mean and middle 95%",
  "fitPage.dataKeptOut": "Data kept out",
  "fitPage.dataRange": "The data's 95% range",
  "fitPage.totalOver": "Total over {over, number, figure4} {unit}",
  "fitPage.value": "Value",
  "fitPage.members": "{name}: {count, number} members",
  "fitPage.equality": "Model equal to data",
  "fitPage.modelAgainstData": "Model against data",
  "fitPage.totalsCaption": "A total over a period is drawn at the period's start.",
  "fitPage.bandCaption": "The band is the uncertainty of the model's value; data scatter beyond it by their own error.",
  "fitPage.testCaption": "A test was kept out of the fit.",
  "fitPage.residual": "Residual",
  "fitPage.residuals": "Residuals",
  "fitPage.residualAxis": "Model minus data (% of data)",
  "fitPage.residualsCaption": "They should scatter about zero without a pattern.",
  "fitPage.oneMember": "One member's series",
  "fitPage.inputs": "Inputs that were let vary in time",
  "fitPage.inputsCaption": "Their levels or their times are among the fitted parameters.",

  "posteriorPage.chains": "The chains",
  "posteriorPage.asWide": "{name}: {narrowing, number, percent2} as wide",
  "posteriorPage.density": "Density",
  "posteriorPage.posterior": "Posterior",
  "posteriorPage.prior": "Prior",
  "posteriorPage.densities": "Prior against posterior",
  "posteriorPage.densitiesCaption":
    "Each title sets the width of the posterior's middle 95% against the prior's. Near 100%, the data have said little and the prior sets the value.",
  "posteriorPage.first": "These are the first {shown, number} of {count, number}.",
  "posteriorPage.correlations": "Correlations in the posterior",
  "posteriorPage.correlationsCaption":
    "Near 1 or −1, the data fix a combination of the two better than either. The table of draws keeps them together.",
  "posteriorPage.mostCorrelated": "These are the {count, number} most correlated parameters.",
  "posteriorPage.correlation": "Correlation",
  "posteriorPage.pair": "Correlation {r}",
  "posteriorPage.draws": "Draws",
  "posteriorPage.pairs": "The strongest pairs",
  "posteriorPage.pairsCaption": "{count, number} draws from the posterior.",
  "posteriorPage.iteration": "Iteration",
  "posteriorPage.chain": "Chain {number, number}",
  "posteriorPage.traces": "The chains of the slowest parameters",
  "posteriorPage.tracesCaption": "Chains that have mixed cover the same ground, again and again.",

  "takeoffPage.title": "Take-off: {name}",
  "takeoffPage.method":
    "The growth rate of a small outbreak is the dominant eigenvalue of F - V at the disease-free state. {parameter} is set so that this equals the observed rate, and R0 follows from the next-generation matrix. By default the rate is fitted to incidence, the new cases of each period. Cumulative counts (--cumulative) rise even when incidence is flat, and so overstate it.",
  "takeoffPage.r0":
    "{found, select, none {no R0 in this model} one {R0 = {least, number, figure4}} other {R0 from {least, number, figure4} to {most, number, figure4}}}",
  "takeoffPage.fittedRate":
    "{basis, select, incidence {Incidence} other {The cumulative count}} changes at a rate of {value, number, figure4} per {unit} (95% interval {low, number, figure4} to {high, number, figure4}), which gives {r0}.",
  "takeoffPage.givenRate": "At a rate of {value, number, figure4} per {unit}, the model has {r0}.",
  "takeoffPage.table": "R0 and {parameter} from the growth rate",
  "takeoffPage.since": "{units} since {origin}",
  "takeoffPage.curve": "Exponential fit, with its 95% band",
  "takeoffPage.growth": "Growth of the case series",
  "takeoffPage.growthCaption":
    "{basis, select, incidence {Fitted to the new cases of each period.} other {Fitted to the running total.}}",
  "takeoffPage.cases": "{basis, select, incidence {New cases in each period} other {Cumulative cases}}",

  "fitPage.time": "Time",

  "fitted.delay":
    "A delay needs the model's past, so fitted.yaml starts at {start, number, time}, as the fit does. Give a plan's controls \"from\", so that they start after the data.",
  "fit.delayError":
    "The approximation of the delays moves a fitted series by {error, number, percent2}. Set solver.delayPoints to {points, number}, and fit again.",
};
