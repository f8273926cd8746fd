import { createIntegrals, InputError } from "../../runtime/index.js";
import { onceEach } from "../common/defaults.js";
import { constantsNote } from "../common/describe.js";
import { csvLine, NOT_CONVERGED, shownError, signed, significant, table } from "../common/format.js";
import { type Breakdown, breakDown } from "../common/formula.js";
import { ratioToInfinite } from "../common/ratio.js";
import { fieldsIn, type ParsedRequest } from "../common/request.js";
import { type Range, type Scan, scanOf } from "../common/scan.js";
import { evaluate, subjectNamed } from "../common/subject.js";
import { type Answer, answerTo } from "../common/uncertainty.js";
import { loadKernels } from "../kernels.js";
import { EXIT, print, saveFile, warn } from "../process.js";

interface Flags extends Range {
  format: "table" | "csv";
  ratio?: boolean;
  plot?: string;
  kernels?: string;
}

function asCsv({ label, xs }: Scan, results: Answer[], breakdowns: Breakdown[], suffix: string): string {
  const names = Object.keys(results[0].values);
  const orders = Object.keys(breakdowns[0]?.orders ?? {});
  const titles = ({ sigmas }: Answer, end: string) =>
    names.flatMap((name) => ["", "_error", ...(sigmas ? ["_sigma"] : [])].map((what) => name + end + what));
  const cells = ({ values, errors, sigmas }: Answer) =>
    names.flatMap((name) => [values[name], errors[name], ...(sigmas ? [sigmas[name]] : [])]);
  return [
    [
      label,
      ...titles(results[0], suffix),
      "converged",
      ...orders.flatMap((order) => titles(breakdowns[0].orders[order], `_${order}`)),
    ],
    ...results.map((result, k) => [
      xs[k],
      ...cells(result),
      result.converged,
      ...orders.flatMap((order) => cells(breakdowns[k].orders[order])),
    ]),
  ]
    .map(csvLine)
    .join("\n");
}

function asTable({ label, xs }: Scan, results: Answer[], suffix: string): string {
  const names = Object.keys(results[0].values);
  const cells = ({ values, errors, sigmas }: Answer) =>
    names.flatMap((name) => [
      `${signed(significant(values[name], errors[name]))} ± ${shownError(values[name], errors[name])}`,
      ...(sigmas ? [sigmas[name].toExponential(2)] : []),
    ]);
  const titles = names.flatMap((name) => [` ${name}${suffix}`, ...(results[0].sigmas ? ["sigma"] : [])]);
  return table([
    [label, ...titles],
    ...results.map((result, k) => [String(Number(xs[k].toPrecision(7))), ...cells(result)]),
  ]);
}

export async function runScan(name: string, flags: Flags): Promise<void> {
  const kernels = await loadKernels(flags.kernels);
  const integrals = createIntegrals(kernels);
  const scan = scanOf(subjectNamed(kernels, name), fieldsIn(flags, kernels), flags);
  const { xs, requests } = scan;
  if (flags.plot !== undefined && !/\.svg$/i.test(flags.plot))
    throw new InputError(`--plot is ${flags.plot}, but must be a file that ends in .svg`);

  // The far end first, so that a range that crosses a limit is refused before the work is done.
  function compute(k: number): Answer {
    try {
      return answerTo(
        integrals,
        requests[k],
        flags.ratio ? (_, one) => ratioToInfinite(integrals, one as ParsedRequest) : evaluate,
      );
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`at ${flags.vary} = ${xs[k]}, ${error.message}`)
        : error;
    }
  }
  const last = compute(xs.length - 1);
  const results = [...xs.slice(0, -1).map((_, k) => compute(k)), last];
  const wantsOrders = !flags.ratio && (flags.format === "csv" || flags.plot !== undefined);
  const breakdowns = wantsOrders ? results.map((result, k) => breakDown(integrals, requests[k], result)) : [];
  const constants = constantsNote(requests[0]);
  if (constants) warn(flags.vary === "mu" ? constants.replace(/: [^:]*$/, "") : constants);
  if (requests[0].isLattice) warn("The results are in lattice units.");
  for (const warning of requests.flatMap(({ warnings }) => warnings).filter(onceEach()))
    warn(`warning: ${warning}`);

  const suffix = flags.ratio ? "_ratio" : "";
  print(flags.format === "csv" ? asCsv(scan, results, breakdowns, suffix) : asTable(scan, results, suffix));
  if (flags.plot !== undefined) {
    const { scanFigure } = await import("../common/plot/scan.js");
    saveFile(flags.plot, scanFigure(kernels, { ...flags, ...scan, results, breakdowns }));
  }
  const failed = xs.filter((_, k) => !results[k].converged);
  if (failed.length === 0) return;
  warn(`warning: ${NOT_CONVERGED} This is so at ${flags.vary} = ${failed.join(", ")}.`);
  process.exitCode = EXIT.notConverged;
}
