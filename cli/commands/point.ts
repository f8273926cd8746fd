import { createIntegrals } from "../../runtime/index.js";
import { constantsNote, describe, unitFor } from "../common/describe.js";
import { flatGradient, NOT_CONVERGED, shownError, signed, significant, table } from "../common/format.js";
import { type Breakdown, breakDown, hasConverged } from "../common/formula.js";
import { fieldsIn, type ParsedRequest } from "../common/request.js";
import { subjectNamed } from "../common/subject.js";
import { type Answer, answerTo, parseFields } from "../common/uncertainty.js";
import { loadKernels } from "../kernels.js";
import { EXIT, print, warn } from "../process.js";

const GRADIENT_NOTE =
  "Each derivative is in the same units, with all other inputs fixed, L and any p2 among them.";

const row = (name: string, value: number, error: number) => [
  name,
  signed(significant(value, error)),
  `± ${shownError(value, error)}`,
];

/** The rows of one component: the whole, each order, what the inputs' uncertainties do to it, and the gradient. */
function rowsOf(
  name: string,
  request: ParsedRequest,
  answer: Answer,
  { orders, percent }: Breakdown,
): string[][] {
  const { gradients, gradientErrors, sigmas } = answer;
  const share = percent[name];
  const dimension = request.formula?.outputs[name].dimension;
  const inUnits = (value: number, suffix = "") => [
    dimension === undefined ? "" : unitFor(request, dimension),
    share ? `${signed((value * share.factor).toPrecision(3))}%${suffix}` : "",
  ];
  const errors = flatGradient(gradientErrors?.[name] ?? {});
  return [
    [
      ...row(name, answer.values[name], answer.errors[name]),
      ...inUnits(answer.values[name], ` of ${share?.of}`),
    ],
    ...Object.entries(orders).map(([order, part]) => [
      ...row(`  ${order}`, part.values[name], part.errors[name]),
      ...inUnits(part.values[name]),
    ]),
    ...(sigmas ? [["  sigma", signed(sigmas[name].toExponential(2)), "", ...inUnits(sigmas[name])]] : []),
    ...flatGradient(gradients?.[name] ?? {}).map(([input, slope], k) =>
      row(`  ∂/∂${input}`, slope, errors[k][1]),
    ),
  ];
}

function asJson(request: ParsedRequest, answer: Answer, { orders, percent }: Breakdown): string {
  if (!request.formula) return JSON.stringify(answer);
  const shares = Object.entries(percent).map(
    ([name, share]) => [name, answer.values[name] * (share?.factor ?? NaN)] as const,
  );
  return JSON.stringify({
    ...answer,
    orders,
    percent: Object.fromEntries(shares),
    constants: constantsNote(request),
  });
}

function asText(request: ParsedRequest, answer: Answer, breakdown: Breakdown): string {
  const rows = Object.keys(answer.values).flatMap((name) => rowsOf(name, request, answer, breakdown));
  const blocks = [
    [describe(request), constantsNote(request)],
    [table(rows)],
    [request.formula?.note, answer.gradients && GRADIENT_NOTE],
  ];
  return blocks
    .map((lines) => lines.filter(Boolean).join("\n"))
    .filter(Boolean)
    .join("\n\n");
}

export async function runPoint(
  name: string,
  flags: { json?: boolean; gradient?: boolean; kernels?: string },
): Promise<void> {
  const kernels = await loadKernels(flags.kernels);
  const integrals = createIntegrals(kernels);
  const request = parseFields(subjectNamed(kernels, name), fieldsIn(flags, kernels));
  // These come first, as they often explain a refusal.
  for (const warning of request.warnings) warn(`warning: ${warning}`);
  const answer = answerTo(integrals, {
    ...request,
    options: { ...request.options, gradient: flags.gradient },
  });
  const breakdown = breakDown(integrals, request, answer);
  print((flags.json ? asJson : asText)(request, answer, breakdown));
  if (hasConverged(answer, breakdown)) return;
  warn(`warning: ${NOT_CONVERGED}`);
  process.exitCode = EXIT.notConverged;
}
