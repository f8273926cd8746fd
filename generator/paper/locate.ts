// Which display of a manuscript is which equation of the spec. A revision that adds or drops an equation shifts
// the numbers after it. So we look for the shifts that explain the content best, and change them as seldom as we can.

/** What a change of the shift costs, where an equation that fits perfectly gains 1. So it is worth one, but not two. */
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

/** `fits[e][d]`, from 0 to 1, says how much of equation e is in display d. The result has a display for each e, or none. */
export function locate(
  equations: readonly string[],
  displays: readonly string[],
  fits: readonly (readonly number[])[],
): (number | undefined)[] {
  const wanted = equations.map(partsOf);
  const chosen = [...new Set(wanted.map(({ part }) => part))].flatMap((part) => {
    const own = wanted.flatMap((equation, e) =>
      equation.part === part ? [{ ...equation, fits: fits[e] }] : [],
    );
    return bestPath(part, own, displays).displays;
  });
  // A whole manuscript has every equation, however changed. An excerpt has only those that can be recognised.
  const isRecognised = chosen.map((d, e) => d !== undefined && fits[e][d] > 0);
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
