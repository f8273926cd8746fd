export { createIntegrals, type Integrals, type Library } from "./api/integrals.js";
export { LIMITS } from "./api/point.js";
export type { FormulaFunction, IntegralFunction, OutputsBeyondCube } from "./api/signatures.js";
export * from "./api/types.js";
export * from "./formulas.js";
export * from "./kernels.js";
export { Node } from "./node.js";
