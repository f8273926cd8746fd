// The theta method with one winding: the tadpole, the bubble and sector r. Each u has a row along λ₁, with the weight
// exp(−λ₁m₁² − u M² − p² flow). M is the mass of line 2, or in sector r that of lines 2 and 3 together.
// A tadpole has a single row, with u = 0.
import { poleWeight, sumOf } from "../numbers.js";
import type { Piece } from "../plan/piece.js";
import { Axis, SMALLEST_STEP, stepAt } from "../quadrature/axis.js";
import { type Grid, MAX_DEPTH, type Resolution, TOO_LARGE } from "../quadrature/rule.js";
import { SAFETY, tailFactor } from "../quadrature/step-error.js";
import { type Fill, MAX_ROW, type Span } from "../simd/table.js";
import { sampleWeight, type Totals } from "../simd/tally.js";
import type { Workspace } from "../simd/workspace.js";
import { ColumnKernels, type ColumnTerm, gatherErrors } from "./columns.js";
import { ridgeAt, risesUpTo, schwingerDampings } from "./features.js";
import { guessRange, guessUnits, rowUnit, xiDigits } from "./first-guess.js";
import { ProductRule } from "./product-rule.js";
import { type Mode, Numbers } from "./theta-table.js";
import { XiIntegrals } from "./xi.js";

/** A parameter is a unit times exp(v), with these bounds on v. Below its unit the nodes thin out. */
const LEAST = -MAX_DEPTH;
const MOST = 60;
const BELOW_UNIT = { low: 0, high: Infinity, width: 1 };
/** About the memory of the objects that describe one row. */
const ROW_BYTES = 240;

interface Row extends Span {
  readonly u: number;
  /** du, or 1 for a tadpole. */
  readonly weight: number;
  /** The unit of λ₁. */
  readonly unit: number;
}

export function oneWindingGrid(piece: Piece, resolution: Resolution, workspace: Workspace, mode: Mode): Grid {
  const { integrand, masses, poles } = piece;
  const { node } = integrand;
  const { inner, outer, depth } = resolution;
  const dimensions = masses.length - 1;
  if (stepAt(Math.max(inner, outer)) < SMALLEST_STEP) return TOO_LARGE;
  const [lambdas, us] = [inner, outer].map((rung) =>
    workspace.remember(`schwinger ${rung}`, () => new Axis(stepAt(rung), BELOW_UNIT, LEAST, MOST)),
  );
  const units = guessUnits(piece, depth);
  const rows = rowsOf(piece, lambdas, us, units, depth);
  const { gradient } = integrand.description;
  const key = `${inner} ${outer} ${units.join()}`;
  const numbers = new Numbers(piece, mode, key, dimensions > 0 ? us.length : 1, gradient ? 3 : 1);
  const summed = numbers.weightings * numbers.width;
  const targets = rows.map(({ u, weight }) => ({ u, digits: xiDigits(piece, weight, depth) }));
  const xi = integrand.poleCase.addWeights && new XiIntegrals(integrand, targets);
  const weightTerms = gradient ? weightTermsOf(piece, numbers.width) : [];
  // The table has either columns, which still have to go through the kernels, or the components themselves.
  const columns =
    integrand.columns &&
    new ColumnKernels(integrand, integrand.columns.read, xi?.weighted ?? [node.w], weightTerms);
  const product = new ProductRule(integrand, weightTerms);

  const fill: Fill = (row, k, out) => {
    const { u, weight, unit } = rows[row - rows[0].row];
    const lambda = (node.lambda1 = unit * lambdas.exp[k]);
    const weights = poleWeight(lambda, poles[0]) * poleWeight(u, poles[1] ?? 1);
    numbers.compute(lambdas.weight[k] * lambda * weight * weights, out.numbers);
    out.f = lambda;
    out.g = node.flow;
  };

  const { rowDamping, damping } = schwingerDampings(piece, depth, { lambdas, us, units });
  const tail = tailFactor(lambdas.step);
  const terms = new Float64Array(integrand.width);

  function sum(): Totals {
    const table = numbers.table(workspace);
    const tally = workspace.tally(integrand.width, dimensions);
    terms.fill(0);
    tally.sums.pooledEnds.fill(0, 0, summed);
    const xiTables = xi?.tables(workspace) ?? [];
    if (xi) node.w = xi.weighted[0];
    const MSq = xi ? (Math.sqrt(node.m2sq) + Math.sqrt(node.m3sq)) ** 2 : dimensions > 0 ? node.m2sq : 0;
    for (let position = 0; position < rows.length; position++) {
      const span = rows[position];
      const { row, u } = span;
      const isLast = position === rows.length - 1;
      // How many rows this one measures the errors for. The last one takes care of the ends that are still pooled.
      const times = mode === "value" ? sampleWeight(dimensions, row, 0) || Number(isLast) : 0;
      node.u = u;
      for (let t = 0; t < weightTerms.length; t++) if (weightTerms[t].xi > 0) weightTerms[t].factor = u;
      const xiError = xi ? xi.integrate(xiTables, position, MSq, times > 0) : 0;
      const sums = table.sum(span, fill, -u * MSq, node.m1sq, node.p2);
      if (mode === "value") table.poolEnds();
      if (times > 0) {
        table.measure(rowDamping);
        gatherErrors(summed, sums, times, tail, xiError);
      }
      if (columns) columns.toValues(sums, times, terms);
      else if (gradient) {
        product.apply(sums.values, -1);
        product.apply(sums.sizes, 1);
      }
      if (times > 0) {
        if (columns) columns.toErrors(sums, row);
        else product.apply(sums.stepErrors, 1);
        // The step errors now stand for all errors of these rows, so they are added once, with no tail.
        tally.addRowErrors(dimensions > 0 ? 1 : SAFETY, 0);
      }
      tally.add(row, 0);
      if (dimensions > 0 && (position === 0 || isLast)) tally.omit(us.tailBeyond(row));
    }
    return tally.totals(damping, terms);
  }

  const nodes = sumOf(rows.map(({ from, to }) => (to - from > MAX_ROW ? Infinity : to - from)));
  return { work: nodes * numbers.work, bytes: rows.length * ROW_BYTES, sum };
}

/**
 * m₁² and p² bring down a row's f and g. The other lines bring down u: a bubble's second line just that, and lines 2
 * and 3 of sector r that times the f and g of the integrals over ξ.
 */
function weightTermsOf({ integrand, masses }: Piece, width: number): ColumnTerm[] {
  const [p2, first, ...others] = integrand.places;
  const ofFirst = { to: first, from: width, xi: 0, factor: 1 };
  if (masses.length === 1) return [ofFirst];
  return [
    ...others.map((to, k) => ({ to, from: 0, xi: k + 1, factor: NaN })),
    ofFirst,
    { to: p2, from: 2 * width, xi: 0, factor: 1 },
  ];
}

function rowsOf(piece: Piece, lambdas: Axis, us: Axis, units: readonly number[], depth: number): Row[] {
  const [largestUnit, uUnit] = units;
  const range = guessRange(piece, depth);
  const rowAt = (row: number, u: number, weight: number): Row => {
    const unit = rowUnit(u, largestUnit);
    // The ends show what a row leaves out only if it falls towards them.
    const start = range.risenAt(u);
    const least = Math.max(range.leastLambda, risesUpTo(piece, u, u + start) ? start / unit : 0);
    const from = lambdas.before(least);
    const most = Math.max(range.mostLambda(u), ridgeAt(piece, u));
    const to = lambdas.evenEnd(from, lambdas.after(most / unit));
    return { row, u, weight, unit, from, to };
  };
  if (piece.masses.length === 1) return [rowAt(0, 0, 1)];
  const rows: Row[] = [];
  for (let j = us.before(range.leastU), last = us.after(range.mostU / uUnit); j <= last; j++)
    rows.push(rowAt(j, uUnit * us.exp[j], uUnit * us.exp[j] * us.weight[j]));
  return rows;
}
