/** `outline` holds rings of whole-number pairs, "x y x y;x y …", in a box of side MAP_SIDE with y downwards. */
export interface Region {
  name: string;
  outline: string;
}

export const MAP_SIDE = 2000;

/** An outline may come from a user's file, so only what reads as numbers is kept. */
export const ringsOf = (outline: string): [x: number, y: number][][] =>
  outline
    .split(";")
    .map((ring) => ring.trim().split(" ").map(Number))
    .filter((ring) => ring.length % 2 === 0 && ring.every(Number.isFinite))
    .map((ring) => Array.from({ length: ring.length / 2 }, (_, i) => [ring[2 * i], ring[2 * i + 1]]));
