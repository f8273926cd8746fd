// Finds the peak of a table, and the nodes above the floor. Single precision is enough for that, and takes
// four rows at a time.
import {
  BOUNDS,
  FIRST,
  HIGHEST,
  LAST,
  LINE,
  LINE_QUADS,
  LINE_STRIDE,
  PEAK,
  PLANE_LINE,
  QUAD_FIELDS,
  ROW_LINE,
  ROW_QUADS,
} from "./layout.js";
import { get, type Int, type Real, set } from "./pair.js";
import {
  add,
  all,
  anyLess,
  getSingle,
  larger,
  loadQuad,
  mul,
  type Quad,
  setSingle,
  storeQuad,
  storeWhole,
  sub,
  whereLess,
} from "./quad.js";
import { floor, length, p2, planes, rows, weigh } from "./rows.js";

// The table, as table.ts lays it out.
export let shapes: Int = 0;
let index: Int = 0;
export let tableRows: Int = 0;
export let nodes: Int = 0;
let copies: Int = 0;

export function setTable(_shapes: Int, _copies: Int, _index: Int, _rows: Int, _nodes: Int): void {
  shapes = _shapes;
  copies = _copies;
  index = _index;
  tableRows = _rows;
  nodes = _nodes;
}

/** With fewer than three axes, the two parities take the place of the planes. */
export function tablePlanes(): Int {
  return planes > 1 ? planes : 2;
}

export function parityOf(plane: Int, j: Int): Int {
  return planes > 1 ? (plane + j) & 1 : plane;
}

export function fieldsOf(row: Int): Int {
  return index + (row >> 2) * QUAD_FIELDS + (row & 3);
}

/** Copies the flows and envelopes of a new table: for each node, those of four rows side by side. */
export function copyShapes(count: Int): void {
  for (let row: Int = 0; row < count; row++) {
    for (let n: Int = 0; n < nodes; n++) {
      const to = copies + 8 * ((row >> 2) * nodes + n) + (row & 3);
      setSingle(to, get(shapes + 2 * row * nodes + n));
      setSingle(to + 4, get(shapes + (2 * row + 1) * nodes + n));
    }
  }
}

/** The Schwinger weights as four rows see them, in an even plane and in an odd one. */
function copyLines(): void {
  for (let n: Int = 0; 2 * n < length; n++) {
    for (let lane: Int = 0; lane < 8; lane++)
      setSingle(LINE_QUADS + 8 * n + lane, get(LINE + parityOf(lane >> 2, lane) * LINE_STRIDE + n));
  }
  for (let j: Int = 0; j < rows + 3; j++) setSingle(ROW_QUADS + j, j < rows ? get(ROW_LINE + j) : -Infinity);
}

function outerOf(plane: Int, j: Int): Quad {
  return add(all(get(PLANE_LINE + (planes > 1 ? plane : 0))), loadQuad(ROW_QUADS + j));
}

function innerBound(at: Int, line: Int, momentum: Quad): Quad {
  return sub(add(loadQuad(at + 4), loadQuad(LINE_QUADS + line)), mul(momentum, loadQuad(at)));
}

/** Notes the largest bound of each row, and returns the largest of all. */
export function findTablePeak(): Real {
  copyLines();
  const momentum = all(p2);
  const end = 4 * length;
  let peak: Real = -Infinity;
  let peakPlane: Int = 0;
  let peakJ: Int = 0;
  for (let plane: Int = 0; plane < tablePlanes(); plane++) {
    for (let j: Int = 0; j < rows; j += 4) {
      const row = plane * tableRows + j;
      let highest = all(-Infinity);
      let at = copies + 2 * row * nodes;
      for (let line = 4 * (plane & 1); line < end; line += 16, at += 16) {
        highest = larger(highest, innerBound(at, line, momentum));
        highest = larger(highest, innerBound(at + 8, line + 8, momentum));
      }
      highest = add(highest, outerOf(plane, j));
      storeQuad(fieldsOf(row) + HIGHEST, highest);
      if (!anyLess(all(peak), highest)) continue;
      for (let lane: Int = 0; lane < 4; lane++) {
        const bound = getSingle(fieldsOf(row) + HIGHEST + lane);
        if (!(bound > peak)) continue;
        peak = bound;
        peakPlane = plane;
        peakJ = j + lane;
      }
    }
  }
  return locatePeak(peakPlane, peakJ);
}

function locatePeak(plane: Int, j: Int): Real {
  const i = planes > 1 ? plane : 0;
  const flow = shapes + 2 * (plane * tableRows + j) * nodes;
  const peak = weigh(i, j, parityOf(plane, j), flow, flow + nodes);
  let n: Int = 0;
  while (2 * n < length && get(BOUNDS + n) !== peak) n++;
  set(PEAK, i);
  set(PEAK + 1, j);
  set(PEAK + 2, parityOf(plane, j) + 2 * n);
  return peak;
}

/** Notes the first and last node above the floor in each row. In a row with none, the last is −1. */
export function findRanges(): void {
  const momentum = all(p2);
  const end = 4 * length;
  const count: Real = length >> 1;
  for (let plane: Int = 0; plane < tablePlanes(); plane++) {
    for (let j: Int = 0; j < rows; j += 4) {
      const row = plane * tableRows + j;
      const fields = fieldsOf(row);
      // Counting from 1 and from both ends takes no branch.
      let fromStart = all(0);
      let fromEnd = fromStart;
      if (anyLess(all(floor), loadQuad(fields + HIGHEST))) {
        const lowest = sub(all(floor), outerOf(plane, j));
        let up = all(1);
        let down = all(count);
        let at = copies + 2 * row * nodes;
        for (let line = 4 * (plane & 1); line < end; line += 8, at += 8) {
          const bound = innerBound(at, line, momentum);
          fromStart = larger(fromStart, whereLess(lowest, bound, up));
          fromEnd = larger(fromEnd, whereLess(lowest, bound, down));
          up = add(up, all(1));
          down = sub(down, all(1));
        }
      }
      storeWhole(fields + FIRST, sub(all(count), fromEnd));
      storeWhole(fields + LAST, sub(fromStart, all(1)));
    }
  }
}
