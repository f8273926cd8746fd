// Makes seeded calls over the domain, and reports the most memory that the process ever held.
import { parseArgs } from "node:util";
import * as library from "../dist/index.js";
import { drawRequest, seeded } from "./domain.js";

const { values: flags } = parseArgs({
  options: {
    calls: { type: "string", default: "1000000" },
    general: { type: "string", default: "0.005" },
  },
});
const LIMIT_MB = 300;
const peak = () => Math.round((process.resourceUsage().maxRSS * 1024) / 1e6);

const random = seeded(1);
for (let call = 1; call <= Number(flags.calls); call++) {
  const { integral, input, options } = drawRequest(random, Number(flags.general));
  // Most of the time would go to the tightest tolerances, so only one call in ten may keep one.
  if (call % 10 !== 0 && options.tolerance < 1e-6) options.tolerance = random.pick([1e-2, 1e-3, 1e-4]);
  library[integral](input, options);
  if (call % 50_000 === 0)
    console.log(`${call} calls, ${Math.round(performance.now() / 1000)} s: ${peak()} MB`);
}
console.log(`At most ${peak()} MB.`);
process.exitCode = peak() < LIMIT_MB ? 0 : 1;
