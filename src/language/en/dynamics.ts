export const dynamics = {
  "delay.idleHistory": '"history" has no effect, because no formula has a delay(…).',
  "campaign.unused":
    'no formula uses the campaign "{name}", so its rounds change nothing. Multiply a flow by it, as in {name} * 0.5 * S.',
  "campaign.outside":
    '{count, plural, =0 {no round of "{name}" lies} one {only one round of "{name}" lies} other {only # rounds of "{name}" lie}} within the horizon, from {start, number, time} until just before {end, number, time}. The others are left out.',
};
