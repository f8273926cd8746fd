// How deep, how fine and how long a grid has to be. docs/method.md gives the reasons.
// The constants only decide how often a grid has to be refined; bench/honesty.js checks the errors.
import { type Axis, axisFor, LEVEL } from "./axis.js";
import type { Setting } from "./setting.js";

/** Beyond this action a piece underflows. */
export const MAX_ACTION = 745;

/** How many e-folds below the peak a node may be left out. The bounds lack the kernels' own growth. */
export function depthFor(
  { piece, masses, p2, action, lightest, total, gap }: Setting,
  level: number,
): number {
  const { method, shape, poles, derivative } = piece.options;
  const raised = (shape === "rH" ? poles[1] + poles[2] - 2 : 0) + (derivative === "p2" ? 1 : 0);
  const depth = level * LEVEL + [13, 9, 5][masses.length - 1] + 1.5 * raised + (shape === "rH" ? 4 : 0);
  if (method === "infinite") {
    // Each further power can favour a corner by the ratio of the largest scale to the smallest.
    const powers = poles.reduce((a, b) => a + b) - poles.length + raised;
    return depth + 3 + powers * Math.log((total * total + Math.abs(p2)) / (lightest * lightest));
  }
  // A large spacelike momentum can flow through any line. Each way is a peak of its own, and a kernel
  // can favour one that the bounds put far down, with no rim in between to show it.
  const favour = Math.log1p(
    (Math.max(0, p2) * (Math.min(action, MAX_ACTION) / 2 + 1)) / (lightest * lightest),
  );
  // On the ridge of a threshold, sector r's terms cancel, and the region of small u counts for more.
  const cancelling =
    shape === "rH" ? 2 * Math.log1p(((1 - gap) ** 2 * Math.min(action, MAX_ACTION)) / (4 * gap)) : 0;
  return depth + favour * (3 + raised) + cancelling;
}

/** Returns the axes of lines 1, 2, 3, and writes their lengths from the end of `lengths` backwards. */
export function chooseAxes(setting: Setting, level: number, depth: number, lengths: number[]): Axis[] {
  const { masses, powers, p2, spatial, action, total, lightest, gap } = setting;
  const { shape } = setting.piece.options;
  const reach = Math.min(action, MAX_ACTION) + depth;

  // A moving frame sharpens the integrand as heavier masses would. In a small box that happens only at
  // moderate λ, and it is cheaper to shorten every step by as much as the sharpest state needs.
  let heavier = Math.max(0, spatial - Math.max(0, p2)) / 3;
  if (heavier > 0) {
    const boost = Math.max(1, 0.8 * Math.sqrt(sharpness(setting)));
    const nodes = (extra: number) => 12 + 2 * Math.sqrt(reach * (1 + extra / lightest ** 2));
    if (boost * nodes(0) < nodes(heavier)) [level, heavier] = [Math.ceil(boost * (level + 5) - 5), 0];
  }
  // In a small box far from the threshold every peak is broad, and even steps in log λ serve for longer.
  const size = action / setting.box.windings;
  const broad =
    heavier > 0 ? 1 : 1 + ((shape === "rH" ? 16 : 8) * gap * gap) / (1 + (size / 5) ** 2 * (size / 5) ** 2);
  // Sharp peaks lie on a ridge, which can line up with the nodes that a grid of three axes skips. No subgrid
  // sees that error, so the step has to rule it out.
  const sharp = masses.length === 3 && broad < 2.5;

  const axes: Axis[] = [];
  for (let a = 0; a < masses.length; a++) {
    const massSq = masses[a] * masses[a];
    // With one winding, the lighter line carries the steep edge exp(−l²/4T). The other needs less.
    const excess = masses[a] - action;
    const carriesEdge = size < 1.7 || (masses.length < 3 && excess < 2);
    let finer = 5,
      edge = carriesEdge ? 16 : 2;
    if (shape === "rs") finer = sharp ? 0 : Math.max(0, Math.floor((level - 10) / 3));
    else if (shape === "bubble") finer = Math.max(-2, 5 - 3 * Math.round(excess / 3));
    else if (shape === "rH") {
      // The kernels' powers of 1/T steepen the edge in λ₁, while small u counts for little.
      finer = Math.max(-2, (a === 0 ? 7 : 3) - 2 * Math.round(excess / 3));
      edge = a === 0 ? 16 : 4;
    }
    const smallScale = Math.max(
      edge * reach,
      (masses.length === 2 && a === 0 ? 4 : 1) * massSq + Math.abs(p2) + spatial,
    );
    axes.push(axisFor(level + finer, smallScale, (massSq + heavier) / broad, sharp));
    // A line decays more slowly once the other lines alone cannot take up the energy.
    const decay = massSq - Math.max(0, Math.sqrt(Math.max(0, -p2)) - (total - masses[a])) ** 2;
    lengths[2 - a] = axes[a].lengthTo((reach + 3 * powers[a] + 3) / decay);
  }
  return axes;
}

/**
 * Each state in which one line has a momentum of the box is a ridge in the Schwinger parameters. Its squared
 * width is the state's distance from the energy, over the smaller energy of that line and of the others.
 */
function sharpness(setting: Setting): number {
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
