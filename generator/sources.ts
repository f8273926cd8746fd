// The formulas that kernels are made from: the spec's tables, and the derivation where they end.
import type { IntegralName, Parts } from "../runtime/kernels.js";
import { expand, extend, scopeOf } from "./algebra/expand.js";
import { FormulaError, Polynomial } from "./algebra/polynomial.js";
import { degreeIn } from "./algebra/tensor.js";
import { derivation } from "./derive/derivation.js";
import { checked } from "./spec/checks.js";
import { isOurs, type Numerator, readNumerators, readPoles } from "./spec/numerators.js";
import { readParts } from "./spec/parts.js";
import { type Scopes, scopesOf } from "./spec/scopes.js";
import { at, type Entry, isOfFormulas, type Spec, SpecError } from "./spec/spec.js";
import { type PoleCase, Table, type TableName, TABLES } from "./spec/tables.js";

/** A formula and the entries that it came from. One without entries was derived. */
export interface Formula {
  readonly value: Polynomial;
  readonly entries: readonly Entry[];
  /** The entry that asks for a derived formula, and answers for its faults. */
  readonly askedBy?: Entry;
}

export type GaussianName = "one-loop" | "rH" | "rs";
export type Sector = "s" | "t";

const MEASURE_DIMENSION = { "one-loop": 4, rH: 2, rs: 8 };
const OTHER_SECTIONS =
  /^(pole-index|generate|tadpole|bubble|sunset|sunset-parts|(one-loop|rH|rs)-(definitions|gaussian)|infinite-one-loop|infinite-(sunset|radial)-(definitions|integrand|closed)|claims-.*)$/;

export class Sources {
  readonly scopes: Scopes;
  readonly numerators: Record<IntegralName, Numerator[]>;
  private readonly tables = new Map<string, Table>();

  /** With `deriveAll`, the integrand tables and the Gaussians are derived even where the spec has them. */
  constructor(
    readonly spec: Spec,
    private readonly deriveAll = false,
  ) {
    const stray = spec.entries.find(
      (entry) =>
        !Object.hasOwn(TABLES, entry.section) && !OTHER_SECTIONS.test(entry.section) && !isOfFormulas(entry),
    );
    if (stray)
      throw new SpecError(
        `${stray.file}:${stray.line}: this entry is in the unknown section "${stray.section}"`,
      );
    this.scopes = scopesOf(spec);
    const read = (integral: IntegralName) => readNumerators(spec, integral);
    const { tadpole, bubble, sunset } = (this.numerators = {
      tadpole: read("tadpole"),
      bubble: read("bubble"),
      sunset: read("sunset"),
    });
    for (const name of deriveAll ? [] : (Object.keys(TABLES) as TableName[])) {
      const required = (name === "one-loop" ? [...tadpole, ...bubble] : sunset)
        .filter((numerator) => !isOurs(numerator))
        .map(({ tensor }) => tensor);
      this.tables.set(name, new Table(spec, name, this.scopes, required));
    }
  }

  poles(integral: IntegralName): number[][] {
    return readPoles(this.spec.entry("generate", integral), integral);
  }

  gaussian(name: GaussianName, part: "measure" | "exponent" | "epsilon"): Formula {
    if (this.deriveAll) {
      const derived = derivation.gaussians();
      return { value: part === "epsilon" ? derived["one-loop"].epsilon : derived[name][part], entries: [] };
    }
    const entry = this.spec.entry(`${name}-gaussian`, part);
    const scope = name === "one-loop" ? this.scopes.oneLoop : this.scopes[name];
    const dimension = part === "measure" ? MEASURE_DIMENSION[name] : 0;
    return {
      value: at(entry, () => checked(expand(entry.formula, scope), Polynomial.one, dimension)),
      entries: [entry],
    };
  }

  /** ⌈X⌉ or ⟦X⟧; for rA and rG, the numerator of the tadpole, twisted terms included. */
  integrand(name: GaussianName | "rA" | "rG", tensor: Polynomial, poles: PoleCase = []): Formula {
    const cell = this.tables.get(name)?.get(tensor, poles);
    if (cell?.value) {
      const twisted = this.tables.get(`${name}-twisted`)?.get(tensor, poles);
      // With single poles, rA and rG leave the terms that need a twist to a table of their own.
      const isUntwisted = (name === "rA" || name === "rG") && poles.join() === "1,1";
      if (!twisted && !isUntwisted) return { value: cell.value, entries: [cell.entry] };
      const extra = twisted?.value ?? oddPart(derivation.oneWound(tensor, poles)[name as "rA" | "rG"]);
      return {
        value: cell.value.plus(extra),
        entries: [cell.entry, ...(twisted && !extra.isZero ? [twisted.entry] : [])],
      };
    }
    if (name === "one-loop") return { value: derivation.oneLoop(tensor), entries: [] };
    if (name === "rs") return { value: derivation.twoWound(tensor), entries: [] };
    return { value: derivation.oneWound(tensor, poles)[name], entries: [] };
  }

  /** The sunset's parts as sums of sectors. A spec without them leaves the runtime to supply the paper's. */
  parts(): Parts | undefined {
    const listed = this.spec.entries.some(({ section }) => section === "sunset-parts");
    return listed && !this.deriveAll ? readParts(this.spec) : undefined;
  }

  /** Which propagators play the parts of lines 1, 2 and 3 in sector r. They count from 0. */
  order(sector: Sector): number[] {
    const entry = this.spec.entry(`sector-${sector}`, "order");
    const order = readPoles(entry, "sunset")[0].map((line) => line - 1);
    return at(entry, () => {
      if (order.toSorted().join() === "0,1,2") return order;
      throw new FormulaError("the order must have each of 1, 2 and 3 once");
    });
  }

  /** The numerator in sector r that gives `tensor` in this sector. */
  relation(sector: Sector, tensor: Polynomial): Formula {
    const cell = this.tables.get(`sector-${sector}`)?.get(tensor);
    if (cell?.value) return { value: cell.value, entries: [cell.entry] };
    return { value: derivation.inOrder(tensor, this.order(sector)), entries: [] };
  }

  /** The finite part of ∫ dλ λ^(k−1) exp(−λZ). */
  infiniteOneLoop(k: number): Formula {
    const entry = this.spec.entry("infinite-one-loop", k > 0 ? "k > 0" : "k <= 0");
    const scope = extend(scopeOf("Z"), { k: Polynomial.number(k) });
    return {
      value: at(entry, () => checked(expand(entry.formula, scope), Polynomial.one, -2 * k)),
      entries: [entry],
    };
  }
}

/** The terms with an odd number of r, whose tadpoles vanish without a twist. */
export function oddPart(value: Polynomial): Polynomial {
  return value.filter((powers) => degreeIn(powers, (vector) => vector === "r") % 2 === 1);
}

/** Runs `work` on a formula, and blames its entry for a fault. */
export function using<T>({ value, entries, askedBy }: Formula, work: (value: Polynomial) => T): T {
  const entry = entries[0] ?? askedBy;
  return entry ? at(entry, () => work(value)) : work(value);
}
