// Moving frames, twists and asymmetric boxes.
import fc from "fast-check";
import { expect, test } from "vitest";
import { bubble, sunset, tadpole } from "../dist/index.js";
import {
  between,
  expectDerivative,
  expectSame,
  expectZeroSum,
  ordered,
  points,
  property,
  several,
} from "./helpers.js";

const AXES = [1, 2, 3];
const loose = { tolerance: 1e-6 };
const general = (lines) =>
  fc
    .tuple(
      points(lines),
      several(3, fc.constantFrom(-1, 0, 1)),
      several(lines, several(3, between(-3, 3))),
      several(3, between(1.2, 1.6)),
    )
    .map(([point, frame, twists, stretch]) => ({
      ...point,
      frame,
      twists,
      L: stretch.map((factor) => factor * point.L),
    }));
const momentum = ({ frame, twists, L }, j) =>
  twists.reduce((sum, twist) => sum + twist[j - 1], 2 * Math.PI * frame[j - 1]) / L[j - 1];
const equal = (a, first, b, second, sign = 1) =>
  expectZeroSum(
    [
      [sign, a, first],
      [-1, b, second],
    ],
    Infinity,
  );

test("a cube at rest gives the rest-frame values, however it is entered", () =>
  property(
    [points(3)],
    (point) => {
      const { values } = sunset(point);
      const zero = [0, 0, 0];
      const cancelling = { twists: [[2 * Math.PI, 0, 0], zero, zero], frame: [-1, 0, 0] };
      for (const entered of [
        { frame: zero },
        { twists: [zero, zero, zero] },
        { L: AXES.map(() => point.L) },
        cancelling,
      ]) {
        const result = sunset({ ...point, ...entered });
        expect(result.values).toMatchObject({
          H: values.H,
          H26: values.H26,
          r1: 0,
          r1s2: 0,
          r0r1: 0,
        });
        expect(result.values.r2s2 / (values.H24 + values.H28)).toBeCloseTo(1, 12);
        // The least twist takes the general path.
        if (entered === cancelling)
          expectSame(sunset({ ...point, twists: [[1e-30, 0, 0], zero, zero] }, loose), result);
      }
    },
    3,
  ));

const SYMMETRIES = [
  [0, 1, 2],
  [1, 2, 0],
  [2, 0, 1],
  [1, 0, 2],
  [0, 2, 1],
  [2, 1, 0],
].flatMap((order) =>
  Array.from({ length: 8 }, (_, bits) => ({
    order,
    signs: [0, 1, 2].map((j) => ((bits >> j) & 1 ? -1 : 1)),
  })),
);

test.each([
  ["bubble", bubble, 2],
  ["sunset", sunset, 3],
])("the %s is covariant under the 48 symmetries of the cube", (_, integral, lines) =>
  property(
    [general(lines)],
    (point) => {
      const options = { tolerance: 1e-4 };
      const original = integral(point, options);
      for (const { order, signs } of SYMMETRIES) {
        const turn = (vector) => order.map((from, j) => signs[j] * vector[from]);
        const turned = integral(
          {
            ...point,
            frame: turn(point.frame),
            twists: point.twists.map(turn),
            L: turn(point.L).map(Math.abs),
          },
          options,
        );
        for (const name in turned.values) {
          const slots = /^[rs]/.test(name) ? name.match(/../g) : [];
          const source =
            slots
              .map(([vector, j]) => vector + (j === "0" ? 0 : order[j - 1] + 1))
              .sort()
              .join("") || name;
          equal(
            turned,
            name,
            original,
            source,
            slots.reduce((sign, [, j]) => sign * (signs[j - 1] ?? 1), 1),
          );
        }
      }
    },
    1,
  ),
);

test("θ → θ + 2π changes nothing once the frame is adjusted", () =>
  property(
    [general(3), fc.nat(2), fc.nat(2)],
    (point, a, j) => {
      const twists = point.twists.with(a, point.twists[a].with(j, point.twists[a][j] + 2 * Math.PI));
      expectSame(
        sunset(point, loose),
        sunset({ ...point, twists, frame: point.frame.with(j, point.frame[j] - 1) }, loose),
      );
      const single = (twist) => tadpole({ mass: point.masses[a], L: point.L, twist });
      expectSame(single(point.twists[a]), single(twists[a]));
    },
    3,
  ));

test("relabelling the propagators with their twists, and the sum of the three momenta", () =>
  property(
    [general(3), fc.constantFrom("finite-volume", "divergent", "rs")],
    (point, part) => {
      const [h123, h213, h321] = [
        [1, 2, 3],
        [2, 1, 3],
        [3, 2, 1],
      ].map((order) => sunset(ordered(point, ...order), { ...loose, part }));
      equal(h123, "H", h321, "H");
      expectZeroSum(
        [
          [1, h123, "H1"],
          [1, h123, "H2"],
          [1, h321, "H1"],
          [-1, h123, "H"],
        ],
        1e-3,
      );
      for (const j of AXES) {
        expectZeroSum(
          [
            [1, h123, `r${j}`],
            [1, h123, `s${j}`],
            [1, h321, `r${j}`],
            [-momentum(point, j), h123, "H"],
          ],
          1e-2,
        );
        equal(h123, `r${j}`, h213, `s${j}`);
        equal(h123, `r0s${j}`, h213, `r${j}s0`);
        for (const k of AXES) equal(h123, `r${j}s${k}`, h213, `r${k}s${j}`);
      }
    },
    5,
  ));

// With a divergence, the trace 4 − 2ε of δ would add a finite term. Double poles on lines 2 and 3 leave none.
test.each([
  ["finite-volume", [2, 2]],
  ["r", [1, 1]],
  ["rs", [1, 2]],
])("the trace of r_μ r_ν lowers the first power, part %s", (part, others) =>
  property(
    [general(3)],
    (point) => {
      const [lower, higher] = [0, 1].map((more) =>
        sunset({ ...point, poles: [point.poles[0] + more, ...others] }, { ...loose, part }),
      );
      const p0sq = AXES.reduce((rest, j) => rest - momentum(point, j) ** 2, point.p2);
      const trace = [
        [p0sq, higher, "H21"],
        [1, higher, "H22"],
        ...AXES.map((j) => [1, higher, `r${j}r${j}`]),
      ];
      expectZeroSum([...trace, [point.masses[0] ** 2, higher, "H"], [-1, lower, "H"]], 1e-3);
    },
    3,
  ),
);

test("the bubble's components with a time index obey r² + m₁² = 1/propagator", () =>
  property([general(2)], (point) => {
    const [both, lower1, lower2] = [
      [2, 2],
      [1, 2],
      [2, 1],
    ].map((poles) => bubble({ ...point, poles }));
    const p0sq = AXES.reduce((rest, j) => rest - momentum(point, j) ** 2, point.p2);
    const half = (point.masses[0] ** 2 - point.masses[1] ** 2 - point.p2) / 2;
    for (const tail of ["r1", "r2r3"]) {
      const along = AXES.map((j) => [momentum(point, j), both, `r${j}${tail}`.match(/../g).sort().join("")]);
      expectZeroSum(
        [[p0sq, both, `r0${tail}`], ...along, [half, both, tail], [-0.5, lower1, tail], [0.5, lower2, tail]],
        1e-4,
      );
    }
  }));

test("∂/∂p² holds the spatial momentum fixed", () =>
  property(
    [general(3)],
    (point) => {
      const shifted = (step) => sunset({ ...point, p2: point.p2 + step }, { tolerance: 1e-12 });
      expectDerivative(sunset(point, { derivative: "p2" }), shifted, 1e-3);
    },
    1,
  ));

test("theta and Bessel agree for the bubble, its O(ε) term and its slope", () =>
  property([general(2), fc.constantFrom({}, { part: "epsilon" }, { derivative: "p2" })], (point, options) => {
    expectSame(bubble(point, options), bubble(point, { ...options, method: "bessel", tolerance: 1e-7 }));
  }));

test("at L = ∞ a Cartesian component follows from the scalar ones", () =>
  property([general(2)], (point) => {
    const B = bubble(point, { part: "infinite-volume" });
    expectZeroSum([
      [-1, B, "r2r2"],
      [momentum(point, 2) ** 2, B, "B21"],
      [1, B, "B22"],
    ]);
  }));

test("on the radial grid, a cube that is hardly twisted gives the values at rest", () => {
  const twists = [
    [1e-9, 0, 0],
    [0, 0, 0],
    [0, 0, 0],
  ];
  for (const [masses, poles, L, derivative] of [
    [[1, 1, 1], [1, 1, 1], 0.8],
    [[1, 6, 2], [2, 1, 3], 3, "p2"],
    [[2, 1, 1], [1, 2, 1], 30],
  ]) {
    const point = { masses, poles, L, p2: -0.95 * masses.reduce((a, b) => a + b) ** 2 };
    const options = { part: "rs", derivative, components: ["H", "H1", "H21", "H24", "H26"] };
    expectSame(sunset({ ...point, twists }, options), sunset(point, options));
  }
});

test("a small box with a large momentum converges near the threshold, in any order of its lines", () => {
  const point = { masses: [0.5, 0.7, 1.7], poles: [2, 1, 1], p2: -7.4, L: 1, frame: [0, 2, 2] };
  const [first, second] = [point, ordered(point, 3, 1, 2)].map((input) =>
    sunset(input, { part: "rs", components: ["H", "r3", "s3"] }),
  );
  expect([first.converged, second.converged]).toEqual([true, true]);
  // The tolerance of 1e-8 is relative to the terms, which are a hundred times these values.
  expectZeroSum(
    [
      [1, first, "H"],
      [-1, second, "H"],
    ],
    1e-6,
  );
  expectZeroSum(
    [
      [1, first, "r3"],
      [-1, second, "s3"],
    ],
    1e-6,
  );
});
