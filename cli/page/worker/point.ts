// One point, and then its plot against mL.
import { InputError, type Integrals, type Kernels, type Result } from "../../../runtime/index.js";
import { constantsNote, describe, unitsOf } from "../../common/describe.js";
import { NOT_CONVERGED, shownError, significant } from "../../common/format.js";
import { type Breakdown, breakDown, hasConverged } from "../../common/formula.js";
import { scanFigure } from "../../common/plot/scan.js";
import type { ParsedRequest } from "../../common/request.js";
import { evaluate, subjectNamed } from "../../common/subject.js";
import { type Answer, answerTo, parseFields, type Uncertain } from "../../common/uncertainty.js";
import type { Grid, PointJob, Reply } from "../messages.js";
import { pythonFor } from "./python.js";

/** The plot's range in mL, which grows to hold the point, and what is enough for the eye. */
const [FROM, TO, POINTS, TOLERANCE] = [2, 6, 21, 1e-4];
const NARROW_FRAME = 340;
const HOW_TO_CORRECT =
  "To correct a measured value, subtract the shift. Percentages are of masses, not of their squares.";

export function* pointJob(kernels: Kernels, integrals: Integrals, job: PointJob): Generator<Reply | void> {
  const request = parseFields(subjectNamed(kernels, job.name), job.fields);
  const answer = answerOrHint(integrals, request);
  const breakdown = breakDown(integrals, request, answer);
  const components = Object.keys(answer.values);
  const plotted = [job.plotted, "Fpi"].find((name) => components.includes(name ?? "")) ?? components[0];
  yield {
    kind: "point",
    understood: describe(request),
    grid: gridOf(answer, breakdown, unitsOf(kernels, request)),
    notes: [
      Object.keys(breakdown.percent).length > 0 ? HOW_TO_CORRECT : undefined,
      request.formula?.note,
      constantsNote(request),
    ].filter((note) => note !== undefined),
    warnings: [...(hasConverged(answer, breakdown) ? [] : [NOT_CONVERGED]), ...request.warnings],
    components,
    plotted,
    python: pythonFor(request, job.kernels),
  };
  try {
    yield* plot(kernels, integrals, { ...job, plotted }, request);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    yield { kind: "plot", text: `There is no plot: ${error.message}.` };
  }
}

/** A slip such as 135 for 135MeV is refused far from its cause, which a warning names. */
function answerOrHint(integrals: Integrals, request: ParsedRequest & Uncertain): Answer {
  try {
    return answerTo(integrals, request);
  } catch (error) {
    if (error instanceof InputError && request.warnings.length > 0)
      error.message += `. Note that ${request.warnings[request.warnings.length - 1]}`;
    throw error;
  }
}

function percentage(value: number, digits = 3): string {
  return value !== 0 && Math.abs(value) < 1e-4 ? value.toExponential(digits - 1) : value.toPrecision(digits);
}

/** What is a correction to something leads with its share of that, whole and by order. */
function gridOf(answer: Answer, { orders, percent }: Breakdown, units: Record<string, string>): Grid {
  const { values, errors, sigmas } = answer;
  const hasShares = Object.keys(percent).length > 0;
  const rows = Object.keys(values).map((name) => {
    const share = percent[name];
    const absolute = (result: Result) =>
      `${significant(result.values[name], result.errors[name])} ${units[name]}`.trim();
    const shown = (result: Result) =>
      share ? `${percentage(result.values[name] * share.factor)}%` : absolute(result);
    const spread = (sigma: number) =>
      share ? `${percentage(Math.abs(sigma * share.factor), 2)}%` : sigma.toExponential(1);
    return [
      share?.of ?? name,
      shown(answer),
      ...(sigmas ? [`± ${spread(sigmas[name])}`] : []),
      ...Object.values(orders).map(shown),
      ...(hasShares ? [`Δ${name} = ${absolute(answer)}`] : []),
      `± ${shownError(values[name], errors[name])}`,
    ];
  });
  const titles = [
    ...(hasShares ? ["Shift of", "Total"] : ["Component", "Value"]),
    ...(sigmas ? ["From inputs"] : []),
    ...Object.keys(orders),
    ...(hasShares ? ["As a number"] : []),
    "Error",
  ];
  return [titles, ...rows];
}

function* plot(
  kernels: Kernels,
  integrals: Integrals,
  job: PointJob,
  point: ParsedRequest,
): Generator<Reply | void> {
  if (point.mL === undefined) throw new InputError("this result does not depend on the box");
  const { mL, input, options } = point;
  const [from, to] = [Math.min(FROM, mL), Math.max(TO, Math.ceil(mL))];
  const xs = Array.from({ length: POINTS }, (_, k) => from + ((to - from) * k) / (POINTS - 1));
  // A box with three sides keeps its shape.
  const requests = xs.map((x) => ({
    ...point,
    mL: x,
    input: {
      ...input,
      L: Array.isArray(input.L) ? input.L.map((side) => (side * x) / mL) : (Number(input.L) * x) / mL,
    },
  }));
  const [results, breakdowns]: [Result[], Breakdown[]] = [[], []];
  for (const exact of requests) {
    const request = {
      ...exact,
      options: { ...options, components: [String(job.plotted)], tolerance: TOLERANCE },
    };
    const result = evaluate(integrals, request);
    if (!result.converged)
      throw new InputError(`at mL = ${request.mL.toPrecision(3)}, the tolerance was not reached`);
    results.push(result);
    breakdowns.push(breakDown(integrals, request, result));
    yield;
  }
  const svg = scanFigure(
    kernels,
    { label: "mL", vary: "mL", xs, requests, results, breakdowns },
    job.isNarrow ? NARROW_FRAME : undefined,
  );
  yield {
    kind: "plot",
    svg,
    text: `${job.plotted} against mL, from ${from.toPrecision(2)} to ${to}`,
  };
}
