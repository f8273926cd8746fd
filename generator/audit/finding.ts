import { FormulaError, type Polynomial } from "../algebra/polynomial.js";
import { excerpt } from "../algebra/print.js";
import { vanishes } from "../algebra/variables.js";
import { asPrinted, type Entry, SpecError } from "../spec/spec.js";

/** What one check says about one form of an entry. */
export interface Outcome {
  readonly holds: boolean;
  readonly method: "exact" | "numerical";
  /** The difference if it fails; otherwise anything worth knowing. */
  readonly detail?: string;
}

export type Check = (entry: Entry) => Outcome;

/** How the spec's printed form compares with the LaTeX of the paper. */
export interface Transcribed {
  readonly transcription: "same" | "differs" | "unread";
  readonly paper: {
    /** Its number in that file, and its place as file:line. */
    readonly equation?: string;
    readonly line?: string;
    /** Why it is unread, or why it differs and has no formula. */
    readonly why?: string;
    /** Where it differs: the file's statement, its formula, and its label if that is another. */
    readonly tex?: string;
    readonly formula?: string;
    readonly label?: string;
    /** Whether it is the form that the spec holds to be right. */
    readonly isCorrect?: boolean;
    readonly agreesWithDerivation?: boolean;
  };
}

export const NOT_OF_PAPER = "it is not from the paper";

export interface Finding extends Partial<Transcribed> {
  readonly equation: string;
  readonly entry: string;
  readonly status: "confirmed" | "misprint" | "unexplained";
  readonly method: Outcome["method"];
  readonly section: string;
  /** The place in the spec, as file:line. */
  readonly source: string;
  /** The formula in use. Empty for a check of a whole output, which `entry` describes. */
  readonly formula: string;
  readonly detail?: string;
  readonly printed?: string;
  readonly correct?: string;
  /** Where the misprint is in the entry's label, not its formula. */
  readonly inLabel?: boolean;
  readonly reason?: string;
  /** Where following the misprint gives a wrong result. */
  readonly changes?: "at rest" | "in a moving frame" | "never";
  /** What the misprint does to a value, if it feeds a kernel. */
  readonly effect?: string;
}

export function exactly(difference: Polynomial, constraint?: Record<string, Polynomial>): Outcome {
  if (vanishes(difference, constraint)) return { holds: true, method: "exact" };
  return { holds: false, method: "exact", detail: `stated − derived = ${excerpt(difference)}` };
}

/** The first failure; or else a numerical success, as that is the weaker kind. */
export const allOf = (outcomes: readonly Outcome[]): Outcome =>
  outcomes.find(({ holds }) => !holds) ??
  outcomes.find(({ method }) => method === "numerical") ??
  outcomes[0];

export function attempt(check: Check, entry: Entry): Outcome {
  try {
    return check(entry);
  } catch (error) {
    const cause = error instanceof SpecError ? error.cause : error;
    if (cause instanceof FormulaError) return { holds: false, method: "exact", detail: cause.message };
    throw error;
  }
}

/** Tells apart entries that have the same key under the same equation. */
function labelOf({ key, section, equation }: Entry): string {
  const method = /-(bessel|theta)$/.exec(section)?.[1].replace("bessel", "Bessel");
  const note = method ?? (equation === "ours" && !section.startsWith("claims") ? section : undefined);
  return note ? `${key} (${note})` : key;
}

export function judge(entry: Entry, check: Check): Finding {
  const { equation, key, section, formula, erratum, file, line } = entry;
  const about = { equation, entry: labelOf(entry), section, source: `${file}:${line}`, formula };
  const { holds, method, detail } = attempt(check, entry);
  if (!holds)
    return {
      ...about,
      status: "unexplained",
      method,
      detail: erratum ? `the correction fails: ${detail}` : detail,
    };
  if (!erratum) return { ...about, status: "confirmed", method, detail };

  const printed = attempt(check, asPrinted(entry));
  if (printed.holds) {
    return {
      ...about,
      status: "unexplained",
      method: printed.method,
      detail: "the erratum is not needed: the printed form holds",
    };
  }
  const forms = erratum.printedLabel
    ? { printed: erratum.printedLabel, correct: key, inLabel: true }
    : { printed: erratum.printed, correct: formula };
  return { ...about, status: "misprint", method, detail: printed.detail, ...forms, reason: erratum.reason };
}
