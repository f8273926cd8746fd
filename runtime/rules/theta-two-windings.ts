// The theta method for sector rs. Each node (x, y, z) of the simplex has a row along the total λ, with
// λ₁ = xλ, λ₂ = yλ and λ₃ = zλ. Along a row the masses and p² enter only through the weight exp(−λZ).
import { poleWeight, sumOf } from "../numbers.js";
import type { Piece } from "../plan/piece.js";
import { Axis, EVEN, stepAt } from "../quadrature/axis.js";
import { type Grid, type Resolution, TOO_LARGE } from "../quadrature/rule.js";
import { tailFactor } from "../quadrature/step-error.js";
import { type Fill, MAX_ROW } from "../simd/table.js";
import { sampleWeight, type Totals } from "../simd/tally.js";
import type { Workspace } from "../simd/workspace.js";
import { radialDamping } from "./features.js";
import { decayOf, RadialRows } from "./radial-rows.js";
import { NODE_BYTES, omittedBy, simplexGrid } from "./simplex-grid.js";
import { type Mode, numbersOf } from "./theta-table.js";

/** The range of log λ. Below it the windings have underflowed, and above it so has the smallest mL at the smallest gap. */
const LEAST = -10;
const MOST = 26;

export function twoWindingsGrid(
  piece: Piece,
  strip: number,
  resolution: Resolution,
  mode: Mode,
  workspace: Workspace,
): Grid<Totals> {
  const grid = simplexGrid(piece, strip, resolution, workspace);
  const step = stepAt(resolution.inner);
  if (!grid || (MOST - LEAST) / step > MAX_ROW) return TOO_LARGE;
  const { simplex, damping } = grid;
  const { integrand, point, poles } = piece;
  const { node } = integrand;
  const numbers = numbersOf(integrand, workspace);
  const lambdas = workspace.remember(`total ${resolution.inner}`, () => new Axis(step, EVEN, LEAST, MOST));
  const rows = workspace.remember(
    `rows ${integrand.description.id} ${grid.key} ${point.geometry}`,
    () => new RadialRows((simplex.size + 1) >> 1),
  );
  const { kept, samples } = rows.choose(piece, simplex, lambdas, resolution.depth);
  const spans = [...kept, ...samples];
  const coefficients = rows.coefficientsOf(spans);
  const [keptCount, rowCount] = [kept.length, rows.count];

  const fill: Fill = (row, k, out) => {
    const lambda = lambdas.exp[k];
    const area = simplex.moveTo(Math.floor((2 * row) / simplex.columns), (2 * row) % simplex.columns, node);
    node.lambda1 = node.x * lambda;
    node.lambda2 = node.y * lambda;
    node.lambda3 = node.z * lambda;
    // dλ₁ dλ₂ dλ₃ = λ³ d(log λ) dx dy
    const volume = lambda * lambda * lambda * step * area;
    const weights =
      poleWeight(node.lambda1, poles[0]) *
      poleWeight(node.lambda2, poles[1]) *
      poleWeight(node.lambda3, poles[2]);
    out.f = lambda;
    numbers.compute(piece, mode, volume * weights, out.numbers);
  };

  const key = numbers.tableKey(piece, mode, `${grid.key} ${resolution.inner}`);
  const rowDamping = radialDamping(piece, resolution.depth, step);
  const tail = tailFactor(step);

  function sum(): Totals {
    const table = numbers.table(key, rowCount, workspace);
    const tally = workspace.tally(integrand.count, 2);
    for (let position = 0; position < spans.length; position++) {
      const span = spans[position];
      const { i, j } = span;
      const times = sampleWeight(2, i, j);
      table.sum(span, fill, 0, decayOf(coefficients, position, node), 0);
      if (times > 0) table.measure(span, rowDamping);
      if (position >= keptCount) {
        // A row that was left out has only its top here, and a tail on either side.
        tally.omit(omittedBy(simplex, i, j) * (1 + tail));
        continue;
      }
      tally.add(i, j);
      tally.omit(simplex.beyondEdge(i, j));
      if (times > 0) tally.addRowErrors(times, tail);
    }
    return tally.totals(damping);
  }

  return {
    work: sumOf(spans.map(({ from, to }) => to - from)) * numbers.work(piece),
    bytes: spans.length * NODE_BYTES + coefficients.byteLength,
    sum,
  };
}
