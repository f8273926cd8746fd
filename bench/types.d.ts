// What the benchmarks pass to each other.
import type { Options, Result, SunsetInput, TadpoleInput } from "sunsetgen";
import type { IntegralName } from "sunsetgen/runtime";

export interface Random {
  chance(probability: number): boolean;
  between(low: number, high: number): number;
  logBetween(low: number, high: number): number;
  pick<T>(choices: readonly T[]): T;
}

/** The input of any of the three integrals. */
export type Input = Partial<TadpoleInput & SunsetInput> & Required<Pick<SunsetInput, "L">>;

export interface Request {
  integral: IntegralName;
  input: Input;
  options: Options & { tolerance: number };
}

/** The integrals, for a caller who chooses one by name. They check at run time that the input is theirs. */
export type Library = Record<IntegralName, Integral>;
export type Integral = { call(input: Partial<Input>, options: Options): Result }["call"];

/** A sunset in the cube at rest. */
export interface Point {
  masses: number[];
  p2: number;
  L: number;
  mu?: number;
}

export type Meson = "pi" | "K" | "eta";
export type Ensemble = Record<Meson | "L" | "mu", number>;

/** One step of a fit. */
export type Pass = (ensembles: Ensemble[], random: Random) => void;
