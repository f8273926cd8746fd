// A formula's gradient, and its errors: from the gradients of the integrals, and from the weights that multiply those.
import type { Gradients, Result } from "../api/types.js";
import type { Values } from "../formulas.js";
import { inOrder } from "./integral.js";
import type { FormulaRequest } from "./request.js";
import { Sheet } from "./sheet.js";

/** A relative step. The differences give only errors, so they need few digits. */
const STEP = 1e-7;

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

/** For each output: a symbol's error enters the derivative by an input as far as the symbol's weight changes with that. */
function errorsFromWeights(
  sheet: Sheet,
  weights: readonly Float64Array[],
  inputs: Values,
  name: string,
): number[] {
  const { program } = sheet;
  const step = STEP * (inputs[name] || 1);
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
  moved.round();
  return moved.weights().map((after, k) => {
    let error = 0;
    after.forEach((weight, place) => {
      error += Math.abs((weight * moved.errors[place] - weights[k][place] * sheet.errors[place]) / step) || 0;
    });
    // Powers of an input can cancel in that difference, but their roundings do not.
    for (const { place } of inputs[name] ? [...program.early, ...program.late] : [])
      error += Math.abs((weights[k][place] * sheet.errors[place]) / inputs[name]);
    return error;
  });
}
