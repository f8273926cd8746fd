import { describe, expect, test } from "vitest";
import { bubble, sunset, tadpole } from "../dist/index.js";
import { expectGradient, PAPER_POINT, points, property } from "./helpers.js";

const MOVING = {
  frame: [0, 1, 1],
  twists: [
    [0.7, -1.1, 0.4],
    [2, 0.5, -0.9],
    [0, 0.3, 0],
  ],
};
const POINT = { masses: [0.3, 0.4, 0.5], p2: -0.3, L: 11, mu: 0.77 };
const TWO = { ...POINT, masses: [0.3, 0.4], p2: -0.2 };
const ONE = { mass: 0.3, L: 11, mu: 0.77 };

describe("the gradient agrees with differences", () => {
  test("at seeded points", () => {
    property([points(3)], (point) => expectGradient(sunset, point), 4);
    property([points(2)], (point) => expectGradient(bubble, point), 4);
  });

  test.each(["r", "s", "t", "rs", "rG", "rH", "divergent"])("for the part %s", (part) =>
    expectGradient(sunset, POINT, { part }),
  );

  test.each(["finite-volume", "epsilon"])("for one loop, in the part %s", (part) => {
    for (const method of ["theta", "bessel"]) {
      expectGradient(tadpole, { ...ONE, twist: [0.3, 1, 0] }, { part, method });
      expectGradient(bubble, TWO, { part, method });
      expectGradient(
        bubble,
        { ...TWO, L: 40, frame: [0, 0, 1], twists: MOVING.twists.slice(1) },
        { part, method },
      );
    }
  });

  test("at the highest poles", () => {
    expectGradient(tadpole, { ...ONE, power: 5 });
    expectGradient(bubble, { ...TWO, poles: [3, 3] });
    expectGradient(sunset, { ...POINT, poles: [3, 3, 3] });
  });

  test.each(["p2", "m2sq"])("of the derivative %s, in Minkowski signs", (derivative) =>
    expectGradient(sunset, { ...POINT, p2: 0.3 }, { derivative, convention: "minkowski" }),
  );

  test("in a moving, twisted, uneven box", () =>
    expectGradient(
      sunset,
      { ...POINT, ...MOVING, L: [16, 14, 17] },
      { components: ["H", "H26", "s2", "r0s3", "r1s2", "s3s3"], tolerance: 1e-9 },
    ));
});

test("both methods give the same gradient, within their errors", () => {
  const point = { ...POINT, L: 20 };
  for (const derivative of [undefined, "p2"]) {
    const [theta, bessel] = ["theta", "bessel"].map((method) =>
      sunset(point, { method, derivative, gradient: true, tolerance: 1e-5 }),
    );
    for (const name in theta.values) {
      const flat = (gradient) => Object.values(gradient[name]).flat();
      flat(theta.gradients).forEach((slope, k) =>
        expect(Math.abs(slope - flat(bessel.gradients)[k]), `${name} ${k}`).toBeLessThanOrEqual(
          flat(theta.gradientErrors)[k] + flat(bessel.gradientErrors)[k],
        ),
      );
    }
  }
});

test("the gradient has the shape of the input, and comes only when asked for", () => {
  expect(Object.keys(sunset(PAPER_POINT, { gradient: true }).gradientErrors.H)).toEqual([
    "masses",
    "p2",
    "L",
    "mu",
  ]);
  expect(Object.keys(tadpole({ mass: 0.3, L: 11 }, { gradient: true }).gradients.A)).toEqual(["mass", "L"]);
  expect(tadpole(ONE, { gradient: true }).gradients.A.mu).toBe(0);
  expect(sunset(PAPER_POINT)).not.toHaveProperty("gradients");
  expect(() => tadpole(ONE, { gradient: "yes" })).toThrow('gradient is "yes", but must be true or false');
});
