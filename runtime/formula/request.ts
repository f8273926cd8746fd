// The user's input and options for a formula, checked.
import { COMMON_OPTIONS, readCommonOptions } from "../api/options.js";
import { InputError } from "../api/types.js";
import {
  isFiniteNumber,
  isInteger,
  isPositive,
  list,
  oneOf,
  positive,
  record,
  refuse,
} from "../api/validate.js";
import { AT_INFINITY, type Formula, type Values, type VariantName, WHOLE } from "../formulas.js";

export interface FormulaRequest extends ReturnType<typeof readCommonOptions> {
  /** The numbers that were entered. `L` is the shortest side. */
  readonly entered: Values;
  readonly sides: readonly number[] | undefined;
  readonly frame: readonly number[];
  readonly variant: VariantName;
  readonly part: string;
  readonly outputs: readonly string[];
}

const AT_REST = [0, 0, 0];
const NO_TWISTS = "a formula does not say which of its lines is twisted";

export function readRequest(
  formula: Formula<unknown>,
  givenInput: unknown,
  givenOptions: unknown = {},
): FormulaRequest {
  const options = record("options", givenOptions, COMMON_OPTIONS);
  const common = readCommonOptions(options);
  const { twist, twists } = Object(givenInput) as Record<string, unknown>;
  if (twist !== undefined || twists !== undefined)
    throw new InputError(`${formula.name} takes no twists: ${formula.noTwists ?? NO_TWISTS}`);
  const input = record("input", givenInput, [...Object.keys(formula.inputs), "L", "mu", "frame"]);

  const entered: Record<string, number> = {};
  for (const name in formula.inputs) {
    const value = input[name];
    if (value === undefined) continue;
    if (formula.inputs[name].isPositive) entered[name] = positive(name, value);
    else entered[name] = isFiniteNumber(value) ? value : refuse(name, value, "a finite number");
  }
  const { L } = input;
  const sides =
    L === undefined
      ? undefined
      : typeof L === "object"
        ? list("L", L, 3, isPositive, "positive, finite numbers")
        : Array<number>(3).fill(positive("L", L));
  if (sides) entered.L = Math.min(...sides);
  if (input.mu !== undefined) entered.mu = positive("mu", input.mu);
  const frame = input.frame === undefined ? AT_REST : list("frame", input.frame, 3, isInteger, "integers");
  const variant = frame.some(Boolean)
    ? "moving"
    : sides?.some((side) => side !== sides[0])
      ? "still"
      : "cube";

  const part = oneOf("part", options.part, Object.keys(formula.parts)) ?? WHOLE;
  const outputs = outputsFor(formula, variant, input.frame !== undefined, common.components);
  // Any other part that an output does not state is 0.
  const lacking = part === AT_INFINITY && outputs.find((output) => !formula.outputs[output].written[part]);
  if (lacking) throw new InputError(`${formula.name} does not state ${lacking} at infinite volume`);
  return { ...common, entered, sides, frame, variant, part, outputs };
}

/** Unless they are named, the outputs are those that exist here, and with a frame those that exist in every frame. */
function outputsFor(
  { name, outputs, variants }: Formula<unknown>,
  variant: VariantName,
  hasFrame: boolean,
  named: readonly string[] | undefined,
): readonly string[] {
  const all = Object.keys(outputs);
  const { refusals } = variants[variant];
  const existing = all.filter((output) => !refusals[output]);
  const moving = existing.filter((output) => !hasFrame || !variants.moving.refusals[output]);
  const chosen = named ?? [moving, existing].find(({ length }) => length > 0) ?? all;
  for (const output of chosen) {
    if (!all.includes(output)) refuse("a name in components", output, `one of ${all.join(", ")}`);
    if (refusals[output]) throw new InputError(`${name} has no ${output} here: ${refusals[output]}`);
  }
  return chosen;
}
