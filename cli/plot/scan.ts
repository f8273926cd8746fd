// The figure of a scan: an integral's components in one panel, or a panel for each output of a formula.
import { readPoint } from "../../runtime/api/point.js";
import type { IntegralName, Kernels, Result } from "../../runtime/index.js";
import { makePlan } from "../../runtime/plan/plan.js";
import { withUnit } from "../common/format.js";
import { type AnyFormula, type Breakdown, lineMassesOf } from "../common/formula.js";
import { describe, unitFor } from "../common/describe.js";
import type { Scan } from "../common/scan.js";
import type { ParsedRequest } from "../common/request.js";
import { figure, type Panel } from "./figure.js";

export interface Scanned extends Scan {
  readonly vary: string;
  readonly ratio?: boolean;
  readonly results: readonly Result[];
  readonly breakdowns: readonly Breakdown[];
}

export function scanFigure(kernels: Kernels, scan: Scanned): string {
  const { requests, ratio } = scan;
  const [{ formula }] = requests;
  const title = describe(requests[0], requests[requests.length - 1]);
  return figure(
    formula && !ratio ? orderPanels(formula, scan, title) : [componentPanel(kernels, scan, title)],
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

/** The unit of each component of an integral. */
function unitsOf(kernels: Kernels, request: ParsedRequest): Record<string, string> {
  const integral = request.integral as IntegralName;
  const { part = "finite-volume", convention, derivative } = request.options;
  const { poles, enteredAsGeneral, atRest } = readPoint(
    kernels,
    integral,
    request.input,
    convention === "minkowski",
    part === "infinite-volume",
  );
  const { outputs } = makePlan(
    kernels,
    { poles, enteredAsGeneral, atRest, integral, method: "theta", part, derivative, gradient: false },
    () => 0,
  );
  return Object.fromEntries(outputs.map(({ name, dimension }) => [name, unitFor(request, dimension)]));
}
