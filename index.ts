// The library: the runtime with the kernels that were generated from spec/.
import type * as names from "./generated/index.js";
import { kernels } from "./generated/index.js";
import {
  type Answer,
  type BubbleGradient,
  type BubbleInput,
  createIntegrals,
  type Options,
  type SunsetGradient,
  type SunsetInput,
  type TadpoleGradient,
  type TadpoleInput,
  type Vector,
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

type InGeneralFrame = { frame: Vector } | { twist: Vector } | { twists: readonly Vector[] } | { L: Vector };
type AtRest = { L?: number; frame?: undefined; twist?: undefined; twists?: undefined };

type Asking<Name extends string, Asked> = Options<Name> & { gradient?: Asked };

/** An integral whose component names follow from its input, and from `components` where that is given. */
interface Integral<Input, Gradient, Rest extends string, General extends string> {
  <Name extends Rest = Rest, Asked extends boolean = boolean>(
    input: Input & AtRest,
    options?: Asking<Name, Asked>,
  ): Answer<Name, Asked, Gradient>;
  <Name extends General = General, Asked extends boolean = boolean>(
    input: Input & InGeneralFrame,
    options?: Asking<Name, Asked>,
  ): Answer<Name, Asked, Gradient>;
  <Name extends Rest | General = Rest & General, Asked extends boolean = boolean>(
    input: Input,
    options?: Asking<Name, Asked>,
  ): Answer<Name, Asked, Gradient>;
}

const integrals = createIntegrals(kernels);

/** The one-propagator integral (3.1). */
export const tadpole = integrals.tadpole as Integral<
  TadpoleInput,
  TadpoleGradient,
  names.TadpoleRest,
  names.TadpoleGeneral
>;

/** The two-propagator integral (3.21). */
export const bubble = integrals.bubble as Integral<
  BubbleInput,
  BubbleGradient,
  names.BubbleRest,
  names.BubbleGeneral
>;

/** The two-loop sunset integral (4.1). */
export const sunset = integrals.sunset as Integral<
  SunsetInput,
  SunsetGradient,
  names.SunsetRest,
  names.SunsetGeneral
>;

/** The corrections to the pion's squared mass and decay constant in two-flavour ChPT, at two loops. */
export const su2 = integrals.su2;

/** The same for π, K and η with three flavours. */
export const su3 = integrals.su3;
