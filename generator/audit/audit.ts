// Holds every entry of a spec against what follows from the definitions of the integrals.
import { createIntegrals, type Integrals } from "../../runtime/index.js";
import { inMemory } from "../backends/typescript/in-memory.js";
import { offerOf } from "../formula/integrals.js";
import { readFormulas } from "../formula/read.js";
import { lower } from "../lower/program.js";
import { feedsKernels } from "../printed.js";
import { Sources } from "../sources.js";
import { agrees, CELLS, claimsValue, computeCell } from "../spec/cells.js";
import { byPlaceInPaper, type Entry, isOfFormulas, type Spec, SpecError } from "../spec/spec.js";
import { FormulaAudit } from "./check-formulas.js";
import { functionChecks } from "./check-functions.js";
import { identityChecks } from "./check-identities.js";
import { restTableChecks } from "./check-rest-tables.js";
import { sourceChecks } from "./check-sources.js";
import { effectOf, integralsOf, whereItMatters } from "./effects.js";
import { attempt, type Check, type Finding, judge, NOT_OF_PAPER, type Transcribed } from "./finding.js";

/** Conventions, and abbreviations of ours, which are checked where they are used. */
const NOT_CLAIMS = ["pole-index", "generate", "infinite-sunset-definitions", "infinite-radial-definitions"];

const isClaim = ({ section, key, formula }: Entry) =>
  !NOT_CLAIMS.includes(section) &&
  !isOfFormulas({ section }) &&
  !(section === CELLS && (key === "point" || !claimsValue(formula)));

const OURS: Transcribed = { transcription: "unread", paper: { why: NOT_OF_PAPER } };

/**
 * `only` limits the audit to some entries, and to the formulas that have one of them.
 * With `paper`, each finding also says how its entry compares with the paper's LaTeX.
 */
export function audit(
  spec: Spec,
  only = (entry: Entry) => !entry.isBorrowed,
  paper?: ReadonlyMap<Entry, Transcribed>,
): Finding[] {
  // Numbers, too, come from kernels that were derived, not from the tables under audit.
  const derived = new Sources(spec, true);
  const kernels = inMemory(lower(derived));
  const formulas = readFormulas(spec);
  const offer = offerOf(derived, kernels.integrals);
  const findings = [
    ...auditIntegrals(derived, checkFor(derived, createIntegrals(kernels)), only, paper),
    ...formulas
      .filter(({ entries }) => entries.some(only))
      .flatMap((formula) => new FormulaAudit(formula, formulas, offer, kernels).findings()),
  ];
  return paper ? findings.map((finding) => (finding.paper ? finding : { ...finding, ...OURS })) : findings;
}

function checkFor(derived: Sources, integrals: Integrals): Check {
  const cell: Check = (entry) => {
    if (!claimsValue(entry.formula))
      return { holds: true, method: "exact", detail: "this dash claims no value" };
    const value = computeCell(derived.spec, entry, integrals) ?? NaN;
    return {
      holds: agrees(entry.formula, value),
      method: "numerical",
      detail: `computed: ${value.toExponential(6)}`,
    };
  };
  const checks: Partial<Record<string, Check>> = {
    ...sourceChecks(derived),
    ...identityChecks(derived),
    ...restTableChecks(derived),
    ...functionChecks(derived, integrals),
    [CELLS]: cell,
  };
  return (entry) => {
    const check = checks[entry.section];
    if (!check)
      throw new SpecError(`${entry.file}:${entry.line}: the audit knows no section "${entry.section}"`);
    return check(entry);
  };
}

function auditIntegrals(
  { spec, scopes }: Sources,
  check: Check,
  only: (entry: Entry) => boolean,
  paper?: ReadonlyMap<Entry, Transcribed>,
): Finding[] {
  const entries = spec.entries
    .filter((entry) => isClaim(entry) || paper?.get(entry)?.transcription === "differs")
    .filter(only)
    .sort(byPlaceInPaper);
  const findings = entries.map((entry) => judge(entry, check));
  const isSound = !findings.some(
    ({ status, section }) => status === "unexplained" && feedsKernels({ section }),
  );
  const corrected = isSound ? integralsOf(new Sources(spec)) : undefined;
  return findings.map((finding, k) => {
    const [entry, isMisprint] = [entries[k], finding.status === "misprint"];
    const transcribed = paper?.get(entry);
    return {
      ...finding,
      ...(isMisprint && { changes: whereItMatters(entry, scopes) }),
      ...(isMisprint && corrected && feedsKernels(entry) && { effect: effectOf(spec, entry, corrected) }),
      ...(transcribed && withDerivation(transcribed, entry, check)),
    };
  });
}

/** Checks the paper's own form of an entry, where that is not the spec's. */
function withDerivation({ transcription, paper }: Transcribed, entry: Entry, check: Check): Transcribed {
  if (paper.formula === undefined) return { transcription, paper };
  const stated = paper.isCorrect
    ? entry
    : { ...entry, key: paper.label ?? entry.key, formula: paper.formula };
  return { transcription, paper: { ...paper, agreesWithDerivation: attempt(check, stated).holds } };
}
