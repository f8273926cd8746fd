// Times the workloads of docs/performance.md. Masses, p² and L change on every call.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { bubble, fm, sunset, tadpole } from "../dist/index.js";
import { seeded } from "./domain.js";
import { startPeer } from "./peer.js";

const { values: flags } = parseArgs({
  options: {
    peer: { type: "string" },
    only: { type: "string", default: "" },
    seconds: { type: "string", default: "1" },
  },
});

const POINTS = {
  paper: { masses: [0.1395, 0.15, 0.495], p2: -0.16, L: fm(3) },
  pions: { masses: [0.135, 0.135, 0.135], p2: -(0.135 ** 2), L: 4 / 0.135 },
  "pi-K-eta": { masses: [0.135, 0.495, 0.548], p2: -(0.135 ** 2), L: 3 / 0.135 },
  kaon: { masses: [0.135, 0.135, 0.495], p2: -(0.495 ** 2), L: 4 / 0.135 },
};
const FIVE = ["H", "H1", "H21", "H22", "H27"];
const MOVING = {
  frame: [0, 0, 1],
  twists: [
    [0.7, -1.1, 0.4],
    [2, 0.5, -0.9],
    [-0.3, 0.2, 1.3],
  ],
};
const CHECKED_CALLS = 5;

/** The point with each of its numbers moved by up to 5%, independently. */
function vary({ masses, p2, L }, random) {
  const near = (value) => value * random.between(0.95, 1.05);
  return { masses: masses.map(near), p2: near(p2), L: near(L), mu: 0.77 };
}

const WORKLOADS = {
  "sunset, five at 1e-6": [sunset, { components: FIVE, tolerance: 1e-6 }, (input) => input],
  "sunset, five at 1e-11": [sunset, { components: FIVE, tolerance: 1e-11 }, (input) => input],
  "moving, twisted, 48 at 1e-6": [sunset, { tolerance: 1e-6 }, (input) => ({ ...input, ...MOVING })],
  "L = ∞, three at 1e-8": [sunset, { part: "infinite-volume", tolerance: 1e-8 }, (input) => input],
  "tadpole at 1e-10": [tadpole, { tolerance: 1e-10 }, ({ masses, L }) => ({ mass: masses[0], L })],
  "bubble at 1e-10": [
    bubble,
    { tolerance: 1e-10 },
    ({ masses, p2, L }) => ({ masses: [masses[0], masses[2]], p2, L }),
  ],
};

/** The mean time of a call in microseconds, after a warm-up that is half as long. */
function time(call) {
  const run = (milliseconds) => {
    const start = performance.now();
    let calls = 0;
    for (let batch = 1; performance.now() - start < milliseconds; batch = Math.min(100, 2 * batch)) {
      for (let k = 0; k < batch; k++, calls++) call();
    }
    return (1000 * (performance.now() - start)) / calls;
  };
  run(500 * flags.seconds);
  return run(1000 * flags.seconds);
}

/** The worst error of any component, relative to the largest of its tensor. */
function worstError(values, { values: fine }) {
  const pattern = (name) => (/^[rs]/.test(name) ? name.replace(/[1-3]/g, "j") : name);
  const size = (name) =>
    Math.max(
      ...Object.keys(fine)
        .filter((other) => pattern(other) === pattern(name))
        .map((other) => Math.abs(fine[other])),
    );
  return Math.max(...Object.keys(fine).map((name) => Math.abs(values[name] - fine[name]) / size(name)));
}

async function measurePeer(peer, point) {
  const random = seeded(1);
  let [microseconds, error] = [0, 0];
  await peer.ask({ ...point, mu: 0.77 });
  for (let k = 0; k < CHECKED_CALLS; k++) {
    const input = vary(point, random);
    const start = performance.now();
    const answer = await peer.ask(input);
    microseconds += (1000 * (performance.now() - start)) / CHECKED_CALLS;
    const values = Object.fromEntries(FIVE.map((name, position) => [name, answer[position]]));
    error = Math.max(error, worstError(values, sunset(input, { components: FIVE, tolerance: 1e-13 })));
  }
  return { microseconds, error };
}

const rows = [];
const peerTimes = {};
function report(workload, point, microseconds, error, comparable) {
  const ratio =
    comparable && peerTimes[point]
      ? { "peer/this": Number((peerTimes[point] / microseconds).toPrecision(3)) }
      : {};
  rows.push({
    workload,
    point,
    "µs a call": Number(microseconds.toPrecision(3)),
    "worst error": error?.toExponential(0) ?? "",
    ...ratio,
  });
}

if (flags.peer) {
  const peer = startPeer(flags.peer);
  for (const [name, point] of Object.entries(POINTS)) {
    const { microseconds, error } = await measurePeer(peer, point);
    report("peer, five", name, (peerTimes[name] = microseconds), error, false);
  }
  peer.stop();
}

for (const [workload, [integral, options, shape]] of Object.entries(WORKLOADS)) {
  if (!workload.includes(flags.only)) continue;
  for (const [name, point] of Object.entries(POINTS)) {
    const random = seeded(1);
    const errors = Array.from({ length: CHECKED_CALLS }, () => {
      const input = shape(vary(point, random));
      const fine = integral(input, { ...options, tolerance: Math.max(1e-14, options.tolerance / 1e4) });
      return worstError(integral(input, options).values, fine);
    });
    const microseconds = time(() => {
      if (!integral(shape(vary(point, random)), options).converged)
        throw new Error(`${workload} did not converge`);
    });
    report(workload, name, microseconds, Math.max(...errors), integral === sunset && !options.part);
  }
}

if ("command line".includes(flags.only)) {
  const main = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
  const command = [main, "sunset", "--masses", "0.1395,0.15,0.495", "--p2", "-0.16", "--L", "3fm"];
  report(
    "command line, twelve at 1e-8",
    "paper",
    time(() => execFileSync(process.execPath, command)),
    undefined,
    true,
  );
}
console.table(rows);
