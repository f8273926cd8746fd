// The tables of a spec, each formula expanded and checked.
import { expand, type Scope } from "../algebra/expand.js";
import { FormulaError, Polynomial } from "../algebra/polynomial.js";
import { print } from "../algebra/print.js";
import { checked } from "./checks.js";
import { readTensor } from "./numerators.js";
import { MOMENTA, type Scopes, TADPOLE } from "./scopes.js";
import { at, type Entry, type Spec } from "./spec.js";

/** The powers (n2, n3) of the two lines that are not wound; empty where a table holds for all poles. */
export type PoleCase = readonly number[];

export const caseName = (poles: PoleCase) => (poles.length > 0 ? `n${poles.join("")}` : "");

const PAPER_CASES = [
  [1, 1],
  [2, 1],
  [1, 2],
  [2, 2],
];

interface Layout {
  readonly scope: (scopes: Scopes) => Scope;
  /** The cases that must be there. */
  readonly cases: readonly PoleCase[];
  /** The mass dimension beyond the numerator's, at n2 = n3 = 0. */
  readonly dimension: number;
}

export const TABLES = {
  "one-loop": { scope: (s) => s.oneLoop, cases: [[]], dimension: 0 },
  rs: { scope: (s) => s.rs, cases: [[]], dimension: 0 },
  rH: { scope: (s) => s.rH, cases: PAPER_CASES, dimension: 6 },
  rA: { scope: (s) => s.rAG, cases: PAPER_CASES, dimension: 4 },
  rG: { scope: (s) => s.rAG, cases: PAPER_CASES, dimension: 4 },
  "rA-twisted": { scope: (s) => s.rAG, cases: [[1, 1]], dimension: 4 },
  "rG-twisted": { scope: (s) => s.rAG, cases: [[1, 1]], dimension: 4 },
  "sector-s": { scope: () => MOMENTA, cases: [[]], dimension: 0 },
  "sector-t": { scope: () => MOMENTA, cases: [[]], dimension: 0 },
} satisfies Record<string, Layout>;

export type TableName = keyof typeof TABLES;

export interface Cell {
  readonly tensor: Polynomial;
  readonly poles: PoleCase;
  /** Undefined where the entry says `derived`. */
  readonly value?: Polynomial;
  readonly entry: Entry;
}

/** Splits a key such as "r[mu] for n21 n12". */
export function readKey(key: string): [subject: string, cases: PoleCase[]] {
  const [subject, list] = key.split(/\s+for\s+/);
  const cases = list?.split(/\s+/).map((name) => {
    if (!/^n[1-9][1-9]$/.test(name)) throw new FormulaError(`"${name}" is not a pole case such as n21`);
    return [Number(name[1]), Number(name[2])];
  });
  return [subject, cases ?? [[]]];
}

export function readCells(entry: Entry, scopes: Scopes): Cell[] {
  const layout: Layout = TABLES[entry.section as TableName];
  const [subject, cases] = readKey(entry.key);
  if (cases[0].length !== layout.cases[0].length) {
    throw new FormulaError(
      cases[0].length ? "this table has no pole cases" : 'a pole case is missing, as in "for n21"',
    );
  }
  const tensor = readTensor(subject);
  if (entry.formula === "derived") return cases.map((poles) => ({ tensor, poles, entry }));
  let value = expand(entry.formula, layout.scope(scopes));
  if (/^r[AG]/.test(entry.section)) value = factorOut(value, TADPOLE, 1);
  if (/^r[AG]/.test(entry.section)) value = factorOut(value, "lambda0", entry.section[1] === "A" ? 1 : 0);
  return cases.map((poles) => {
    const extra = poles.reduce((dimension, n) => dimension - 2 * n, layout.dimension);
    return { tensor, poles, entry, value: checked(value, tensor, extra) };
  });
}

function factorOut(value: Polynomial, name: string, power: number): Polynomial {
  const rest = value.over(Polynomial.symbol(name, power));
  if (rest.symbols.includes(name))
    throw new FormulaError(`${power ? "every term needs one" : "no term may have a"} factor ${name}`);
  return rest;
}

export class Table {
  private readonly cells = new Map<string, Cell>();

  constructor(spec: Spec, name: TableName, scopes: Scopes, required: readonly Polynomial[]) {
    for (const entry of spec.section(name).filter(({ key }) => key !== "order")) {
      at(entry, () => readCells(entry, scopes).forEach((cell) => this.add(cell)));
    }
    for (const tensor of required) {
      const near = [...this.cells.values()].find((cell) => cell.tensor.equals(tensor))?.entry;
      for (const poles of TABLES[name].cases) {
        if (!this.get(tensor, poles)) spec.missing(name, label(tensor, poles), near);
      }
    }
  }

  get(tensor: Polynomial, poles: PoleCase = []): Cell | undefined {
    return this.cells.get(label(tensor, poles));
  }

  private add(cell: Cell): void {
    const key = label(cell.tensor, cell.poles);
    const first = this.cells.get(key);
    if (first) throw new FormulaError(`there is another entry for ${key} on line ${first.entry.line}`);
    this.cells.set(key, cell);
  }
}

const label = (tensor: Polynomial, poles: PoleCase) =>
  print(tensor) + (poles.length ? ` for ${caseName(poles)}` : "");
