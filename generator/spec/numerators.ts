// The numerators of each integral, and the pole configurations to generate.
import { type IntegralName, LINE_COUNT } from "../../runtime/kernels.js";
import { expand, scopeOf } from "../algebra/expand.js";
import { FormulaError, Polynomial, type Powers } from "../algebra/polynomial.js";
import {
  degreeIn,
  freeIndices,
  indexed,
  isIndexed,
  isLoopMomentum,
  isVector,
  renameIndices,
  type Slot,
} from "../algebra/tensor.js";
import { print } from "../algebra/print.js";
import { massDimension } from "../algebra/variables.js";
import { checked } from "./checks.js";
import { MOMENTA } from "./scopes.js";
import { at, type Entry, type Spec } from "./spec.js";

export const INDICES = ["mu", "nu", "alpha", "beta"];
const COMPONENT_NAME = /^[ABH][A-Za-z0-9]*$/;
const MAX_POWER = 6;

export interface Numerator {
  /** A product of momenta, such as r[mu]*s[nu]. */
  readonly tensor: Polynomial;
  /** The named coefficients at rest, each with the tensor that it multiplies. */
  readonly components: readonly { name: string; structure: Polynomial }[];
  readonly entry: Entry;
}

/** The tables must have the paper's numerators. For any other, what they lack is derived. */
export const isOurs = ({ entry }: Numerator) => entry.equation === "ours";

const isTensor = (powers: Powers) =>
  Object.entries(powers).every(([name, power]) => power > 0 && (isIndexed(name) || name === "p.p"));

export function readTensor(text: string): Polynomial {
  const tensor = expand(text, MOMENTA);
  const [term] = tensor.terms;
  if (
    tensor.terms.length !== 1 ||
    !term.coefficient.equals(1) ||
    tensor.symbols.some((name) => isVector(name) || term.powers[name] < 0 || /^(delta|t)\[/.test(name))
  ) {
    throw new FormulaError("a numerator is a product of momenta, such as r[mu]*s[nu] or r.r");
  }
  const indices = freeIndices(term.powers);
  if (Math.max(indices.length, degreeIn(term.powers, isLoopMomentum)) > INDICES.length)
    throw new FormulaError(`a numerator may have ${INDICES.length} loop momenta, and as many indices`);
  if (indices.join() !== INDICES.slice(0, indices.length).sort().join()) {
    throw new FormulaError(`a numerator's indices are ${INDICES.join(", ")}, in that order`);
  }
  return tensor;
}

/** Finds the table entry of a product of momenta, and gives it that product's indices. */
export function lookUpSlots(slots: Slot[], find: (tensor: Polynomial) => Polynomial | undefined): Polynomial {
  const tensor = Polynomial.product(slots.map((slot, k) => indexed(slot.vector, INDICES[k] ?? "beyond")));
  const found = find(tensor);
  if (!found) throw new FormulaError(`this needs the numerator ${print(tensor)}, which is not listed`);
  return renameIndices(found, Object.fromEntries(slots.map((slot, k) => [INDICES[k], slot.index])));
}

export function readNumerators(spec: Spec, integral: IntegralName): Numerator[] {
  const used = new Set<string>();
  const keys = new Map<string, Entry>();
  const read = (entry: Entry): Numerator => {
    const tensor = readTensor(entry.key);
    if (integral !== "sunset" && /s/.test(print(tensor)))
      throw new FormulaError("one loop has only the momentum r");
    const anyOrder = print(renameIndices(tensor, Object.fromEntries(INDICES.map((index) => [index, "_"]))));
    const first = keys.get(anyOrder);
    if (first) throw new FormulaError(`this numerator is already at ${first.file}:${first.line}`);
    keys.set(anyOrder, entry);
    const owners = new Map<string, string>();
    const decomposition = expand(entry.formula, scopeOf("p", { free: COMPONENT_NAME }));
    const components = decomposition
      .collect((name) => COMPONENT_NAME.test(name))
      .map(([monomial, structure]) => {
        const name = print(Polynomial.monomial(monomial));
        if (!COMPONENT_NAME.test(name)) throw new FormulaError("each term needs exactly one component name");
        if (used.has(name)) throw new FormulaError(`the component ${name} is defined twice`);
        used.add(name);
        checked(
          structure,
          tensor,
          massDimension(structure.terms[0].powers) - massDimension(tensor.terms[0].powers),
        );
        if (structure.terms.some(({ powers }) => !isTensor(powers)))
          throw new FormulaError(`${name} must multiply products of p, delta, t and rational numbers`);
        for (const [powers] of structure.collect(isIndexed)) {
          const term = print(Polynomial.monomial(powers));
          if (owners.has(term))
            throw new FormulaError(
              `${owners.get(term)} and ${name} both multiply ${term}, and cannot be told apart`,
            );
          owners.set(term, name);
        }
        return { name, structure };
      });
    const position = (name: string) => entry.formula.search(new RegExp(`\\b${name}\\b`));
    return { tensor, entry, components: components.sort((a, b) => position(a.name) - position(b.name)) };
  };
  return spec.section(integral).map((entry) => at(entry, () => read(entry)));
}

export function readPoles(entry: Entry, integral: IntegralName): number[][] {
  const configurations = entry.formula.replace(/\s*,\s*/g, ",").split(/\s+/);
  return configurations.map((text) =>
    at(entry, () => {
      const poles = text.split(",").map(Number);
      const valid = poles.every((n) => Number.isInteger(n) && n >= 1 && n <= MAX_POWER);
      if (valid && poles.length === LINE_COUNT[integral]) return poles;
      throw new FormulaError(`"${text}" is not ${LINE_COUNT[integral]} power(s) from 1 to ${MAX_POWER}`);
    }),
  );
}
