// Where things stand in the heap. An address counts doubles, or 32-bit words where it says so.

/** The most nodes in a row, and the most numbers for each node. */
export const MAX_ROW = 4096;
export const MAX_WIDTH = 128;
/** The most numbers in a table that is worth keeping. It has two planes at least, and five numbers a node. */
export const MAX_TABLE = 4_000_000;
const MAX_PLANE = MAX_TABLE / 10;
/** The most terms that the kernels of a piece may have to be applied by columns.ts. */
export const MAX_TERMS = 4096;

// A tally has these slots for each component. tally.ts says what they hold.
export const SLOPES = 4;
export const ABSOLUTE = 7;
export const RIM = 8;
export const PLANE_SLOPES = 9;
export const UNCANCELLED = 12;
export const SLOTS = 13;

// A table has these words for every four rows, four of each.
export const FIRST = 0;
export const LAST = 4;
export const HIGHEST = 8;
export const STORED_FROM = 12;
export const STORED_END = 16;
export const DATA = 20;
/** Whether any number changes its sign along the stored nodes. */
export const MIXED = 24;
export const QUAD_FIELDS = 32;

/** A column or a kernel has four sums along a row (even nodes, odd nodes, slope, rim), for two rows side by side. */
export const SUMS = 8;

/** Keeps the areas from competing for the same cache lines. */
const GAP = 40;

/** The lattice sums of the shared node. WebAssembly keeps its own arrays and constants before them. */
export const MOMENTS = 8192;
/** Their integrals over λ, for each order of 𝒦. */
export const RADIAL_SUMS = MOMENTS + MAX_WIDTH;
/** The indices i, j, k of the node with the largest bound. */
export const PEAK = RADIAL_SUMS + 64 * MAX_WIDTH;
/** Of the selected row: the logarithm of each node's weight, and of a rough size of its term. */
export const EXPONENTS = PEAK + GAP;
export const BOUNDS = EXPONENTS + MAX_ROW + GAP;
/** Of the row or plane being added: the weights, and a mask of the rim. */
export const WEIGHTS = BOUNDS + MAX_ROW + GAP;
export const ON_RIM = WEIGHTS + MAX_PLANE + GAP;
/** The logarithms of the Schwinger weights: of the even nodes of the last axis, of its odd ones, and of the others. */
export const LINE = ON_RIM + MAX_PLANE + GAP;
export const LINE_STRIDE = MAX_ROW + GAP;
export const ROW_LINE = LINE + 2 * LINE_STRIDE;
export const PLANE_LINE = ROW_LINE + 2 * LINE_STRIDE;

export const TALLY = PLANE_LINE + 2 * LINE_STRIDE;
export const PLANE_TALLY = TALLY + SLOTS * MAX_WIDTH + GAP;

/** For each row that is summed by columns: how far above the floor it reaches. */
export const HEIGHTS = PLANE_TALLY + SLOTS * MAX_WIDTH + GAP;
/** For two rows: their ξ integrals, their powers of u, and the sums of their kernels. */
export const XI_WEIGHTS = HEIGHTS + 2 * MAX_ROW + GAP;
export const POWERS = XI_WEIGHTS + 2 * MAX_WIDTH + GAP;
export const KERNEL_SUMS = POWERS + 2 * MAX_WIDTH + GAP;
/** The coefficients of the kernels' terms, and of the relation that makes components of kernels. */
export const COEFFICIENTS = KERNEL_SUMS + SUMS * MAX_WIDTH + GAP;
export const FACTORS = COEFFICIENTS + MAX_TERMS + GAP;
/** In words: what those coefficients multiply, and the columns that are sums of others. */
export const TERMS = 2 * (FACTORS + MAX_TERMS + GAP);
export const RELATION = TERMS + 4 * MAX_TERMS + GAP;
export const DERIVED = RELATION + 2 * MAX_TERMS + GAP;
/** In words: the Schwinger weights in single precision. */
export const LINE_QUADS = DERIVED + 3 * MAX_WIDTH + GAP;
export const ROW_QUADS = LINE_QUADS + 8 * MAX_ROW + GAP;

export const XI_TABLE = (ROW_QUADS + 2 * MAX_ROW) / 2 + GAP;
export const XI_TABLE_SIZE = MAX_PLANE;
export const COLUMN_SUMS = XI_TABLE + XI_TABLE_SIZE + GAP;
/** A row that is in no table. */
export const SCRATCH = COLUMN_SUMS + SUMS * MAX_WIDTH * MAX_ROW + GAP;
export const TABLES = SCRATCH + (2 + MAX_WIDTH) * MAX_ROW + GAP;
export const END = TABLES + 10_000_000;
