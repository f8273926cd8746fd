// From a formula and its ranges to a standalone form whose error has been confirmed.
import { constantsAt } from "../../runtime/formulas.js";
import { createIntegrals, InputError, type Kernels, type Result } from "../../runtime/index.js";
import { assemble } from "./assemble.js";
import { Domain, type ExportRequest } from "./domain.js";
import { Fit } from "./fit.js";
import { run, type Standalone } from "./standalone.js";

export interface Exported {
  readonly standalone: Standalone;
  /** The largest error that was found, relative to the scales, and at how many points it was sought. */
  readonly error: number;
  readonly points: number;
}

/** Is told what is being done, and what share of that is done. */
export type Report = (stage: string, share: number) => void;

const CHECKED_POINTS = 200;
/** The integrals at the nodes need a few digits more. */
const [TIGHTEST, LOOSEST] = [1e-10, 1e-2];
/** If the check fails, the series are made this much more accurate, up to twice. */
const STRICTER = [1, 0.1, 0.01];

export function exportFormula(kernels: Kernels, request: ExportRequest, report: Report = () => {}): Exported {
  const { tolerance } = request;
  if (!(tolerance >= TIGHTEST && tolerance <= LOOSEST))
    throw new InputError(
      `tolerance is ${tolerance}, but must be from ${TIGHTEST} to ${LOOSEST} for an export`,
    );
  const domain = new Domain(request);
  const fits = domain.calls.map((call) => new Fit(domain, call, kernels));
  for (const fit of fits) fit.checkCorners();

  const random = seeded();
  let [error, round] = [Infinity, 0];
  for (const accuracy of STRICTER.map((factor) => factor * tolerance)) {
    // Every integral has its coarse grid, and may be refused, before any has a fine one.
    for (let open; (open = fits.filter((fit) => fit.refine(accuracy))).length > 0;) {
      const nodes = open.reduce((sum, fit) => sum + fit.nodes, 0);
      let done = 0;
      round++;
      for (const fit of open) fit.sample(accuracy, () => report(`grid ${round}`, ++done / nodes));
    }
    const standalone = assemble(domain, fits, kernels, accuracy);
    error = worstError(standalone, domain, kernels, random, report);
    if (error <= tolerance) return { standalone, error, points: CHECKED_POINTS };
  }
  throw new InputError(
    `the series still err by ${error.toPrecision(2)} at some point of these ranges; narrow them, or loosen the tolerance`,
  );
}

/** Park and Miller's generator. A fixed seed makes an export repeatable. */
function seeded(): () => number {
  let state = 13113531;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** Against the library, at points that are no nodes. An input without a range gets a value of a likely size. */
function worstError(
  { inputs, statements, outputs }: Standalone,
  domain: Domain,
  kernels: Kernels,
  random: () => number,
  report: Report,
): number {
  const { formula, ranges, part, frame, tolerance } = domain.request;
  const compute = (
    createIntegrals(kernels) as unknown as Record<string, (input: object, options: object) => Result>
  )[formula.name];
  let [worst, refused] = [0, 0];
  for (let k = 0; k < CHECKED_POINTS;) {
    // A series errs most at the ends, so a fifth of the draws lie on them.
    const point = domain.inputsAt(
      Object.keys(ranges).map(() => Math.max(0, Math.min(1, 1.25 * random() - 0.125))),
    );
    const early = run(domain.early, point);
    const mass = Math.min(
      ...domain.calls.flatMap(({ masses }) => masses.map((line) => early[line])),
      ...(domain.calls.length > 0 ? [] : [1]),
    );
    point.mu ??= mass * 8 ** random();
    const constants = formula.constants && constantsAt(formula.constants, point.mu);
    for (const { name } of inputs.filter((input) => input.use === "required"))
      point[name] ??=
        (constants?.[name] ?? mass ** (formula.inputs[name]?.dimension ?? -1)) * 3 ** (2 * random() - 1);
    try {
      const { values, errors, scales } = compute(
        { ...point, frame },
        { components: Object.keys(outputs), part, tolerance: tolerance / 30 },
      );
      const ours = run(statements, point);
      for (const [name, symbol] of Object.entries(outputs))
        if (ours[symbol] !== values[name])
          worst = Math.max(worst, (Math.abs(ours[symbol] - values[name]) + errors[name]) / scales[name]);
      report("checking", ++k / CHECKED_POINTS);
    } catch (error) {
      // The algebra can have no value at a point that was drawn.
      if (!(error instanceof InputError) || ++refused > CHECKED_POINTS) throw error;
    }
  }
  return worst;
}
