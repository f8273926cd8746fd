// Where an integrand has its features, and how sharp they can be. This is derived from the exponent, and enters the
// error: a feature that is too faint to show in the ripple can still converge slowly.
import { sumOf } from "../numbers.js";
import type { Piece } from "../plan/piece.js";
import type { Axis } from "../quadrature/axis.js";
import { dampingOf, type Feature, SAFETY } from "../quadrature/step-error.js";

/** Where the ridges of sector rs lie on the simplex's axes: at λ_a ∝ 1/m_a. With two lines there is only the first. */
export function ridgeCentres({ integrand, point }: Piece): number[] {
  const [m1, m2, m3] = integrand.description.order.map((line) => point.masses[line]);
  if (m2 === undefined) return [];
  return m3 === undefined ? [Math.log(m2 / m1)] : [Math.log((m2 * m3) / (m2 + m3) / m1), Math.log(m2 / m3)];
}

/** The logarithm of the ratio of the largest squared mass or momentum to the smallest squared mass. */
export function spreadOf({ point: { masses }, p2, spatial }: Piece): number {
  return Math.log((Math.max(...masses) ** 2 + Math.abs(p2) + spatial) / Math.min(...masses) ** 2);
}

/**
 * How far from 0 the features on the simplex's axes go. Further out, the integrand is a power series in the small
 * Feynman parameters, or lies more than `depth` below its peak.
 */
export function featureReach(piece: Piece, depth: number): number {
  const { method, shape } = piece.integrand.description;
  // At L = ∞ nothing cuts off the corners, where two parameters are small and their ratio matters. They only fade.
  if (method === "infinite") return spreadOf(piece) + (shape === "rs" ? depth : 0);
  // A corner is cut off like exp(−m/√σ).
  const corners = shape === "bubble" ? 0 : 2 * Math.log(depth / Math.min(...piece.point.masses));
  return Math.max(heavyPeakOf(piece), corners);
}

/** Where on those axes the heaviest line has its peak. A wound line has λ ≈ 1/(2m) in the place of 1/m². */
export const heavyPeakOf = (piece: Piece) =>
  spreadOf(piece) + Math.max(0, Math.log(Math.min(...piece.point.masses) / 2));

/** With a wider step, that peak λⁿ exp(−λm²) can fall between the nodes, and its error with it. A kernel adds up to 2 to n. */
export const widestStepFor = ({ poles }: Piece) => 6 / Math.sqrt(Math.max(...poles) + 2);

/** A power λⁿ adds n to the sharpness of a peak at most, and the kernels have about four. */
const KERNEL_POWERS = 4;

/** Winding lines at this cost in action makes a peak as sharp. It counts down to `depth` below the cheapest way. */
const sharpnessOf = ({ action }: Piece, cost: number, depth: number) =>
  Math.min(cost, action + depth) + KERNEL_POWERS;

/** A peak of exp(−λm² − l²/4λ) in log λ. Turning λ in the complex plane by more than π/2 makes it grow. */
export const schwingerPeak = (sharpness: number): Feature => ({ strip: Math.PI / 2, sharpness });

/** At L = ∞, about the highest power of the distance, or of 1/Z. Each pole and each derivative adds to it. */
function powerOf({ integrand: { description } }: Piece): number {
  const { poles, wanted, gradient } = description;
  return sumOf(poles) + 2 * (Number(gradient) + Number(wanted.some(({ derivative }) => derivative === "p2")));
}

/**
 * The peak of the sunset in position space, in the logarithm of the distance x. It is a power of x times
 * exp(−(Σm ± ip)x), which grows if x turns too far in the complex plane.
 */
export const distancePeak = (piece: Piece): Feature => ({
  strip: Math.atan2(piece.total, Math.sqrt(Math.max(0, piece.p2))),
  sharpness: powerOf(piece),
});

/** The weakest damping on the simplex: of the ridge or peak at its centre, or of the features furthest out. */
export function simplexDamping(piece: Piece, depth: number, axes: readonly Axis[]): number {
  // The action varies like x(1 − x), which is 1/4 at most.
  const isWound = piece.integrand.description.method !== "infinite";
  const central = { strip: piece.strip, sharpness: isWound ? sharpnessOf(piece, piece.total, depth) / 4 : 0 };
  // Far out, a singularity needs a negative parameter.
  const outermost = { strip: Math.PI, sharpness: 0 };
  const [centres, reach] = [ridgeCentres(piece), featureReach(piece, depth)];
  const dampings = axes.map((axis, d) =>
    Math.max(
      axis.dampingAt(centres[d], central),
      axis.dampingAt(-reach, outermost),
      axis.dampingAt(reach, outermost),
    ),
  );
  // At L = ∞ the singularities are poles, whose error has a factor 1/step for each power.
  return Math.min(1, Math.max(0, ...dampings) * (isWound ? 1 : 2 ** powerOf(piece)));
}

/** The damping along the total λ of sector rs, where the threshold broadens the peak. */
export const radialDamping = (piece: Piece, depth: number, step: number) =>
  dampingOf(schwingerPeak(sharpnessOf(piece, piece.total, depth) * Math.sqrt(piece.gap)), step);

/** The value of a line's Schwinger parameter at which its weight sets in. */
export const onsetOf = ({ masses, p2, spatial }: Piece, line: number) =>
  1 / (masses[line] ** 2 + Math.abs(p2) + spatial);

/** The dampings along λ₁ and along u, for axes whose nodes thin out below these units. */
export function schwingerDampings(
  piece: Piece,
  depth: number,
  { lambdas, us, units }: { lambdas: Axis; us: Axis; units: readonly number[] },
) {
  const { masses, action, strip } = piece;
  const peak = (line: number) => sharpnessOf(piece, masses[line], depth);
  const ridge = dampingOf({ strip: Math.min(strip, Math.PI / 2), sharpness: peak(0) }, lambdas.step);
  // A power λⁿ slows the fall of the ripple by 2ⁿ. That shows in a tadpole, whose errors no other row adds to.
  if (masses.length === 1) return { rowDamping: 2 ** (KERNEL_POWERS + piece.poles[0]) * ridge, damping: 0 };
  // A parameter's smallest feature is where its weight sets in, or for u where exp(−1/4u) has faded.
  const smallest = [onsetOf(piece, 0), Math.min(onsetOf(piece, 1), 1 / (4 * (action + depth)))];
  const atSmallest = (axis: Axis, line: number) =>
    axis.dampingAt(Math.min(0, Math.log(smallest[line] / units[line])), schwingerPeak(0));
  // Winding lines 2 and 3 makes a peak at u = 1/2M, where the nodes have begun to thin out.
  const wound = us.dampingAt(
    -Math.log(2 * Math.min(masses[1], action + depth) * units[1]),
    schwingerPeak(peak(1)),
  );
  return {
    rowDamping: Math.max(ridge, atSmallest(lambdas, 0)),
    // The powers slow this ripple too, and the safety factor covers only some of them.
    damping: Math.max(wound, (2 ** KERNEL_POWERS / SAFETY) * atSmallest(us, 1)),
  };
}

/** Whether the row at u rises all the way up to T = λ₁ + u: the slope 1/4T² is twice the decay m₁² + p²u²/T². */
export const risesUpTo = ({ masses, p2 }: Piece, u: number, T: number) =>
  Math.max(0, p2) * u * u + (masses[0] * T) ** 2 < 1 / 8;

/** The λ₁ at which the weight of the row at u peaks. It is negative unless the energy is above m₁. */
export const ridgeAt = ({ masses, p2 }: Piece, u: number) =>
  u * (Math.sqrt(Math.max(0, -p2)) / masses[0] - 1);
