// The sum of trapezoid.ts for a grid that has a table. Each step is taken for a whole plane, so that the
// processor does not wait for one exponential after the other.
import {
  DATA,
  FIRST,
  HIGHEST,
  LAST,
  LINE_STRIDE,
  MIXED,
  ON_RIM,
  STORED_END,
  STORED_FROM,
  WEIGHTS,
} from "./layout.js";
import { add, both, exp, get, getInt, type Int, less, load, store } from "./pair.js";
import { getSingle } from "./quad.js";
import { exponentOf, markEnds, outerExponent, p2, planes, rimBelow, rows, width } from "./rows.js";
import { fieldsOf, nodes, parityOf, shapes, tablePlanes, tableRows } from "./scan.js";
import { addUnmixed, addWeighted, closePlane, noteHeight } from "./sums.js";

/** Adds the ranges that scan.ts found, and returns the number of nodes. Gives up with −1 if one is not stored. */
export function addTable(): Int {
  let added: Int = 0;
  for (let plane: Int = 0; plane < tablePlanes(); plane++) {
    const count = listExponents(plane);
    if (count < 0) return -1;
    if (count === 0) continue;
    for (let n: Int = 0; n < count; n += 2) store(WEIGHTS + n, exp(load(WEIGHTS + n)));
    addPlane(plane);
    closePlane(planes > 1 ? plane : 0);
    added += count;
  }
  return added;
}

function listExponents(plane: Int): Int {
  const i = planes > 1 ? plane : 0;
  const momentum = both(p2);
  let count: Int = 0;
  for (let j: Int = 0; j < rows; j++) {
    const row = plane * tableRows + j;
    const fields = fieldsOf(row);
    const last = getInt(fields + LAST);
    if (last < 0) continue;
    const first = getInt(fields + FIRST);
    if (first < getInt(fields + STORED_FROM) || last >= getInt(fields + STORED_END)) return -1;
    const parity = parityOf(plane, j);
    const outer = outerExponent(i, j);
    const rim = rimBelow(i, j);
    const flow = shapes + 2 * row * nodes;
    const envelope = flow + nodes;
    const line = parity * LINE_STRIDE;
    const shift = count - first;
    for (let n = first; n <= last; n += 2) {
      const exponent = exponentOf(outer, line + n, momentum, flow + n);
      store(WEIGHTS + shift + n, exponent);
      store(ON_RIM + shift + n, less(add(exponent, load(envelope + n)), rim));
    }
    markEnds(parity, first, last, count);
    noteHeight(j, getSingle(fields + HIGHEST));
    count += last - first + 1;
  }
  return count;
}

function addPlane(plane: Int): void {
  let start: Int = 0;
  for (let j: Int = 0; j < rows; j++) {
    const fields = fieldsOf(plane * tableRows + j);
    const last = getInt(fields + LAST);
    if (last < 0) continue;
    const first = getInt(fields + FIRST);
    const end = start + last - first + 1;
    const data = getInt(fields + DATA) + first * width;
    if (getInt(fields + MIXED)) addWeighted(j, parityOf(plane, j), last, start, end, data);
    else addUnmixed(j, parityOf(plane, j), last, start, end, data);
    start = end;
  }
}

/** 1 if any number is positive at one of these nodes and negative at another, and 0 otherwise. */
export function changesSign(data: Int, count: Int): Int {
  for (let c: Int = 0; c < width; c++) {
    let signs: Int = 0;
    for (let at = data + c; at < data + count * width; at += width)
      signs |= get(at) > 0 ? 1 : get(at) < 0 ? 2 : 0;
    if (signs === 3) return 1;
  }
  return 0;
}
