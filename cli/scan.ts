import {
  createIntegrals,
  InputError,
  type IntegralName,
  type Kernels,
  type Result,
} from "../runtime/index.js";
import { LINE_COUNT } from "../runtime/kernels.js";
import { makePlan } from "../runtime/plan/plan.js";
import { readPoint } from "../runtime/api/point.js";
import { csvLine, shownError, signed, significant, superscript, table } from "./format.js";
import { loadKernels } from "./kernels.js";
import { describe, NOT_CONVERGED } from "./point.js";
import { EXIT, print, saveFile, warn } from "./process.js";
import { ratioToInfinite } from "./ratio.js";
import {
  evaluate,
  type Fields,
  integralNamed,
  type ParsedRequest,
  parseRequest,
  smallBoxWarning,
} from "./request.js";
import { items, type Kind, quantity, splitNumber, unitSize, wholeNumber } from "./units.js";

interface Flags extends Fields {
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

function variableNamed(name: string, integral: IntegralName, fields: Fields): Variable {
  const lines = LINE_COUNT[integral];
  const single = lines === 1;
  if ((name === "mL" || name === "L") && items(fields.L ?? "").length > 1) {
    throw new InputError(`--vary ${name} varies a cube, so --L cannot have three sides`);
  }
  if (name === "mL" || name === "L")
    return {
      kind: name === "L" ? "length" : "number",
      set: (value) => ({ L: undefined, mL: undefined, [name]: value }),
    };
  if (name === "p2" && !single) return { kind: "p2", set: (p2) => ({ p2, onShell: undefined }) };
  if (single && /^(mass|m1?)$/.test(name)) return { kind: "mass", set: (mass) => ({ mass }) };
  const [, what, line, direction] = /^(m(?=\d$)|theta(?=\d.))([1-3])([xyz123])?$/.exec(name) ?? [];
  if (!what || Number(line) > lines) {
    const masses = single ? "mass" : `p2, m1 to m${lines}`;
    throw new InputError(
      `--vary is "${name}", but must be mL, L, ${masses}, or a twist angle from theta1x to theta${lines}z`,
    );
  }
  const replacing = (field: keyof Fields, all: string[], at: number) => (value: string) => ({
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

/** The unit of each component. */
function unitsOf(kernels: Kernels, { integral, input, options }: ParsedRequest): Record<string, string> {
  const { part = "finite-volume", convention, derivative } = options;
  const point = readPoint(kernels, integral, input, convention === "minkowski", part === "infinite-volume");
  const { outputs } = makePlan(
    kernels,
    { ...point, integral, method: "theta", part, derivative, gradient: false },
    () => 0,
  );
  return Object.fromEntries(
    outputs.map(({ name, dimension }) => [
      name,
      dimension === 0 ? "" : `GeV${dimension === 1 ? "" : superscript(dimension)}`,
    ]),
  );
}

const withUnit = (name: string, unit: string) => (unit ? `${name} [${unit}]` : name);

export async function runScan(name: string, flags: Flags): Promise<void> {
  const integral = integralNamed(name);
  const variable = variableNamed(flags.vary, integral, flags);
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
  const requests = steps.map((value) => parseRequest(integral, { ...flags, ...variable.set(String(value)) }));

  const kernels = await loadKernels(flags.kernels);
  const integrals = createIntegrals(kernels);
  const compute = (request: ParsedRequest): Result =>
    (flags.ratio ? ratioToInfinite : evaluate)(integrals, request);
  // The far end first, so that a range that crosses a limit is refused before the work is done.
  const last = compute(requests[count - 1]);
  const results = [...requests.slice(0, -1).map(compute), last];
  const names = Object.keys(last.values);
  const warning = requests.map(smallBoxWarning).find(Boolean);
  if (warning && flags.vary !== "mL") warn(warning);

  const heading = (component: string) => (flags.ratio ? `${component}_ratio` : component);
  if (flags.format === "csv") {
    print(
      csvLine([
        label,
        ...names.flatMap((component) => [heading(component), `${heading(component)}_error`]),
        "converged",
      ]),
    );
    results.forEach(({ values, errors, converged }, k) =>
      print(csvLine([xs[k], ...names.flatMap((c) => [values[c], errors[c]]), converged])),
    );
  } else {
    const cells = ({ values, errors }: Result) =>
      names.map((c) => `${signed(significant(values[c], errors[c]))} ± ${shownError(values[c], errors[c])}`);
    const rows = results.map((result, k) => [String(Number(xs[k].toPrecision(7))), ...cells(result)]);
    print(table([[label, ...names.map((component) => ` ${heading(component)}`)], ...rows]));
  }

  if (flags.plot !== undefined) {
    const units = flags.ratio ? {} : unitsOf(kernels, requests[0]);
    const shared = new Set(names.map((component) => units[component] ?? ""));
    const curves = names.map((component) => ({
      label: shared.size > 1 ? withUnit(component, units[component]) : component,
      points: results.map(({ values, errors }, k) => ({
        x: xs[k],
        y: Math.abs(values[component]) > errors[component] ? values[component] : 0,
      })),
    }));
    const quantityName = [
      requests[0].options.derivative && `∂/∂${requests[0].options.derivative} of`,
      requests[0].options.part ?? "finite-volume",
      "part",
    ]
      .filter(Boolean)
      .join(" ");
    const yLabel = flags.ratio
      ? `${quantityName} / infinite volume`
      : withUnit(quantityName, shared.size > 1 ? "units as in the legend" : [...shared][0]);
    const title = describe(requests[0], requests[count - 1]);
    const { figure } = await import("./plot/figure.js");
    saveFile(flags.plot, figure([{ title, xLabel: label, yLabel, curves }]));
  }
  if (results.every(({ converged }) => converged)) return;
  warn(
    `${NOT_CONVERGED} This is so at ${flags.vary} = ${xs.filter((_, k) => !results[k].converged).join(", ")}.`,
  );
  process.exitCode = EXIT.notConverged;
}
