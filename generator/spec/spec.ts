import { FormulaError } from "../algebra/polynomial.js";

export const SPEC_FORMAT = 1;

/** One formula of a spec file: section, then equation number, then key. */
export interface Entry {
  readonly section: string;
  /** The paper's number, or "ours" for what the paper lacks. In a formula, the group. */
  readonly equation: string;
  readonly key: string;
  /** The formula to use: the corrected one, if there is an erratum. */
  readonly formula: string;
  readonly erratum?: {
    readonly printed: string;
    readonly printedLabel?: string;
    readonly reason: string;
    /** Whether it is in a name, or in a step from which the paper goes on correctly. */
    readonly isHarmless: boolean;
  };
  readonly file: string;
  readonly line: number;
  /** Whether it comes from the package, to complete a folder of formulas. */
  readonly isBorrowed?: boolean;
}

/** A fault in a spec folder. The message names the file, the line and the cause. */
export class SpecError extends Error {
  override name = "SpecError";
}

export const citation = ({ equation }: Pick<Entry, "equation">) =>
  /^\w\.\d+$/.test(equation) ? `(${equation})` : equation;

/** Runs `work`, and blames the entry for any fault in a formula. */
export function at<T>(entry: Entry, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    const message = `${entry.file}:${entry.line}: ${citation(entry)} ${entry.key}: ${error.message}`;
    throw new SpecError(message, { cause: error });
  }
}

export function fail(entry: Entry, cause: string): never {
  return at(entry, () => {
    throw new FormulaError(cause);
  });
}

/** The section whose abbreviations every formula may use. */
export const SHARED_ABBREVIATIONS = "formula-abbreviations";

/** Whether an entry belongs to a formula in terms of the integrals, and not to the integrals themselves. */
export const isOfFormulas = ({ section }: Pick<Entry, "section">) =>
  section === SHARED_ABBREVIATIONS || section.startsWith("formula ");

/** Whether it is the paper's, and not ours. The captions of tables and the index of poles only name things. */
export const isOfPaper = (entry: Entry) =>
  entry.equation !== "ours" &&
  !isOfFormulas(entry) &&
  entry.key !== "point" &&
  entry.section !== "pole-index";

/** The order of the paper: sections, tables, appendices, and then what is ours. */
export const byPlaceInPaper = (a: Pick<Entry, "equation">, b: Pick<Entry, "equation">) => rank(a) - rank(b);

function rank({ equation }: Pick<Entry, "equation">): number {
  const [, part, number] = /^(\w+)[. ](\d+)$/.exec(equation) ?? [];
  return part ? 1000 * (part === "Table" ? 6 : parseInt(part, 36)) + Number(number) : 1e6;
}

export class Spec {
  constructor(
    readonly folder: string,
    readonly entries: readonly Entry[],
  ) {}

  section(name: string): Entry[] {
    const entries = this.entries.filter((entry) => entry.section === name);
    if (entries.length === 0) throw new SpecError(`${this.folder}: no file has the section "${name}"`);
    return entries;
  }

  entry(section: string, key: string): Entry {
    return this.section(section).find((entry) => entry.key === key) ?? this.missing(section, key);
  }

  missing(section: string, key: string, near = this.section(section)[0]): never {
    throw new SpecError(`${near.file}:${near.line}: missing entry "${key}" in the section "${section}"`);
  }

  /** The spec with these entries as the paper prints them. */
  asPrinted(chosen: readonly Entry[]): Spec {
    return new Spec(
      this.folder,
      this.entries.map((entry) => (chosen.includes(entry) ? asPrinted(entry) : entry)),
    );
  }
}

export function asPrinted({ erratum, ...entry }: Entry): Entry {
  return { ...entry, key: erratum?.printedLabel ?? entry.key, formula: erratum?.printed ?? entry.formula };
}
