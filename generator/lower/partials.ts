// The derivatives of a lowered kernel by the masses, p² and μ, with its lattice sums and integrals held fixed.
import { type Variable, VARIABLES } from "../../runtime/kernels.js";
import { Polynomial } from "../algebra/polynomial.js";
import type { LoweredKernel } from "./routine.js";

const SQUARED_MASSES = ["m1sq", "m2sq", "m3sq"];

/** A symbol such as `log_m3sq` stands for log(m₃²/μ²). */
function partialOf(body: Polynomial, variable: Variable): Polynomial {
  if (variable === "p2") return body.derivative("p.p");
  if (variable === "log_muSq")
    return body
      .derivative(variable)
      .minus(Polynomial.sum(SQUARED_MASSES.map((mass) => body.derivative(`log_${mass}`))));
  return body.derivative(variable).plus(body.derivative(`log_${variable}`).over(Polynomial.symbol(variable)));
}

export const withPartials = (kernel: LoweredKernel): LoweredKernel[] => [
  kernel,
  ...VARIABLES.map((partial) => ({ ...kernel, partial, body: partialOf(kernel.body, partial) })),
];
