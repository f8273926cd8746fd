import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bubble, createIntegrals, sunset, tadpole } from "../dist/index.js";
import { kernels } from "../dist/generated/index.js";
import { between, expectGradient, expectSame, expectZeroSum, ordered, property, several } from "./helpers.js";

const INFINITE = { part: "infinite-volume" };
const POINT = { masses: [0.3, 0.4, 0.5], p2: -0.3, mu: 0.77 };
const FAR = { ...POINT, p2: 9 };

/** From near the threshold to the end of the radial form, with lines up to 400 times heavier than others. */
const anyPoint = fc
  .record({
    logs: several(3, between(-3, 3)),
    share: between(-0.97, 2),
    poles: several(3, fc.constantFrom(1, 1, 2, 3)),
  })
  .map(({ logs, share, poles }) => {
    const masses = logs.map(Math.exp);
    return { masses, poles, mu: 1, p2: share * masses.reduce((a, b) => a + b) ** 2 };
  });

test("the sunset in position space is the one on the simplex", () => {
  const { radial, ...others } = kernels.infinite;
  expect(radial).toBeDefined();
  const onSimplex = createIntegrals({ ...kernels, infinite: others });
  property(
    [anyPoint, fc.constantFrom(undefined, "p2")],
    (point, derivative) =>
      expectSame(...[sunset, onSimplex.sunset].map((call) => call(point, { ...INFINITE, derivative }))),
    40,
  );
});

test.each([POINT, FAR])("H2, H23 and H25 follow by relabelling at p² = $p2", (base) => {
  const point = { ...base, poles: [1, 2, 1] };
  const [first, second, third] = [
    [1, 2, 3],
    [2, 1, 3],
    [3, 2, 1],
  ].map((order) => sunset(ordered(point, ...order), INFINITE));
  const zero = (...terms) => expectZeroSum(terms);
  zero([1, first, "H2"], [-1, second, "H1"]);
  zero([1, first, "H25"], [-1, second, "H21"]);
  // The third line has the momentum p − r − s.
  const square = { H: 1, H1: -2, H2: -2, H21: 1, H23: 2, H25: 1 };
  zero([-1, third, "H21"], ...Object.entries(square).map(([name, factor]) => [factor, first, name]));
});

describe("the gradient agrees with differences", () => {
  test.each([POINT, FAR, { ...POINT, poles: [3, 3, 3] }, { ...FAR, poles: [1, 3, 2] }])(
    "sunset %j",
    (point) => {
      expectGradient(sunset, point, INFINITE);
      expectGradient(sunset, point, { ...INFINITE, derivative: "p2" });
    },
  );

  test("one loop", () => {
    for (const power of [1, 2, 5]) expectGradient(tadpole, { mass: 0.3, mu: 0.77, power }, INFINITE);
    const two = { masses: [0.3, 0.4], p2: -0.2, mu: 0.77 };
    for (const derivative of [undefined, "p2"]) {
      expectGradient(bubble, two, { ...INFINITE, derivative });
      expectGradient(bubble, { ...two, poles: [3, 3] }, { ...INFINITE, derivative });
      expectGradient(bubble, { ...two, L: 11, frame: [0, 1, 1] }, { ...INFINITE, derivative });
    }
  });
});
