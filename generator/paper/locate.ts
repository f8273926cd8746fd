// Which display of a manuscript is which equation of the spec. A revision that adds or drops an equation shifts
// the numbers after it. So we look for the shifts that explain the content best, and change them as seldom as we can.

/**
 * An equation that fits perfectly scores 1, and a change of the shift costs a little less. So a shift that lasts to the
 * end of a section pays for one equation, while leaving the shift and coming back for a lookalike does not.
 */
const CHANGE = 0.9;

/** 4.49 is the 49th of part 4. Where equations are numbered throughout, the part is empty. */
function partsOf(number: string) {
  const [, part = "", count] = /^(.*[. ])?(\d+)$/.exec(number) ?? [];
  return { part, count: Number(count) };
}

interface Path {
  readonly score: number;
  readonly displays: readonly (number | undefined)[];
}

/**
 * `fits[e][d]`, from 0 to 1, says how much of equation e is in display d. The result has a display for each e, or none.
 * Only a table, which has several entries, can be told by its content alone.
 */
export function locate(
  equations: readonly string[],
  displays: readonly string[],
  fits: readonly (readonly number[])[],
  isTable: readonly boolean[],
): (number | undefined)[] {
  const wanted = equations.map(partsOf);
  const chosen = [...new Set(wanted.map(({ part }) => part))].flatMap((part) => {
    const own = wanted.flatMap((equation, e) =>
      equation.part === part ? [{ ...equation, fits: fits[e] }] : [],
    );
    return bestPath(part, own, displays).displays;
  });
  // An equation that was moved is in a display that no other fits. Where one was dropped, its place is a neighbour's.
  const fitAt = (e: number) => fits[e][chosen[e] ?? -1] ?? 0;
  const isTaken = (d: number | undefined) => chosen.some((other, e) => other === d && fitAt(e) > 0);
  chosen.forEach((d, e) => {
    const moved = fits[e].findIndex((fit, other) => fit > 0.9 && !isTaken(other));
    if (fitAt(e) === 0 && moved >= 0 && isTable[e]) chosen[e] = moved;
    else if (fitAt(e) === 0 && isTaken(d)) chosen[e] = undefined;
  });
  // A whole manuscript has every equation, however changed. An excerpt has only those that can be recognised.
  const isRecognised = chosen.map((_, e) => fitAt(e) > 0);
  const isWhole = isRecognised.filter(Boolean).length > equations.length / 2;
  return chosen.map((d, e) => (isWhole || isRecognised[e] ? d : undefined));
}

function bestPath(
  part: string,
  equations: readonly { count: number; fits: readonly number[] }[],
  displays: readonly string[],
): Path {
  const seen = equations.flatMap(({ count, fits }) =>
    displays.flatMap((number, d) =>
      fits[d] > 0 ? { part: partsOf(number).part, by: partsOf(number).count - count } : [],
    ),
  );
  const shifts = [
    ...new Map([{ part, by: 0 }, ...seen].map((shift) => [shift.part + shift.by, shift])).values(),
  ];
  const bestOf = (paths: Path[]) => paths.reduce((a, b) => (b.score > a.score ? b : a));
  let paths: Path[] = shifts.map((_, k) => ({ score: k === 0 ? 0 : -CHANGE, displays: [] }));
  for (const { count, fits } of equations) {
    const best = bestOf(paths);
    paths = shifts.map((shift, k) => {
      const before = bestOf([paths[k], { ...best, score: best.score - CHANGE }]);
      const d = displays.indexOf(shift.part + (count + shift.by));
      return { score: before.score + (fits[d] ?? 0), displays: [...before.displays, d < 0 ? undefined : d] };
    });
  }
  return bestOf(paths);
}
