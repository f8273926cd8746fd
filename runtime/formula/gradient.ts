// A formula's gradient, and its errors: from the gradients of the integrals, and from the weights that multiply those.
import type { Gradients, Result } from "../api/types.js";
import type { Values } from "../formulas.js";
import { inOrder } from "./integral.js";
import type { FormulaRequest } from "./request.js";
import { Sheet } from "./sheet.js";

/** Relative steps. The differences give only errors, so they need few digits. Near a root's edge a smaller one is needed. */
const STEPS = [1e-7, 1e-10, 1e-13];

export function gradientOf(
  sheet: Sheet,
  weights: readonly Float64Array[],
  results: readonly Result[],
  inputs: Values,
  { entered, outputs }: FormulaRequest,
): Gradients<string, Values> {
  const places = Object.keys(entered).map((name) => [name, sheet.program.symbols.indexOf(name)] as const);
  const ofWeights = places.map(([name, place]) =>
    place < 0 ? [] : errorsFromWeights(sheet, weights, inputs, name),
  );
  const found: Gradients<string, Values> = { gradients: {}, gradientErrors: {} };
  outputs.forEach((output, k) => {
    const ofSlopes = errorsFromSlopes(sheet, weights[k], results);
    found.gradients[output] = Object.fromEntries(
      places.map(([name, place]) => [name, weights[k][place] ?? 0]),
    );
    found.gradientErrors[output] = Object.fromEntries(
      places.map(([name, place], n) => [name, place < 0 ? 0 : ofSlopes[place] + ofWeights[n][k]]),
    );
  });
  return found;
}

/** By place: the error of the output's derivative, from the errors of the integrals' gradients. */
function errorsFromSlopes(sheet: Sheet, weights: Float64Array, results: readonly Result[]): Float64Array {
  const errors = new Float64Array(weights.length);
  sheet.program.calls.forEach(({ lines, components }, k) =>
    lines.forEach(({ place, reads }, c) =>
      inOrder(results[k].gradientErrors?.[components[c]])?.forEach(
        (error, r) => (errors[reads[r]] += Math.abs(weights[place]) * error),
      ),
    ),
  );
  sheet.passBack(sheet.program.early, errors, true);
  return errors;
}

/**
 * For each output: an error e in a symbol with the weight w shifts the output by w e, and so its derivative by an input
 * by ∂(w e)/∂input. That is found from a second sheet, with the input moved and the integrals moved along their slopes.
 */
function errorsFromWeights(
  sheet: Sheet,
  weights: readonly Float64Array[],
  inputs: Values,
  name: string,
  [relative, ...smaller] = STEPS,
): number[] {
  const { program } = sheet;
  const step = relative * (inputs[name] || 1);
  const moved = new Sheet(program, { ...inputs, [name]: inputs[name] + step });
  for (const line of program.calls.flatMap(({ lines }) => lines)) {
    const slopes = sheet.slopes[line.place] ?? [];
    const change = line.reads.reduce(
      (sum, read, r) => sum + (slopes[r] * (moved.at(read) - sheet.at(read)) || 0),
      0,
    );
    moved.setIntegral(line, sheet.at(line.place) + change, sheet.errors[line.place], slopes);
  }
  moved.complete();
  if (smaller.length > 0 && Object.values(moved.values).some(Number.isNaN))
    return errorsFromWeights(sheet, weights, inputs, name, smaller);
  moved.round();
  return moved.weights().map((after, k) => {
    let error = 0;
    after.forEach((weight, place) => {
      if (sheet.errors[place] > 0)
        error += Math.abs((weight * moved.errors[place] - weights[k][place] * sheet.errors[place]) / step);
    });
    // Powers of an input can cancel in that difference, but their roundings do not.
    for (const { place } of inputs[name] ? [...program.early, ...program.late] : [])
      error += Math.abs((weights[k][place] * sheet.errors[place]) / inputs[name]);
    return error;
  });
}
