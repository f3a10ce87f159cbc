/** Numbers in (0, 1) that depend on the key alone: the sfc32 generator, seeded by FNV-1a hashes. */
export function randomStream(key: string): () => number {
  let [a, b, c, counter] = [0, 1, 2, 3].map((salt) =>
    [...`${salt}${key}`].reduce((hash, letter) => Math.imul(hash ^ (letter.codePointAt(0) ?? 0), 16777619), 2166136261),
  );
  const next = (): number => {
    const result = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + result) | 0;
    return ((result >>> 0) + 0.5) / 2 ** 32;
  };
  for (let warmUp = 0; warmUp < 15; warmUp++) next();
  return next;
}

/** One column of a Latin hypercube: a point in each of `count` equal strata of (0, 1), in random order. */
export function latinColumn(count: number, key: string): Float64Array {
  const random = randomStream(key);
  const points = new Float64Array(count).map((_, i) => (i + random()) / count);
  for (let i = count - 1; i > 0; i--) {
    const other = Math.floor(random() * (i + 1));
    [points[i], points[other]] = [points[other], points[i]];
  }
  return points;
}

/** A standard normal number, by Box and Muller. */
export const normalFrom = (random: () => number): number =>
  Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
