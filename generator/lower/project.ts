// The pass from tensors to components.
import type { Component, Frame, IntegralName } from "../../runtime/kernels.js";
import { FormulaError, Polynomial } from "../algebra/polynomial.js";
import { print } from "../algebra/print.js";
import {
  anatomy,
  factorsOf,
  indexed,
  involves,
  isIndexed,
  isWinding,
  renameIndices,
  type Slot,
  slotsOf,
} from "../algebra/tensor.js";
import { massDimension } from "../algebra/variables.js";
import { cubicAverage } from "../derive/cubic.js";
import { memoiseOn } from "../memoise.js";
import { INDICES, isOurs, type Numerator } from "../spec/numerators.js";

/** What one kernel computes: a named coefficient, or all Cartesian components of one pattern. */
export interface Projection {
  readonly kernel: string;
  readonly numerator: Numerator;
  readonly components: readonly Projected[];
  apply(tensor: Polynomial): Polynomial;
}

export interface Projected extends Component {
  /** Of a Cartesian component: the value, "0" to "3", of each of the numerator's indices. */
  readonly indices?: Readonly<Record<string, string>>;
}

export const DIRECTIONS = ["j", "k", "m", "q"];
const hasHead = (value: Polynomial, head: string) =>
  value.symbols.some((name) => anatomy(name).heads[0] === head);
const isOpenWinding = (name: string) => isIndexed(name) && involves(isWinding)(name);
const isAlongP = (name: string) => involves(isWinding)(name) && anatomy(name).heads.includes("p");

/** At rest l·p = 0, and the sum over l has the symmetry of the cube. This gives (3.15) and (4.84). */
function atRest(tensor: Polynomial): Polynomial {
  return tensor
    .filter((powers) => !Object.keys(powers).some(isAlongP))
    .mapMonomials(isOpenWinding, (monomial) => cubicAverage(slotsOf(monomial, isWinding)[0]));
}

/** The coefficient of each of a numerator's structures, which must make up the whole tensor. */
export function coefficients(tensor: Polynomial, numerator: Numerator): Record<string, Polynomial> {
  const terms = tensor.collect(isIndexed);
  let rest = tensor;
  const found = numerator.components.map(({ name, structure }) => {
    const [[leading, factor]] = structure.collect(isIndexed);
    const match = terms.find(([monomial]) =>
      Polynomial.monomial(monomial).equals(Polynomial.monomial(leading)),
    );
    const coefficient = match?.[1].over(factor) ?? Polynomial.zero;
    rest = rest.minus(coefficient.times(structure));
    return [name, coefficient] as const;
  });
  if (!rest.isZero) throw new FormulaError(`wrong index structure: ${whatIsLacking(rest, numerator)}`);
  return Object.fromEntries(found);
}

/** The components of a numerator at rest, from its integrand in any frame. A tadpole is a bubble with y = 0. */
export const restCoefficients = (integral: IntegralName, general: Polynomial, numerator: Numerator) =>
  coefficients(
    atRest(integral === "tadpole" ? general.substitute({ y: Polynomial.zero }) : general),
    numerator,
  );

/** Tensors that have equal coefficients make one structure. */
function whatIsLacking(rest: Polynomial, { components }: Numerator): string {
  const terms = rest.collect(isIndexed);
  const owner = components.find(({ structure }) =>
    structure
      .collect(isIndexed)
      .some(([own]) => terms.some(([other]) => Polynomial.monomial(own).equals(Polynomial.monomial(other)))),
  );
  if (owner)
    return `${owner.name} multiplies ${print(owner.structure)}, but the integral does not have those tensors in that ratio`;
  const structures = new Map<string, Polynomial>();
  for (const [monomial, coefficient] of terms) {
    const key = print(coefficient);
    structures.set(key, Polynomial.monomial(monomial).plus(structures.get(key) ?? Polynomial.zero));
  }
  const shown = [...structures.values()].map((sum) =>
    sum.terms.length > 1 ? `(${print(sum)})` : print(sum),
  );
  const cubic = rest.symbols.find((name) => anatomy(name).indices.length === 4);
  const meaning = cubic
    ? `. ${cubic} is the cube's own invariant: 1 if all four indices are the same spatial direction, and otherwise 0`
    : "";
  return `no component takes ${shown.join(" or ")}; ${shown.length > 1 ? "each" : "it"} needs a term with a component name of its own${meaning}`;
}

/** Sets indices to "0" for time, or to spatial directions. */
export function atIndices(tensor: Polynomial, indices: Readonly<Record<string, string>>): Polynomial {
  const renamed = renameIndices(tensor, indices);
  const values = renamed.symbols.filter(isIndexed).flatMap((name) => {
    const { heads, indices } = anatomy(name);
    const isMetric = indices.length > 1;
    if (isMetric && indices.every((index) => /\d/.test(index))) {
      const isOne = new Set(indices).size === 1 && (heads[0] === "delta" || indices[0] !== "0");
      return [[name, isOne ? Polynomial.one : Polynomial.zero] as const];
    }
    if (!indices.includes("0"))
      return heads[0] === "t" ? [[name, indexed("delta", ...indices)] as const] : [];
    return isMetric || isWinding(heads[0]) ? [[name, Polynomial.zero] as const] : [];
  });
  return renamed.substitute(Object.fromEntries(values));
}

/**
 * On shell p₀ is imaginary. So a component with an odd number of time indices has one p₀ divided out, and p₀² is
 * p² less the square of the spatial momentum.
 */
export function withoutEnergy(component: Polynomial): Polynomial {
  const square = Polynomial.symbol("p.p").minus(Polynomial.symbol("spatialSq"));
  return component.mapMonomials(
    (name) => name === "p[0]",
    ({ "p[0]": power = 0 }) => square.power(power >> 1),
  );
}

export function projections(
  integral: IntegralName,
  numerators: readonly Numerator[],
  frame: Frame,
): Projection[] {
  const scalars = numerators.flatMap((numerator) => scalarProjections(numerator, frame));
  if (frame === "rest") return scalars;
  return [...scalars, ...numerators.flatMap((numerator) => cartesianProjections(numerator, integral))];
}

/** The components, as the runtime knows them. */
export const listed = (all: readonly Projection[]): Component[] =>
  all.flatMap(({ components }) => components.map(({ indices, ...component }) => component));

const dimensionOf = (value: Polynomial) => massDimension(value.terms[0].powers);
const dotsIn = (value: Polynomial) =>
  factorsOf(value.terms[0].powers).filter((name) => name.includes(".")).length;

/** With four indices, t counts as two. */
const metricsIn = (value: Polynomial) =>
  factorsOf(value.terms[0].powers).reduce((sum, name) => sum + (anatomy(name).indices.length >> 1), 0);

function scalarProjections(numerator: Numerator, frame: Frame): Projection[] {
  // (4.36): in a general frame a coefficient is that of the terms with no open l.
  const closed = (tensor: Polynomial) => tensor.filter((powers) => !Object.keys(powers).some(isOpenWinding));
  const reduce = frame === "rest" ? atRest : closed;
  const split = memoiseOn((tensor: Polynomial) => coefficients(reduce(tensor), numerator));
  return numerator.components
    .filter(({ structure }) => frame === "rest" || !hasHead(structure, "t"))
    .map(({ name, structure }) => {
      const dimension = dimensionOf(numerator.tensor) - dimensionOf(structure);
      const metrics = dotsIn(numerator.tensor) + dotsIn(structure) + metricsIn(structure);
      const components = [{ name, kernel: name, dimension, sign: (-1) ** metrics }];
      return {
        kernel: name,
        numerator,
        components,
        apply: (tensor) => split(tensor)[name],
      };
    });
}

/** Such as r0s2. Indices on the same momentum ascend. */
export const cartesianName = (slots: readonly Slot[]) =>
  slots
    .map(({ vector, index }) => vector + index)
    .sort()
    .join("");

/** Each way to give some slots, but not all, the index 0. Of the slots of one momentum, the first ones get it. */
function patternsOf(slots: readonly Slot[]): string[][] {
  const patterns = Array.from({ length: 2 ** slots.length - 1 }, (_, bits) => {
    let next = 0;
    return slots.map((_, k) => (bits & (1 << k) ? "0" : DIRECTIONS[next++]));
  });
  const isFirst = (pattern: string[], k: number) =>
    slots.every(({ vector }, before) => before >= k || vector !== slots[k].vector || pattern[before] === "0");
  return patterns
    .filter((pattern) => pattern.every((index, k) => index !== "0" || isFirst(pattern, k)))
    .sort((a, b) => timesIn(a) - timesIn(b));
}

export const timesIn = (indices: readonly string[]) => indices.filter((index) => index === "0").length;

function cartesianProjections(numerator: Numerator, integral: IntegralName): Projection[] {
  const factors = factorsOf(numerator.tensor.terms[0].powers).map(anatomy);
  const slots = factors
    .flatMap(({ heads, indices }) => indices.map((index) => ({ vector: heads[0], index })))
    .sort((a, b) => INDICES.indexOf(a.index) - INDICES.indexOf(b.index));
  if (slots.length === 0) return [];
  const prefix = factors.flatMap(({ heads }) => (heads.length === 2 ? [`${heads.join("")}_`] : [])).join("");
  const nameOf = (values: readonly string[]) =>
    prefix + cartesianName(slots.map(({ vector }, k) => ({ vector, index: values[k] })));
  const assign = (values: readonly string[]) =>
    Object.fromEntries(slots.map(({ index }, k) => [index, values[k]]));

  // A tadpole is even in the time component. For the paper's numerators, two time indices are left to the trace.
  const isOffered = (times: number) =>
    (integral !== "tadpole" || times % 2 === 0) && (times < 2 || isOurs(numerator));
  return patternsOf(slots)
    .filter((pattern) => isOffered(timesIn(pattern)))
    .map((pattern) => {
      const kernel = nameOf(pattern);
      const choices = pattern.reduce<string[][]>(
        (partial, index) =>
          partial.flatMap((start) => [...(index === "0" ? "0" : "123")].map((next) => [...start, next])),
        [[]],
      );
      const components = choices
        .filter((values, k) => choices.findIndex((other) => nameOf(other) === nameOf(values)) === k)
        .map((values) => ({
          name: nameOf(values),
          kernel,
          directions: values.filter((value) => value !== "0").map((value) => Number(value) - 1),
          dimension: dimensionOf(numerator.tensor) - (timesIn(pattern) % 2),
          sign: (-1) ** (dotsIn(numerator.tensor) + (timesIn(pattern) >> 1)),
          indices: assign(values),
        }));
      return {
        kernel,
        numerator,
        components,
        apply: memoiseOn((tensor) => withoutEnergy(atIndices(tensor, assign(pattern)))),
      };
    });
}
