// Tensors are ordinary symbols with telling names: `p[mu]`, `delta[mu,nu]`, `t[mu,nu]`, `lr.p`.
// `t` with four indices is 1 where all are the same spatial direction, and `lr.lr.lr.ls` is Σ_j l_rj³ l_sj.
import { FormulaError, Polynomial, type Powers } from "./polynomial.js";

/** One factor of a vector, with its index. */
export interface Slot {
  readonly vector: string;
  readonly index: string;
}

const VECTORS = ["lr", "ls", "p", "r", "s"];
export const isVector = (name: string) => VECTORS.includes(name);
export const isLoopMomentum = (name: string) => name === "r" || name === "s";
export const isWinding = (name: string) => name === "lr" || name === "ls";
export const isIndexed = (name: string) => name.endsWith("]");

export const indexed = (name: string, ...indices: string[]) =>
  Polynomial.symbol(`${name}[${indices.sort().join(",")}]`);

export const dotName = (...vectors: string[]) => vectors.sort().join(".");

/** `delta[mu,nu]` has the head `delta` and two indices; `lr.p` has two heads and none. */
export function anatomy(symbol: string): { heads: string[]; indices: string[] } {
  const [head, indices] = symbol.split(/[[\]]/);
  return { heads: head.split("."), indices: indices?.split(",") ?? [] };
}

/** Accepts the symbols that contain one of the chosen vectors. */
export const involves = (chosen: (vector: string) => boolean) => (symbol: string) =>
  anatomy(symbol).heads.some(chosen);

/** How many of the chosen vectors a monomial holds. */
export function degreeIn(monomial: Powers, chosen: (vector: string) => boolean): number {
  return Object.entries(monomial).reduce(
    (sum, [name, n]) => sum + n * anatomy(name).heads.filter(chosen).length,
    0,
  );
}

/** Each symbol as many times as its power. */
export function factorsOf(monomial: Powers): string[] {
  return Object.entries(monomial).flatMap(([name, power]) => {
    if (power < 0) throw new FormulaError(`cannot divide by ${name}`);
    return Array<string>(power).fill(name);
  });
}

/** The component of a linear combination of bare vectors. */
export function component(vector: Polynomial, index: string): Polynomial {
  return vector.mapMonomials(isVector, (monomial) => {
    const factors = factorsOf(monomial);
    if (factors.length !== 1) throw new FormulaError("only a vector can take an index or a dot product");
    return indexed(factors[0], index);
  });
}

export function dot(a: Polynomial, b: Polynomial): Polynomial {
  return contract(component(a, "_").times(component(b, "_")));
}

/** Sums over repeated indices, in four dimensions. */
export function contract(tensor: Polynomial): Polynomial {
  return tensor.mapMonomials(isIndexed, (monomial) => {
    const factors = factorsOf(monomial).map(anatomy);
    const all = factors.flatMap((factor) => factor.indices);
    const repeated = all.find((index, position) => all.indexOf(index) !== position);
    if (repeated === undefined) return Polynomial.monomial(monomial);
    if (all.filter((index) => index === repeated).length > 2) {
      throw new FormulaError(`the index ${repeated} occurs more than twice in one term`);
    }
    const pair = factors.filter((factor) => factor.indices.includes(repeated));
    const others = factors.filter((factor) => !pair.includes(factor));
    const rest = others.map(({ heads, indices }) => indexed(heads[0], ...indices));
    return contract(Polynomial.product([contractPair(pair, repeated), ...rest]));
  });
}

function contractPair(pair: ReturnType<typeof anatomy>[], repeated: string): Polynomial {
  const heads = pair.map((factor) => factor.heads[0]);
  const free = pair.flatMap((factor) => factor.indices).filter((index) => index !== repeated);
  if (heads.includes("t")) throw new FormulaError("an index of t cannot be summed over");
  if (pair.length === 1) return Polynomial.number(4);
  if (!heads.includes("delta")) return Polynomial.symbol(dotName(heads[0], heads[1]));
  return indexed(heads.find((head) => head !== "delta") ?? "delta", ...free);
}

export function renameIndices(tensor: Polynomial, names: Readonly<Record<string, string>>): Polynomial {
  const renamed = tensor.symbols.filter(isIndexed).map((symbol) => {
    const { heads, indices } = anatomy(symbol);
    return [symbol, indexed(heads[0], ...indices.map((index) => names[index] ?? index))] as const;
  });
  return tensor.substitute(Object.fromEntries(renamed));
}

/** Opens a monomial's dot products with dummy indices: the chosen vectors, and what multiplies them. */
export function slotsOf(monomial: Powers, chosen: (vector: string) => boolean): [Slot[], Polynomial] {
  const all = factorsOf(monomial).flatMap((symbol, position) => {
    const { heads, indices } = anatomy(symbol);
    return heads.map((vector) => ({ vector, index: indices[0] ?? `_${position}` }));
  });
  const others = all.filter((slot) => !chosen(slot.vector)).map((slot) => indexed(slot.vector, slot.index));
  const slots = all.filter((slot) => chosen(slot.vector));
  return [slots.sort((a, b) => a.vector.localeCompare(b.vector)), Polynomial.product(others)];
}

/** Applies a linear map, given on products of the chosen vectors, such as an average over them. */
export function mapSlots(
  tensor: Polynomial,
  chosen: (vector: string) => boolean,
  replace: (slots: Slot[]) => Polynomial,
): Polynomial {
  return tensor.mapMonomials(involves(chosen), (monomial) => {
    const [slots, rest] = slotsOf(monomial, chosen);
    return contract(replace(slots).times(rest));
  });
}

/** Replaces vectors by linear combinations of vectors. */
export function replaceVectors(tensor: Polynomial, by: Readonly<Record<string, Polynomial>>): Polynomial {
  return mapSlots(
    tensor,
    (vector) => Object.hasOwn(by, vector),
    (slots) => Polynomial.product(slots.map((slot) => component(by[slot.vector], slot.index))),
  );
}

export function freeIndices(monomial: Powers): string[] {
  const indexedOnly = Object.fromEntries(Object.entries(monomial).filter(([name]) => isIndexed(name)));
  return factorsOf(indexedOnly)
    .flatMap((symbol) => anatomy(symbol).indices)
    .sort();
}
