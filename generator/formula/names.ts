// The names that a formula may give to itself and to its inputs, outputs, parts and abbreviations.
import { FormulaError } from "../algebra/polynomial.js";

const words = (text: string) => text.split(" ");

/** What a formula can call, besides components and abbreviations. */
export const FUNCTIONS = words("log sqrt tadpole bubble sunset derivative infinite part poles at");

const IN_FORMULAS = ["it has a meaning in formulas", words("i pi p r s L mu GeV")] as const;

/** A formula is a command, its inputs are flags, and its outputs are columns. */
const TAKEN = {
  formula: [
    ["it is an integral", words("tadpole bubble sunset")],
    ["it is a command", words("scan batch paper generate audit show export page help then")],
  ],
  input: [
    IN_FORMULAS,
    [
      "it is a flag of the command line",
      words(
        "a ainv mL frame twist twists method tolerance components part gradient json kernels integral help quiet version " +
          "vary from to points ratio plot format out jobs decimal encoding ignore shard derivative convention",
      ),
    ],
  ],
  output: [["it is a column of a batch", words("converged error")]],
  abbreviation: [IN_FORMULAS, ["it is a function", FUNCTIONS]],
} as const;

const MAX_LENGTH = 40;

export function checkName(kind: keyof typeof TAKEN, name: string): string {
  if (!/^[A-Za-z]\w*$/.test(name) || name.length > MAX_LENGTH)
    throw new FormulaError(`a name is a letter, and then letters, digits or _, up to ${MAX_LENGTH} in all`);
  const reason =
    name in Object.prototype || /^(log|turns)_/.test(name)
      ? "the generated code needs it"
      : TAKEN[kind].find(([, names]) => names.includes(name))?.[0];
  if (reason) throw new FormulaError(`choose another name than ${name}: ${reason}`);
  return name;
}
