// From a file to the statements of its numbered equations and tables.
import { InputError } from "../../runtime/index.js";
import { type Display, displaysOf } from "./displays.js";
import { type Files, openPaper } from "./files.js";
import { expandPaper } from "./macros.js";
import type { Row } from "./math.js";
import { statementsOf } from "./statements.js";
import type { Token } from "./tokens.js";

export interface Manuscript {
  readonly displays: readonly (Display & { readonly statements: readonly Row[] })[];
  /** The files that the text inputs, and that were not read. */
  readonly missing: readonly Token[];
}

/** Five times what the paper has. It bounds the time that a file takes. */
const MAX_STATEMENTS = 3000;

function read(files: Files) {
  const expanded = expandPaper(files);
  return { name: files.main, displays: displaysOf(expanded), missing: expanded.missing };
}

/** Of several documents, the paper is the one with far more equations than the others. */
export function readManuscript(path: string): Manuscript {
  const [first, second] = openPaper(path)
    .map(read)
    .sort((a, b) => b.displays.length - a.displays.length);
  if (2 * second?.displays.length > first.displays.length)
    throw new InputError(
      `${path}: both ${first.name} and ${second.name} could be the paper; unpack it and give one`,
    );
  const displays = first.displays.map((display) => ({ ...display, statements: statementsOf(display) }));
  if (displays.flatMap(({ statements }) => statements).length > MAX_STATEMENTS)
    throw new InputError(`${path}: a paper may have ${MAX_STATEMENTS} formulas and table cells`);
  return { displays, missing: first.missing };
}
