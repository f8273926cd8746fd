// Which display of a manuscript is which equation of the spec. A revision may have added or dropped equations,
// so the content decides, together with that of the equations on either side.

/** What a recognised neighbour counts, and what the same number does, where a perfect fit counts 1. */
const [NEIGHBOUR, SAME_NUMBER] = [0.6, 0.3];

/** 4.49 is the 49th of part 4. */
const partsOf = (number: string) => {
  const [part, count] = number.split(/[. ]/);
  return { part, count: Number(count) };
};

/** `fits[e][d]`, from 0 to 1, says how much of equation e is in display d. The result has a display for each e, or none. */
export function locate(
  equations: readonly string[],
  displays: readonly string[],
  fits: readonly (readonly number[])[],
): (number | undefined)[] {
  return equations.map((equation, e) => {
    const { part, count } = partsOf(equation);
    const neighbours = [e - 1, e + 1].filter((other) => partsOf(equations[other] ?? "").part === part);
    let best: { display?: number; score: number } = { score: 0 };
    displays.forEach((number, d) => {
      const support = neighbours.map(
        (other) => fits[other][d + partsOf(equations[other]).count - count] ?? 0,
      );
      const isBetween = support.length > 0 && support.every((fit) => fit > 0.5);
      const score =
        fits[e][d] +
        NEIGHBOUR * support.reduce((a, b) => a + b, 0) +
        SAME_NUMBER * Number(number === equation);
      const isLikely = fits[e][d] > 0.5 || isBetween || (fits[e][d] > 0 && score > 0.5);
      if (isLikely && score > best.score) best = { display: d, score };
    });
    return best.display;
  });
}
