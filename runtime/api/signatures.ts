// The types of the public functions: which components a call has follows from its input and its options.
import type { Answer, FormulaOptions, Options, Part, Vector } from "./types.js";

type InGeneralFrame = { frame: Vector } | { twist: Vector } | { twists: readonly Vector[] } | { L: Vector };
type AtRest = { L?: number; frame?: undefined; twist?: undefined; twists?: undefined };

type Asking<Name extends string, Asked> = Options<Name> & { gradient?: Asked };

/** Admits options whose components are any strings, as in a plain `Options`, but not a misspelt name. */
type Unnamed<Given> = string extends Given ? unknown : never;

/** Admits only options that are known to ask for infinite volume, and so not those of type `any`. */
type AtInfinity<Chosen> = { part: Chosen } & (Part extends Chosen
  ? never
  : [Chosen] extends ["infinite-volume"]
    ? unknown
    : never);

/** Infinite volume needs no `L`. */
type WithOptionalL<Gradient> = Omit<Gradient, "L"> & { L?: number };

/** The calls with one kind of input. They may name the components `Offered`, and otherwise have the `Usual` ones. */
interface Calls<
  Input,
  Gradient,
  Infinite extends string,
  Offered extends string,
  Usual extends Offered = Offered,
> {
  <Name extends Offered = Usual, Asked extends boolean = boolean, Chosen extends Part = Part>(
    input: Input,
    options: Asking<Name, Asked> & AtInfinity<Chosen>,
  ): Answer<Name & Infinite, Asked, WithOptionalL<Gradient>>;
  <Given extends string = never, Asked extends boolean = boolean, Chosen extends Part = Part>(
    input: Input,
    options: Asking<Given, Asked> & AtInfinity<Chosen> & Unnamed<Given>,
  ): Answer<Usual & Infinite, Asked, WithOptionalL<Gradient>>;
  <Given extends string = never, Asked extends boolean = boolean>(
    input: Input,
    options: Asking<Given, Asked> & Unnamed<Given>,
  ): Answer<Usual, Asked, Gradient>;
  <Name extends Offered = Usual, Asked extends boolean = boolean>(
    input: Input,
    options?: Asking<Name, Asked>,
  ): Answer<Name, Asked, Gradient>;
}

/** An integral in the cube at rest, in a general frame, and where the type of the input allows both. */
export type IntegralFunction<
  Input,
  Gradient,
  Rest extends string,
  General extends string,
  Infinite extends string,
> = Calls<Input & AtRest, Gradient, Infinite, Rest> &
  Calls<Input & InGeneralFrame, Gradient, Infinite, General> &
  Calls<Input, Gradient, Infinite, Rest | General, Rest & General>;

/** A gradient has an entry for each number that was entered. */
type FormulaGradient<Entered> = { [Field in keyof Omit<Entered, "frame">]: number };

/** Of a formula's outputs, those that are `Still` exist with three sides, and those that are `Moving` with a frame. */
export interface FormulaFunction<
  Input,
  All extends string,
  Still extends string = All,
  Moving extends string = All,
> {
  <Given extends string = string, Asked extends boolean = boolean, Entered extends Input = Input>(
    input: Entered & Input,
    options?: FormulaOptions<Given> & { gradient?: Asked } & Unnamed<Given>,
  ): Answer<
    Entered extends { frame: Vector } ? Moving : Entered extends { L: Vector } ? Still : All,
    Asked,
    FormulaGradient<Entered>
  >;
  <Name extends All = All, Asked extends boolean = boolean, Entered extends Input = Input>(
    input: Entered & Input,
    options?: FormulaOptions<Name> & { gradient?: Asked },
  ): Answer<Name, Asked, FormulaGradient<Entered>>;
}

/** Generated kernels add this to the type of a formula. */
export interface OutputsBeyondCube<Still extends string, Moving extends string> {
  /** Never set: it only carries the names. */
  readonly beyondCube?: { still: Still; moving: Moving };
}
