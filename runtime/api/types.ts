// What users pass in and get back.
import type { Method } from "../kernels.js";

/** Three numbers, one for each spatial direction. */
export type Vector = readonly number[];

interface Box {
  /** The side of the box, or its three sides. Not needed at infinite volume. */
  L?: number | Vector;
  /** The subtraction scale μ, needed only where the result depends on it. */
  mu?: number;
}

export interface TadpoleInput extends Box {
  mass: number;
  /** The power of the propagator; 1 by default. */
  power?: number;
  /** Twist angles in radians. */
  twist?: Vector;
}

export interface BubbleInput extends Box {
  /** Masses, not squared. */
  masses: readonly number[];
  /** The powers of the propagators; all 1 by default. */
  poles?: readonly number[];
  /** The Euclidean square of the whole four-momentum: −M² on shell. */
  p2: number;
  /** Three integers d: the spatial momentum is (2πd + Σθ)/L. */
  frame?: Vector;
  /** Twist angles in radians, one vector for each propagator. */
  twists?: readonly Vector[];
}

export interface SunsetInput extends Omit<BubbleInput, "poles"> {
  /** The powers of the propagators, or their index 1–8 in Table 4; all 1 by default. */
  poles?: readonly number[] | number;
}

export const PARTS = {
  tadpole: ["finite-volume", "infinite-volume", "epsilon", "divergent"],
  bubble: ["finite-volume", "infinite-volume", "epsilon", "divergent"],
  sunset: ["finite-volume", "infinite-volume", "r", "s", "t", "rs", "rG", "rH", "divergent"],
} as const;

export const DERIVATIVES = {
  tadpole: ["msq"],
  bubble: ["p2", "m1sq", "m2sq"],
  sunset: ["p2", "m1sq", "m2sq", "m3sq"],
} as const;

export type Part = (typeof PARTS)[keyof typeof PARTS][number];
export type Derivative = (typeof DERIVATIVES)[keyof typeof DERIVATIVES][number];

export interface Options<Name extends string = string> {
  method?: Method;
  /** Relative; 1e-8 by default. Where terms cancel, relative to the size of those terms. */
  tolerance?: number;
  /** All by default. */
  components?: readonly Name[];
  /** With respect to `p2` as entered, or to a squared mass. */
  derivative?: Derivative;
  /** Also give the derivatives by every input. */
  gradient?: boolean;
  convention?: "euclidean" | "minkowski";
  part?: Part;
}

export interface Result<Name extends string = string> extends Partial<Gradients<Name>> {
  values: Record<Name, number>;
  /** Estimates of the absolute error. */
  errors: Record<Name, number>;
  /** The sizes that the tolerance is relative to. */
  scales: Record<Name, number>;
  /** Whether every error is within the tolerance times its scale. */
  converged: boolean;
}

/** Derivatives by the inputs as they were entered. `L` is the shortest side. What was not entered is absent. */
export interface TadpoleGradient {
  mass: number;
  L: number;
  mu?: number;
}

export interface SunsetGradient extends Omit<TadpoleGradient, "mass"> {
  masses: number[];
  p2: number;
}

export type BubbleGradient = SunsetGradient;

/** What `gradient: true` adds to a result. */
export interface Gradients<
  Name extends string = string,
  Gradient = Partial<TadpoleGradient & SunsetGradient>,
> {
  gradients: Record<Name, Gradient>;
  /** Estimates of their absolute errors. */
  gradientErrors: Record<Name, Gradient>;
}

/** The box of a formula. `L` and `mu` are needed only where the result depends on them. */
export interface FormulaBox extends Box {
  /** Three integers d: the spatial momentum is 2πd/L. */
  frame?: Vector;
}

export interface FormulaOptions<Name extends string = string> extends Omit<
  Options<Name>,
  "part" | "derivative" | "convention"
> {
  /** One of the formula's parts; "finite-volume" by default. */
  part?: string;
}

/** The option `gradient`, and what it makes of a result. */
export type Answer<Name extends string, Asked, Gradient> = Omit<Result<Name>, keyof Gradients> &
  (Asked extends true ? Gradients<Name, Gradient> : Partial<Gradients<Name, Gradient>>);

/** Input that has no answer. The message names the field, its value and what is allowed. */
export class InputError extends Error {
  override name = "InputError";
}

/** ħc in GeV fm. */
export const HBAR_C = 0.1973269718;

/** A length in fm, as GeV⁻¹. */
export const fm = (length: number): number => length / HBAR_C;
