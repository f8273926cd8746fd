// Identities that are checked numerically: special functions from their definitions, and Passarino–Veltman.
import { Complex } from "complex.js";
import type { Integrals } from "../../runtime/index.js";
import { FormulaError } from "../algebra/polynomial.js";
import { mapValues } from "../lower/program.js";
import { memoise } from "../memoise.js";
import type { Sources } from "../sources.js";
import type { Check } from "./finding.js";
import { agreesAt, complex, type Functions, integrate, sumOver } from "./numeric.js";

/** K_ν(z) = ∫₀^∞ exp(−z cosh t) cosh νt dt, and its derivatives under the integral. */
const besselLike = (factor: (t: number, nu: number) => number) => (nu: Complex, z: Complex) =>
  sumOver((k) => complex((Math.exp(-z.re * Math.cosh(k / 10)) * factor(k / 10, nu.re)) / 20), -80, 80);

const calK = (logs: number) => (nu: Complex, Y: Complex, Z: Complex) =>
  integrate((lambda) =>
    complex(Math.log(lambda) ** logs * lambda ** (nu.re - 1) * Math.exp(-Z.re * lambda - Y.re / lambda)),
  );

const SPECIAL: Functions = {
  K: besselLike((t, nu) => Math.cosh(nu * t)),
  Kprime: besselLike((t, nu) => -Math.cosh(t) * Math.cosh(nu * t)),
  Ktilde: besselLike((t, nu) => t * Math.sinh(nu * t)),
  KtildePrime: besselLike((t, nu) => -Math.cosh(t) * t * Math.sinh(nu * t)),
  calK: calK(0),
  calKtilde: calK(1),
  theta3: (u, tau) =>
    sumOver((n) =>
      tau
        .mul(n * n)
        .add(u.mul(2 * n))
        .mul(0, Math.PI)
        .exp(),
    ),
  theta3q: (u, q) => sumOver((n) => q.pow(n * n).mul(u.mul(0, 2 * Math.PI * n).exp())),
  theta0: (a, b, c) =>
    sumOver((n) => sumOver((m) => complex(Math.exp(-a.re * n * n - b.re * m * m - c.re * (n - m) ** 2)))),
};

const SAMPLES = [
  {
    nu: 1.3,
    m: 2,
    n: 4,
    Y: 0.8,
    Z: 1.7,
    z: 1.9,
    lambda: 0.6,
    L: 2.3,
    q: 0.41,
    x: 0.3,
    alpha: 0.7,
    beta: 0.4,
    gamma: 1.1,
    u: 0.23,
  },
  {
    nu: -2,
    m: -1,
    n: 5,
    Y: 2.1,
    Z: 0.6,
    z: 0.8,
    lambda: 1.9,
    L: 0.7,
    q: 0.22,
    x: 0.8,
    alpha: 0.3,
    beta: 1.3,
    gamma: 0.6,
    u: -0.4,
  },
].map((sample, k) => ({
  ...mapValues(sample, (value) => complex(value)),
  epsilon: Complex.ZERO,
  tau: complex(0.3 - 0.5 * k, 0.8),
}));

export function functionChecks(derived: Sources, integrals: Integrals): Record<string, Check> {
  const [m1, m2, p, L] = [0.9, 1.4, 0.8, 2.5];
  const options = { tolerance: 1e-11 };
  const values = memoise((...poles: number[]) => {
    if (!poles.every((n) => [1, 2, 3].includes(n)))
      throw new FormulaError("the powers must stay between 1 and 3");
    const input = { masses: [m1, m2], p2: p * p, L, poles };
    return (
      poles.length === 1
        ? integrals.tadpole({ mass: m1, L, power: poles[0] }, options)
        : integrals.bubble(input, options)
    ).values;
  });
  const names = (integral: "tadpole" | "bubble") =>
    derived.numerators[integral].flatMap(({ components }) => components.map(({ name }) => name));
  const oneLoop = Object.fromEntries([
    ...names("tadpole").map((name) => [name, (n: Complex) => complex(values(n.re)[name])]),
    ...names("bubble").map((name) => [
      name,
      (n1: Complex, n2: Complex) => complex(values(n1.re, n2.re)[name]),
    ]),
  ]) as Functions;
  const samples = [2, 3].flatMap((n1) =>
    [2, 3].map((n2) => mapValues({ d: 4, m: m1, m1, m2, p, n: n1, n1, n2 }, (value) => complex(value))),
  );
  return {
    "claims-functions": ({ formula }) => agreesAt(formula, SAMPLES, SPECIAL),
    "claims-passarino-veltman": ({ formula }) => agreesAt(formula, samples, oneLoop),
  };
}
