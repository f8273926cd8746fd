// Lays out the grid over the Feynman parameters, for the three rules that use it.
import { poleWeight } from "../numbers.js";
import type { Piece } from "../plan/piece.js";
import { Axis, SMALLEST_STEP, stepAt } from "../quadrature/axis.js";
import { MAX_DEPTH, type Resolution } from "../quadrature/rule.js";
import { Simplex } from "../quadrature/simplex.js";
import { sampleWeight } from "../simd/tally.js";
import { simplexDamping } from "./features.js";
import { guessSimplex } from "./first-guess.js";

/** No ratio of Feynman parameters goes beyond exp(±this), where the powers of 1/σ in a kernel would overflow. */
const FURTHEST = 1.1 * MAX_DEPTH;
/** More nodes would take too much memory. */
const MAX_NODES = 4e5;
/** Samples can miss the largest of the nodes that they stand for. */
const SAMPLE_SAFETY = 4;

/** A node of the simplex that is evaluated. */
export interface Visit {
  readonly i: number;
  readonly j: number;
  /** Whether it is added to the integral. If not, it is a sample of the nodes that are left out. */
  readonly isKept: boolean;
  /** How many times its size counts as left out. */
  readonly omitted: number;
  /** How many e-folds its rough size lies above the floor. */
  readonly height: number;
}

const FIELDS = 4;

/** A list of visits. It lies in one typed array, because the heap grows to several times the size of its objects. */
class Visits {
  length = 0;
  private readonly fields: Float64Array;

  constructor(most: number) {
    this.fields = new Float64Array(FIELDS * most);
  }

  get bytes(): number {
    return this.fields.byteLength;
  }

  push(i: number, j: number, omitted: number, height: number): void {
    const { fields } = this;
    const at = FIELDS * this.length++;
    fields[at] = i;
    fields[at + 1] = j;
    fields[at + 2] = omitted;
    fields[at + 3] = height;
  }

  at(position: number): Visit {
    const { fields } = this;
    const at = FIELDS * position;
    const height = fields[at + 3];
    return { i: fields[at] | 0, j: fields[at + 1] | 0, isKept: height > 0, omitted: fields[at + 2], height };
  }
}

export class SimplexGrid {
  /** Names its axes. */
  readonly key: string;
  readonly damping: number;
  readonly simplex: Simplex;

  /** Undefined if it would be too large. */
  static layOut(piece: Piece, resolution: Resolution): SimplexGrid | undefined {
    const grid = stepAt(resolution.outer) < SMALLEST_STEP ? undefined : new SimplexGrid(piece, resolution);
    return grid && grid.simplex.count <= MAX_NODES ? grid : undefined;
  }

  private constructor(
    private readonly piece: Piece,
    private readonly resolution: Resolution,
  ) {
    const { outer, depth } = resolution;
    const { stretches, aspect, reach } = guessSimplex(piece, depth, stepAt(outer));
    const axes = stretches.map(
      (stretch, d) => new Axis(stepAt(outer) * aspect ** d, stretch, -FURTHEST, FURTHEST),
    );
    this.key = [outer, ...stretches.flatMap(Object.values)].join();
    this.damping = simplexDamping(piece, depth, axes);
    this.simplex = new Simplex(axes, reach);
  }

  /** Moves the piece's node to (i, j). Returns dx dy × measure, with the Schwinger weights of these poles. */
  weightAt(i: number, j: number, poles: readonly number[]): number {
    const { node, description } = this.piece.integrand;
    let weight = this.simplex.moveTo(i, j, node);
    for (let a = 0; a < poles.length; a++)
      weight *= poleWeight(a === 0 ? node.x : a === 1 ? node.y : node.z, poles[a]);
    description.family.prepare(node);
    return weight * node.measure;
  }

  /** The nodes whose `level`, the logarithm of a rough size, is within the depth of the peak, and samples of the rest. */
  survey(level: (i: number, j: number) => number): Visits {
    const { simplex } = this;
    const levels: number[] = [];
    simplex.forEach((i, j) => levels.push(level(i, j)));
    const peak = levels.reduce((highest, next) => (next > highest ? next : highest), -Infinity);
    const visits = new Visits(levels.length);
    simplex.forEach((i, j, position) => {
      const height = levels[position] - peak + this.resolution.depth;
      // A line has few nodes, and they fall steeply next to the kept ones, so there each is a sample.
      const times = simplex.dimensions === 2 ? sampleWeight(2, i, j) : 1;
      const beyond = simplex.beyondEdge(i, j);
      if (height > 0) visits.push(i, j, beyond, height);
      else if (times > 0 && levels[position] > peak - MAX_DEPTH)
        visits.push(i, j, SAMPLE_SAFETY * times * (1 + beyond), height);
    });
    return visits;
  }
}
