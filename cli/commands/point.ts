import { createIntegrals, HBAR_C, type Integrals, type Result } from "../../runtime/index.js";
import { flatGradient, gevTo, shownError, signed, significant, table } from "../common/format.js";
import { type Breakdown, breakDown } from "../common/formula.js";
import { loadKernels } from "../kernels.js";
import { EXIT, print, warn } from "../process.js";
import { evaluate, fieldsIn, type ParsedRequest, parseRequest, subjectNamed } from "../common/request.js";

const UNITS: Partial<Record<string, string>> = {
  mass: " GeV",
  masses: " GeV",
  mu: " GeV",
  p2: " GeV²",
  L: " fm",
};

/** What was understood. With a second request, only what the two have in common. */
export function describe(request: ParsedRequest, other = request): string {
  const settingsOf = ({ input: { L, ...input }, options, mL, constants = {} }: ParsedRequest) => {
    for (const name in constants) input[name] = undefined;
    const inFm = Array.isArray(L) ? L.map((side) => side * HBAR_C) : (L ?? NaN) * HBAR_C;
    const box = mL === undefined ? {} : { L: inFm, mL: Number(mL.toPrecision(4)) };
    return Object.entries<unknown>({ ...input, ...box, ...options, components: undefined });
  };
  const short = (value: unknown, twin: unknown): string => {
    if (Array.isArray(value))
      return `(${value.map((item, k) => short(item, (twin as unknown[])[k])).join(", ")})`;
    return value !== twin
      ? "varied"
      : String(typeof value === "number" ? Number(value.toPrecision(6)) : value);
  };
  const unitOf = (name: string) => {
    const input = request.formula?.inputs[name];
    return input ? ` ${gevTo(input.dimension)}`.trimEnd() : (UNITS[name] ?? "");
  };
  const twins = new Map(settingsOf(other));
  const settings = settingsOf(request)
    .filter(([name, value]) => value !== undefined && short(value, twins.get(name)) !== "varied")
    .map(([name, value]) => `${name} = ${short(value, twins.get(name))}${unitOf(name)}`);
  return `${request.integral}: ${settings.join(", ")}`;
}

/** Names the published constants that a request uses. */
export function constantsNote({ formula, constants = {} }: ParsedRequest): string | undefined {
  const values = Object.entries(constants).map(
    ([name, value]) => `${name} = ${Number(value.toPrecision(4))}`,
  );
  return values.length > 0
    ? `constants from ${formula?.constants?.source}, run to mu: ${values.join(", ")}`
    : undefined;
}

export const breakdownOf = (integrals: Integrals, request: ParsedRequest, result: Result): Breakdown =>
  request.formula
    ? breakDown(request.formula, result, request.options.part, (part, components) =>
        evaluate(integrals, { ...request, options: { ...request.options, part, components } }),
      )
    : { orders: {}, percent: {} };

export const NOT_CONVERGED =
  "warning: the tolerance was not reached; the errors say how good the values are.";

const GRADIENT_NOTE =
  "Derivatives are in powers of GeV, each with all other inputs fixed, L and any p2 among them.";

const row = (name: string, value: number, error: number) => [
  name,
  signed(significant(value, error)),
  `± ${shownError(value, error)}`,
];

function gradientRows({ gradients, gradientErrors }: Result, name: string): string[][] {
  if (!gradients || !gradientErrors) return [];
  const errors = flatGradient(gradientErrors[name]);
  return flatGradient(gradients[name]).map(([input, slope], k) => row(`  ∂/∂${input}`, slope, errors[k][1]));
}

/** An output's rows: the whole, then each order. */
function formulaRows(
  name: string,
  dimension: number,
  result: Result,
  { orders, percent }: Breakdown,
): string[][] {
  const share = percent[name];
  return Object.entries({ [name]: result, ...orders }).map(([title, { values, errors }], k) => [
    ...row(k === 0 ? title : `  ${title}`, values[name], errors[name]),
    gevTo(dimension),
    share
      ? `${signed((values[name] * share.factor).toPrecision(3))}%${k === 0 ? ` of ${share.of}` : ""}`
      : "",
  ]);
}

export async function runPoint(
  name: string,
  flags: { json?: boolean; gradient?: boolean; kernels?: string },
): Promise<void> {
  const kernels = await loadKernels(flags.kernels);
  const integrals = createIntegrals(kernels);
  const request = parseRequest(subjectNamed(kernels, name), fieldsIn(flags, kernels));
  const result = evaluate(integrals, {
    ...request,
    options: { ...request.options, gradient: flags.gradient },
  });
  const breakdown = breakdownOf(integrals, request, result);
  for (const warning of request.warnings) warn(`warning: ${warning}`);
  const { formula } = request;
  const { values, errors } = result;
  const constants = constantsNote(request);
  if (flags.json) {
    const percent = Object.entries(breakdown.percent).map(
      ([output, share]) => [output, values[output] * (share?.factor ?? NaN)] as const,
    );
    print(
      JSON.stringify(
        formula
          ? { ...result, orders: breakdown.orders, percent: Object.fromEntries(percent), constants }
          : result,
      ),
    );
  } else {
    const rows = Object.keys(values).flatMap((output) => [
      ...(formula
        ? formulaRows(output, formula.outputs[output].dimension, result, breakdown)
        : [row(output, values[output], errors[output])]),
      ...gradientRows(result, output),
    ]);
    const blocks = [
      [describe(request), constants],
      [table(rows)],
      [formula?.note, flags.gradient && GRADIENT_NOTE],
    ];
    print(
      blocks
        .map((lines) => lines.filter(Boolean).join("\n"))
        .filter(Boolean)
        .join("\n\n"),
    );
  }
  if ([result, ...Object.values(breakdown.orders)].every(({ converged }) => converged)) return;
  warn(NOT_CONVERGED);
  process.exitCode = EXIT.notConverged;
}
