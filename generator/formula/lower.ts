// From a formula's spec to its steps in each variant, and to what the command line tells of it.
import {
  type Constants,
  type Formula,
  type FormulaOutput,
  type Variant,
  type VariantName,
  VARIANTS,
  type Warning,
} from "../../runtime/formulas.js";
import { FormulaError, Polynomial } from "../algebra/polynomial.js";
import { at, type Entry, fail } from "../spec/spec.js";
import { NotHere } from "./components.js";
import { Expressions } from "./expression.js";
import type { Offer } from "./integrals.js";
import type { FormulaSpec, OutputSpec } from "./read.js";
import type { LoweredStep } from "./steps.js";

export interface LoweredVariant extends Omit<Variant, "steps"> {
  readonly steps: readonly LoweredStep[];
}

export interface LoweredFormula {
  /** The part that is plain data. */
  readonly about: Omit<Formula, "variants">;
  readonly variants: Readonly<Record<VariantName, LoweredVariant>>;
}

export function lowerFormula(formula: FormulaSpec, offer: Offer): LoweredFormula {
  const { name, about, inputs, outputs, parts, orders } = formula;
  const variants = VARIANTS.map((variant) => [variant, lowerVariant(formula, offer, variant)] as const);
  const oneLine = (entry: Entry | undefined) => entry?.formula.replace(/\s+/g, " ");
  return {
    about: {
      name,
      title: oneLine(about.title) ?? `the formula ${name}`,
      note: oneLine(about.note),
      noTwists: oneLine(about["no twists"]),
      inputs: Object.fromEntries(
        [...inputs].map(([input, { fallback, ...rest }]) => [
          input,
          { ...rest, fallback: oneLine(fallback) },
        ]),
      ),
      outputs: Object.fromEntries(outputs.map((output) => [output.name, describeOutput(output, formula)])),
      abbreviations: Object.fromEntries(
        [...formula.abbreviations.values()].map(({ entry }) => [entry.key, entry.formula]),
      ),
      parts,
      orders,
      constants: constantsOf(formula, offer),
      example: numbersIn(formula.group("example"), formula, offer),
      warnings: formula.group("warnings").map((entry) => at(entry, () => warningOf(entry, formula, offer))),
    },
    variants: Object.fromEntries(variants) as LoweredFormula["variants"],
  };
}

export function lowerVariant(
  formula: FormulaSpec,
  offer: Offer,
  variant: VariantName,
  outputs = formula.outputs,
): LoweredVariant {
  const expressions = new Expressions(formula, offer, variant);
  const results: Record<string, Record<string, string>> = {};
  const refusals: Record<string, string> = {};
  for (const output of outputs) {
    try {
      const restOnly = output.settings["at rest only"];
      if (restOnly && variant === "moving") throw new NotHere(restOnly.formula);
      results[output.name] = lowerOutput(output, expressions);
    } catch (error) {
      if (!(error instanceof NotHere)) throw error;
      refusals[output.name] = error.message;
    }
  }
  // What no output uses is checked all the same.
  if (variant === "cube" && outputs === formula.outputs)
    for (const entry of [...formula.group("defaults"), ...formula.group("abbreviations")])
      if (!entry.key.includes("("))
        expressions.readEntry({ ...entry, formula: entry.key }, undefined, Polynomial.symbol("mu", 2));
  const symbols = Object.values(results).flatMap((parts) => Object.values(parts));
  return { ...expressions.steps.neededFor(symbols), results, refusals };
}

/** The symbol of each part. */
function lowerOutput(
  { name, dimension, settings, parts }: OutputSpec,
  expressions: Expressions,
): Record<string, string> {
  const { "on shell": onShell, "p^2": square } = settings;
  const p2 = onShell
    ? expressions.readEntry(onShell, 1).power(2).scale(-1)
    : square && expressions.readEntry(square, 2);
  return Object.fromEntries(
    parts.map((entry) => {
      const body = expressions.readEntry(entry, dimension, p2);
      const symbol = `${name}_${entry.key.replace("-volume", "").replaceAll("-", "_")}`;
      return [
        entry.key,
        at(entry, () => expressions.steps.define(symbol, `the part ${entry.key} of ${name}`, body)),
      ];
    }),
  );
}

function describeOutput(
  { dimension, settings, parts }: OutputSpec,
  { inputs, outputs }: FormulaSpec,
): FormulaOutput {
  const { corrects } = settings;
  const [, name, power = "1"] = !corrects
    ? []
    : (/^(\w+)(?:\^([1-9]))?$/.exec(corrects.formula.replace("²", "^2")) ??
      fail(corrects, "expected a name, or its power, as in m^2"));
  const base = (inputs.get(name ?? "") ?? outputs.find((output) => output.name === name))?.dimension;
  if (corrects && (base ?? NaN) * Number(power) !== dimension)
    fail(corrects, `expected an input or an output, to the power that gives the dimension ${dimension}`);
  const written = [settings["on shell"] ?? settings["p^2"] ?? [], parts].flat();
  return {
    dimension,
    corrects: name === undefined ? undefined : { name, power: Number(power) },
    written: Object.fromEntries(written.map(({ key, formula }) => [key, formula])),
  };
}

/** The number that an entry gives, at these inputs. */
export function numberIn(
  entry: Entry,
  formula: FormulaSpec,
  offer: Offer,
  inputs: Record<string, number> = {},
): number {
  const expressions = new Expressions(formula, offer, "cube");
  const value = expressions.steps.evaluate(expressions.readEntry(entry, undefined), inputs);
  const known = ["numbers", ...Object.keys(inputs)].join(", ");
  return Number.isFinite(value) ? value : fail(entry, `this must have a finite value, from ${known} alone`);
}

export const numbersIn = (entries: readonly Entry[], formula: FormulaSpec, offer: Offer) =>
  Object.fromEntries(entries.map((entry) => [entry.key, numberIn(entry, formula, offer)]));

function constantsOf(formula: FormulaSpec, offer: Offer): Constants | undefined {
  const entries = formula.group("constants");
  const running = numbersIn(formula.group("running"), formula, offer);
  if (entries.length === 0) return undefined;
  const source =
    entries.find(({ key }) => key === "source") ?? fail(entries[0], 'constants need an entry "source"');
  const { mu, ...values } = numbersIn(
    entries.filter((entry) => entry !== source),
    formula,
    offer,
  );
  const runs = Object.keys(values).some((name) => name in running);
  if (runs && !(mu > 0)) fail(entries[0], 'constants that run need an entry "mu", their scale in GeV');
  return { source: source.formula.replace(/\s+/g, " "), mu: runs ? mu : undefined, values, running };
}

function warningOf({ key, formula: message }: Entry, formula: FormulaSpec, offer: Offer): Warning {
  const [, left, sign, right] = /^([^<>]+)([<>])([^<>]+)$/.exec(key) ?? [];
  const expressions = new Expressions(formula, offer, "cube", new Map([["GeV", 1]]));
  const product = left === undefined ? undefined : expressions.read(left, undefined);
  const bound = product && expressions.read(right, product.dimension).value;
  const limit = bound ? expressions.steps.evaluate(bound, { GeV: 1 }) : NaN;
  const [term, another] = product?.value.terms ?? [];
  const isInput = (name: string) => formula.inputs.has(name) || name === "L" || name === "mu";
  if (
    !term ||
    another ||
    !term.coefficient.equals(1) ||
    !Object.keys(term.powers).every(isInput) ||
    !Number.isFinite(limit)
  )
    throw new FormulaError(
      "a warning compares a product of inputs with a number, as in m*L < 2 or m > 0.5*GeV",
    );
  const condition = key.replace(/\*\s*GeV/, " GeV");
  return {
    powers: term.powers,
    limit,
    isUpper: sign === ">",
    condition,
    message: message.replace(/\s+/g, " "),
  };
}
