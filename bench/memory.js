// Makes seeded calls over the domain, and reports the most memory that the process ever held.
import { parseArgs } from "node:util";
import * as sunsetgen from "sunsetgen";
import { drawRequest, seeded } from "./domain.js";

/** @type {import("./types.js").Library} */
const library = sunsetgen;

const { values: flags } = parseArgs({
  options: {
    calls: { type: "string", default: "1000000" },
    general: { type: "string", default: "0.02" },
  },
});
const LIMIT_MB = 300;
/** As in a fit, each point is followed by some near it, which make its tables grow. */
const CALLS_A_POINT = 20;
const peak = () => Math.round((process.resourceUsage().maxRSS * 1024) / 1e6);

const random = seeded(1);
for (let calls = 0; calls < Number(flags.calls);) {
  const { integral, input, options } = drawRequest(random, Number(flags.general));
  // Most of the time would go to the tightest tolerances, so only one in ten of those is kept.
  if (options.tolerance < 1e-6 && random.chance(0.9)) options.tolerance = random.pick([1e-2, 1e-3, 1e-4]);
  // Slow points are called once.
  const nearThreshold = input.masses && (input.p2 ?? 0) < -0.9 * input.masses.reduce((a, b) => a + b) ** 2;
  const general = input.frame || input.twists || Array.isArray(input.L);
  for (let k = nearThreshold || general ? 1 : CALLS_A_POINT; k > 0; k--) {
    const scale = random.between(0.97, 1.03);
    const L = typeof input.L === "number" ? scale * input.L : input.L.map((side) => scale * side);
    library[integral]({ ...input, L }, options);
    if (++calls % 50_000 === 0)
      console.log(`${calls} calls, ${Math.round(performance.now() / 1000)} s: ${peak()} MB`);
  }
}
console.log(`At most ${peak()} MB.`);
process.exitCode = peak() < LIMIT_MB ? 0 : 1;
