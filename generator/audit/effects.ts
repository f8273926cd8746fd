// What a misprint does to a result.
import { createIntegrals, type Integrals } from "../../runtime/index.js";
import { Polynomial, type Term } from "../algebra/polynomial.js";
import { degreeIn, freeIndices, isWinding, renameIndices } from "../algebra/tensor.js";
import { inMemory } from "../backends/typescript/in-memory.js";
import { lower } from "../lower/program.js";
import { faultAsPrinted } from "../printed.js";
import { Sources } from "../sources.js";
import { pointOf, settingsOf } from "../spec/cells.js";
import type { Scopes } from "../spec/scopes.js";
import type { Entry, Spec } from "../spec/spec.js";
import { readKey } from "../spec/tables.js";
import { Equivalence } from "./equivalence.js";
import type { Finding } from "./finding.js";

export const integralsOf = (sources: Sources): Integrals => createIntegrals(inMemory(lower(sources)));

/** At rest in a cube, terms with l·p or an odd number of windings drop out, and every tensor is symmetric. */
export function whereItMatters({ section, formula, erratum }: Entry, scopes: Scopes): Finding["changes"] {
  if (!erratum || erratum.isHarmless) return "never";
  const algebra = new Equivalence(section, scopes);
  const [printed, correct] = [erratum.printed, formula].map((form) => algebra.sidesOf(form)?.at(-1));
  if (!printed || !correct) return "at rest";
  const survives = ({ powers }: Term) =>
    degreeIn(powers, isWinding) % 2 === 0 && !powers["lr.p"] && !powers["ls.p"];
  const atRest = Polynomial.of(printed.minus(correct).terms.filter(survives));
  const swapped = atRest.terms.filter(({ powers }) => freeIndices(powers).join() === "mu,nu");
  const symmetric = atRest.plus(renameIndices(Polynomial.of(swapped), { mu: "nu", nu: "mu" }));
  return algebra.vanishes(symmetric) ? "in a moving frame" : "at rest";
}

/** For an entry that feeds kernels. */
export function effectOf(spec: Spec, entry: Entry, correct: Integrals): string {
  const fault = faultAsPrinted(spec, entry);
  // The rest of the message is about terms that appear only once the formula is multiplied out.
  if (fault) return `As printed it cannot be evaluated (${fault.replace(/:.*/, "")}).`;
  const point = pointOf(settingsOf(spec, { equation: "Table 3", key: "" }));
  const [, [pair]] = readKey(entry.key);
  const poles = [1, pair[0] ?? 1, pair[1] ?? 1];
  const input = { ...point, poles };
  const right = correct.sunset(input).values;
  const { values: wrong, converged } = integralsOf(new Sources(spec.asPrinted([entry]))).sunset(input);
  const change = (name: string) => Math.abs(wrong[name] / right[name] - 1);
  const worst = Object.keys(right).reduce((a, b) => (change(b) > change(a) ? b : a));
  const where = `At Table 3's point with poles ${poles.join()}`;
  if (!converged) return `${where}, the printed integral does not converge.`;
  if (!(change(worst) > 1e-7)) return `${where} it changes no value.`;
  return `${where}, ${worst} is ${wrong[worst].toExponential(5)} instead of ${right[worst].toExponential(5)}, a change of ${Number((100 * change(worst)).toPrecision(2))}%.`;
}
