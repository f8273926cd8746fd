// Holds every entry of a spec against what follows from the definitions of the integrals.
import { createIntegrals, type Integrals } from "../../runtime/index.js";
import { inMemory } from "../backends/typescript/in-memory.js";
import { offerOf } from "../formula/integrals.js";
import { readFormulas } from "../formula/read.js";
import { lower } from "../lower/program.js";
import { feedsKernels } from "../printed.js";
import { Sources } from "../sources.js";
import { agrees, CELLS, claimsValue, computeCell } from "../spec/cells.js";
import { type Entry, isOfFormulas, type Spec, SpecError } from "../spec/spec.js";
import { FormulaAudit } from "./check-formulas.js";
import { functionChecks } from "./check-functions.js";
import { identityChecks } from "./check-identities.js";
import { restTableChecks } from "./check-rest-tables.js";
import { sourceChecks } from "./check-sources.js";
import { effectOf, integralsOf } from "./effects.js";
import { type Check, type Finding, judge } from "./finding.js";

/** Conventions, and abbreviations of ours, which are checked where they are used. */
const NOT_CLAIMS = ["pole-index", "generate", "infinite-sunset-definitions", "infinite-radial-definitions"];

const isClaim = ({ section, key, formula }: Entry) =>
  !NOT_CLAIMS.includes(section) &&
  !isOfFormulas({ section }) &&
  !(section === CELLS && (key === "point" || !claimsValue(formula)));

/** `only` limits the audit to some entries, and to the formulas that have one of them. */
export function audit(spec: Spec, only = (entry: Entry) => !entry.isBorrowed): Finding[] {
  // Numbers, too, come from kernels that were derived, not from the tables under audit.
  const derived = new Sources(spec, true);
  const kernels = inMemory(lower(derived));
  const formulas = readFormulas(spec);
  const offer = offerOf(derived, kernels.integrals);
  return [
    ...auditIntegrals(derived, createIntegrals(kernels), only),
    ...formulas
      .filter(({ entries }) => entries.some(only))
      .flatMap((formula) => new FormulaAudit(formula, formulas, offer, kernels).findings()),
  ];
}

function auditIntegrals(derived: Sources, integrals: Integrals, only: (entry: Entry) => boolean): Finding[] {
  const { spec } = derived;
  const cell: Check = (entry) => {
    const value = computeCell(spec, entry, integrals) ?? NaN;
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

  const entries = spec.entries
    .filter(isClaim)
    .filter(only)
    .sort((a, b) => rank(a) - rank(b));
  const findings = entries.map((entry) => {
    const check = checks[entry.section];
    if (!check)
      throw new SpecError(`${entry.file}:${entry.line}: the audit knows no section "${entry.section}"`);
    return judge(entry, check);
  });
  if (findings.some(({ status, section }) => status === "unexplained" && feedsKernels({ section })))
    return findings;

  const corrected = integralsOf(new Sources(spec));
  return findings.map((finding, k) =>
    finding.status === "misprint" && feedsKernels(finding)
      ? { ...finding, effect: effectOf(spec, entries[k], corrected) }
      : finding,
  );
}

/** The order of the paper: sections, tables, appendices, and then what is ours. */
function rank({ equation }: Entry): number {
  const [, part, number] = /^(\w+)[. ](\d+)$/.exec(equation) ?? [];
  return part ? 1000 * (part === "Table" ? 6 : parseInt(part, 36)) + Number(number) : 1e6;
}
