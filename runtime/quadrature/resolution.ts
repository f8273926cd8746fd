// How deep, how fine and how long a grid has to be. docs/method.md gives the reasons.
// The error estimate relies on these to rule out what no subgrid shows; bench/honesty.js checks that they do.
import { type Axis, axisFor, LEVEL } from "./axis.js";
import { sharpness, stripOf } from "./ridges.js";
import type { Setting } from "./setting.js";

/** Beyond this action a piece underflows. */
export const MAX_ACTION = 745;

/** With very unequal masses, a kernel of sector rs can grow almost as fast as the bounds fall. */
export const isLopsided = ({ piece, masses, lightest }: Setting) =>
  piece.options.shape === "rs" && Math.max(masses[0], masses[1], masses[2]) > 4.5 * lightest;

/** How many e-folds below the peak a node may be left out. The bounds lack the kernels' own growth. */
export function depthFor(setting: Setting, level: number): number {
  const { piece, masses, p2, action, lightest, total, gap } = setting;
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
  // So they do where lines 2 and 3 are wound, and then a heavier line 1 makes a second peak, again at small u.
  const heavier = shape === "rH" ? Math.min(masses[0] - action, MAX_ACTION) : 0;
  const hidden =
    heavier > 0 ? 2.5 * Math.log1p(Math.min(action, MAX_ACTION) / 4) + 2 * Math.log1p(heavier / 2) - 7 : 0;
  const lopsided = method === "theta" && isLopsided(setting) ? 2 : 0;
  // At one loop, the kernels of rank 3 grow like 1/λ³ towards the rim. Phases can cancel the peak, and in a small
  // box with a high power that lies at a large λ.
  const oneLoop = method === "theta" && (shape === "bubble" || shape === "tadpole");
  const phases =
    oneLoop && !setting.box.atRest
      ? 4 + 3 * Math.log1p((16 * Math.max(...poles)) / (lightest * lightest))
      : 0;
  const steep = phases + (oneLoop && shape === "bubble" ? 4 : 0);
  return depth + lopsided + steep + favour * (3 + raised) + cancelling + Math.max(0, hidden);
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
    // With two, the edge needs two small λ, and a very heavy line always is one of them.
    const carriesEdge = size < 1.7 || isLopsided(setting) || (masses.length < 3 && excess < 2);
    let finer = 5,
      edge = carriesEdge ? 16 : 4;
    if (shape === "rs") finer = sharp ? 0 : Math.max(0, Math.floor((level - 10) / 3));
    else if (shape === "bubble") finer = Math.max(2, 5 - 3 * Math.round(excess / 3));
    else if (shape === "rH") {
      // The kernels' powers of 1/T steepen the edge in λ₁, while small u counts for little.
      // Their powers of λ₁ and u narrow the peak of a heavy line.
      finer = Math.max(1, (a === 0 ? 7 : 3) - 2 * Math.round(excess / 3));
      edge = a === 0 ? 16 : carriesEdge ? 12 : 4;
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

/** The axes of simplex-grid.ts are centre + width × sinh(t/width), at equal steps in t, out to ±reach. */
export function chooseSimplex(setting: Setting, level: number, depth: number) {
  const { piece, point, p2, spatial, gap, action } = setting;
  const { shape, method, order } = piece.options;
  const [m1, m2, m3] = order.map((line) => point.masses[line]);
  const spread = Math.log((Math.max(...point.masses) ** 2 + Math.abs(p2)) / Math.min(...point.masses) ** 2);
  const reach = Math.min(200, depth + 2 * spread + 3);
  const digits = level * LEVEL + (method === "infinite" && shape === "bubble" ? 8 : 5);
  // The integrand is analytic in a strip of half-width π, which narrows at the threshold. A large box adds a peak.
  const stepFor = (strip: number, size: number) =>
    (2 * Math.PI) / (digits / strip + 0.6 * Math.sqrt((digits * size) / Math.sqrt(gap)));
  const size = method === "infinite" ? 0 : Math.min(action, MAX_ACTION);

  if (method === "radial") {
    // The narrowest ridges lie where λ_a ∝ 1/m_a, and the others widen with their distance from there.
    // Only the states of a fast frame put narrow ones further out. The width must not shrink with the step.
    const strip = stripOf(setting);
    const width = Math.max(1.2, 2.5 * strip, 1 + 0.25 * Math.log1p(spatial / setting.total ** 2));
    const centres = [Math.log((m2 * m3) / (m2 + m3) / m1), Math.log(m2 / m3)];
    return { step: stepFor(strip, size), width, reach, centres };
  }
  const step = stepFor(
    2.2 * Math.sqrt(gap),
    method === "infinite" ? 0 : size + spatial / Math.max(1, action),
  );
  // At L = ∞ two corners are not suppressed, and their diagonal edges must stay resolved until they fade.
  const corners =
    method === "infinite" && shape === "rs" ? (step * (digits + 16) ** 2) / (8 * Math.PI ** 2) : 0;
  const centres = [1.5 * Math.log(setting.masses[1] / m1), 1.5 * Math.log(m2 / m3)];
  return { step, width: Math.max(3 + spread / 2, corners), reach, centres };
}
