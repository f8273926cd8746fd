// The library: the runtime with the kernels that were generated from spec/.
import type * as names from "./generated/index.js";
import { kernels } from "./generated/index.js";
import {
  type BubbleInput,
  createIntegrals,
  type Options,
  type Result,
  type SunsetInput,
  type TadpoleInput,
  type Vector,
} from "./runtime/index.js";

export { createIntegrals, fm, HBAR_C, InputError, LIMITS } from "./runtime/index.js";
export type {
  BubbleInput,
  Derivative,
  Integrals,
  Kernels,
  Options,
  Part,
  Result,
  SunsetInput,
  TadpoleInput,
} from "./runtime/index.js";

type InGeneralFrame = { frame: Vector } | { twist: Vector } | { twists: readonly Vector[] } | { L: Vector };
type AtRest = { L?: number; frame?: undefined; twist?: undefined; twists?: undefined };

/** An integral whose component names follow from its input, and from `components` where that is given. */
interface Integral<Input, Rest extends string, General extends string> {
  <Name extends Rest = Rest>(input: Input & AtRest, options?: Options<Name>): Result<Name>;
  <Name extends General = General>(input: Input & InGeneralFrame, options?: Options<Name>): Result<Name>;
  <Name extends Rest | General = Rest & General>(input: Input, options?: Options<Name>): Result<Name>;
}

const integrals = createIntegrals(kernels);

/** The one-propagator integral (3.1). */
export const tadpole = integrals.tadpole as Integral<TadpoleInput, names.TadpoleRest, names.TadpoleGeneral>;

/** The two-propagator integral (3.21). */
export const bubble = integrals.bubble as Integral<BubbleInput, names.BubbleRest, names.BubbleGeneral>;

/** The two-loop sunset integral (4.1). */
export const sunset = integrals.sunset as Integral<SunsetInput, names.SunsetRest, names.SunsetGeneral>;
