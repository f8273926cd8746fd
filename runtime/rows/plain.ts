// The inner loops. They know no integrand, and keep to the part of TypeScript that also compiles to WebAssembly.
// After a change to any file that this one reaches, run `node scripts/assemble.js`.
export { setDirection, sumTwoWindings, sumTwoWindingsAtRest } from "../lattice/two-windings.js";
export { addToOrders } from "../lattice/radial.js";
export { addByTerms, addComponents, sumXi } from "./columns.js";
export { beginSum, setGrid, weigh } from "./rows.js";
export { copyShapes, findRanges, findTablePeak, setTable } from "./scan.js";
export { addRow, closePlane } from "./sums.js";
export { addTable, changesSign } from "./tables.js";
