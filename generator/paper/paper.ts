// Holds the spec's transcription against the LaTeX of the paper. `transcribe` shows the steps.
import { InputError } from "../../runtime/index.js";
import { Equivalence } from "../audit/equivalence.js";
import type { Transcribed } from "../audit/finding.js";
import { memoise } from "../memoise.js";
import { CELLS } from "../spec/cells.js";
import { scopesOf } from "../spec/scopes.js";
import { byPlaceInPaper, citation, type Entry, isOfPaper, type Spec } from "../spec/spec.js";
import { Comparer, type Pairing } from "./compare.js";
import { displaysOf } from "./displays.js";
import { openPaper } from "./files.js";
import { locate } from "./locate.js";
import { expandPaper } from "./macros.js";
import { type Row, texOf } from "./math.js";
import { Notation } from "./notation.js";
import { statementsOf } from "./statements.js";

/** Five times what the paper has. It bounds the time that a file takes. */
const MAX_STATEMENTS = 3000;

const groupBy = <T>(items: readonly T[], keyOf: (item: T) => string) =>
  [...new Set(items.map(keyOf))].map((key) => [key, items.filter((item) => keyOf(item) === key)] as const);

const unread = (why: string): Transcribed => ({ transcription: "unread", paper: { why } });

export function transcribe(spec: Spec, path: string, notationFile: string): Map<Entry, Transcribed> {
  const notation = new Notation(notationFile, spec);
  const displays = displaysOf(expandPaper(openPaper(path)));
  const statements = displays.map(statementsOf);
  if (statements.flat().length > MAX_STATEMENTS)
    throw new InputError(`${path}: a paper may have ${MAX_STATEMENTS} formulas and table cells`);
  const scopes = scopesOf(spec);
  const comparerFor = memoise((section: string) => new Comparer(new Equivalence(section, scopes)));
  const claimsIn = memoise((d: number, section: string) =>
    statements[d].flatMap((statement) => notation.claimsIn(statement, section)),
  );

  const results = new Map<Entry, Transcribed>();
  const entries = spec.entries.filter(isOfPaper).sort(byPlaceInPaper);
  for (const entry of entries) {
    const why = notation.whyUnprinted(entry);
    if (why) results.set(entry, unread(why));
  }
  const printed = entries.filter((entry) => !results.has(entry));
  const equations = groupBy(printed, ({ equation }) => equation);
  const fits = equations.map(([, own]) =>
    displays.map(
      (_, d) =>
        own.reduce(
          (sum, entry) => sum + comparerFor(entry.section).fit(entry, claimsIn(d, entry.section)),
          0,
        ) / own.length,
    ),
  );
  const places = locate(
    equations.map(([number]) => number),
    displays.map(({ number }) => number),
    fits,
  );

  equations.forEach(([equation, own], e) => {
    const d = places[e];
    if (d === undefined) {
      for (const entry of own)
        results.set(entry, unread(`${citation({ equation })} was not found in the file`));
      return;
    }
    const pairings = groupBy(own, ({ section }) => section).flatMap(([section, entries]) =>
      comparerFor(section).pair(entries, claimsIn(d, section)),
    );
    // A statement whose label is unlike any other goes with an entry that found nothing.
    const strays = statements[d].filter((one) => !pairings.some(({ claim }) => claim?.statement === one));
    for (const pairing of pairings) {
      const statement = pairing.claim?.statement ?? strays.shift();
      const where = { equation: displays[d].number, line: (statement ?? displays[d].rows.flat())[0]?.place };
      const { transcription, paper } = verdict(
        pairing,
        statement,
        notation,
        comparerFor(pairing.entry.section),
      );
      results.set(pairing.entry, { transcription, paper: { ...where, ...paper } });
    }
  });

  if (![...results.values()].some(({ transcription }) => transcription === "same"))
    throw new InputError(
      `${path}: none of its ${displays.length} numbered equations and tables is one of arXiv:1311.3531; is it another paper?`,
    );
  return results;
}

function verdict(
  pairing: Pairing,
  statement: Row | undefined,
  notation: Notation,
  comparer: Comparer,
): Transcribed {
  const { entry, claim, hasLabel, hasFormula } = pairing;
  if (hasLabel && hasFormula) return { transcription: "same", paper: {} };
  const unknown = statement && notation.unknownCommandIn(statement);
  if (unknown) return unread(`the file does not define ${unknown}`);
  const tex = statement && texOf(statement);
  if (claim?.formula === undefined) {
    const why =
      claim?.fault ?? (statement ? "its label or layout is not that of this entry" : "this entry is missing");
    return { transcription: "differs", paper: { tex, why } };
  }
  const isCorrect = comparer.hasLabel(entry, claim) && comparer.hasFormula(entry, claim);
  const formula = entry.section === CELLS ? asCell(claim.formula) : claim.formula;
  return {
    transcription: "differs",
    paper: { tex, formula, label: hasLabel ? undefined : claim.key, isCorrect },
  };
}

/** As the spec writes a cell. A dash in the place of a number says that it is zero. */
const asCell = (formula: string) =>
  formula === "dash"
    ? "dash (zero)"
    : formula.replace(/\*10\^\(?(-?\d+)\)?$/, "e$1").replace(/^-?\d+\.\d+$/, "$&e0");
