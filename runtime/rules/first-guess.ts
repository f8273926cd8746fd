// The numbers that choose the first grid and where its nodes thin out. The errors are measured on whatever grid they
// give, so a bad guess costs only time. They were fitted to the least work over the workloads of `npm run bench` and
// seeded points of the domain.
import type { Piece } from "../plan/piece.js";
import { rungFor } from "../quadrature/axis.js";
import { MAX_DEPTH, type Resolution } from "../quadrature/rule.js";
import {
  distancePeak,
  featureReach,
  heavyPeakOf,
  onsetOf,
  ridgeCentres,
  spreadOf,
  widestStepFor,
} from "./features.js";

/** How an axis's error falls with its step. */
interface StepModel {
  /** The e-folds by which the ripple starts out above the integral. */
  readonly margin: number;
  /** The distance of the singularities, as the nodes see it where they are denser or thinner than the step. */
  readonly strip: number;
  /** The share of a ridge's distance that counts in its place, where that is less. */
  readonly ridge: number;
  /** The share of the action that the peak has as its sharpness along this axis. */
  readonly sharp: number;
  /** The frequency that the phases add, for each unit of spatial momentum. */
  readonly moving?: number;
}

const STEPS = {
  simplex: { margin: 3.8, strip: 2.5, ridge: 0.7, sharp: 0.46, moving: 0.3 },
  infinite: { margin: 1.7, strip: 1.2, ridge: 1.1, sharp: 0 },
  distance: { margin: 2.5, strip: 1.4, ridge: 0.9, sharp: 0.5 },
  totalLambda: { margin: 3.5, strip: 1.2, ridge: Infinity, sharp: 0.66 },
  lambda1: { margin: 5.6, strip: 1.25, ridge: 0.8, sharp: 0.36 },
  u: { margin: 6.1, strip: 1.2, ridge: Infinity, sharp: 0.25 },
  tadpole: { margin: 4.8, strip: 1.1, ridge: Infinity, sharp: 0.96 },
  xi: { margin: 1.9, strip: 1.8, ridge: Infinity, sharp: 0.63 },
} satisfies Record<string, StepModel>;

/** E-folds of depth beyond the accuracy: many nodes lie at the ends, and kernels grow towards them. */
const DEPTHS = { simplex: 8.5, infinite: 4.5, distance: 10, schwinger: 9.3, tadpole: 6.5 };

/** How much smaller a piece is than the total, for each e-fold by which its action is larger. */
const SMALLNESS = {
  /** Sector rs has many more windings, which make up for some of its action, though for `most` at most. */
  share: 0.68,
  most: 3.4,
  /** A heavy line is rarely wound, but carries most of p, which some components weigh by up to these e-folds. */
  heavy: 8.4,
};

/** The many pieces of a formula share its tolerance, so each aims these e-folds below it. */
const SHARED = 3;

const SIMPLEX = {
  /**
   * The nodes are even over a base and a share of the features' reach, and then thin out. A ridge's step is finer than
   * the rest needs, so with one they thin out sooner, and about its centre.
   */
  wound: { even: { base: 0.5, share: 0.39, width: 0.82 }, ridge: { base: 0.43, share: 0.25, width: 0.51 } },
  /** At L = ∞ the corners have features all the way out. */
  infinite: { even: { base: 0.13, share: 0.33, width: 2.2 }, ridge: { base: 0.58, share: 0.13, width: 1.2 } },
  /** A deeper grid has to resolve fainter features, so without a ridge the share grows with the depth over this. */
  usualDepth: 20,
  /** A smaller strip than this makes a ridge. */
  ridgeBelow: 1.6,
  /** The step in b over that in a. Near √3 or 1/√3 the lattice is hexagonal. */
  aspect: { wound: 1.65, infinite: 0.65 },
  /** The edges fade sooner than exp(−|a|) from the outermost feature, by these e-folds. */
  edge: 7,
};

const DISTANCE = {
  /** The nodes thin out towards short distances. */
  stretch: { low: -0.2, high: Infinity, width: 1 },
  /** There the integrand falls like the squared distance, times logarithms that take back these e-folds. */
  logs: 2,
  /** Far out, each further power of the distance takes back these e-folds. */
  power: 2,
};

const SCHWINGER = {
  /** The nodes thin out below a unit: for λ₁ this share of u, and for u this share of 1/(action + depth). */
  ofU: 0.5,
  ofRise: 0.5,
  /** Neither unit is more than this many times the parameter at which the weight sets in. */
  ofOnset: 5.2,
  /** For the tadpole and the smallest u. It lies below where exp(−1/4λ₁) rises, in a box of any size. */
  smallestUnit: 2 ** -16,
  /** E-folds beyond the depth at the ends: where exp(−1/4T) rises, at large λ₁ and u, and at small λ₁ and u. */
  rise: 3.5,
  fall: -2.3,
  small: -3.7,
  smallU: -4.5,
  /** The same for each power of a propagator beyond the first. */
  pole: 2,
};

/** The integrals over ξ have the depth of the grid and this much more, less what their row is smaller than the largest. */
const XI = { more: 0.81, largestRow: 2.1, fewest: 3 };

/** A grid that only has to find the order of magnitude has about this step over the width of the peak, and this depth. */
const ROUGH = { step: 2, depth: 5 };

/** The step at which the ripple is the square root of the error that is wanted. */
function rungOf(model: StepModel, digits: number, strip: number, sharpness: number, momentum = 0): number {
  const fall = digits / 2 + model.margin;
  const distance = Math.min(model.strip, model.ridge * strip);
  const frequency = Math.sqrt((fall / distance) ** 2 + 2 * fall * model.sharp * sharpness);
  return rungFor(Math.PI / (frequency + (model.moving ?? 0) * momentum));
}

/** How many e-folds smaller than the total a piece probably is. */
export function smallness({ action, gap, box, integrand }: Piece, leastAction: number): number {
  if (integrand.description.method === "infinite") return 0;
  const excess = (action - leastAction) * Math.sqrt(gap);
  if (box.windings === 1) return Math.max(0, excess - SMALLNESS.heavy);
  return Math.max(SMALLNESS.share * excess, excess - SMALLNESS.most);
}

/** The same for a piece that makes up this share of a formula's output. It is rounded, so that calls share their grids. */
export const smallnessIn = (share: number) => Math.max(0, Math.round(-2 * (Math.log(share) + SHARED)) / 2);

export function guessResolution(piece: Piece, digits: number): Resolution {
  const { masses, action, gap, lightest, strip } = piece;
  const { method, shape } = piece.integrand.description;
  const rung = (model: StepModel, sharpness: number) =>
    rungOf(model, digits, strip, sharpness, Math.sqrt(piece.spatial));
  const depth = (more: number) => Math.min(MAX_DEPTH, Math.round(digits + more));

  if (shape === "radial") {
    const peak = distancePeak(piece);
    return {
      outer: rungOf(STEPS.distance, digits, peak.strip, peak.sharpness),
      inner: 0,
      depth: depth(DEPTHS.distance),
    };
  }
  if (method === "infinite")
    return { outer: rung(STEPS.infinite, 0), inner: 0, depth: depth(DEPTHS.infinite) };
  // The threshold sharpens a peak across its ridge, and broadens it along the ridge.
  const root = Math.sqrt(gap);
  if (method === "bessel" || shape === "rs")
    return {
      outer: rung(STEPS.simplex, action / root),
      inner: rung(STEPS.totalLambda, action * root),
      depth: depth(DEPTHS.simplex),
    };
  if (shape === "tadpole")
    return { outer: 0, inner: rung(STEPS.tadpole, action), depth: depth(DEPTHS.tadpole) };
  // The lighter line is the one that winds, but near the threshold both do.
  const sharpness = (line: number) => action * Math.min(1, lightest / masses[line] + 1 - gap);
  return {
    outer: rung(STEPS.u, sharpness(1)),
    inner: rung(STEPS.lambda1, sharpness(0) / root),
    depth: depth(DEPTHS.schwinger),
  };
}

/** Without phases only the threshold makes a ridge. */
export function guessRoughResolution({ action, gap }: Piece): Resolution {
  const rung = rungFor(Math.min(ROUGH.step * Math.sqrt(Math.sqrt(gap) / action), Math.sqrt(gap)));
  return { outer: rung, inner: rung, depth: ROUGH.depth };
}

/** The simplex's axes: where their nodes thin out, the ratio of their steps, and how far they go. */
export function guessSimplex(piece: Piece, depth: number, step: number) {
  const { strip } = piece;
  const { method, shape } = piece.integrand.description;
  const dimensions = shape === "rs" || shape === "rH" ? 2 : shape === "bubble" ? 1 : 0;
  const isInfinite = method === "infinite";
  const hasRidge = shape === "rs" && strip < SIMPLEX.ridgeBelow;
  const { base, share, width } = SIMPLEX[isInfinite ? "infinite" : "wound"][hasRidge ? "ridge" : "even"];
  const aspect = SIMPLEX.aspect[isInfinite ? "infinite" : "wound"];
  const half = Math.max(
    base +
      share * featureReach(piece, depth) * (hasRidge ? strip : isInfinite ? 1 : depth / SIMPLEX.usualDepth),
    // Outside, the step grows by its own size over each width.
    isInfinite || hasRidge ? 0 : heavyPeakOf(piece) - width * (widestStepFor(piece) / step - 1),
  );
  // Rounding lets more points share their tables. Without a ridge, all have the same centre.
  const halves = (value: number) => Math.round(2 * value) / 2;
  const [centres, rounded] = hasRidge
    ? [ridgeCentres(piece).map(halves), halves(half)]
    : [[0, 0], Math.ceil(half)];
  return {
    stretches: centres
      .slice(0, dimensions)
      .map((centre) => ({ low: centre - rounded, high: centre + rounded, width })),
    aspect,
    reach: depth + spreadOf(piece) - (isInfinite ? 0 : SIMPLEX.edge),
  };
}

/** The axis of the sunset in position space. Far out, the integrand falls like a power times exp(−(Σm − E) × distance). */
export function guessDistances(piece: Piece, depth: number) {
  const { sharpness: power } = distancePeak(piece);
  const fall = depth + DISTANCE.power * (power - 3);
  const most = Math.log(fall / (1 - Math.sqrt(1 - piece.gap)));
  return { stretch: DISTANCE.stretch, least: -(depth + DISTANCE.logs) / 2, most };
}

/** The largest unit of λ₁, and the unit of u. They are powers of 4, so that many points share their tables. */
export function guessUnits(piece: Piece, depth: number): number[] {
  const { masses, action } = piece;
  if (masses.length === 1) return [SCHWINGER.smallestUnit, 1];
  const [first, second] = masses.map((_, line) => SCHWINGER.ofOnset * onsetOf(piece, line));
  return [first, Math.min(second, SCHWINGER.ofRise / (action + depth))].map(
    (unit) => 4 ** Math.floor(Math.log2(unit) / 2),
  );
}

/** The unit of λ₁ in the row at u. */
export const rowUnit = (u: number, largest: number) =>
  Math.min(largest, Math.max(SCHWINGER.ofU * u, SCHWINGER.smallestUnit));

/** Where λ₁ and u begin and end. The least values are in their units. */
export function guessRange({ masses, poles, total, action, p2 }: Piece, depth: number) {
  const energy = Math.sqrt(Math.max(0, -p2));
  const fall = (line: number) => action + depth + SCHWINGER.fall + SCHWINGER.pole * (poles[line] - 1);
  // A line decays more slowly once the other alone cannot take up the energy.
  const most = (line: number) =>
    fall(line) / (masses[line] ** 2 - Math.max(0, energy - total + masses[line]) ** 2);
  // The T at which exp(−1/4T) has risen enough to count.
  const risen = 1 / (4 * (action + depth + SCHWINGER.rise));
  const decayOfU = masses.length > 1 ? masses[1] ** 2 - energy ** 2 : 0;
  return {
    leastU: Math.exp(-depth - SCHWINGER.smallU),
    mostU: masses.length > 1 ? most(1) : 0,
    leastLambda: Math.exp(-depth - SCHWINGER.small),
    /** Where the row at u begins to count. For small λ₁, exp(−1/4T) is exp(−1/4u) exp(λ₁/4u²). */
    risenAt: (u: number) =>
      Math.max(risen - u, 4 * u * u * Math.exp(Math.min(0, 1 / (4 * u) - 1 / (4 * risen)))),
    /** A row that u has made small ends sooner, but never before its own peak has passed. */
    mostLambda: (u: number) =>
      Math.min(most(0), Math.max(fall(0) - depth / 2, fall(0) - u * decayOfU) / masses[0] ** 2),
  };
}

/** The e-folds for the ξ integrals of the row that has the weight du. */
export function xiDigits({ masses, action }: Piece, du: number, depth: number): number {
  const share = Math.log((du * masses[1] ** 2) / (1 + action)) + XI.largestRow;
  return Math.max(XI.fewest, depth + XI.more + Math.min(0, share));
}

/** The step for a weight exp(−z(cosh v − 1)), and how far v goes. */
export function guessXi(z: number, digits: number): { rung: number; reach: number } {
  return { rung: rungOf(STEPS.xi, digits, Math.PI, z), reach: Math.acosh(1 + digits / z) };
}
