// Holds the spec's transcription against the LaTeX of the paper. `transcribe` shows the steps.
import { InputError } from "../../runtime/index.js";
import { Equivalence } from "../audit/equivalence.js";
import type { Transcribed } from "../audit/finding.js";
import { groupBy } from "../group.js";
import { memoise } from "../memoise.js";
import { CELLS } from "../spec/cells.js";
import { scopesOf } from "../spec/scopes.js";
import { byPlaceInPaper, citation, type Entry, isOfPaper, type Spec } from "../spec/spec.js";
import { Comparer, type Pairing } from "./compare.js";
import { locate } from "./locate.js";
import { readManuscript } from "./manuscript.js";
import { type Row, texOf } from "./math.js";
import { Notation } from "./notation.js";
import { refuse } from "./tokens.js";

const unread = (why: string): Transcribed => ({ transcription: "unread", paper: { why } });

export function transcribe(spec: Spec, path: string, notationFile: string): Map<Entry, Transcribed> {
  const notation = new Notation(notationFile, spec);
  const { displays, missing } = readManuscript(path);
  const scopes = scopesOf(spec);
  const comparerFor = memoise((section: string) => new Comparer(new Equivalence(section, scopes)));
  const claimsIn = memoise((d: number, section: string) =>
    displays[d].statements.flatMap((statement) => notation.claimsIn(statement, section)),
  );

  // Set aside what the paper does not show.
  const results = new Map<Entry, Transcribed>();
  const entries = spec.entries.filter(isOfPaper).sort(byPlaceInPaper);
  for (const entry of entries) {
    const why = notation.whyUnprinted(entry);
    if (why) results.set(entry, unread(why));
  }

  // Find the display of each equation.
  const equations = groupBy(
    entries.filter((entry) => !results.has(entry)),
    ({ equation }) => equation,
  );
  const fitOf = (entry: Entry, d: number) =>
    comparerFor(entry.section).fit(entry, claimsIn(d, entry.section));
  const places = locate(
    equations.map(([number]) => number),
    displays.map(({ number }) => number),
    equations.map(([, own]) =>
      displays.map((_, d) => own.reduce((sum, entry) => sum + fitOf(entry, d), 0) / own.length),
    ),
    equations.map(([, own]) => own.length > 1),
  );
  if (missing.length > 0 && places.includes(undefined))
    refuse(missing[0], `equations are missing, and ${missing[0].text} is not among the paper's files`);

  /** An equation that was split has the rest of its entries in the displays next to it. */
  function piecesOf(own: readonly Entry[], d: number): number[] {
    if (displays[d].statements.length >= own.length) return [d];
    const lacking = own.filter((entry) => fitOf(entry, d) === 0);
    const isPiece = (k: number) =>
      k in displays && !places.includes(k) && lacking.some((entry) => fitOf(entry, k) > 0);
    const pieces = [d];
    while (isPiece(pieces[0] - 1)) pieces.unshift(pieces[0] - 1);
    while (isPiece(pieces[pieces.length - 1] + 1)) pieces.push(pieces[pieces.length - 1] + 1);
    return pieces;
  }

  // Pair its entries with the statements there, and compare them.
  equations.forEach(([equation, own], e) => {
    const d = places[e];
    if (d === undefined) {
      for (const entry of own)
        results.set(entry, unread(`${citation({ equation })} was not found in the file`));
      return;
    }
    const pieces = piecesOf(own, d);
    const pairings = groupBy(own, ({ section }) => section).flatMap(([section, entries]) =>
      comparerFor(section).pair(
        entries,
        pieces.flatMap((k) => claimsIn(k, section)),
      ),
    );
    // A statement whose label is unlike any other goes with an entry that found nothing.
    const strays = displays[d].statements.filter(
      (one) => !pairings.some(({ claim }) => claim?.statement === one),
    );
    for (const pairing of pairings) {
      const statement = pairing.claim?.statement ?? strays.shift();
      const { number, rows } =
        displays[pieces.find((k) => statement && displays[k].statements.includes(statement)) ?? d];
      const { transcription, paper } = verdict(pairing, statement, comparerFor(pairing.entry.section));
      const line = (statement ?? rows.flat())[0]?.place;
      results.set(pairing.entry, { transcription, paper: { equation: number, line, ...paper } });
    }
  });

  if (![...results.values()].some(({ transcription }) => transcription === "same"))
    throw new InputError(
      `${path}: none of its ${displays.length} numbered equations and tables is one of arXiv:1311.3531; is it another paper?`,
    );
  return results;
}

/** What stands in an entry's place and cannot be understood counts as different, so that it is not overlooked. */
function verdict(
  { entry, claim, hasLabel, hasFormula }: Pairing,
  statement: Row | undefined,
  comparer: Comparer,
): Transcribed {
  if (hasLabel && hasFormula) return { transcription: "same", paper: {} };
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
  formula === "dash" ? "dash (zero)" : formula.replace(/\*10\^\(?(-?\d+)\)?$/, "e$1");
