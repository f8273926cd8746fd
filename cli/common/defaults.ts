// What the command line adds to an input, and what it warns of.
import { constantsAt, type Values } from "../../runtime/formulas.js";
import { type AnyFormula, lineMassesOf } from "./formula.js";
import type { Subject } from "./subject.js";

export type Input = { L?: number | number[]; [field: string]: unknown };

/** In GeV. */
export const DEFAULT_MU = 0.77;
/** The range of mL in which the error estimates are checked most, and below which L may have been meant in fm. */
const [LEAST_ML, SMALL_ML, MOST_ML] = [0.5, 1, 40];
/** A μ beyond this factor from the masses, or a constant from the published ones, is more likely another quantity, or in another unit. */
const FAR = 30;

/** The published constants that the input lacks, at its scale. `GeV` is one GeV in the input's unit. */
export function defaultConstants({ constants, inputs }: AnyFormula, input: Input, GeV: number): Values {
  const mu = Number(input.mu) / GeV;
  const all = constants && mu > 0 ? Object.entries(constantsAt(constants, mu)) : [];
  const lacking = all.filter(([name]) => input[name] === undefined);
  return Object.fromEntries(lacking.map(([name, value]) => [name, value * GeV ** inputs[name].dimension]));
}

export const massesIn = (subject: Subject, input: Input) =>
  (typeof subject === "string"
    ? [input.masses ?? input.mass].flat()
    : Object.values(lineMassesOf(subject, input))
  ).filter((mass) => typeof mass === "number");

const shortestSide = ({ L = NaN }: Input) => [L].flat().reduce((a, b) => Math.min(a, b), Infinity);

/** The lightest mass times the shortest side, if there is a box. */
export function mLOf(subject: Subject, input: Input, part: unknown): number | undefined {
  const mL = Math.min(...massesIn(subject, input).slice(0, 100)) * shortestSide(input);
  return part !== "infinite-volume" && Number.isFinite(mL) && mL > 0 ? mL : undefined;
}

/** `isBare` tells that L was given without a unit, and is taken to be in 1/GeV. */
export function warningsFor(
  subject: Subject,
  input: Input,
  part: unknown,
  GeV: number | undefined,
  isBare = false,
): string[] {
  const warnings: string[] = [];
  const short = (value: number) => Number(value.toPrecision(3));
  const mL = mLOf(subject, input, part) ?? NaN;
  if (isBare && mL < SMALL_ML)
    warnings.push(`mL = ${short(mL)} is below 1. A bare L is in 1/GeV; for fm, write 3fm.`);
  else if (mL < LEAST_ML || mL > MOST_ML)
    warnings.push(
      `mL = ${short(mL)} is outside the checked range, ${LEAST_ML} to ${MOST_ML}. Are the units right?`,
    );

  const [masses, mu] = [massesIn(subject, input), Number(input.mu)];
  const dependsOnMu =
    (subject !== "tadpole" && subject !== "bubble") || part === "infinite-volume" || part === "epsilon";
  if (dependsOnMu && masses.length > 0 && masses.every((mass) => mu > FAR * mass || mass > FAR * mu))
    warnings.push(
      `the scale mu = ${short(mu)} is far from the mass ${short(masses[0])}. Is it a scale, and in the same unit?`,
    );
  return typeof subject === "string"
    ? warnings
    : [...warnings, ...formulaWarnings(subject, input, GeV), ...constantWarnings(subject, input)];
}

/** Constants are often quoted in units of 1e-3, or in another scheme. */
function constantWarnings({ constants, inputs }: AnyFormula, input: Input): string[] {
  const published = Object.entries(constants?.values ?? {}).filter(([name]) => inputs[name].dimension === 0);
  const largest = Math.max(...published.map(([, value]) => Math.abs(value)));
  return published
    .filter(([name]) => largest > 0 && Math.abs(Number(input[name])) > FAR * largest)
    .map(
      ([name, value]) =>
        `${name} = ${input[name]} is far from the published ${Number(value.toPrecision(3))}. Is it normalised alike?`,
    );
}

/** Without the size of a GeV, only conditions that have no dimension can be told. */
function formulaWarnings({ warnings, inputs }: AnyFormula, input: Input, GeV = NaN): string[] {
  return warnings.flatMap(({ powers, limit, isUpper, condition, message }) => {
    let [product, dimension] = [1, 0];
    for (const [name, n] of Object.entries(powers)) {
      product *= (name === "L" ? shortestSide(input) : Number(input[name])) ** n;
      dimension += n * (name === "L" ? -1 : name === "mu" ? 1 : inputs[name].dimension);
    }
    const inGeV = product / GeV ** dimension;
    return (isUpper ? inGeV > limit : inGeV < limit) ? [`${condition}: ${message}`] : [];
  });
}

/** Lets each kind of warning through once. Those that differ in their numbers alone are of one kind. */
export function onceEach(): (warning: string) => boolean {
  const seen = new Set<string>();
  return (warning) => seen.size < seen.add(warning.replace(/[\d.]+(e[-+]\d+)?/g, "")).size;
}
