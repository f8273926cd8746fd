// The user's input as a point in units of the box, inside the limits that docs/troubleshooting.md states.
import { type IntegralName, type Kernels, LINE_COUNT } from "../kernels.js";
import { TURN } from "../lattice/theta.js";
import { InputError } from "./types.js";
import { isFiniteNumber, isInteger, isPositive, list, positive, record, refuse, shown } from "./validate.js";

export interface Point {
  /** The length that is 1 here, in the user's units. */
  readonly unit: number;
  readonly masses: readonly number[];
  readonly poles: readonly number[];
  /** Euclidean. */
  readonly p2: number;
  readonly p: readonly number[];
  readonly sides: readonly number[];
  readonly twists: readonly (readonly number[])[];
  /** NaN if none was given. */
  readonly mu: number;
  /** The shortest side; NaN if none was given. */
  readonly L: number;
  /** Whether a frame, a twist or three sides were given, which decides the components. */
  readonly enteredAsGeneral: boolean;
  /** Whether it is a periodic cube at rest, however it was entered. */
  readonly atRest: boolean;
  /** Names the sides, momentum and twists. Points that have the same can share their tables. */
  readonly geometry: string;
}

export const LIMITS = {
  magnitude: 1e12,
  smallestML: 0.02,
  massRatio: 1e4,
  /** p²/m² of the lightest mass. */
  spacelike: 1e8,
  /** −p²/(Σm)² */
  threshold: 0.9999,
  sideRatio: 20,
  /** Of a momentum or a twist, in units of 2π/L. */
  windings: 50,
};

const FIELDS = {
  tadpole: ["mass", "power", "L", "mu", "twist"],
  bubble: ["masses", "poles", "p2", "L", "mu", "frame", "twists"],
};
const ZERO = [0, 0, 0];
const CUBE = [1, 1, 1];
const PERIODIC = [ZERO, ZERO, ZERO];

const isVector = (value: unknown): value is number[] =>
  Array.isArray(value) && value.length === 3 && [...value].every(isFiniteNumber);

export function readPoint(
  kernels: Kernels,
  integral: IntegralName,
  given: unknown,
  minkowski: boolean,
  infinite: boolean,
): Point {
  const single = integral === "tadpole";
  const input = record("input", given, single ? FIELDS.tadpole : FIELDS.bubble);
  const count = LINE_COUNT[integral];
  const masses = single
    ? [positive("mass", input.mass)]
    : list("masses", input.masses, count, isPositive, "positive, finite numbers");
  const p2 = single ? 0 : isFiniteNumber(input.p2) ? input.p2 : refuse("p2", input.p2, "a finite number");
  const mu = input.mu === undefined ? NaN : positive("mu", input.mu);
  const frame = input.frame === undefined ? ZERO : list("frame", input.frame, 3, isInteger, "integers");
  const twists =
    input.twist !== undefined
      ? [list("twist", input.twist, 3, isFiniteNumber, "finite angles")]
      : input.twists !== undefined
        ? list("twists", input.twists, count, isVector, "vectors of 3 finite angles, one for each propagator")
        : PERIODIC;
  const threeSides = typeof input.L === "object";
  const enteredAsGeneral = frame !== ZERO || twists !== PERIODIC || threeSides;
  const sides = threeSides ? list("L", input.L, 3, isPositive, "positive, finite numbers") : undefined;
  const side = sides
    ? Math.min(...sides)
    : infinite && !enteredAsGeneral && input.L === undefined
      ? NaN
      : positive("L", input.L);

  checkMagnitudes(single ? "mass" : "masses", masses, mu, side, sides);
  if (!single) checkMomentum(masses, p2, minkowski);
  const mL = Math.min(...masses) * side;
  if (!infinite && mL < LIMITS.smallestML) {
    throw new InputError(
      `L is ${shown(input.L)}, so mL is ${mL.toPrecision(3)}, below the limit ${LIMITS.smallestML}; L is in inverse mass units`,
    );
  }

  const unit = infinite ? 1 / (mu || masses[0]) : side;
  const ratios = sides?.map((length) => length / unit) ?? (infinite ? CUBE.map(() => side / unit) : CUBE);
  const p = enteredAsGeneral ? spatialMomentum(frame, twists, ratios, single) : ZERO;
  const atRest =
    !enteredAsGeneral ||
    (p.every((value) => value === 0) &&
      ratios.every((length) => length === ratios[0]) &&
      twists.flat().every((angle) => angle % TURN === 0));
  return {
    unit,
    masses: masses.map((mass) => mass * unit),
    poles: readPoles(kernels, integral, single ? input.power : input.poles),
    p2: (minkowski ? -p2 : p2) * unit * unit,
    p,
    sides: ratios,
    // Points are kept between calls, and must not change with the caller's arrays.
    twists: twists === PERIODIC ? twists : twists.map((twist) => [...twist]),
    mu: mu * unit,
    L: side / unit,
    enteredAsGeneral,
    atRest,
    geometry: atRest ? "" : [ratios, p, twists].join(),
  };
}

function readPoles(kernels: Kernels, integral: IntegralName, value: unknown): readonly number[] {
  if (value === undefined) return CUBE.slice(0, LINE_COUNT[integral]);
  if (integral === "tadpole") return [isInteger(value) ? value : refuse("power", value, "a whole number")];
  if (integral === "sunset" && typeof value === "number") {
    return (
      kernels.poleIndex[value] ??
      refuse("poles", value, `three powers, or one of ${Object.keys(kernels.poleIndex).join(", ")} (Table 4)`)
    );
  }
  return list("poles", value, LINE_COUNT[integral], isInteger, "whole numbers");
}

function spatialMomentum(
  frame: readonly number[],
  twists: readonly (readonly number[])[],
  sides: readonly number[],
  single: boolean,
) {
  const limit = `within the limit ±${LIMITS.windings}`;
  if (frame.some((d) => Math.abs(d) > LIMITS.windings)) refuse("frame", frame, limit);
  if (twists.flat().some((angle) => Math.abs(angle) > TURN * LIMITS.windings)) {
    refuse(single ? "twist" : "twists", single ? twists[0] : twists, `${limit} × 2π (angles are in radians)`);
  }
  return single
    ? ZERO
    : sides.map((side, j) => twists.reduce((sum, twist) => sum + twist[j], TURN * frame[j]) / side);
}

function checkMagnitudes(
  field: string,
  masses: readonly number[],
  mu: number,
  side: number,
  sides?: readonly number[],
) {
  const { magnitude, massRatio, sideRatio } = LIMITS;
  const outside = (value: number) => value < 1 / magnitude || value > magnitude;
  const range = "within the limits 1e-12 to 1e12; choose other units";
  if (masses.some(outside)) refuse(field, masses.length > 1 ? masses : masses[0], range);
  if (outside(mu)) refuse("mu", mu, range);
  if (outside(side)) refuse("L", sides ?? side, range);
  if (mu > 1e6 * masses[0] || mu < 1e-6 * masses[0])
    refuse("mu", mu, "within a factor 1e6 of the masses, the limit, and in the same units");
  if (Math.max(...masses) > massRatio * Math.min(...masses))
    refuse(field, masses, `within a factor ${massRatio} of each other, the limit`);
  if (sides && Math.max(...sides) > sideRatio * side)
    refuse("L", sides, `within a factor ${sideRatio} of each other, the limit`);
}

function checkMomentum(masses: readonly number[], p2: number, minkowski: boolean) {
  const threshold = masses.reduce((a, b) => a + b) ** 2;
  const timelike = minkowski ? p2 : -p2;
  if (timelike > LIMITS.threshold * threshold) {
    const where = minkowski ? "below the threshold (Σm)² = " : "above the threshold −(Σm)² = -";
    const margin = timelike < threshold ? ", by more than the limit of 0.01%" : "";
    refuse("p2", p2, `${where}${Number(threshold.toPrecision(10))}${margin}`);
  }
  if (-timelike > LIMITS.spacelike * Math.min(...masses) ** 2) {
    refuse("p2", p2, "smaller in size than the limit 1e8 × (lightest mass)², and in the same units");
  }
}
