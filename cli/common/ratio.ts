import { InputError, type Integrals, type Result } from "../../runtime/index.js";
import type { ParsedRequest } from "./request.js";
import { evaluate } from "./subject.js";

/** As in the paper's figures, a coefficient of t_μν is compared with that of δ_μν. */
const COUNTERPARTS: Partial<Record<string, string>> = { A23: "A22", B23: "B22", B33: "B32" };

/** The values over those at infinite volume. Unless components are named, it has all that have a counterpart. */
export function ratioToInfinite(integrals: Integrals, request: ParsedRequest): Result {
  const { components } = request.options;
  request = { ...request, options: { ...request.options, gradient: false } };
  const counterpart = (name: string) => (request.formula ? name : (COUNTERPARTS[name] ?? name));
  const infinite = evaluate(integrals, {
    ...request,
    options: { ...request.options, part: "infinite-volume", components: components?.map(counterpart) },
  });
  const names =
    components ??
    Object.keys(infinite.values).filter(
      (name) => infinite.values[name] !== 0 && (request.formula || /^[A-Z]/.test(name)),
    );
  const { values, errors, scales, converged } = evaluate(integrals, {
    ...request,
    options: { ...request.options, components: names },
  });
  for (const name of names) {
    const [below, error] = [infinite.values[counterpart(name)], infinite.errors[counterpart(name)]];
    if (Math.abs(below) <= error)
      throw new InputError(`${name} is zero at infinite volume, so it has no ratio`);
    values[name] /= below;
    scales[name] =
      (scales[name] + Math.abs(values[name]) * infinite.scales[counterpart(name)]) /
      (Math.abs(below) - error);
    errors[name] = (errors[name] + Math.abs(values[name]) * error) / (Math.abs(below) - error);
  }
  return { values, errors, converged: converged && infinite.converged, scales };
}
