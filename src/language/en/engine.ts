export const engine = {
  "simulation.blowsUp":
    "{name} blows up at t = {time, number, time}. Check the signs and sizes of the terms in its equation.",
  "simulation.undefined":
    "{name} is not a number (NaN or infinite) {when, select, at {at} other {soon after}} t = {time, number, time}. Look for a division by zero, or the root or logarithm of a negative number.",
  "simulation.tooFast":
    "{name} blows up {when, select, at {at} other {after}} t = {time, number, time}, or changes too fast to follow. Check its signs, and look for a division by a value that passes through zero.",
  "simulation.stiff":
    "The model is too stiff: a process with a rate of about {rate, number, figure2} at t = {time, number, time} needs more RK4 steps than the limit. Slow it down, remove that stage, or shorten the horizon of {horizon, number, time}.",
  "simulation.unsettled":
    "The trajectory does not settle as the steps shrink. Small errors grow too fast in this model; try a shorter horizon.",
  "simulation.negative": "{name} becomes negative at t = {time, number, time}.",
  "simulation.overdrawn":
    "The round of {campaigns} at t = {time, number, time} would move more people than {name} has: {name} would fall from {before, number, figure4} to {after, number, figure4}. Lower what the round takes from {name}, so that its shares add up to no more than 1.",
  "simulation.seriesUndefined": "the model of a series is not a number. Look for a division by zero.",
  "simulation.tooManyStates":
    'The limits hold at too many times: they act on {count, number, count} states between them, and the limit is {limit, number, count}. Use longer periods, fewer limits by member, or "value" in place of "always".',
  "simulation.ofScenario": '"{name}": {cause}',

  "replay.stopped": "odex could not follow the plan past t = {time, number, time}.",
  "replay.delayPoints":
    "The replay follows the true delays, and the solver an approximation: try a higher solver.delayPoints.",
};
