// Theta sums of any moments. For the standard ones alone, one-winding.ts and two-windings.ts are faster by a third.
import type { Node } from "../node.js";
import { angleR, angleS, type Box } from "./box.js";
import type { Monomials } from "./monomials.js";
import { withoutOrigin } from "./one-winding.js";
import { Plane } from "./plane.js";
import { thetaMoments } from "./theta.js";
import { dot, partnersOf } from "./two-windings.js";

/** Writes the sums of the monomials. */
export type MonomialSums = (node: Node, box: Box, out: Float64Array) => void;

export function overOneWinding({ slots, width }: Monomials): MonomialSums {
  const thetas = new Float64Array(3 * width);
  const [x, y, z] = [0, 1, 2].map((j) => thetas.subarray(j * width, (j + 1) * width));
  return (node, box, out) => {
    [x, y, z].forEach((theta, j) =>
      thetaMoments(node.formR * box.sides[j] ** 2, angleR(node, box, j), theta),
    );
    out[0] = withoutOrigin(x[0], y[0], z[0]);
    for (let j = 0; j < 3; j++) thetas[j * width] += 1;
    for (let k = 1, at = 3; k < out.length; k++, at += 3)
      out[k] = thetas[slots[at]] * thetas[slots[at + 1]] * thetas[slots[at + 2]];
  };
}

export function overTwoWindings({ slots, degree }: Monomials, atRest: boolean): MonomialSums {
  // At rest the three directions are alike.
  const planes = (atRest ? [0] : [0, 1, 2]).map(() => new Plane(degree));
  const powers = [0, 1, 2].flatMap((j) => planes[atRest ? 0 : j].sums);
  return (node, box, out) => {
    const { formR, formS, formN } = node;
    planes.forEach((plane, j) => {
      const area = box.sides[j] ** 2;
      plane.sum(formR * area, formS * area, formN * area, angleR(node, box, j), angleS(node, box, j));
    });
    for (let k = 0, at = 0; k < out.length; k++, at += 3)
      out[k] = dot(powers[slots[at]], partnersOf(powers[slots[at + 1]], powers[slots[at + 2]]));
  };
}
