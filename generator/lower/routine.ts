// What lowering produces: straight-line formulas that belong to no programming language.
import type { Frame, Quantity, Variable } from "../../runtime/kernels.js";
import type { Polynomial } from "../algebra/polynomial.js";
import type { Entry } from "../spec/spec.js";

/** A lattice sum. With an order, one that includes 𝒦_(n + order). */
export interface Moment {
  readonly kind: "moment";
  readonly summand: Polynomial;
  /** Its name in runtime/moments.ts. */
  readonly name: string;
  readonly directions: readonly string[];
  readonly order?: number;
}

/** What a symbol of a lowered formula stands for, if it is not a field of the node. */
export type Operand =
  | Moment
  /** The integral of ξ^xi η^eta. */
  | { kind: "weight"; xi: number; eta: number }
  /** The lattice sum `moment` times `factor`, which holds powers of λ₁ and T; or the integral of that over λ₁. */
  | { kind: "column"; moment: Moment; factor: Polynomial };

export interface Lowered {
  readonly body: Polynomial;
  readonly operands: Readonly<Record<string, Operand>>;
}

export interface LoweredKernel extends Lowered {
  readonly kernel: string;
  readonly frame: Frame;
  readonly derivative: Quantity;
  /** Set for the derivative of such a kernel alone, without its weight, by this variable. */
  readonly partial?: Variable;
  /** The spec entries that it came from; none if it was derived. */
  readonly entries: readonly Entry[];
}

/** Which of a frame's tables a kernel stands in. */
export const tableOf = ({ derivative, partial }: LoweredKernel) =>
  partial ? `${derivative} ${partial}` : derivative;

export interface LoweredCase {
  /** Such as "n21"; empty if the family has one case. */
  readonly name: string;
  readonly kernels: readonly LoweredKernel[];
  /** Kernels that give all these components at once: under each `JointName`, a formula for each. */
  readonly joint?: {
    readonly names: readonly string[];
    readonly tables: Readonly<Record<string, readonly Polynomial[]>>;
  };
}

export interface LoweredFamily {
  readonly title: string;
  /** Fields of the node, in the order in which they are computed. `log_x` is the logarithm of `x`. */
  readonly prepare: Readonly<Record<string, Polynomial>>;
  /** The parts of the exponent that the runtime asks for by themselves. */
  readonly exponent?: Partial<Record<"angleR" | "angleS" | "pairMassSq", Polynomial>>;
  /** By pole configuration. A case is lowered when it is first asked for. */
  readonly cases: Readonly<Record<string, () => LoweredCase>>;
}
