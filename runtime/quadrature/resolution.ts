// How fine and how long the axes of the theta method have to be. docs/method.md gives the reasons.
import { type Axis, axisFor, TUNE } from "./axis.js";
import type { Setting } from "./setting.js";

/** Beyond this action a piece underflows. */
export const MAX_ACTION = 745;

/** Returns the axes of lines 1, 2, 3, and writes their lengths from the end of `lengths` backwards. */
export function chooseAxes(setting: Setting, level: number, depth: number, lengths: number[]): Axis[] {
  const { masses, powers, p2, spatial } = setting;
  const reach = Math.min(setting.action, MAX_ACTION) + depth;
  let total = 0;
  for (const mass of masses) total += mass;
  const energy = Math.sqrt(Math.max(0, -p2));

  // A moving frame sharpens the integrand as a heavier mass would, but only at moderate λ. In a small box
  // it is cheaper to shorten every step by the ratio of the energy to its distance from the threshold.
  let extra = Math.max(0, spatial - Math.max(0, p2));
  if (extra > 0) {
    const boost = Math.max(1, 0.8 * Math.sqrt((total * total + spatial) / (total * total + p2)));
    const nodes = (massSq: number) => 12 + 2 * Math.sqrt(massSq * reach) / Math.min(...masses);
    const lightestSq = Math.min(...masses) ** 2;
    if (boost * nodes(lightestSq) < nodes(lightestSq + extra)) [level, extra] = [Math.ceil(boost * (level + 3) - 3), 0];
  }

  // One axis costs little, and has the fewest subgrids to check it by.
  if (masses.length === 1) level += 6;

  // In a small box far from the threshold every peak is broad, and even steps in log λ serve for longer.
  const broad = extra > 0 ? 1 : 1 + (TUNE.boost * setting.gap ** 2) / (1 + (setting.action / (5 * setting.box.windings)) ** 4);

  const axes: Axis[] = [];
  for (let a = 0; a < masses.length; a++) {
    const massSq = masses[a] * masses[a];
    const carries = masses[a] - setting.action < 2;
    const smallScale = Math.max((masses.length === 3 ? TUNE.c3 : carries ? TUNE.c1 : TUNE.c4) * reach, TUNE.c2 * (massSq + Math.abs(p2) + spatial));
    // The line decays more slowly once the other lines alone cannot take up the energy.
    const decay = massSq - Math.max(0, energy - (total - masses[a])) ** 2;
    // With one winding, the lighter line carries the steep edge exp(−l²/4T).
    const edge = masses.length === 2 ? Math.max(TUNE.inner, TUNE.edge - 3 * Math.round(TUNE.fall * (masses[a] - setting.action) / 3)) : TUNE.three;
    axes.push(axisFor(level + edge, smallScale, (massSq + extra) / broad));
    lengths[2 - a] = axes[a].lengthTo((reach + 3 * powers[a] + 3) / decay);
  }
  return axes;
}
