// With a gradient, every list of components is followed by one such block for the derivative by each variable.
import { type Variable, VARIABLES } from "../kernels.js";

export const BLOCKS = 1 + VARIABLES.length;

export const blockOf = (variable: Variable) => 1 + VARIABLES.indexOf(variable);

/** The block of a squared mass. Lines count from 0, in the user's order. */
export const blockOfLine = (line: number) => blockOf("m1sq") + line;
