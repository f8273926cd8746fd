// Seeded points over the checked domain of docs/troubleshooting.md, and over all that is not refused.

/** @import { Part } from "sunsetgen" */
/** @import { IntegralName } from "sunsetgen/runtime" */
/** @import { Input, Random, Request } from "./types.js" */

/**
 * mulberry32
 * @type {(seed: number) => Random}
 */
export function seeded(seed) {
  let state = seed;
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), 1 | state);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
  return {
    chance: (probability) => next() < probability,
    between: (low, high) => low + (high - low) * next(),
    logBetween: (low, high) => low * (high / low) ** next(),
    pick: (choices) => choices[Math.floor(next() * choices.length)],
  };
}

const LINES = { tadpole: 1, bubble: 2, sunset: 3 };

export const CHECKED = {
  mL: [0.5, 40],
  massRatio: 20,
  threshold: 0.97,
  spacelike: 900,
  sideRatio: 2,
  windings: 2,
  mu: 1,
};
/** The limits, with a margin for rounding. Beyond mL = 800 every correction is 0. */
export const ALLOWED = {
  mL: [0.02001, 800],
  massRatio: 9999,
  threshold: 0.99989,
  spacelike: 0.999e8,
  sideRatio: 19.9,
  windings: 50,
  mu: 300,
};

/**
 * One request. The edges of the ranges get more than their share.
 * @param {Random} random
 * @returns {Request}
 */
export function drawRequest(random, generalShare = 0.25, ranges = CHECKED) {
  const { chance, between, logBetween, pick } = random;
  // Most points that go beyond the checked domain in every way at once are refused for their work.
  /** @type {<Name extends keyof typeof CHECKED>(name: Name) => (typeof CHECKED)[Name]} */
  const limit = (name) => (ranges !== CHECKED && chance(0.5) ? ranges : CHECKED)[name];
  const mL = limit("mL");
  const [massRatio, nearest, spacelike] = [limit("massRatio"), limit("threshold"), limit("spacelike")];
  /** @type {IntegralName} */
  const integral = pick(["tadpole", "bubble", "bubble", ...Array(7).fill("sunset")]);
  /** @param {() => number} draw */
  const three = (draw) => [draw(), draw(), draw()];
  const lightest = logBetween(0.05, 0.5);
  const ratios = [
    1,
    ...Array.from({ length: LINES[integral] - 1 }, () =>
      pick([1, 1 + 1e-7, massRatio, ...three(() => logBetween(1, massRatio))]),
    ),
  ];
  const start = pick([0, 1, 2]);
  const masses = ratios.map((_, a) => lightest * ratios[(a + start) % ratios.length]);
  const poles = masses.map(() => pick([1, 1, 1, 1, 2, 2, 3]));
  const threshold = masses.reduce((a, b) => a + b) ** 2;
  const timelike = [
    -(pick(masses) ** 2),
    -threshold * between(0, nearest),
    -threshold * (1 - logBetween(1 - nearest, 0.2)),
    -nearest * threshold,
  ];
  const p2 = Math.max(
    -nearest * threshold,
    pick([0, lightest ** 2 * logBetween(0.09, spacelike), spacelike * lightest ** 2, ...timelike]),
  );
  const L = (chance(0.15) ? pick(mL) : logBetween(mL[0], mL[1])) / lightest;
  const single = integral === "tadpole";
  /** @type {Input} */
  const input = {
    ...(single ? { mass: lightest, power: poles[0] } : { masses, poles, p2 }),
    L,
    mu: 0.77 * limit("mu") ** between(-1, 1),
  };

  if (chance(generalShare)) {
    const angle = () => (chance(0.2) ? pick([0, Math.PI / 2, Math.PI]) : between(-Math.PI, Math.PI));
    const [moving, twisted, stretched] = pick([1, 2, 3, 3, 4, 5, 6, 7])
      .toString(2)
      .padStart(3, "0")
      .split("")
      .map(Number);
    if (moving && !single)
      input.frame = three(() => pick([0, 0, 1, 1, -1, Math.round(logBetween(2, limit("windings")))]));
    if (single) input.twist = three(angle);
    else if (twisted) input.twists = masses.map(() => three(angle));
    if (stretched) input.L = [L * logBetween(1, limit("sideRatio")), L, L * between(1, 1.3)];
  }

  /** @type {Part[]} */
  const parts = integral === "sunset" ? ["r", "s", "t", "rs", "rG", "rH", "divergent"] : ["epsilon"];
  /** @type {Request["options"]} */
  const options = {
    tolerance: pick([1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-6, 1e-7, 1e-8, 1e-8, 1e-8, 1e-10, 1e-12]),
  };
  if (chance(0.3)) options.part = chance(0.25) ? "infinite-volume" : pick(parts);
  if (!single && chance(0.2)) options.derivative = "p2";
  if (chance(0.25)) options.gradient = true;
  return { integral, input, options };
}
