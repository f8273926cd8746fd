// An integrand at a point: its lines in its own order, and the scales that its grid has to resolve.
import type { Point } from "../api/point.js";
import type { Box } from "../lattice/box.js";
import { sumOf } from "../numbers.js";
import type { Integrand } from "./integrand.js";
import { stripOf } from "./strip.js";

export interface Piece {
  readonly integrand: Integrand;
  readonly point: Point;
  readonly box: Box;
  /** Of the lines that have an integration variable. In sector r, lines 2 and 3 act as one. */
  readonly masses: readonly number[];
  readonly poles: readonly number[];
  readonly total: number;
  readonly lightest: number;
  /** The squares of the momentum and of its spatial part. No momentum flows through a tadpole. */
  readonly p2: number;
  readonly spatial: number;
  /** The distance from the threshold: 1 + p²/(Σm)² for a timelike momentum, and 1 otherwise. */
  readonly gap: number;
  /** The piece falls like exp(−action) with the size of the box, or more slowly near the threshold. */
  readonly action: number;
  /** The distance of its nearest singularity from the real axis: π, or less for a ridge. */
  readonly strip: number;
}

export function pieceAt(integrand: Integrand, point: Point): Piece {
  const { shape, order, poles, frame } = integrand.description;
  const lines = order.map((line) => point.masses[line]);
  const isSingle = shape === "tadpole" || shape === "closed";
  const masses = isSingle ? [lines[0]] : shape === "rH" ? [lines[0], lines[1] + lines[2]] : lines;
  const total = sumOf(masses);
  const lightest = Math.min(...masses);
  const { p, sides } = point;
  const p2 = isSingle ? 0 : point.p2;
  const piece: Omit<Piece, "strip"> = {
    integrand,
    point,
    box: {
      windings: shape === "rs" ? 2 : 1,
      atRest: frame === "rest",
      sides,
      exponent: integrand.exponent,
      sums: integrand.sums,
    },
    masses,
    // In sector r the kernels hold the weights of lines 2 and 3.
    poles: isSingle ? [poles[0]] : shape === "rH" ? [poles[0], 1] : poles,
    total,
    lightest,
    p2,
    spatial: isSingle ? 0 : p[0] ** 2 + p[1] ** 2 + p[2] ** 2,
    gap: 1 + Math.min(0, p2) / total ** 2,
    // A winding belongs to a loop, so either of its sides can go round the box: in sector r line 1, or lines 2 and 3
    // together. Sector rs winds all but the heaviest.
    action: shape === "rs" ? total - Math.max(...masses) : lightest,
  };
  return { ...piece, strip: stripOf(piece) };
}
