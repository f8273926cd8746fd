// Ranks 3 and 4 with single poles, where the sunset diverges.
import { expect, test } from "vitest";
import * as shipped from "../../dist/index.js";
import { entryFor, integralsWith, MOVING, REST } from "../any-rank.js";
import {
  between,
  expectDerivative,
  expectGradient,
  expectSame,
  expectZeroSum,
  property,
  several,
} from "../helpers.js";

const { sunset } = integralsWith({ sunset: [entryFor("H", "rrr"), entryFor("H", "rrrr")] });
const RAISED = { ...REST, poles: [2, 1, 1] };

/** The trace over two indices, at one structure of the others: Σ factor × component + m₁² lower = lower with n₁ − 1. */
function expectTraceAtRest(part, factors, lower, more = []) {
  const whole = sunset(RAISED, { part, components: [...Object.keys(factors), lower] });
  expectZeroSum([
    ...Object.entries(factors).map(([name, factor]) => [factor, whole, name]),
    [REST.masses[0] ** 2, whole, lower],
    [-1, shipped.sunset(REST, { part, components: [lower] }), lower],
    ...more,
  ]);
}

test("at rest the traces hold in d = 4 − 2ε, where ε meets the divergence", () => {
  const { p2 } = REST;
  const divergent = sunset(RAISED, { part: "divergent" });
  expectTraceAtRest("finite-volume", { Hrrrppp: p2, Hrrrdp: 6, Hrrrpt: 3 }, "H1", [
    [-2, divergent, "Hrrrdp"],
  ]);
  expectTraceAtRest("finite-volume", { Hrrrrpppp: p2, Hrrrrdpp: 8, Hrrrrppt: 3 }, "H21", [
    [-2, divergent, "Hrrrrdpp"],
  ]);
  // In sector r the divergence multiplies a tadpole in d dimensions, which satisfies the identity by itself.
  for (const part of ["r", "rs"]) {
    expectTraceAtRest(part, { Hrrrrdpp: p2, Hrrrrdd: 6, Hrrrrdt: 3 }, "H22");
    expectTraceAtRest(part, { Hrrrrppt: p2, Hrrrrdt: 8, Hrrrrtt: 5, Hrrrrc: 1 }, "H27");
  }
});

test("the errors cover the distance to a tighter run, for all components at once", () => {
  const expectCovered = (point, tolerance) => {
    const [loose, tight] = [tolerance, tolerance / 1000].map((tolerance) => sunset(point, { tolerance }));
    expect([loose.converged, tight.converged]).toEqual([true, true]);
    for (const name in loose.values)
      expect(Math.abs(loose.values[name] - tight.values[name]), name).toBeLessThanOrEqual(loose.errors[name]);
  };
  const seeded = [several(3, between(1, 3)), between(-0.7, 1), between(-0.5, 2.5), between(3, 6)];
  const pointAt = (masses, share, logL) => ({
    masses,
    p2: share * masses.reduce((a, b) => a + b) ** 2,
    L: Math.exp(logL),
    mu: 1,
  });
  property(
    seeded,
    (masses, share, logL, digits) => expectCovered(pointAt(masses, share, logL), 10 ** -digits),
    12,
  );
  const moving = (masses, share, logL, _, twists) => {
    const { L, ...point } = pointAt(masses, share / 4, 1 + logL / 2);
    expectCovered({ ...point, L: [L, 1.1 * L, 1.3 * L], frame: [0, 1, 0], twists }, 1e-4);
  };
  property([...seeded, several(3, several(3, between(-1, 1)))], moving, 3);
});

test("the gradient agrees with differences", () => {
  expectGradient(sunset, REST, { components: ["Hrrrppp", "Hrrrdp", "Hrrrpt", "Hrrrrc"] });
  expectGradient(
    sunset,
    { ...MOVING, L: [5, 5.5, 6] },
    { components: ["r1r2r3", "r0r0r2"], tolerance: 1e-6 },
  );
});

test("∂/∂p² includes that of p₀²", () => {
  const point = { ...MOVING, L: [5, 5.5, 6] };
  const options = { components: ["r0r0r1r3", "r0r0r0r2"], tolerance: 1e-10 };
  expectDerivative(
    sunset(point, { ...options, derivative: "p2" }),
    (step) => sunset({ ...point, p2: point.p2 + step }, options),
    0.01,
  );
});

test("the Bessel method agrees", () => {
  for (const point of [
    { ...REST, L: 6 },
    { ...MOVING, L: [7, 7.5, 8] },
  ])
    expectSame(sunset(point, { method: "bessel", tolerance: 1e-3 }), sunset(point, { tolerance: 1e-6 }));
});
