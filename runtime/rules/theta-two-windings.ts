// The theta method for sector rs. Each node (x, y, z) of the simplex has a row along the total λ, with
// λ₁ = xλ, λ₂ = yλ and λ₃ = zλ. Along a row the masses and p² enter only through the weight exp(−λZ).
import { leadingForm } from "../lattice/box.js";
import { poleWeight, sumOf } from "../numbers.js";
import type { Piece } from "../plan/piece.js";
import { Axis, EVEN, stepAt } from "../quadrature/axis.js";
import { type Grid, type Resolution, TOO_LARGE } from "../quadrature/rule.js";
import { tailFactor } from "../quadrature/step-error.js";
import { type Fill, MAX_ROW } from "../simd/table.js";
import { sampleWeight } from "../simd/tally.js";
import type { Workspace } from "../simd/workspace.js";
import { radialDamping } from "./features.js";
import { RadialGradient } from "./product-rule.js";
import { SimplexGrid } from "./simplex.js";
import { type Mode, Numbers } from "./theta-table.js";

/** The range of log λ. Below it the windings have underflowed, and above it so has the smallest mL at the smallest gap. */
const LEAST = -10;
const MOST = 26;
/** The nearest windings have the weight exp(−Y/λ). Below about this Y/λ many more count, and the sum grows like λ³. */
const CROWDED_BELOW = 3;
/** A row has this many entries in each of the arrays of `chooseRows`. */
const FIELDS = 5;

export function twoWindingsGrid(
  piece: Piece,
  resolution: Resolution,
  workspace: Workspace,
  mode: Mode,
): Grid {
  const grid = SimplexGrid.layOut(piece, resolution);
  const step = stepAt(resolution.inner);
  if (!grid || (MOST - LEAST) / step > MAX_ROW) return TOO_LARGE;
  const { simplex, damping } = grid;
  const { integrand, poles } = piece;
  const { node } = integrand;
  const lambdas = workspace.remember(`total ${resolution.inner}`, () => new Axis(step, EVEN, LEAST, MOST));
  const { rows, inZ, nodes } = chooseRows(piece, grid, lambdas);
  const { gradient } = integrand.description;
  const key = `${grid.key} ${resolution.inner}`;
  const numbers = new Numbers(piece, mode, key, Math.ceil(simplex.size / 2), gradient ? 2 : 1);
  const radial = gradient ? new RadialGradient(integrand, numbers.width) : undefined;
  const rowDamping = radialDamping(piece, resolution.depth, step);
  const tail = tailFactor(step);

  const fill: Fill = (row, k, out) => {
    const lambda = (out.f = lambdas.exp[k]);
    const area = simplex.moveTo(Math.floor((2 * row) / simplex.stride), (2 * row) % simplex.stride, node);
    node.lambda1 = node.x * lambda;
    node.lambda2 = node.y * lambda;
    node.lambda3 = node.z * lambda;
    const weights =
      poleWeight(node.lambda1, poles[0]) *
      poleWeight(node.lambda2, poles[1]) *
      poleWeight(node.lambda3, poles[2]);
    // dλ₁ dλ₂ dλ₃ = λ³ d(log λ) dx dy
    numbers.compute(lambda * lambda * lambda * step * area * weights, out.numbers);
  };

  const sum = () => {
    const table = numbers.table(workspace);
    const tally = workspace.tally(radial?.tallied ?? integrand.count, 2);
    const { m1sq, m2sq, m3sq, p2 } = node;
    const span = { row: 0, from: 0, to: 0 };
    for (let at = 0; at < rows.length; at += FIELDS) {
      const i = rows[at],
        j = rows[at + 1],
        isKept = rows[at + 4] > 0;
      span.row = (i * simplex.stride + j) >> 1;
      span.from = rows[at + 2];
      span.to = rows[at + 3];
      const Z = inZ[at] * p2 + inZ[at + 1] * m1sq + inZ[at + 2] * m2sq + inZ[at + 3] * m3sq;
      const sums = table.sum(span, fill, 0, Z, 0);
      if (isKept) tally.add(i, j);
      if (isKept) radial?.add(sums, inZ, at);
      const times = mode === "value" ? sampleWeight(2, i, j) : 0;
      if (times > 0) table.measure(rowDamping);
      if (times > 0 && isKept) tally.addRowErrors(times, tail);
      // A sample has only the top of its row, and a tail on either side.
      tally.omit(inZ[at + 4] * (isKept ? 1 : 1 + tail));
    }
    return radial?.totals(tally.totals(damping)) ?? tally.totals(damping);
  };
  return { work: nodes * numbers.work, bytes: rows.byteLength + inZ.byteLength, sum };
}

/**
 * The rows to sum. For each, `rows` has i, j, its span and whether it is kept, and `inZ` has the coefficients of p²,
 * m₁², m₂² and m₃² in Z and how often it counts as left out.
 * A rough size of the terms decides that. It has the weights and the nearest windings, but not the kernels.
 */
function chooseRows({ integrand: { node }, poles, box }: Piece, grid: SimplexGrid, lambdas: Axis) {
  const { v, exp, length } = lambdas;
  // The three Schwinger weights have λ^n with dλ, and the measure has λ^(−4).
  const power = sumOf(poles) - 4;
  /** The level of the row at (i, j) as a function of the index of λ, and the index at which that peaks. */
  function profileAt(i: number, j: number) {
    grid.simplex.moveTo(i, j, node);
    [node.lambda1, node.lambda2, node.lambda3] = [node.x, node.y, node.z];
    const weight = Math.log(Math.abs(grid.weightAt(i, j, poles)));
    const Y = leadingForm(node, box);
    const Z = node.x * node.m1sq + node.y * node.m2sq + node.z * node.m3sq + node.flow * node.p2;
    const crowded = Math.log(Y / CROWDED_BELOW);
    const level = (k: number) =>
      weight + power * v[k] + 3 * Math.max(0, v[k] - crowded) - Z * exp[k] - Y / exp[k];
    let top = Math.min(lambdas.before(Math.sqrt(Y / Z)), length - 2);
    while (top < length - 2 && level(top + 1) > level(top)) top++;
    while (top > 0 && level(top - 1) > level(top)) top--;
    return { level, top, crowded };
  }

  const visits = grid.survey((i, j) => {
    const { level, top } = profileAt(i, j);
    return level(top);
  });
  const rows = new Int32Array(FIELDS * visits.length);
  const inZ = new Float64Array(rows.length);
  let nodes = 0;
  for (let position = 0; position < visits.length; position++) {
    const { i, j, isKept, omitted, height } = visits.at(position);
    const { level, top, crowded } = profileAt(i, j);
    inZ.set([node.flow, node.x, node.y, node.z, omitted], FIELDS * position);
    // A row goes on to the first node below the floor at either end.
    const floor = level(top) - height;
    let [from, last] = [top, top + 1];
    while (last < length - 1 && level(last) > floor) last++;
    while (from > 0 && level(from) > floor) from--;
    // Phases can cancel all that the crowd of windings adds, and what counts then lies before it.
    if (!box.atRest) while (from > 0 && v[from] > crowded) from--;
    const to = lambdas.evenEnd(from, last);
    rows.set([i, j, from, to, Number(isKept)], FIELDS * position);
    nodes += to - from;
  }
  return { rows, inZ, nodes };
}
