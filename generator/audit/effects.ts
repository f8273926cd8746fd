// What a misprint in a table that feeds kernels does to a value.
import { createIntegrals, type Integrals } from "../../runtime/index.js";
import { inMemory } from "../backends/typescript/in-memory.js";
import { lower } from "../lower/program.js";
import { faultAsPrinted } from "../printed.js";
import { Sources } from "../sources.js";
import { pointOf, settingsOf } from "../spec/cells.js";
import type { Entry, Spec } from "../spec/spec.js";
import { readKey } from "../spec/tables.js";

export const integralsOf = (sources: Sources): Integrals => createIntegrals(inMemory(lower(sources)));

export function effectOf(spec: Spec, entry: Entry, correct: Integrals): string {
  const fault = faultAsPrinted(spec, entry);
  if (fault) return `The printed form gives no kernel: ${fault}.`;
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
