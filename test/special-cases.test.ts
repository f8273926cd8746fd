// Each test here fails without one special case of the runtime, which the comment above it names.
import { describe, expect, test } from "vitest";
import { bubble, sunset, tadpole } from "../dist/index.js";
import { hasConverged, integrate } from "../runtime/quadrature/refine.js";
import { expectCovered, expectSame } from "./helpers.js";

/** For results that need not have converged. */
const expectWithinErrors = (a, b, name, factor) =>
  expect(Math.abs(a.values[name] - factor * b.values[name])).toBeLessThanOrEqual(
    a.errors[name] + factor * b.errors[name],
  );

describe("the error covers", () => {
  // FEWEST_DIGITS
  test("a piece at a very loose tolerance", () =>
    expectCovered(
      sunset,
      { masses: [0.4003, 2.274, 13.52], p2: -137.9 },
      { part: "rH", derivative: "p2", tolerance: 0.1 },
    ));

  // The slope along j in `Tally.ripple`
  test("a ripple that vanishes by its phase along the simplex's second axis", () =>
    expectCovered(
      sunset,
      { masses: [1.98955, 1.98955, 5.24952], p2: -3.9583 },
      { part: "rs", tolerance: 1e-8 },
    ));

  // The damping at −reach in `simplexDamping`
  test("a feature far out on the simplex", () =>
    expectCovered(
      sunset,
      { masses: [3.276, 57.42, 3.391], poles: [1, 1, 2], p2: -3944 },
      { part: "rs", tolerance: 1e-4 },
    ));

  // The damping at +reach in `simplexDamping`
  test("a feature far out on the other side of the simplex", () =>
    expectCovered(
      sunset,
      { masses: [1.18, 1.312, 19.78], poles: [2, 1, 1], p2: -436.7 },
      { part: "rs", derivative: "p2", tolerance: 1e-4 },
    ));

  // The damping of the peak in u in `schwingerDampings`
  test("a faint, sharp peak in u", () =>
    expectCovered(
      sunset,
      { masses: [13.55, 14.31, 10.82], poles: [1, 3, 3], p2: 29.93 },
      { part: "rH", tolerance: 1e-3 },
    ));

  // The damping of the smallest feature in u
  test("a feature where the nodes of u thin out", () =>
    expectCovered(
      sunset,
      { masses: [0.8402, 2.357, 2.534], poles: [2, 1, 1], p2: -31.02 },
      { part: "rH", tolerance: 1e-7 },
    ));

  // The kernel's powers in the damping of that feature
  test("such a feature on a grid that was only made deeper", () =>
    expectCovered(sunset, { masses: [0.09482, 1.927, 4.038], p2: -32.58 }, { part: "rH", tolerance: 1e-7 }));

  // That feature lies at 1/(4 (action + depth)) at most
  test("the rise of the windings at small u", () =>
    expectCovered(
      sunset,
      { masses: [0.05791, 2.597, 2.448], poles: [1, 1, 2], p2: -22.9 },
      { part: "rH", tolerance: 1e-7 },
    ));

  // KERNEL_POWERS
  test("a peak that the kernel's powers sharpen", () =>
    expectCovered(bubble, { masses: [13.49, 26.94], poles: [1, 2], p2: -0.3269 }, { tolerance: 1e-5 }));

  // The signs of the integrals over ξ in `propagateErrors`
  test("errors that would cancel between the integrals over ξ", () =>
    expectCovered(sunset, { masses: [9.185, 8.032, 9.715], p2: -6.165 }, { part: "rH", tolerance: 3e-4 }));

  // `risesUpTo`
  test("rows that do not fall towards their start", () =>
    expectCovered(
      bubble,
      { masses: [1.154, 7.184], poles: [2, 3], p2: -68.68 },
      { derivative: "p2", tolerance: 0.3 },
    ));

  // The moving states in `stripOf`
  test("a ridge of a small moving box", () =>
    expectCovered(bubble, { masses: [0.8205, 1.286], p2: -0.2924, frame: [2, -1, 2] }, { tolerance: 1e-2 }));

  // The thinning of the nodes at the wound peak, in `schwingerDampings`
  test("a peak in u where the nodes have begun to thin out", () =>
    expectCovered(sunset, { masses: [7.812, 7.66, 9.511], p2: -1.123 }, { part: "rH", tolerance: 1e-4 }));

  // The same, with a raised pole
  test("a bubble's peak there", () =>
    expectCovered(bubble, { masses: [14.15, 27.68], poles: [1, 2], p2: -1.749 }, { tolerance: 1e-5 }));

  // `ridgeAt`
  test("the last rows of a tiny box at the threshold", () =>
    expectCovered(
      bubble,
      { masses: [0.021905, 0.021905], p2: -0.99989 * 0.04381 ** 2 },
      { tolerance: 1e-2 },
    ));

  // `widestStepFor`
  test("the peak of a very heavy line, far out on the simplex", () =>
    expectCovered(
      sunset,
      { masses: [2.940766, 29404.716, 2.940766], poles: [2, 3, 3], p2: -2.5267e8, mu: 12.144 },
      { tolerance: 1e-2 },
    ));

  // `signsByDigit`
  test("a single row whose first trial is small by chance", () => {
    const twists = [
      [1, -2.2, 1.5],
      [1.7, 2.9, 1.6],
      [-1.5, -2.7, -0.6],
    ];
    expectCovered(
      sunset,
      { masses: [0.4057, 0.2705, 1.206], poles: [3, 1, 1], p2: -3.147, frame: [1, 2, 0], twists },
      { part: "rG", derivative: "p2", tolerance: 0.1 },
    );
    expectCovered(
      sunset,
      { masses: [0.6193, 0.2634, 0.8002], poles: [3, 1, 1], p2: -2.469, frame: [1, 2, 0], twists },
      { part: "rG", derivative: "p2", tolerance: 1e-3 },
    );
  });

  // The samples in `SimplexGrid.survey`
  test("the nodes of the simplex that are left out", () =>
    expectCovered(
      sunset,
      { masses: [0.81474, 0.81474, 8.42503], poles: [2, 2, 1], p2: 0 },
      { part: "rs", tolerance: 0.1 },
    ));

  // On a line, every node that is left out is a sample
  test("the nodes next to a steep peak on a line", () =>
    expectCovered(
      bubble,
      { masses: [13.78, 216.1], poles: [1, 3], p2: -44690 },
      { method: "bessel", tolerance: 0.3 },
    ));

  // The skipped nodes in `besselGrid`
  test("the nodes whose Bessel sums are out of reach", () => {
    const point = { masses: [1, 20, 1], poles: [2, 3, 2], p2: 2e6, L: 0.14 };
    const options = { part: "rs", components: ["H1"], tolerance: 0.1 };
    const [bessel, theta] = ["bessel", "theta"].map((method) => sunset(point, { ...options, method }));
    expect(theta.converged).toBe(true);
    expectWithinErrors(bessel, theta, "H1", 1);
  });

  // The phaseless grid
  test("the rounding of phases that cancel the nearest windings", () => {
    const point = { mass: 1, L: 100, twist: [1, Math.PI - 1, Math.PI / 2] };
    const turned = { ...point, twist: point.twist.toReversed() };
    expectSame(tadpole(point, { components: ["A"] }), tadpole(turned, { components: ["A"] }));
  });

  // The action in `roundingOf`
  test("the rounding of a large exponent, which a change of units shows", () => {
    const at = (unit) => tadpole({ mass: unit, L: 467 / unit, power: 3 }, { tolerance: 1e-16 });
    expectWithinErrors(at(1), at(7), "A", 7 ** 2);
  });

  // The gap and LEAST_EXPONENT in `roundingOf`
  test("the rounding near the threshold of a small box, which a change of units shows", () => {
    const at = (unit) =>
      bubble(
        { masses: [unit, unit], p2: -3.998 * unit * unit, L: 0.0526 / unit },
        { components: ["B"], tolerance: 1e-16 },
      );
    expectWithinErrors(at(1), at(3), "B", 1);
  });
});

// `fairShare`
test("the Bessel sums converge in a small box, where a few nodes need most of the work", () => {
  const point = { masses: [1, 1, 1], p2: 0, L: 0.5 };
  const options = { part: "rH", components: ["H"], tolerance: 2e-8 };
  expectSame(sunset(point, { ...options, method: "bessel" }), sunset(point, options));
});

describe("near underflow", () => {
  // `underflows` in `addUp`, and UNDERFLOW in `estimateOf`
  test("a value that has lost its digits is 0, and has converged", () =>
    expect(tadpole({ mass: 1, L: 730 })).toMatchObject({ values: { A: 0 }, converged: true }));

  // `least` in `resultOf`
  test("a value that underflows only in the user's units is not called exact", () => {
    const { values, errors, scales } = tadpole({ mass: 1e11, L: 6.5e-9, power: 5 }, { tolerance: 1e-8 });
    expect(values.A).toBe(0);
    expect(errors.A).toBeGreaterThan(0);
    expect(errors.A).toBeLessThanOrEqual(1e-8 * scales.A);
  });

  // ACTION_SHARE, and the gap beside it
  test("a value that a double can still hold is not taken for 0", () => {
    const point = { masses: [968, 968], p2: -2077000, L: 1 };
    const [theta, bessel] = ["theta", "bessel"].map((method) => bubble(point, { method, components: ["B"] }));
    expect(theta.values.B).toBeGreaterThan(1e-286);
    expectSame(theta, bessel);
  });
});

describe("refining", () => {
  /** An integral of the value 1 whose grid of the rung n has these properties. */
  function rule({ error, work = () => 1, terms = 1, isFinal = () => false, guess = () => 0 }) {
    const spent = { work: 0, grids: 0 };
    const layOut = ({ outer }) => ({
      work: work(outer),
      isFinal: isFinal(outer),
      sum() {
        spent.work += work(outer);
        spent.grids++;
        const errors = { step: [error(outer)], inner: [0], range: [0], rounding: [0] };
        return { values: [1], sizes: [1], terms: [terms], ...errors };
      },
    });
    return { spent, smallness: 0, guess: (digits) => ({ outer: guess(digits), inner: 0, depth: 5 }), layOut };
  }
  const totalOf = (only, tolerance) => integrate([only], undefined, 1, tolerance);
  const tenfold = (rung) => 10 ** -rung;

  // COARSER
  test("a first grid that is too dear gives way to a coarser one", () => {
    const only = rule({ error: tenfold, guess: Math.ceil, work: (rung) => (rung > 8 ? 1e12 : 1) });
    const total = totalOf(only, 1e-12);
    expect(total.values).toEqual([1]);
    expect(hasConverged(total, 1e-12)).toBe(false);
  });

  // The fallback in `affordable`
  test("a finer grid that is too dear gives way to one in between", () => {
    const only = rule({ error: (rung) => (rung < 2 ? 1 : 1e-9), work: (rung) => (rung > 2 ? 1e12 : 1) });
    expect(hasConverged(totalOf(only, 1e-8), 1e-8)).toBe(true);
  });

  // The older estimate in `integrate`
  test("a last grid that comes out worse is not used", () => {
    const only = rule({ error: (rung) => (rung > 0 ? 0.5 : 0.01), isFinal: (rung) => rung > 0 });
    expect(totalOf(only, 1e-8).errors).toEqual([0.01]);
  });

  // BEYOND_DOUBLES
  test("an error that stalls on a shallow grid is not taken for rounding", () => {
    const only = rule({ error: (rung) => (rung < 6 ? 0.1 : 1e-9) });
    expect(hasConverged(totalOf(only, 1e-8), 1e-8)).toBe(true);
  });

  // CANCELLED.mildly
  test("a value keeps its digits where its terms cancel", () =>
    expect(totalOf(rule({ error: tenfold, terms: 1e4 }), 1e-6).errors[0]).toBeLessThan(1e-5));

  // CANCELLED.wholly
  test("digits are not pursued where the terms cancel wholly", () => {
    const only = rule({ error: tenfold, terms: 1e15 });
    expect(hasConverged(totalOf(only, 1e-6), 1e-6)).toBe(true);
    expect(only.spent.grids).toBe(1);
  });

  // SPARE_WORK
  test("digits beyond the tolerance get less work than those within it", () => {
    const [beyond, within] = [1e5, 1].map((terms) => {
      const only = rule({ error: (rung) => 0.01 / (1 + rung), work: () => 4e8, terms });
      totalOf(only, 1e-6);
      return only.spent.work;
    });
    expect(beyond).toBeLessThan(within / 2);
  });
});
