// One call of a formula, from its input to its result. Its integrals are refined together, so that each piece gets
// only the accuracy that its share of an output asks for.
import type { Planner } from "../api/planner.js";
import { InputError, type Result } from "../api/types.js";
import { refuse } from "../api/validate.js";
import type { Formula, Values } from "../formulas.js";
import { sumOf } from "../numbers.js";
import { BLOCKS } from "../plan/blocks.js";
import { hasConverged, refine, type Total } from "../quadrature/refine.js";
import { smallnessIn } from "../rules/first-guess.js";
import { gradientOf } from "./gradient.js";
import { FormulaIntegral } from "./integral.js";
import { Program } from "./program.js";
import { type FormulaRequest, readRequest } from "./request.js";
import { Sheet } from "./sheet.js";

/** Where the rough values gave a wrong idea of the weights, the integrals are taken again with better ones. */
const MOST_ROUNDS = 3;

export function evaluateFormula(
  formula: Formula<unknown>,
  planner: Planner,
  input: unknown,
  options: unknown,
): Result {
  // Check the input, and find the steps and integrals that these outputs need.
  const request = readRequest(formula, input, options);
  const { entered, variant, part, outputs, tolerance } = request;
  const key = `program ${planner.id} ${formula.name} ${variant} ${part} ${outputs.join()} ${Object.keys(entered).join()}`;
  const program = planner.workspace.remember(key, () => new Program(formula, request));
  // Compute the masses and momenta of the integrals, and give each its rules.
  const inputs = { ...entered, ...turnsOf(request) };
  const sheet = new Sheet(program, inputs);
  sheet.check(program.early);
  for (const name in formula.inputs)
    if (formula.inputs[name].isPositive && sheet.values[name] <= 0)
      refuse(`the default of ${name}`, sheet.values[name], "positive");
  const integrals = program.calls.map((call) => new FormulaIntegral(call, sheet, request, planner));
  // Rough values show how much each output depends on each integral.
  for (const integral of integrals) integral.enterRoughly();
  weigh(sheet, integrals);

  for (let round = 1; ; round++) {
    const { entries, hasMetAim } = integrateAll(integrals, request);
    const weights = weigh(sheet, integrals);
    const total = inOutputs(integrals, entries, request);
    if (!hasConverged(total, tolerance) && hasMetAim && round < MOST_ROUNDS) continue;

    sheet.round();
    sheet.check([...program.early, ...program.late]);
    const result = resultFrom(sheet, weights, total, request);
    const results = entries.map((entry) => entry.result);
    const gradient = request.gradient ? gradientOf(sheet, weights, results, inputs, request) : undefined;
    const numbers = [
      result.errors,
      ...Object.values(gradient?.gradientErrors ?? {}),
      ...Object.values(gradient?.gradients ?? {}),
    ];
    if (!numbers.every((some) => Object.values(some).every(Number.isFinite)))
      throw new InputError(`this point of ${formula.name} is beyond the limits of double precision`);
    return { ...result, ...gradient };
  }
}

function turnsOf({ frame, sides, entered }: FormulaRequest): Values {
  const [turns_1, turns_2, turns_3] = frame.map((d, j) => (sides ? (d * entered.L) / sides[j] : 0));
  return { turns_1, turns_2, turns_3 };
}

/** Completes the algebra, and tells each integral how much it weighs. */
function weigh(sheet: Sheet, integrals: readonly FormulaIntegral[]): Float64Array[] {
  sheet.complete();
  const weights = sheet.weights();
  for (const integral of integrals) integral.weigh(weights);
  return weights;
}

const widthOf = ({ outputs, gradient }: FormulaRequest) => outputs.length * (gradient ? BLOCKS : 1);

function addUp(lists: readonly number[][], width: number): number[] {
  const sums = Array<number>(width).fill(0);
  for (const list of lists) for (let k = 0; k < width; k++) sums[k] += list[k];
  return sums;
}

/** Refines the pieces of all integrals as one sum, and puts the integrals on the sheet. */
function integrateAll(integrals: readonly FormulaIntegral[], request: FormulaRequest) {
  const pieces = integrals.flatMap((integral) =>
    integral.rules.map((rule) => ({ integral, rule, terms: integral.toOutputs(rule.rough().terms) })),
  );
  const width = widthOf(request);
  const scales = addUp(
    pieces.map(({ terms }) => terms),
    width,
  );
  const rules = pieces.map(({ integral, rule, terms }) =>
    integral.weighted(
      rule,
      smallnessIn(terms.reduce((most, size, k) => Math.max(most, size / scales[k] || 0), 0)),
    ),
  );
  const sunsets = integrals.filter(({ call }) => call.integral === "sunset").length;
  // Each rule knows its own point.
  const { total, estimates } = refine(
    rules,
    integrals[0]?.point,
    width,
    request.tolerance,
    Math.max(1, sunsets),
  );
  const entries = integrals.map((integral) =>
    integral.enter(estimates.splice(0, integral.rules.length).map(({ own }) => own)),
  );
  return { entries, hasMetAim: hasConverged(total, request.tolerance) };
}

/** The errors and scales that the outputs have from the integrals. */
function inOutputs(
  integrals: readonly FormulaIntegral[],
  entries: readonly { total: Total }[],
  request: FormulaRequest,
) {
  const [errors, scales] = (["errors", "scales"] as const).map((field) =>
    addUp(
      integrals.map((integral, k) => integral.toOutputs(entries[k].total[field])),
      widthOf(request),
    ),
  );
  return { errors, scales };
}

function resultFrom(
  sheet: Sheet,
  weights: readonly Float64Array[],
  total: Omit<Total, "values">,
  { outputs, tolerance }: FormulaRequest,
): Result {
  const { early, late, results } = sheet.program;
  const result: Result = { values: {}, errors: {}, converged: false, scales: {} };
  outputs.forEach((name, k) => {
    let rounding = 0;
    for (const lines of [early, late])
      for (const { place } of lines) rounding += Math.abs(weights[k][place]) * sheet.errors[place];
    const value = (result.values[name] = sumOf(results[k].map((place) => sheet.at(place))));
    result.errors[name] = total.errors[k] += rounding;
    // No refining reduces the algebra's rounding. So where its terms cancel, the scale grows by as much of their size as
    // that rounding needs to lie within the tolerance.
    const ofAlgebra = Math.min(Sheet.sizeFrom(rounding), rounding / tolerance);
    result.scales[name] = total.scales[k] = Math.max(total.scales[k], Math.abs(value)) + ofAlgebra;
  });
  result.converged = hasConverged(total, tolerance);
  return result;
}
