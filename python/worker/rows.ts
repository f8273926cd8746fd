// A call on many rows. Inputs and results travel as rows of doubles, and a layout says where each number belongs.
import { InputError, type Result } from "../../runtime/index.js";
import type { Frame } from "./frames.js";

/** The shape of an input or a result, with each number replaced by its place in a row. */
export type Layout = number | Layout[] | { [field: string]: Layout };

type Compute = (input: unknown) => Result;

/** How often a long call looks whether anyone still waits for it, in ms. */
const WATCH = 200;

function mapNumbers(tree: unknown, change: (value: number) => number): Layout {
  if (typeof tree !== "object") return change(Number(tree));
  if (Array.isArray(tree)) return tree.map((item) => mapNumbers(item, change));
  const fields = tree as Record<string, unknown>;
  const mapped: Record<string, Layout> = {};
  for (const field in fields) mapped[field] = mapNumbers(fields[field], change);
  return mapped;
}

/** Copies the numbers of a result to their places. */
function store(layout: Layout, tree: unknown, row: Float64Array): void {
  if (typeof layout === "number") row[layout] = Number(tree);
  else for (const key in layout) store(Object(layout)[key], Object(tree)[key], row);
}

/** Text is the quicker way for one result, but JSON has no infinity. */
export function computeOne(compute: Compute, layout: Layout, inputs: Float64Array): Frame {
  const result = compute(mapNumbers(layout, (place) => inputs[place]));
  const text = JSON.stringify({ result });
  return /[:[,]null/.test(text) ? computeRows(() => result, 0, 1, inputs) : { text };
}

export function computeRows(compute: Compute, layout: Layout, rows: number, inputs: Float64Array): Frame {
  const [inputWidth, parent] = [inputs.length / rows, process.ppid];
  let [width, watched] = [0, performance.now()];
  let places: Layout | undefined;
  let numbers: Float64Array | undefined;
  for (let row = 0; row < rows; row++) {
    let result: Result;
    try {
      result = compute(mapNumbers(layout, (place) => inputs[row * inputWidth + place]));
    } catch (error) {
      throw error instanceof InputError ? Object.assign(error, { row }) : error;
    }
    places ??= mapNumbers(result, () => width++);
    numbers ??= new Float64Array(rows * width);
    store(places, result, numbers.subarray(row * width));
    if (performance.now() < watched + WATCH) continue;
    watched = performance.now();
    // A Python that was killed cannot stop its worker.
    if (process.ppid !== parent) process.exit();
  }
  return { text: JSON.stringify({ layout: places }), numbers };
}
