/** A bracket this narrow, for its place, is at the limit of rounding. */
const NARROW = 1e-13;
/** A dip is real if it is nearer zero than its neighbours by this share. */
const DIP = 1e-6;

type Sample = { x: number; y: number };

/**
 * The first zero of `f` from `low` up, sought over many orders of magnitude and then narrowed down. It is also found
 * just short of where `f` stops being defined, and in a dip between two of the `rungs` that are tried.
 */
export function firstRoot(f: (x: number) => number, low: number, high: number, rungs = 40): number | undefined {
  const at = (x: number): Sample => ({ x, y: f(x) });
  const shares = Array.from({ length: rungs }, (_, k) => 0.2 / 2.5 ** ((40 * (rungs - k)) / rungs));
  for (let tenths = 2; tenths <= 10; tenths += rungs < 40 ? 4 : 1) shares.push(tenths / 10);
  let [before, last]: [Sample | undefined, Sample] = [undefined, at(low)];
  for (const share of shares) {
    if (last.y === 0) return last.x;
    const next = at(low + (high - low) * share);
    const bracket =
      last.y * next.y <= 0
        ? [last, next]
        : Number.isNaN(last.y) !== Number.isNaN(next.y)
          ? towardsEdge(at, last, next)
          : before && inDip(at, before, last, next);
    if (bracket) return narrowed(f, bracket[0], bracket[1]);
    [before, last] = [last, next];
  }
  return undefined;
}

/** The Illinois method: false position that cannot stall on one side. Where `f` is not defined it counts as positive. */
function narrowed(f: (x: number) => number, from: Sample, to: Sample): number {
  let [a, atA, b, atB] = [from.x, from.y, to.x, to.y];
  for (let step = 0; step < 100 && atB !== 0 && Math.abs(b - a) > NARROW * Math.abs(b); step++) {
    const next = b - (atB * (b - a)) / (atB - atA);
    const found = f(next);
    const atNext = Number.isNaN(found) ? Math.max(atA, atB) : found;
    if (atNext * atB < 0) [a, atA] = [b, atB];
    else atA /= 2;
    [b, atB] = [next, atNext];
  }
  return b;
}

/** A change of sign between a point where `f` is defined and the edge beyond which it is not. */
function towardsEdge(at: (x: number) => Sample, a: Sample, b: Sample): Sample[] | undefined {
  let [inside, outside] = Number.isNaN(a.y) ? [b, a] : [a, b];
  for (let step = 0; step < 24; step++) {
    const middle = at((inside.x + outside.x) / 2);
    if (middle.y * inside.y <= 0) return [inside, middle];
    if (Number.isNaN(middle.y)) outside = middle;
    else inside = middle;
  }
  return undefined;
}

/** A change of sign near the middle point, if that is clearly the nearest to zero: a golden-section search. */
function inDip(at: (x: number) => Sample, ...samples: [Sample, Sample, Sample]): Sample[] | undefined {
  let [left, best, right] = samples;
  if (!(Math.abs(best.y) * (1 + DIP) < Math.min(Math.abs(left.y), Math.abs(right.y)))) return undefined;
  for (let step = 0; step < 20; step++) {
    const far = right.x - best.x > best.x - left.x ? right : left;
    const tried = at(best.x + 0.382 * (far.x - best.x));
    if (tried.y * best.y <= 0) return [left, tried];
    if (Math.abs(tried.y) < Math.abs(best.y))
      [left, best, right] = far === right ? [best, tried, right] : [left, tried, best];
    else [left, right] = far === right ? [left, tried] : [tried, right];
  }
  return undefined;
}
