// How narrow the integrand gets where a state of the box lies close to the energy.
import type { Setting } from "./setting.js";

/**
 * Each state in which one line has a momentum of the box is a ridge in the Schwinger parameters. Its squared
 * width is the state's distance from the energy, over the smaller energy of that line and of the others.
 */
export function sharpness(setting: Setting): number {
  return mostOverStates(setting, (own, others, energy) => Math.min(own, others) / (own + others - energy));
}

/** How far from the real axis the nearest pole of such a ridge lies, in the logarithm of a ratio of the parameters. */
export function stripOf(setting: Setting): number {
  const narrowness = mostOverStates(
    setting,
    (own, others, energy) => (own * others) / ((own + others) ** 2 - energy ** 2),
  );
  return Math.min(2.2 * Math.sqrt(setting.gap), 1 / Math.sqrt(narrowness));
}

function mostOverStates(
  { masses, total, p2, spatial, point, piece, box }: Setting,
  measure: (own: number, others: number, energy: number) => number,
): number {
  const energy = Math.sqrt(Math.max(0, spatial - p2));
  let sharpest = 0;
  for (let a = 0; a < (box.windings === 2 ? 3 : 1); a++) {
    const twist = point.twists[piece.options.order[a]];
    // The allowed momenta near the segment from 0 to p, as the squares that the line and the others get.
    const [xs, ys, zs] = point.p.map((p, j) => {
      const turns = (momentum: number) => (momentum * box.sides[j] - twist[j]) / (2 * Math.PI);
      const [from, to] = [Math.floor(turns(Math.min(0, p))), Math.ceil(turns(Math.max(0, p)))];
      const momenta = Array.from(
        { length: to - from + 1 },
        (_, n) => (2 * Math.PI * (from + n) + twist[j]) / box.sides[j],
      );
      return momenta.map((q) => [q * q, (p - q) ** 2]);
    });
    for (const x of xs) {
      for (const y of ys) {
        for (const z of zs) {
          const own = Math.sqrt(masses[a] ** 2 + x[0] + y[0] + z[0]);
          const others = Math.sqrt((total - masses[a]) ** 2 + x[1] + y[1] + z[1]);
          sharpest = Math.max(sharpest, measure(own, others, energy));
        }
      }
    }
  }
  return sharpest;
}
