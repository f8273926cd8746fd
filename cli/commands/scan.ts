import { createIntegrals, InputError, type IntegralName, type Result } from "../../runtime/index.js";
import { LINE_COUNT } from "../../runtime/kernels.js";
import { csvLine, shownError, signed, significant, table, withUnit } from "../common/format.js";
import type { AnyFormula } from "../common/formula.js";
import { loadKernels } from "../kernels.js";
import { breakdownOf, constantsNote, NOT_CONVERGED } from "./point.js";
import { EXIT, print, saveFile, warn } from "../process.js";
import { ratioToInfinite } from "../common/ratio.js";
import {
  evaluate,
  type Fields,
  fieldsIn,
  kindOf,
  type ParsedRequest,
  parseRequest,
  subjectNamed,
} from "../common/request.js";
import { items, type Kind, quantity, splitNumber, unitSize, wholeNumber } from "../common/units.js";

interface Flags {
  vary: string;
  from: string;
  to: string;
  points: string;
  format: "table" | "csv";
  ratio?: boolean;
  plot?: string;
  kernels?: string;
}

interface Variable {
  readonly kind: Kind;
  /** The fields that give the input this value, in powers of GeV. */
  set(value: string): Fields;
}

const MAX_POINTS = 10_000;
const BARE_UNITS = { mass: "GeV", length: "GeV⁻¹", p2: "GeV²", angle: "rad", number: "" };

function variableNamed(name: string, subject: IntegralName | AnyFormula, fields: Fields): Variable {
  if ((name === "mL" || name === "L") && items(fields.L ?? "").length > 1) {
    throw new InputError(`--vary ${name} varies a cube, so --L cannot have three sides`);
  }
  if (name === "mL" || name === "L")
    return {
      kind: name === "L" ? "length" : "number",
      set: (value) => ({ L: undefined, mL: undefined, [name]: value }),
    };
  if (name === "mu") return { kind: "mass", set: (mu) => ({ mu }) };
  if (typeof subject !== "string") {
    const input = Object.hasOwn(subject.inputs, name) && subject.inputs[name];
    if (input) return { kind: kindOf(input), set: (value) => ({ [name]: value }) };
    throw new InputError(
      `--vary is "${name}", but must be mL, L, mu, ${Object.keys(subject.inputs).join(", ")}`,
    );
  }
  const lines = LINE_COUNT[subject];
  const single = lines === 1;
  if (name === "p2" && !single) return { kind: "p2", set: (p2) => ({ p2, onShell: undefined }) };
  if (single && /^(mass|m1?)$/.test(name)) return { kind: "mass", set: (mass) => ({ mass }) };
  const [, what, line, direction] = /^(m(?=\d$)|theta(?=\d.))([1-3])([xyz123])?$/.exec(name) ?? [];
  if (!what || Number(line) > lines) {
    const masses = single ? "mass" : `p2, m1 to m${lines}`;
    throw new InputError(
      `--vary is "${name}", but must be mL, L, ${masses}, or a twist angle from theta1x to theta${lines}z`,
    );
  }
  const replacing = (field: string, all: string[], at: number) => (value: string) => ({
    [field]: all.map((old, k) => (k === at ? value : old)).join(),
  });
  if (what === "m") {
    if (fields.masses === undefined) throw new InputError(`--vary ${name} needs --masses for the others`);
    return { kind: "mass", set: replacing("masses", items(fields.masses), Number(line) - 1) };
  }
  const field = single ? "twist" : "twists";
  const angles = fields[field] === undefined ? Array<string>(3 * lines).fill("0") : items(fields[field]);
  return {
    kind: "angle",
    set: replacing(field, angles, 3 * (Number(line) - 1) + ("xyz123".indexOf(direction) % 3)),
  };
}

export async function runScan(name: string, flags: Flags): Promise<void> {
  const kernels = await loadKernels(flags.kernels);
  const subject = subjectNamed(kernels, name);
  const fields = fieldsIn(flags, kernels);
  const variable = variableNamed(flags.vary, subject, fields);
  const [from, to] = (["from", "to"] as const).map((end) => quantity(`--${end}`, flags[end], variable.kind));
  const count = wholeNumber("--points", flags.points, 2, MAX_POINTS);
  if (flags.plot !== undefined && !/\.svg$/i.test(flags.plot))
    throw new InputError(`--plot is ${flags.plot}, but must be a file that ends in .svg`);
  // The table and the plot keep the unit that the range was given in.
  const typed = [flags.from, flags.to].map((end) =>
    variable.kind === "angle" ? "" : (splitNumber(end)?.[1] ?? ""),
  );
  if (Boolean(typed[0]) !== Boolean(typed[1]) && from !== 0 && to !== 0)
    throw new InputError("only one of --from and --to has a unit; give it to both");
  const unit = typed[0] || typed[1];
  const label = withUnit(flags.vary, unit || BARE_UNITS[variable.kind]);
  const steps = Array.from({ length: count }, (_, k) => from + ((to - from) * k) / (count - 1));
  const xs = steps.map((value) => Number((value * (unitSize(unit, variable.kind) ?? 1)).toPrecision(12)));
  const requests = steps.map((value) => parseRequest(subject, { ...fields, ...variable.set(String(value)) }));

  const integrals = createIntegrals(kernels);
  const compute = (request: ParsedRequest): Result =>
    (flags.ratio ? ratioToInfinite : evaluate)(integrals, request);
  // The far end first, so that a range that crosses a limit is refused before the work is done.
  const last = compute(requests[count - 1]);
  const results = [...requests.slice(0, -1).map(compute), last];
  const names = Object.keys(last.values);
  const wantsOrders = !flags.ratio && (flags.format === "csv" || flags.plot !== undefined);
  const breakdowns = wantsOrders
    ? results.map((result, k) => breakdownOf(integrals, requests[k], result))
    : [];
  const constants = constantsNote(requests[0]);
  if (constants) warn(flags.vary === "mu" ? constants.replace(/: [^:]*$/, "") : constants);
  const warnings = requests
    .flatMap((request) => request.warnings)
    .filter((text) => flags.vary !== "mL" || !text.startsWith("mL ="));
  // Warnings that differ in their numbers alone are given once.
  for (const text of new Map(warnings.toReversed().map((one) => [one.replace(/[\d.]+/g, ""), one])).values())
    warn(`warning: ${text}`);

  const heading = (component: string) => (flags.ratio ? `${component}_ratio` : component);
  if (flags.format === "csv") {
    const orders = Object.keys(breakdowns[0]?.orders ?? {});
    const titles = ["", ...orders].map((order) =>
      names
        .flatMap((c) => (order ? `${c}_${order}` : heading(c)))
        .flatMap((title) => [title, `${title}_error`]),
    );
    print(csvLine([label, ...titles[0], "converged", ...titles.slice(1).flat()]));
    const cells = ({ values, errors }: Result) => names.flatMap((c) => [values[c], errors[c]]);
    results.forEach((result, k) =>
      print(
        csvLine([
          xs[k],
          ...cells(result),
          result.converged,
          ...orders.flatMap((order) => cells(breakdowns[k].orders[order])),
        ]),
      ),
    );
  } else {
    const cells = ({ values, errors }: Result) =>
      names.map((c) => `${signed(significant(values[c], errors[c]))} ± ${shownError(values[c], errors[c])}`);
    const rows = results.map((result, k) => [String(Number(xs[k].toPrecision(7))), ...cells(result)]);
    print(table([[label, ...names.map((component) => ` ${heading(component)}`)], ...rows]));
  }

  if (flags.plot !== undefined) {
    const { scanFigure } = await import("../plot/scan.js");
    saveFile(flags.plot, scanFigure(kernels, { ...flags, label, xs, requests, results, breakdowns }));
  }
  if (results.every(({ converged }) => converged)) return;
  warn(
    `${NOT_CONVERGED} This is so at ${flags.vary} = ${xs.filter((_, k) => !results[k].converged).join(", ")}.`,
  );
  process.exitCode = EXIT.notConverged;
}
