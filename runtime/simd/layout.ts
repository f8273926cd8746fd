// Where things stand in the memory that the inner loops work on. Addresses count doubles.

/** The most numbers at one node, and the most nodes in a row. */
export const MAX_WIDTH = 1024;
export const MAX_ROW = 8192;

/** The most numbers in a sum, which has room for their gradient. */
export const MAX_SUMS = 6 * MAX_WIDTH;

/** Keeps the arrays below from falling on the same lines of the processor's cache. */
const STRIDE = MAX_SUMS + 24;

/** The arrays of `Sums`. */
export const VALUES = 0;
export const SIZES = VALUES + STRIDE;
export const STEP_ERRORS = SIZES + STRIDE;
export const ENDS = STEP_ERRORS + STRIDE;
export const POOLED_ENDS = ENDS + STRIDE;

/** The weights of the nodes of the row that is being summed; then, each a WEIGHTING further, those times f and times g. */
export const WEIGHTS = POOLED_ENDS + STRIDE;
export const WEIGHTING = MAX_ROW + 136;
/** Scratch space for computing them. */
export const POWERS = WEIGHTS + 3 * WEIGHTING;

/**
 * The tally has these slots for each number. Each of the first four begins a triple: a sum, the sum with the factor i,
 * and the sum with the factor j. SUBGRIDS has such a triple for each of the four subgrids.
 */
export const SUBGRIDS = 0;
export const SIZE = 12;
export const SLOTS = 15;

/** Two numbers stand side by side in each slot: slot s of number c is at TALLY + (c − c % 2) × SLOTS + 2s + c % 2. */
export const TALLY = POWERS + MAX_ROW;

/** The rest of the memory holds tables. A node there has its two coefficients in the exponent, then its numbers. */
export const TABLES = TALLY + MAX_SUMS * SLOTS;
export const COEFFICIENTS = 2;
