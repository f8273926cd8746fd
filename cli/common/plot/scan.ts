// The figure of a scan: an integral's components in one panel, or a panel for each output of a formula.
import type { Kernels, Result } from "../../../runtime/index.js";
import { withUnit } from "../format.js";
import { type AnyFormula, type Breakdown, lineMassesOf } from "../formula.js";
import { describe, unitFor, unitsOf } from "../describe.js";
import type { Scan } from "../scan.js";
import { figure, type Panel } from "./figure.js";

export interface Scanned extends Scan {
  readonly vary: string;
  readonly ratio?: boolean;
  readonly results: readonly Result[];
  readonly breakdowns: readonly Breakdown[];
}

export function scanFigure(kernels: Kernels, scan: Scanned, width?: number): string {
  const { requests, ratio } = scan;
  const [{ formula }] = requests;
  const title = describe(requests[0], requests[requests.length - 1]);
  return figure(
    formula && !ratio ? orderPanels(formula, scan, title) : [componentPanel(kernels, scan, title)],
    width,
  );
}

/** A value that cannot be told from 0 is drawn as 0. */
const drawn = ({ values, errors }: Result, name: string) =>
  Math.abs(values[name]) > errors[name] ? values[name] : 0;

function orderPanels(
  formula: AnyFormula,
  { vary, label, xs, requests, results, breakdowns }: Scanned,
  title: string,
): Panel[] {
  const { input, options } = requests[0];
  const [[lightest] = []] = Object.entries(lineMassesOf(formula, input)).sort(([, a], [, b]) => a - b);
  const byML = (vary === "L" || vary === "mL") && lightest !== undefined && requests[0].mL !== undefined;
  return Object.keys(results[0].values).map((name) => {
    const share = breakdowns.every(({ percent }) => percent[name]) && breakdowns[0].percent[name];
    const curve = (text: string, at: (k: number) => Result) => ({
      label: text,
      points: xs.map((x, k) => ({
        x: byML ? (requests[k].mL ?? x) : x,
        y: drawn(at(k), name) * (share ? (breakdowns[k].percent[name]?.factor ?? NaN) : 1),
      })),
    });
    const orders = Object.keys(breakdowns[0].orders);
    return {
      title,
      xLabel: byML ? `${lightest in formula.inputs ? lightest : "m"} L` : label,
      yLabel: share
        ? `shift of ${share.of} [%]`
        : withUnit(name, unitFor(requests[0], formula.outputs[name].dimension)),
      curves: [
        curve(orders.join(" + ") || (options.part ?? name), (k) => results[k]),
        ...orders.map((order) => curve(order, (k) => breakdowns[k].orders[order])),
      ],
    };
  });
}

function componentPanel(
  kernels: Kernels,
  { ratio, label, xs, requests, results }: Scanned,
  title: string,
): Panel {
  const names = Object.keys(results[0].values);
  const units = ratio ? {} : unitsOf(kernels, requests[0]);
  const shared = new Set(names.map((name) => units[name] ?? ""));
  const { derivative, part = "finite-volume" } = requests[0].options;
  const quantity = `${derivative ? `∂/∂${derivative} of ` : ""}${part} part`;
  return {
    title,
    xLabel: label,
    yLabel: ratio
      ? `${quantity} / infinite volume`
      : withUnit(quantity, shared.size > 1 ? "units as in the legend" : [...shared][0]),
    curves: names.map((name) => ({
      label: shared.size > 1 ? withUnit(name, units[name]) : name,
      points: results.map((result, k) => ({ x: xs[k], y: drawn(result, name) })),
    })),
  };
}
