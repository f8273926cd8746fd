// Two integrands that differ by a total derivative are the same integral. This tells that from an error.
import { Polynomial } from "../algebra/polynomial.js";
import { excerpt } from "../algebra/print.js";
import { isIndexed } from "../algebra/tensor.js";
import {
  BUBBLE_TO_SEPARATED,
  INTERVAL,
  PAPER_TO_SEPARATED,
  SCHWINGER_TO_PAPER,
  SIMPLEX,
} from "../algebra/variables.js";
import { derivation } from "../derive/derivation.js";
import type { GaussianName } from "../sources.js";
import { exactly, type Outcome } from "./finding.js";

const { monomial, number } = Polynomial;

/** Generic values in hundredths, for single windings. l·p is imaginary, which makes every term real. */
const POINTS = [
  {
    m1sq: 110,
    m2sq: 70,
    m3sq: 190,
    "p.p": 60,
    "lr.lr": 430,
    "ls.ls": 290,
    "lr.ls": 80,
    "lr.p": 50,
    "ls.p": -30,
    L: 130,
  },
  {
    m1sq: 170,
    m2sq: 130,
    m3sq: 50,
    "p.p": -90,
    "lr.lr": 310,
    "ls.ls": 520,
    "lr.ls": -60,
    "lr.p": -70,
    "ls.p": 40,
    L: 80,
  },
];
const VARIABLES = ["lambda1", "u", "T", "xi", "eta", "lambda"];
const ACCURACY = 1e-8;

const range = (from: number, to: number, step: number) =>
  Array.from({ length: (to - from) / step + 1 }, (_, k) => from + k * step);
const PARAMETER = range(-3.5, 9, 0.25).map((t) => {
  const value = 0.01 * Math.exp(t - Math.exp(-t));
  return { value, weight: value * (1 + Math.exp(-t)) };
});
const RATIO = range(-24, 24, 0.5).map((s) => ({ xi: 1 / (1 + Math.exp(-s)), eta: 1 / (1 + Math.exp(s)) }));

function compiled(value: Polynomial): (logs: number[], shift?: number) => number {
  const terms = value.terms.map(({ coefficient, powers }) => [
    coefficient.valueOf(),
    ...VARIABLES.map((name) => powers[name] ?? 0),
  ]);
  return (v, shift = 0) => {
    let sum = 0;
    for (const t of terms)
      sum +=
        t[0] *
        Math.exp(shift + t[1] * v[0] + t[2] * v[1] + t[3] * v[2] + t[4] * v[3] + t[5] * v[4] + t[6] * v[5]);
    return sum;
  };
}

/** The integral over the Schwinger parameters, relative to that of the absolute value. */
function relativeIntegral(integrand: Polynomial, exponent: Polynomial, withXi: boolean): number {
  const [f, e] = [compiled(integrand), compiled(exponent)];
  let [sum, absolute] = [0, 0];
  for (const { xi, eta } of withXi ? RATIO : [{ xi: 1, eta: 1 }]) {
    for (const first of PARAMETER) {
      for (const second of PARAMETER) {
        const [lambda1, u] = [first.value, second.value];
        const logs = [lambda1, u, lambda1 + u, xi, eta, lambda1 + u / (xi * eta)].map(Math.log);
        const power = e(logs);
        const term = power > -60 ? f(logs, power) * first.weight * second.weight * xi * eta : 0;
        sum += term;
        absolute += Math.abs(term);
      }
    }
  }
  return absolute > 0 ? Math.abs(sum) / absolute : 0;
}

/**
 * Whether a difference of two numerators ⌈X⌉ or ⟦X⟧ integrates to zero. `powers` are those of the
 * Schwinger weights to try. At rest, l·p is zero in the exponent too.
 */
export function sameIntegral(
  difference: Polynomial,
  name: GaussianName,
  powers: readonly (readonly number[])[],
  atRest = false,
): Outcome {
  const inPaper = difference.substitute(SCHWINGER_TO_PAPER);
  const pointwise = exactly(inPaper, name === "one-loop" ? INTERVAL : SIMPLEX);
  if (pointwise.holds) return pointwise;

  const { measure, exponent } = derivation.gaussians()[name];
  const separated = (value: Polynomial) =>
    value
      .substitute(SCHWINGER_TO_PAPER)
      .substitute(name === "one-loop" ? BUBBLE_TO_SEPARATED : PAPER_TO_SEPARATED);
  const jacobian =
    name === "one-loop"
      ? Polynomial.one
      : monomial({ u: 1, xi: -2, eta: -2, lambda: name === "rH" ? -2 : 0 });
  for (const point of POINTS) {
    const values = Object.entries(point).map(([symbol, value]) => {
      const isPhase = /^l.\.p$/.test(symbol);
      return [
        symbol,
        number(isPhase && atRest ? 0 : value, 100).times(monomial({ i: Number(isPhase) })),
      ] as const;
    });
    const at = (value: Polynomial) =>
      separated(value).substitute({ ...Object.fromEntries(values), pi: number(355, 113) });
    const exponentHere = at(exponent);
    for (const [n1, n2 = 1, n3 = 1] of powers) {
      const weight = monomial({ x: n1 - 1, y: n2 - 1, z: n3 - 1, lambda: n1 + n2 + n3 - 3 });
      const integrand = at(inPaper.times(measure).times(weight)).times(jacobian);
      for (const [, part] of integrand.collect(
        (symbol) => isIndexed(symbol) || !VARIABLES.includes(symbol),
      )) {
        if (relativeIntegral(part, exponentHere, name !== "one-loop") < ACCURACY) continue;
        return {
          holds: false,
          method: "numerical",
          detail: `stated − derived = ${excerpt(shortest(inPaper))}, which does not integrate to zero`,
        };
      }
    }
  }
  return {
    holds: true,
    method: "numerical",
    detail: "differs from the derived integrand by a total derivative",
  };
}

/** Drops the groups of terms that cancel once σ and y + z are written out. */
function shortest(difference: Polynomial): Polynomial {
  const groups = difference.collect((name) => !["x", "y", "z", "sigma", "yPlusZ"].includes(name));
  return Polynomial.sum(
    groups
      .filter(([, rest]) => !exactly(rest, SIMPLEX).holds)
      .map(([powers, rest]) => rest.times(monomial(powers))),
  );
}
