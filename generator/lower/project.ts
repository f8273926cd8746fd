// The pass from tensors to components.
import type { Component, Frame, IntegralName } from "../../runtime/kernels.js";
import { FormulaError, Polynomial } from "../algebra/polynomial.js";
import { excerpt } from "../algebra/print.js";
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
import { INDICES, type Numerator } from "../spec/numerators.js";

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

export const DIRECTIONS = ["j", "k", "m"];
const hasHead = (value: Polynomial, head: string) =>
  value.symbols.some((name) => anatomy(name).heads[0] === head);
const isOpenWinding = (name: string) => isIndexed(name) && involves(isWinding)(name);
const isAlongP = (name: string) => involves(isWinding)(name) && anatomy(name).heads.includes("p");

/** At rest l·p = 0, and the sum over l has the symmetry of the cube. This gives (3.15) and (4.84). */
export function atRest(tensor: Polynomial): Polynomial {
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
  if (!rest.isZero) throw new FormulaError(`wrong index structure: no component takes ${excerpt(rest, 2)}`);
  return Object.fromEntries(found);
}

/** Sets indices to "0" (time, with p₀ divided out) or to spatial directions. */
export function atIndices(tensor: Polynomial, indices: Readonly<Record<string, string>>): Polynomial {
  const renamed = renameIndices(tensor, indices);
  const values = renamed.symbols.filter(isIndexed).flatMap((name) => {
    const { heads, indices } = anatomy(name);
    const isMetric = indices.length === 2;
    if (isMetric && indices.every((index) => /\d/.test(index))) {
      return [[name, indices[0] === indices[1] ? Polynomial.one : Polynomial.zero] as const];
    }
    if (!indices.includes("0"))
      return heads[0] === "t" ? [[name, indexed("delta", ...indices)] as const] : [];
    if (isMetric || isWinding(heads[0])) return [[name, Polynomial.zero] as const];
    return heads[0] === "p" ? [[name, Polynomial.one] as const] : [];
  });
  return renamed.substitute(Object.fromEntries(values));
}

export function projections(
  integral: IntegralName,
  numerators: readonly Numerator[],
  frame: Frame,
): Projection[] {
  const scalars = numerators.flatMap((numerator) => scalarProjections(numerator, frame));
  if (frame === "rest") return scalars;
  return [
    ...scalars,
    ...numerators.flatMap((numerator) => cartesianProjections(numerator, integral !== "tadpole")),
  ];
}

const dimensionOf = (value: Polynomial) => massDimension(value.terms[0].powers);
const dotsIn = (value: Polynomial) =>
  factorsOf(value.terms[0].powers).filter((name) => name.includes(".")).length;

function scalarProjections(numerator: Numerator, frame: Frame): Projection[] {
  // (4.36): in a general frame a coefficient is that of the terms with no open l.
  const closed = (tensor: Polynomial) => tensor.filter((powers) => !Object.keys(powers).some(isOpenWinding));
  const reduce = frame === "rest" ? atRest : closed;
  return numerator.components
    .filter(({ structure }) => frame === "rest" || !hasHead(structure, "t"))
    .map(({ name, structure }) => {
      const dimension = dimensionOf(numerator.tensor) - dimensionOf(structure);
      const metrics =
        dotsIn(numerator.tensor) + Number(hasHead(structure, "t") || hasHead(structure, "delta"));
      const components = [{ name, kernel: name, dimension, sign: (-1) ** metrics }];
      return {
        kernel: name,
        numerator,
        components,
        apply: (tensor) => coefficients(reduce(tensor), numerator)[name],
      };
    });
}

/** Such as r0s2. Indices on the same momentum ascend. */
export const cartesianName = (slots: readonly Slot[]) =>
  slots
    .map(({ vector, index }) => vector + index)
    .sort()
    .join("");

function cartesianProjections(numerator: Numerator, withTime: boolean): Projection[] {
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

  const spatial = DIRECTIONS.slice(0, slots.length);
  const timeSlots = slots.flatMap(({ vector }, k) =>
    withTime && slots.length > 1 && vector !== slots[k - 1]?.vector ? [k] : [],
  );
  return [spatial, ...timeSlots.map((k) => spatial.slice(0, -1).toSpliced(k, 0, "0"))].map((pattern) => {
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
        dimension: dimensionOf(numerator.tensor) - Number(pattern.includes("0")),
        sign: (-1) ** dotsIn(numerator.tensor),
        indices: assign(values),
      }));
    return { kernel, numerator, components, apply: (tensor) => atIndices(tensor, assign(pattern)) };
  });
}
