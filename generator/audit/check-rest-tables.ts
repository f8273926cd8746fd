// The paper's rest-frame tables. Each is turned back into a numerator ⌈X⌉ or ⟦X⟧ and compared with the derived one.
import type { IntegralName } from "../../runtime/kernels.js";
import { expand, extend, integer, type Scope, scopeOf } from "../algebra/expand.js";
import { FormulaError, Polynomial } from "../algebra/polynomial.js";
import { print } from "../algebra/print.js";
import { dot } from "../algebra/tensor.js";
import { restCoefficients } from "../lower/project.js";
import type { GaussianName, Sources } from "../sources.js";
import { type PoleCase, readKey } from "../spec/tables.js";
import { POWERS_TO_TRY } from "./check-sources.js";
import { allOf, type Check } from "./finding.js";
import { sameIntegral } from "./same-integral.js";

const { monomial, number, one, symbol } = Polynomial;
const lambda = symbol("lambda");
const THETAS = scopeOf("theta30 theta32 theta34");

export const numbers = (values: Record<string, number>) =>
  Object.fromEntries(Object.entries(values).map(([name, n]) => [name, number(n)]));

/** The paper's variables for sector rs. */
export function paperScope({ scopes }: Sources): Scope {
  return extend(
    scopes.rH,
    Object.fromEntries([...scopes.rs.values].filter(([name]) => name === "ls" || name === "ln")),
  );
}

/** Reads a formula that is linear in lattice sums, each marked by one factor `sum`. */
function withoutSum(value: Polynomial): Polynomial {
  const summand = value.over(symbol("sum"));
  if (summand.symbols.includes("sum"))
    throw new FormulaError("every term needs exactly one Bessel or theta function");
  return summand;
}

/** (3.10), (3.18) and (4.68) backwards: the sums of 1, l² and l⁴. */
function fromThetas(value: Polynomial): Polynomial {
  const sums = ["theta30^3 - 1", "theta32*theta30^2", "theta34*theta30^2 + 2*theta32^2*theta30"].map((text) =>
    expand(text, THETAS),
  );
  const summands = [
    one,
    monomial({ "lr.lr": 1, L: -2 }).scale(1, 3),
    monomial({ "lr.lr": 2, L: -4 }).scale(1, 3),
  ];
  const factors = [
    value.coefficientOf("theta30", 3),
    value.coefficientOf("theta30", 2).coefficientOf("theta32"),
    value.coefficientOf("theta30", 2).coefficientOf("theta34"),
  ];
  const combine = (basis: Polynomial[]) => Polynomial.sum(factors.map((factor, k) => factor.times(basis[k])));
  const summand = combine(summands);
  if (!combine(sums).equals(value) || summand.symbols.some((name) => name.startsWith("theta"))) {
    throw new FormulaError("the theta functions do not combine to sums of 1, l² and l⁴");
  }
  return summand;
}

/** (4.91) and (4.92) backwards. The first argument of Θ₀₂ says which winding is squared. */
function bigThetas(scope: Scope): Scope["functions"] {
  const windings: Record<string, string> = { y: "lr", x: "ls", z: "ln" };
  const first = (args: Polynomial[]) => {
    if (args.map(print).sort().join() !== "x,y,z")
      throw new FormulaError("the arguments of Θ are x, y and z in some order");
    return expand(windings[print(args[0])], scope);
  };
  return {
    Theta0: (...args) => first(args).power(0).times(symbol("sum")),
    Theta02: (...args) =>
      dot(first(args), first(args))
        .times(monomial({ sum: 1, L: -2 }))
        .scale(1, 3),
  };
}

export function restTableChecks(derived: Sources): Record<string, Check> {
  function derivedComponent(name: GaussianName, component: string, poles: PoleCase): Polynomial {
    const integral: IntegralName =
      name !== "one-loop" ? "sunset" : component.startsWith("A") ? "tadpole" : "bubble";
    const numerator = derived.numerators[integral].find(({ components }) =>
      components.some((other) => other.name === component),
    );
    if (!numerator) throw new FormulaError(`there is no component ${component}`);
    const general = derived.integrand(name, numerator.tensor, poles).value;
    return restCoefficients(integral, general, numerator)[component];
  }

  /** `read` gets the powers by name, and the order of the 𝒦 that stands for λ⁰. */
  const table =
    (
      name: GaussianName,
      base: Scope,
      read: (formula: string, scope: Scope, order: number) => Polynomial,
    ): Check =>
    (entry) => {
      const [component, [poles]] = readKey(entry.key);
      const wanted = derivedComponent(name, component, poles);
      const outcomes = POWERS_TO_TRY[name].map((powers) => {
        const [n1, n2, n3 = 0] = [...powers, ...poles];
        const n = component.startsWith("A") ? n1 : n1 + n2 + n3;
        const order = name === "rH" ? n1 - 1 : name === "rs" ? n - 4 : n - 2;
        const scope = extend(base, { ...numbers({ n1, n2, n3, n, m: order }), L: symbol("L") });
        return sameIntegral(read(entry.formula, scope, order).minus(wanted), name, [powers], true);
      });
      return allOf(outcomes);
    };

  const bessel = (formula: string, scope: Scope, order: number) => {
    const K = (nu: Polynomial) => monomial({ sum: 1, lambda: integer(nu, "the order of K") - order });
    return withoutSum(expand(formula, { ...scope, functions: { K } }));
  };
  const theta = (formula: string, scope: Scope) =>
    fromThetas(expand(formula, extend(scope, Object.fromEntries(THETAS.values))));
  const oneLoop = scopeOf("x y");
  const rs = paperScope(derived);
  return {
    "claims-one-loop-bessel": table(
      "one-loop",
      extend(oneLoop, { k: monomial({ "lr.lr": 1, L: -2 }) }),
      bessel,
    ),
    "claims-one-loop-theta": table(
      "one-loop",
      extend(oneLoop, { lambda: lambda.times(symbol("L", -2)).scale(4) }),
      theta,
    ),
    "claims-rH-bessel": table("rH", derived.scopes.rH, bessel),
    "claims-rH-theta": table("rH", extend(derived.scopes.rH, { lambdaHat: lambda }), theta),
    "claims-rs-bessel": table("rs", rs, bessel),
    "claims-rs-theta": table("rs", rs, (formula, scope) =>
      withoutSum(expand(formula, { ...scope, functions: bigThetas(scope) })),
    ),
  };
}
