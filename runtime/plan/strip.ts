// How close the singularities of an integrand come to the real axis, in the logarithm of a ratio of its parameters.
import { TURN } from "../lattice/theta.js";
import type { Piece } from "./piece.js";

/**
 * A state of the box, in which one line has the energy `own` and the others `others`, adds a term that decays like
 * exp(−λ(x own² + (1 − x) others² − x(1 − x)E²)). That bracket vanishes at a complex log(x/(1 − x)), whose imaginary part is
 * returned. Near the real axis it makes a ridge: a peak in x that runs along the total λ.
 */
function distanceOf(own: number, others: number, energySq: number): number {
  return Math.acos(Math.max(-1, (energySq - own * own - others * others) / (2 * own * others)));
}

/** The least distance over the states in which a wound line has a momentum of the box between 0 and p. */
export function stripOf({ integrand, point, box, masses, total, p2, spatial }: Omit<Piece, "strip">): number {
  const { order, method } = integrand.description;
  // Where nothing moves, the sharpest state has every line at rest.
  const isStill = spatial === 0 || method === "infinite";
  let strip = Math.PI;
  // Of two lines, the second has the same states as the first.
  for (let line = 0; line < (masses.length === 3 ? 3 : masses.length - 1); line++) {
    const mass = masses[line];
    if (isStill) {
      strip = Math.min(strip, distanceOf(mass, total - mass, -p2));
      continue;
    }
    const [xs, ys, zs] = point.p.map((p, j) => momentaAlong(p, box.sides[j], point.twists[order[line]][j]));
    for (const x of xs) {
      for (const y of ys) {
        for (const z of zs) {
          const own = Math.sqrt(mass ** 2 + x.own + y.own + z.own);
          const others = Math.sqrt((total - mass) ** 2 + x.others + y.others + z.others);
          strip = Math.min(strip, distanceOf(own, others, spatial - p2));
        }
      }
    }
  }
  return strip;
}

/** In one direction: the squared momenta that a line and the others can share p as. */
function momentaAlong(p: number, side: number, twist: number): { own: number; others: number }[] {
  const turns = (momentum: number) => (momentum * side - twist) / TURN;
  const [from, to] = [Math.floor(turns(Math.min(0, p))), Math.ceil(turns(Math.max(0, p)))];
  return Array.from({ length: to - from + 1 }, (_, n) => {
    const q = (TURN * (from + n) + twist) / side;
    return { own: q * q, others: (p - q) ** 2 };
  });
}
