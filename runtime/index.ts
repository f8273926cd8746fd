export { createIntegrals, type Integrals } from "./api/integrals.js";
export { LIMITS } from "./api/point.js";
export * from "./api/types.js";
export * from "./kernels.js";
export { Node } from "./node.js";
