// The library: the runtime with the kernels that were generated from spec/.
import type * as names from "./generated/index.js";
import { kernels } from "./generated/index.js";
import {
  type BubbleGradient,
  type BubbleInput,
  createIntegrals,
  type IntegralFunction,
  type SunsetGradient,
  type SunsetInput,
  type TadpoleGradient,
  type TadpoleInput,
} from "./runtime/index.js";

export type { Su2Input, Su3Input } from "./generated/index.js";
export { createIntegrals, fm, HBAR_C, InputError, LIMITS } from "./runtime/index.js";
export type {
  BubbleGradient,
  BubbleInput,
  Derivative,
  FormulaOptions,
  Gradients,
  Integrals,
  Kernels,
  Options,
  Part,
  Result,
  SunsetGradient,
  SunsetInput,
  TadpoleGradient,
  TadpoleInput,
} from "./runtime/index.js";

const integrals = createIntegrals(kernels);

/** The one-propagator integral (3.1). */
export const tadpole = integrals.tadpole as IntegralFunction<
  TadpoleInput,
  TadpoleGradient,
  names.TadpoleRest,
  names.TadpoleGeneral,
  names.TadpoleInfinite
>;

/** The two-propagator integral (3.21). */
export const bubble = integrals.bubble as IntegralFunction<
  BubbleInput,
  BubbleGradient,
  names.BubbleRest,
  names.BubbleGeneral,
  names.BubbleInfinite
>;

/** The two-loop sunset integral (4.1). */
export const sunset = integrals.sunset as IntegralFunction<
  SunsetInput,
  SunsetGradient,
  names.SunsetRest,
  names.SunsetGeneral,
  names.SunsetInfinite
>;

/** The corrections to the pion's squared mass and decay constant in two-flavour ChPT, at two loops. */
export const su2 = integrals.su2;

/** The same for π, K and η with three flavours. */
export const su3 = integrals.su3;
