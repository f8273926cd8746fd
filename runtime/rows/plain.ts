// The inner loops. They know no formula, and are written so that they also compile to WebAssembly.
export { setDirection, sumTwoWindings, sumTwoWindingsAtRest } from "../lattice/two-windings.js";
export { addToOrders } from "../lattice/radial.js";
export { addByTerms, addComponents, sumXi } from "./columns.js";
export { addRow, beginSum, closePlane, setGrid, weigh } from "./rows.js";
export { copyShapes, findRanges, findTablePeak, setTable } from "./scan.js";
export { addTable, changesSign } from "./tables.js";
