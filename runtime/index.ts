export { createIntegrals, type Integrals } from "./integrals.js";
export * from "./kernels.js";
export { Node } from "./node.js";
export { LIMITS } from "./point.js";
export * from "./types.js";
