// Draws seeded points over all that is not refused, and holds each error estimate against a finer evaluation,
// an identity and the other method.
import { parseArgs } from "node:util";
import * as library from "sunsetgen";
import { checkRequest } from "./check.js";
import { ALLOWED, CHECKED, drawRequest, seeded } from "./domain.js";

const { values: flags } = parseArgs({
  options: {
    points: { type: "string", default: "2000" },
    seed: { type: "string", default: "1" },
    general: { type: "string", default: "0.25" },
    // The share of the points that may leave the checked domain.
    beyond: { type: "string", default: "0.5" },
    tolerance: { type: "string" },
    method: { type: "string" },
    part: { type: "string" },
  },
});
// The library refuses a part or a method that it does not have.
const { part, method } = /** @type {library.Options} */ ({ part: flags.part, method: flags.method });
const random = seeded(Number(flags.seed));
let refused = 0;
const checks = Array.from({ length: Number(flags.points) }).flatMap(() => {
  const ranges = random.chance(Number(flags.beyond)) ? ALLOWED : CHECKED;
  let request;
  do request = drawRequest(random, Number(flags.general), ranges);
  while (part && request.integral !== "sunset");
  if (part) request.options.part = part;
  if (flags.tolerance) request.options.tolerance = Number(flags.tolerance);
  if (method) request.options.method = method;
  let check;
  try {
    check = { ...checkRequest(library, request), tolerance: request.options.tolerance };
  } catch (error) {
    if (ranges === CHECKED || !/work limit/.test(String(error)))
      throw new Error(JSON.stringify(request), { cause: error });
    refused++;
    return [];
  }
  const slow = check.milliseconds > 2000 && check.tolerance >= 1e-8;
  const remark = !(check.cover >= 1)
    ? `TOO SMALL by ${(1 / check.cover).toPrecision(2)}`
    : !check.converged
      ? "not converged"
      : slow && "slow";
  if (remark) console.error(remark, `${check.milliseconds.toFixed(0)} ms`, JSON.stringify(request));
  return check;
});

/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
/** @param {typeof checks} some */
const summary = (some) => ({
  points: some.length,
  "too small": some.filter(({ cover }) => !(cover >= 1)).length,
  anchored: some.filter(({ isAnchored }) => isAnchored).length,
  "not converged": some.filter(({ converged }) => !converged).length,
  "reference not 10× finer": some.filter(({ isFiner }) => !isFiner).length,
  "least cover": Number(Math.min(...some.map(({ cover }) => cover)).toPrecision(2)),
  "median overestimate": Number(median(some.flatMap(({ ratios }) => ratios))?.toPrecision(2)),
  "slowest (ms)": Math.round(Math.max(...some.map(({ milliseconds }) => milliseconds))),
});
const tolerances = [...new Set(checks.map(({ tolerance }) => tolerance))].sort((a, b) => b - a);
const rows = tolerances.map((tolerance) => [
  tolerance.toExponential(),
  summary(checks.filter((check) => check.tolerance === tolerance)),
]);
console.table(Object.fromEntries([...rows, ["all", summary(checks)]]));
console.log(`${refused} more were refused as beyond the work limit.`);
process.exitCode = checks.every(({ cover }) => cover >= 1) ? 0 : 1;
