// The theta method: integrate over the Schwinger parameters, with the sums over l done first.
import { FormulaError, Polynomial } from "../algebra/polynomial.js";
import { excerpt } from "../algebra/print.js";
import { BUBBLE_TO_SEPARATED, PAPER_TO_SEPARATED, vanishes } from "../algebra/variables.js";
import { using } from "../sources.js";
import type { Lowering } from "./family.js";
import type { Integrand } from "./integrands.js";
import { anglesOf, composites, epsilonFields, requireMassless, splitExponent, toMoments } from "./lattice.js";
import type { Lowered, Moment, Operand } from "./routine.js";

const { monomial, one, sum, symbol } = Polynomial;
const line = (parameter: string, a: number) => monomial({ [parameter]: 1, [`m${a}sq`]: 1 });

/** Per shape: the variables, their Jacobian, and the Schwinger weight exp(−masses) that the runtime supplies. */
const SHAPES = {
  tadpole: {
    variables: { lambda: symbol("lambda1") },
    jacobian: one,
    sums: [],
    masses: [line("lambda1", 1)],
  },
  bubble: {
    variables: BUBBLE_TO_SEPARATED,
    jacobian: one,
    sums: ["T"],
    masses: [line("lambda1", 1), line("u", 2)],
  },
  rH: {
    variables: PAPER_TO_SEPARATED,
    // dx dy dλ = dλ₁ dλ₂ dλ₃/λ² = dλ₁ du dξ u/(ξηλ)²
    jacobian: monomial({ u: 1, xi: -2, eta: -2, lambda: -2 }),
    sums: ["T"],
    masses: [line("lambda1", 1), line("u", 2).over(symbol("xi")), line("u", 3).over(symbol("eta"))],
  },
  rs: {
    variables: {},
    jacobian: one,
    sums: ["lambdaTilde"],
    masses: [1, 2, 3].map((a) => line(`lambda${a}`, a)),
  },
};

export function toTheta({ integral, shape, measure, exponent, epsilon }: Integrand): Lowering {
  const { variables, jacobian, sums, masses } = SHAPES[shape];
  const windings = shape === "rs" ? 2 : 1;

  // In sector r the kernels take over what the measure has of λ, u, ξ and η, but for one power of u.
  const [share, common] = using(measure, (value) => {
    const parts = requireMassless(value)
      .substitute(variables)
      .times(jacobian)
      .collect((name) => shape === "rH" && ["lambda", "u", "xi", "eta"].includes(name));
    if (parts.length !== 1) throw new FormulaError("the measure must be a single product");
    return parts[0];
  });

  const [fields, massTerms] = using(exponent, (value) => {
    const [lattice, rest] = splitExponent(dropLambda(value.substitute(variables)), windings);
    const flow = requireMassless(rest.coefficientOf("p.p").scale(-1));
    const unexpected = sum([rest.coefficientOf("p.p", 0), ...masses]);
    const mixed = sum([flow, ...Object.values(lattice)]).symbols.some(
      (name) => name === "xi" || name === "eta",
    );
    if (mixed || !vanishes(unexpected)) {
      throw new FormulaError(
        `the exponent does not separate: its mass terms must be −(${excerpt(sum(masses))})`,
      );
    }
    return [{ flow, ...lattice }, rest.coefficientOf("p.p", 0).scale(-1)] as const;
  });

  return {
    title: "theta method",
    prepare: { ...composites(...sums), measure: common, ...fields, ...epsilonFields(epsilon) },
    exponent: { ...anglesOf(windings), ...(shape === "rH" && { pairMassSq: pairMassSq(massTerms) }) },
    lower(integrand) {
      const lowered = toMoments(dropLambda(integrand.substitute(variables).times(monomial(share))), windings);
      const separated = shape === "rH" ? toWeights(lowered) : lowered;
      return integral === "sunset" && windings === 1 ? toColumns(separated) : separated;
    },
  };
}

/** At a fixed ξ, lines 2 and 3 act as one line with the parameter u. This is its squared mass. */
const pairMassSq = (massTerms: Polynomial) =>
  massTerms.filter((powers) => Boolean(powers.m2sq || powers.m3sq)).over(symbol("u"));

/** The total λ drops out of every correct entry, at the latest once x + y + z = 1 is used. */
function dropLambda(value: Polynomial): Polynomial {
  const stuck = value.filter((powers) => powers.lambda < 0);
  if (!stuck.isZero) {
    throw new FormulaError(
      `the total λ does not drop out of ${excerpt(stuck, 2)}: check the powers of x, y and z`,
    );
  }
  return value.substitute({ lambda: symbol("lambda1").plus(monomial({ u: 1, xi: -1, eta: -1 })) });
}

const tag = (power: number) => (power < 0 ? `m${-power}` : power);

/** Sector r depends on the masses, but its dependence on λ₁ does not, and can be tabulated as columns. */
function toColumns({ body, operands }: Lowered): Lowered {
  const isSum = (name: string) => operands[name]?.kind === "moment";
  const columns: Record<string, Operand> = {};
  const separated = body.mapMonomials(
    (name) => name === "lambda1" || name === "T" || isSum(name),
    (powers) => {
      const { lambda1 = 0, T = 0 } = powers;
      const sumName = Object.keys(powers).find(isSum) ?? "";
      const name = `${sumName.replace("S", "V")}_${tag(lambda1)}_${tag(T)}`;
      columns[name] = {
        kind: "column",
        moment: operands[sumName] as Moment,
        factor: monomial({ lambda1, T }),
      };
      return symbol(name);
    },
  );
  return { body: separated, operands: { ...operands, ...columns } };
}

/** Replaces the powers of ξ and η by their integrals, which depend on u alone. */
function toWeights({ body, operands }: Lowered): Lowered {
  const weights: Record<string, Operand> = {};
  const separated = body.mapMonomials(
    (name) => name === "xi" || name === "eta",
    ({ xi = 0, eta = 0 }) => {
      const name = `W_${tag(xi)}_${tag(eta)}`;
      weights[name] = { kind: "weight", xi, eta };
      return symbol(name);
    },
  );
  return { body: separated, operands: { ...operands, ...weights } };
}
