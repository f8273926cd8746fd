// Times the workloads of docs/performance.md. Masses, p² and L change on every call.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { bubble, fm, sunset, tadpole } from "sunsetgen";
import { seeded } from "./domain.js";
import { timeExport } from "./export.js";
import { drawEnsembles, mesonPass, sunsetPass } from "./fit.js";
import { startPeer } from "./peer.js";

/** @import { Options } from "sunsetgen" */
/** @import { Input, Integral, Pass, Point, Random } from "./types.js" */
/** @typedef {Record<string, number>} Values */

const { values: flags } = parseArgs({
  options: {
    peer: { type: "string" },
    only: { type: "string", default: "" },
    seconds: { type: "string", default: "1" },
  },
});

/** @type {Record<string, Point>} */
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
const TURNS = 20;

/**
 * The point with each of its numbers moved by up to 5%, independently.
 * @type {(point: Point, random: Random) => Point}
 */
function vary({ masses, p2, L }, random) {
  /** @param {number} value */
  const near = (value) => value * random.between(0.95, 1.05);
  return { masses: masses.map(near), p2: near(p2), L: near(L), mu: 0.77 };
}

/** @type {Record<string, [Integral, Options & { tolerance: number }, (point: Point) => Input]>} */
const WORKLOADS = {
  "sunset, five at 1e-6": [sunset, { components: FIVE, tolerance: 1e-6 }, (input) => input],
  "sunset, five at 1e-11": [sunset, { components: FIVE, tolerance: 1e-11 }, (input) => input],
  "sunset, five with gradient": [
    sunset,
    { components: FIVE, tolerance: 1e-6, gradient: true },
    (input) => input,
  ],
  "moving, twisted, 48 at 1e-6": [sunset, { tolerance: 1e-6 }, (input) => ({ ...input, ...MOVING })],
  "L = ∞, six at 1e-10": [sunset, { part: "infinite-volume", tolerance: 1e-10 }, (input) => input],
  "tadpole at 1e-10": [tadpole, { tolerance: 1e-10 }, ({ masses, L }) => ({ mass: masses[0], L })],
  "bubble at 1e-10": [
    bubble,
    { tolerance: 1e-10 },
    ({ masses, p2, L }) => ({ masses: [masses[0], masses[2]], p2, L }),
  ],
};

/**
 * Calls for at least this long, and returns the mean time of a call in microseconds.
 * @type {(call: () => void, milliseconds: number) => number}
 */
function time(call, milliseconds) {
  const start = performance.now();
  let calls = 0;
  for (let batch = 1; performance.now() - start < milliseconds; batch = Math.min(100, 2 * batch)) {
    for (let k = 0; k < batch; k++, calls++) call();
  }
  return (1000 * (performance.now() - start)) / calls;
}

/**
 * The worst error of any component, relative to the largest of its tensor.
 * @type {(values: Values, reference: { values: Values }) => number}
 */
function worstError(values, { values: fine }) {
  /** @param {string} name */
  const pattern = (name) => (/^[rs]/.test(name) ? name.replace(/[1-3]/g, "j") : name);
  /** @param {string} name */
  const size = (name) =>
    Math.max(
      ...Object.keys(fine)
        .filter((other) => pattern(other) === pattern(name))
        .map((other) => Math.abs(fine[other])),
    );
  return Math.max(...Object.keys(fine).map((name) => Math.abs(values[name] - fine[name]) / size(name)));
}

const peer = flags.peer && startPeer(flags.peer);
/** @type {Record<string, string | number>[]} */
const rows = [];
/** @param {number} value */
const rounded = (value) => Number(value.toPrecision(3));

/**
 * After a warm-up, the two programs take turns, so that a machine whose speed drifts treats them alike.
 * @type {(workload: string, name: string, call: () => void, error: number | undefined, comparable: boolean) => Promise<void>}
 */
async function measure(workload, name, call, error, comparable) {
  const random = seeded(1);
  let [own, theirs] = [0, 0];
  time(call, 500 * Number(flags.seconds));
  for (let turn = 0; turn < TURNS; turn++) {
    own += time(call, (1000 * Number(flags.seconds)) / TURNS) / TURNS;
    if (!peer || !comparable) continue;
    const start = performance.now();
    await peer.ask(vary(POINTS[name], random));
    theirs += (1000 * (performance.now() - start)) / TURNS;
  }
  addRow(workload, name, own, error, theirs);
}

/** @type {(workload: string, point: string, own: number, error: number | undefined, theirs: number) => void} */
function addRow(workload, point, own, error, theirs) {
  rows.push({
    workload,
    point,
    "µs a call": rounded(own),
    "worst error": error?.toExponential(0) ?? "",
    ...(theirs > 0 && { "peer, µs": rounded(theirs), "peer/this": rounded(theirs / own) }),
  });
}

/**
 * The worst error of the answers that `evaluate` gives near a point.
 * @param {Point} point
 * @param {(point: Point) => Values | Promise<Values>} evaluate
 * @param {(point: Point) => { values: Values }} reference
 */
async function errorNear(point, evaluate, reference) {
  const random = seeded(1);
  let error = 0;
  for (let k = 0; k < CHECKED_CALLS; k++) {
    const input = vary(point, random);
    error = Math.max(error, worstError(await evaluate(input), reference(input)));
  }
  return error;
}

/**
 * Goes round the ensembles as a fit does. The peer does a share of them in each turn.
 * @type {(workload: string, passOver: Pass) => Promise<void>}
 */
async function measureFit(workload, passOver) {
  const random = seeded(1);
  const ensembles = drawEnsembles(random);
  /** @param {number} start */
  const perEnsemble = (start) => (1000 * (performance.now() - start)) / ensembles.length;
  const timedPass = () => {
    const start = performance.now();
    passOver(ensembles, random);
    return perEnsemble(start);
  };
  const first = timedPass();
  let [own, theirs] = [0, 0];
  for (const ensemble of ensembles) {
    own += timedPass() / ensembles.length;
    const start = performance.now();
    if (peer) theirs += await peer.askMesons(ensemble).then(() => perEnsemble(start));
  }
  addRow(`${workload}, first pass`, "an ensemble", first, undefined, theirs);
  addRow(`${workload}, later passes`, "an ensemble", own, undefined, theirs);
}

// The fits come first, so that the very first pass finds no table and no compiled code.
const FITS = {
  "su3 fit at 1e-6": mesonPass({}),
  "su3 fit with gradients": mesonPass({ gradient: true }),
  "fit by single sunsets": sunsetPass,
};
for (const [workload, pass] of Object.entries(FITS))
  if (workload.includes(flags.only)) await measureFit(workload, pass);

for (const [name, point] of Object.entries(POINTS)) {
  if (!peer || !"sunset, five".includes(flags.only)) break;
  /** @param {Point} input */
  const ask = async (input) =>
    Object.fromEntries((await peer.ask(input)).map((value, k) => [FIVE[k], value]));
  const error = await errorNear(point, ask, (input) => sunset(input, { components: FIVE, tolerance: 1e-13 }));
  rows.push({ workload: "peer, five", point: name, "µs a call": "", "worst error": error.toExponential(0) });
}

for (const [workload, [integral, options, shape]] of Object.entries(WORKLOADS)) {
  if (!workload.includes(flags.only)) continue;
  const finer = { ...options, tolerance: Math.max(1e-14, options.tolerance / 1e4) };
  for (const [name, point] of Object.entries(POINTS)) {
    const error = await errorNear(
      point,
      (input) => integral(shape(input), options).values,
      (input) => integral(shape(input), finer),
    );
    const random = seeded(1);
    const call = () => {
      if (!integral(shape(vary(point, random)), options).converged)
        throw new Error(`${workload} did not converge`);
    };
    await measure(workload, name, call, error, integral === sunset && !options.part && !options.gradient);
  }
}

const main = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const COMMANDS = {
  "command line, five at 1e-6": ["--components", FIVE.join(), "--tolerance", "1e-6"],
  "command line, twelve at 1e-8": [],
};
for (const [workload, options] of Object.entries(COMMANDS)) {
  if (!workload.includes(flags.only)) continue;
  const command = [
    main,
    "sunset",
    "--masses",
    "0.1395,0.15,0.495",
    "--p2",
    "-0.16",
    "--L",
    "3fm",
    ...options,
  ];
  await measure(workload, "paper", () => execFileSync(process.execPath, command), undefined, true);
}
if ("export".includes(flags.only))
  for (const [workload, time] of Object.entries(timeExport(main)))
    addRow(workload, "its ranges", time, undefined, 0);
if (peer) peer.stop();
console.table(rows);
