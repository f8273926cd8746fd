// Where each lattice sum, or moment, stands in `node.sum`. A moment is named by its factors. `l`, `lr` and `ls` are
// vectors, whose directions j, k, m, … add j, 3j + k, 9j + 3k + m, … to the offset. Any other factor is summed over
// one direction: `l2` is l², `lp` is l·p, `lrls` is l_r·l_s, and `lr3ls` is Σ_j l_rj³ l_sj.
// A moment of odd degree includes a factor i, which makes it real.

/** The powers of l_r, l_s and p in a factor. With one winding, l is l_r. */
export interface Factor {
  readonly r: number;
  readonly s: number;
  readonly p: number;
}

export const isVector = ({ r, s, p }: Factor) => r + s + p === 1;

function factorsOf(name: string): Factor[] {
  return (name.match(/\w+/g) ?? []).map((factor) => {
    const [, r, s, p] = /^(lr?(?!s)\d?)?(ls\d?)?(p)?$/.exec(factor) ?? [];
    const powerOf = (letters = "") => (letters ? Number(letters.at(-1)) || 1 : 0);
    return { r: powerOf(r), s: powerOf(s), p: powerOf(p) };
  });
}

/** How many places a moment takes. */
const sizeOf = (name: string) => 3 ** (name.match(/\bl[rs]?\b/g)?.length ?? 0);

/** A moment takes the places from `offset` up to `end`. */
export interface Moment {
  readonly offset: number;
  readonly end: number;
  readonly factors: readonly Factor[];
  /** Its degree in the windings, and in p. */
  readonly degree: number;
  readonly alongP: number;
  /** About how many times larger it is than that power of a winding's typical component. */
  readonly ways: number;
}

export function momentOf([name, offset]: readonly [string, number]): Moment {
  const factors = factorsOf(name);
  let degree = 0,
    alongP = 0,
    // The mean of n⁴ is three times the square of that of n², both for a Gaussian and for the six nearest windings.
    ways = sizeOf(name) >= 3 ** 4 ? 3 : 1;
  for (const { r, s, p } of factors) {
    degree += r + s;
    alongP += p;
    // A sum over the direction has three terms.
    ways *= 3 ** Math.floor((r + s) / 2);
  }
  return { offset, end: offset + sizeOf(name), factors, degree, alongP, ways };
}

function layOut(names: readonly string[], end = 0): Readonly<Record<string, number>> {
  return Object.fromEntries(names.map((name) => [name, (end += sizeOf(name)) - sizeOf(name)]));
}

/**
 * The moments that any kernel may read, by the number of windings: sums over l ≠ 0, and over l_r, l_s, l_r − l_s ≠ 0.
 * The cube at rest has only the first three, and the first four.
 */
export const STANDARD = {
  1: layOut("|l2|l2 l2|lp|l2 lp|lp lp|l|l l2|l lp|l l|l l l2|l l lp|l l l".split("|")),
  2: layOut("|lr2|ls2|lrls|lr|ls|lr lr|lr ls|ls ls".split("|")),
};
export const STANDARD_AT_REST = { 1: 3, 2: 4 };
export const MOMENT_COUNT = STANDARD[1]["l l l"] + 27;

/** The further moments that a pole case declares stand behind the standard ones. */
export const layOutFurther = (names: readonly string[]) => layOut(names, MOMENT_COUNT);
export const countWith = (names: readonly string[]) =>
  names.reduce((count, name) => count + sizeOf(name), MOMENT_COUNT);
