// The checks of one request's error estimates. Each gives the ratios of claimed errors to differences that were found.

/** @import { Gradients, Options, Result } from "sunsetgen" */
/** @import { Input, Library, Request } from "./types.js" */
/** @typedef {[factor: number, result: Result, name: string]} Term */
/** @typedef {(library: Library, request: Request, result: Result) => number[]} Anchor */

/**
 * Evaluates a request, and holds it against a finer evaluation and against the anchors that apply.
 * @param {Library} library
 * @param {Request} request
 */
export function checkRequest(library, request) {
  const { integral, input, options } = request;
  const start = performance.now();
  const result = library[integral](input, options);
  const milliseconds = performance.now() - start;
  // 1e5 times tighter, or at the limit of double precision.
  /** @type {Options} */
  const tight = {
    ...options,
    method: "theta",
    tolerance: Math.max(1e-15, Math.min(1e-9, options.tolerance * 1e-5)),
  };
  const fine = library[integral](input, tight);
  const [values, errors, fineValues, fineErrors] = [result, fine].flatMap((one) => [
    numbersOf(one.values, one.gradients),
    numbersOf(one.errors, one.gradientErrors),
  ]);
  // Where the work limit leaves the second evaluation worse than the first, a difference may be its fault.
  const ratios = values.flatMap((value, k) =>
    value === fineValues[k]
      ? []
      : (errors[k] + (fineErrors[k] > 2 * errors[k] ? fineErrors[k] : 0)) / Math.abs(value - fineValues[k]),
  );
  const anchors = [sumRule, otherMethod].flatMap((anchor) => anchor(library, request, result));
  return {
    // The smallest ratio of a claimed error to a difference. A NaN stays one.
    cover: Math.min(...ratios, ...anchors),
    ratios,
    isAnchored: anchors.length > 0,
    isFiner: Object.entries(fine.errors).every(([name, error]) => error <= result.errors[name] / 10),
    converged: result.converged,
    milliseconds,
  };
}

/** @type {(values: Result["values"], gradients?: Gradients["gradients"]) => number[]} */
const numbersOf = (values, gradients = {}) =>
  [...Object.values(values), ...Object.values(gradients).flatMap(Object.values)].flat();

/**
 * The errors of Σ factor × component over that sum, which should vanish.
 * @type {(terms: Term[]) => number}
 */
function coverOf(terms) {
  /** @param {(...term: Term) => number} of */
  const total = (of) => terms.reduce((sum, [factor, result, name]) => sum + of(factor, result, name), 0);
  const miss = Math.abs(total((factor, { values }, name) => factor * values[name]));
  return miss === 0 ? Infinity : total((_, { errors }, name) => errors[name]) / miss;
}

/**
 * The same request with line 1 and this line interchanged.
 * @type {(request: Request, line: number) => [Input, Options]}
 */
function interchanged({ input, options }, line) {
  /** @type {<T>(list: readonly T[] | undefined) => T[] | undefined} */
  const swap = (list) => list?.with(0, list[line]).with(line, list[0]);
  const { masses, poles, twists } = input;
  const sector = /** @type {const} */ (["r", "s", "t"])[line];
  const part = options.part === "r" ? sector : options.part === sector ? "r" : options.part;
  return [
    {
      ...input,
      masses: swap(masses),
      poles: typeof poles === "number" ? poles : swap(poles),
      twists: swap(twists),
    },
    { ...options, part, gradient: false },
  ];
}

/**
 * The momenta of the lines add up to p, as in (4.32): H1 with each line in turn as the first adds up to H. That holds
 * sector by sector, and the terms come from other kernels or other grids.
 * @type {Anchor}
 */
function sumRule(library, request, result) {
  const { integral, input, options } = request;
  if (!input.masses || options.part === "rG" || options.part === "rH" || options.components) return [];
  if (typeof input.poles === "number") return [];
  const [scalar, vector] = integral === "sunset" ? ["H", "H1"] : ["B", "B1"];
  const others = input.masses.slice(1).map((_, k) => {
    const [swapped, changed] = interchanged(request, k + 1);
    return library[integral](swapped, {
      ...changed,
      components: [vector],
      tolerance: options.tolerance / 100,
    });
  });
  /** @type {Term[]} */
  const shares = [result, ...others].map((share) => [1, share, vector]);
  return [coverOf([[-1, result, scalar], ...shares])];
}

/**
 * The Bessel method shares no kernel and no lattice sum with the theta method. It is used where it is quick.
 * @type {Anchor}
 */
function otherMethod(library, { integral, input, options }, result) {
  const mL = Math.min(...(input.masses ?? [input.mass ?? NaN])) * Math.min(...[input.L].flat());
  const atRest = !(input.frame || input.twist || input.twists || Array.isArray(input.L));
  const hasSectorRs = integral === "sunset" && [undefined, "rs"].includes(options.part);
  const nearThreshold = input.masses && (input.p2 ?? 0) < -0.8 * input.masses.reduce((a, b) => a + b) ** 2;
  const isQuick =
    integral === "tadpole" ? atRest || mL > 2 : atRest && !nearThreshold && mL > (hasSectorRs ? 8 : 1);
  if (!isQuick || options.method === "bessel" || options.part === "infinite-volume") return [];
  const tolerance = Math.max(options.tolerance / 100, hasSectorRs ? 1e-6 : 1e-13);
  const bessel = library[integral](input, { ...options, method: "bessel", tolerance, gradient: false });
  return Object.keys(result.values).map((name) =>
    coverOf([
      [1, result, name],
      [-1, bessel, name],
    ]),
  );
}
