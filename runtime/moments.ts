// Where each lattice sum stands in `node.sum`. A moment is named by its factors: `l2` is l², `lp` is l·p,
// and `l`, `lr`, `ls` are vectors whose directions j, k, m add j, 3j + k or 9j + 3k + m to the offset.
// A moment of odd degree includes a factor i, which makes it real.

function layOut(names: readonly string[]): Readonly<Record<string, number>> {
  let end = 0;
  return Object.fromEntries(names.map((name) => [name, (end += 3 ** rankOf(name)) - 3 ** rankOf(name)]));
}

export const rankOf = (name: string) => name.split(" ").filter((factor) => /^l[rs]?$/.test(factor)).length;

/** Sums over l ≠ 0. The first three are all that the rest frame needs. */
export const ONE_WINDING = layOut([
  "",
  "l2",
  "l2 l2",
  "lp",
  "l2 lp",
  "lp lp",
  "l",
  "l l2",
  "l lp",
  "l l",
  "l l l2",
  "l l lp",
  "l l l",
]);

/** Sums over l_r, l_s, l_r − l_s ≠ 0. The first four are all that the rest frame needs. */
export const TWO_WINDINGS = layOut(["", "lr2", "ls2", "lrls", "lr", "ls", "lr lr", "lr ls", "ls ls"]);

export const MOMENT_COUNT = ONE_WINDING["l l l"] + 27;
export const PAIR_MOMENTS = TWO_WINDINGS["ls ls"] + 9;
