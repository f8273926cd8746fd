// Identities that hold for any input, at seeded random points of the periodic cube at rest.
import fc from "fast-check";
import { expect, test } from "vitest";
import { bubble, sunset, tadpole } from "../dist/index.js";
import {
  between,
  expectDerivative,
  expectSame,
  expectZeroSum,
  ordered,
  PAPER_POINT,
  points,
  property,
} from "./helpers.js";

const equal = (a, first, b, second) =>
  expectZeroSum(
    [
      [1, a, first],
      [-1, b, second],
    ],
    1e-4,
  );

test.each(["finite-volume", "rs", "divergent"])("permutations (4.31, 4.32) of the part %s", (part) =>
  property(
    [points(3)],
    (point) => {
      const [h123, h213, h132, h312] = [
        [1, 2, 3],
        [2, 1, 3],
        [1, 3, 2],
        [3, 1, 2],
      ].map((order) => sunset(ordered(point, ...order), { part }));
      for (const name of ["H", "H1", "H21", "H22", "H27"]) equal(h123, name, h132, name);
      for (const [a, b] of Object.entries({
        H: "H",
        H2: "H1",
        H25: "H21",
        H26: "H22",
        H29: "H27",
        H23: "H23",
        H24: "H24",
        H28: "H28",
      }))
        equal(h123, a, h213, b);
      expectZeroSum([
        [-1, h123, "H"],
        [1, h123, "H1"],
        [1, h213, "H1"],
        [1, h312, "H1"],
      ]);
      for (const [mixed, pure] of [
        ["H23", "H21"],
        ["H24", "H22"],
        ["H28", "H27"],
      ]) {
        const withP =
          mixed === "H23"
            ? [
                [2, h312, "H1"],
                [-1, h123, "H"],
              ]
            : [];
        expectZeroSum([[2, h123, mixed], [-1, h312, pure], [1, h123, pure], [1, h213, pure], ...withP]);
      }
    },
    4,
  ),
);

test.each(["finite-volume", "epsilon"])("Passarino–Veltman (3.35, 3.36), part %s", (part) =>
  property([points(2)], (point) => {
    const { masses, p2, L, mu, poles } = point;
    const [n1, n2] = poles.map((n) => n + 1);
    const [B, lower1, lower2] = [
      [n1, n2],
      [n1 - 1, n2],
      [n1, n2 - 1],
    ].map((powers) => bubble({ ...point, poles: powers }, { part }));
    const [A, lower] = [n1, n1 - 1].map((power) => tadpole({ mass: masses[0], L, mu, power }, { part }));
    // d = 4 − 2ε brings the value itself into the term of order ε.
    const fromD = (result, name) => (part === "epsilon" ? [[-2, result, name]] : []);
    const [plainA, plainB] = [
      tadpole({ mass: masses[0], L, power: n1 }),
      bubble({ ...point, poles: [n1, n2] }),
    ];
    const [m1sq, half] = [masses[0] ** 2, (masses[0] ** 2 - masses[1] ** 2 - p2) / 2];
    expectZeroSum([[4, A, "A22"], [3, A, "A23"], [m1sq, A, "A"], [-1, lower, "A"], ...fromD(plainA, "A22")]);
    expectZeroSum([
      [p2, B, "B21"],
      [4, B, "B22"],
      [3, B, "B23"],
      [m1sq, B, "B"],
      [-1, lower1, "B"],
      ...fromD(plainB, "B22"),
    ]);
    expectZeroSum([
      [p2, B, "B31"],
      [6, B, "B32"],
      [3, B, "B33"],
      [m1sq, B, "B1"],
      [-1, lower1, "B1"],
      ...fromD(plainB, "B32"),
    ]);
    const alongP = [
      ["B", "B1"],
      ["B1", "B21", [1, B, "B22"]],
      ["B21", "B31", [2, B, "B32"]],
      ["B22", "B32"],
      ["B23", "B33"],
    ];
    for (const [name, next, ...more] of alongP)
      expectZeroSum([[p2, B, next], [half, B, name], [-0.5, lower1, name], [0.5, lower2, name], ...more]);
  }),
);

const CASES = [
  ["bubble", bubble, 2],
  ["sunset", sunset, 3],
];
const tight = (options) => ({ tolerance: 1e-12, ...options });

test.each(CASES)("a higher pole of the %s is a mass derivative", (_, integral, lines) =>
  property(
    [points(lines), fc.nat(lines - 1), fc.constantFrom("finite-volume", "infinite-volume")],
    (point, a, part) => {
      const shifted = (step) =>
        integral(
          { ...point, masses: point.masses.with(a, Math.sqrt(point.masses[a] ** 2 + step)) },
          tight({ part }),
        );
      const derivative = integral(point, { part, derivative: `m${a + 1}sq` });
      expectDerivative(derivative, shifted, 1e-4);
      expectSame(
        derivative,
        integral({ ...point, poles: point.poles.with(a, point.poles[a] + 1) }, { part }),
        -point.poles[a],
      );
    },
  ),
);

test.each([1, 2, 3, 4])("the tadpole of power %s has its mass derivative", (power) => {
  const shifted = (step) => tadpole({ mass: Math.sqrt(0.09 + step), L: 9, power }, tight());
  expectDerivative(tadpole({ mass: 0.3, L: 9, power }, { derivative: "msq" }), shifted, 1e-4);
});

test.each(CASES)("∂/∂p² of the %s is its slope in p2 as entered", (_, integral, lines) =>
  property(
    [
      points(lines),
      fc.constantFrom("euclidean", "minkowski"),
      fc.constantFrom("finite-volume", "infinite-volume"),
    ],
    (point, convention, part) => {
      const shifted = (step) => integral({ ...point, p2: point.p2 + step }, tight({ convention, part }));
      expectDerivative(integral(point, { convention, part, derivative: "p2" }), shifted, 2e-4);
    },
    6,
  ),
);

test("GeV, MeV and lattice units give the same answer", () =>
  property([points(3), fc.constantFrom(1000, 0.43)], (point, scale) => {
    const inGeV = sunset(point);
    const scaled = sunset({
      ...point,
      masses: point.masses.map((m) => m * scale),
      p2: point.p2 * scale ** 2,
      L: point.L / scale,
      mu: point.mu * scale,
    });
    for (const name in inGeV.values) {
      const dimension = 8 - 2 * point.poles.reduce((a, b) => a + b) + (/H2[246789]/.test(name) ? 2 : 0);
      expectZeroSum(
        [
          [scale ** dimension, inGeV, name],
          [-1, scaled, name],
        ],
        1e-4,
      );
    }
  }));

test.each([1, 2, 3])("the trace relation of docs/conventions.md at the poles (%i, 1, 1)", (n) => {
  const { masses, p2, L, mu } = PAPER_POINT;
  const [m1, m2, m3] = masses;
  const A = (mass, power, part) => (power ? tadpole({ mass, L, mu, power }, { part }).values.A : 0);
  const D = (wound, power, other) =>
    -((3 * m2 ** 2 + 3 * other ** 2 + p2 - wound ** 2) * A(wound, power) + A(wound, power - 1)) / 12;
  const extra = (D(m1, n, m3) + [D(m3, 1, m1), A(m3, 1) / 4, 0][n - 1]) / (8 * Math.PI ** 2);
  const tadpoles =
    A(m1, n) * (A(m3, 1) + A(m3, 1, "infinite-volume")) + A(m1, n, "infinite-volume") * A(m3, 1);
  const { H, H25, H26, H29 } = sunset({ ...PAPER_POINT, poles: [n, 1, 1] }).values;
  expect((p2 * H25 + 4 * H26 + 3 * H29 + m2 ** 2 * H - tadpoles) / extra).toBeCloseTo(1, 5);
});

test("Minkowski signs", () => {
  const euclidean = sunset(PAPER_POINT).values;
  const minkowski = sunset({ ...PAPER_POINT, p2: 0.16 }, { convention: "minkowski" }).values;
  expect([minkowski.H, minkowski.H21, minkowski.H22, minkowski.H27]).toEqual([
    -euclidean.H,
    -euclidean.H21,
    euclidean.H22,
    euclidean.H27,
  ]);
  const { values } = tadpole({ mass: 0.1395, L: 15, power: 2 }, { convention: "minkowski" });
  expect([values.A, values.A22, values.A23].map(Math.sign)).toEqual([1, -1, 1]);
});

test("the index of Table 4 stands for its poles", () => {
  expect(sunset({ ...PAPER_POINT, poles: 6 })).toEqual(sunset({ ...PAPER_POINT, poles: [2, 1, 2] }));
});

test("theta and Bessel agree", () =>
  property(
    [points(3), fc.constantFrom(undefined, "p2"), fc.constantFrom(1, 3)],
    (point, derivative, power) => {
      const input = { ...point, L: 2 * point.L, poles: point.poles.with(1, power) };
      expectSame(
        sunset(input, { derivative }),
        sunset(input, { derivative, method: "bessel", tolerance: 1e-6 }),
      );
    },
    6,
  ));

test("at L = ∞, H1 obeys its sum rule, also where closed forms divide by zero", () =>
  property(
    [points(3), fc.constantFrom(0, 1e-9, -1e-5, 0.1), fc.boolean(), between(0, 1)],
    (point, offset, atZero, pick) => {
      const [, m2, m3] = point.masses;
      const input = {
        ...point,
        masses: pick < 0.3 ? [m2, m2, m2] : [m2 + m3 + offset, m2, m3],
        p2: atZero ? 0 : point.p2 / 4,
      };
      const [h123, h213, h312] = [
        [1, 2, 3],
        [2, 1, 3],
        [3, 1, 2],
      ].map((order) => sunset(ordered(input, ...order), { part: "infinite-volume" }));
      expectZeroSum(
        [
          [-1, h123, "H"],
          [1, h123, "H1"],
          [1, h213, "H1"],
          [1, h312, "H1"],
        ],
        1e-7,
      );
    },
    24,
  ));
