// Inputs such as 0.2360(3), and their linear propagation.
// Each one is moved a little, and the request is read again. So whatever follows from it moves with it: p² on shell,
// L from mL, or all that a spacing converts.
import { InputError, type Integrals, type Options, type Result } from "../../runtime/index.js";
import type { Input } from "./defaults.js";
import { type Fields, type ParsedRequest, parseRequest } from "./request.js";
import { evaluate, type Request, type Subject } from "./subject.js";
import { plainText } from "./units.js";

/** The input with one uncertain number moved by `step` times its uncertainty. */
export interface Variation {
  readonly input: Input;
  readonly step: number;
}

export interface Uncertain {
  readonly variations?: readonly Variation[];
}

export type Answer = Result & { sigmas?: Record<string, number> };

const DIGITS = String.raw`(?:\d+(?:\.\d*)?|\.\d+)`;
const EXPONENT = String.raw`(?:[ed][-+]?\d+| ?[x*·] ?10\^[-+]?\d+)`;
/** A value, and then its uncertainties in brackets or after ±. An exponent may follow the brackets. */
const UNCERTAIN = new RegExp(
  String.raw`(?<![\w.])(${DIGITS})(?:((?: ?\(${DIGITS}\))+)(${EXPONENT})?|(${EXPONENT})?((?: ?(?:±|\+/?-) ?${DIGITS}(?:[ed][-+]?\d+)?)+))`,
  "gi",
);
/** The relative step. Reading is exact, so this can be small; a difference of results needs a larger one. */
const [STEP, RESULT_STEP] = [1e-7, 1e-3];
const RESULT_TOLERANCE = 1e-8;
const MAX_VARIABLES = 200;

function readUncertain([, digits, bracketed, after, before, listed]: (string | undefined)[]) {
  const scale = (text = "", exponent = "") => Number(`${text}e${/[-+]?\d+$/.exec(exponent)?.[0] ?? 0}`);
  const decimals = digits?.split(".")[1]?.length ?? 0;
  // Whole numbers in brackets count in the last digit.
  const sigmas = bracketed
    ? (bracketed.match(/[\d.]+/g) ?? []).map(
        (text) => scale(text, after) / (text.includes(".") ? 1 : 10 ** decimals),
      )
    : (listed?.match(/[\d.]+([ed][-+]?\d+)?/gi) ?? []).map((text) => Number(text.replace(/d/i, "e")));
  return { value: scale(digits, after ?? before), sigma: Math.hypot(...sigmas) };
}

/** Reads a request from texts that may hold uncertain numbers. A text that `read` uses twice is one variable. */
export function withUncertainties(
  texts: readonly string[],
  read: (texts: readonly string[]) => ParsedRequest,
): ParsedRequest & Uncertain {
  if (!texts.some((text) => /[(±+]/.test(text))) return read(texts);
  const plain = texts.map(plainText);
  const variables = plain.flatMap((text) => [...text.matchAll(UNCERTAIN)].map(readUncertain));
  if (variables.length === 0) return read(texts);
  if (variables.length > MAX_VARIABLES)
    throw new InputError(`a point may have ${MAX_VARIABLES} uncertain numbers`);
  const at = (moved?: number, by = 0) => {
    let next = 0;
    return read(
      plain.map((text) =>
        text.replace(UNCERTAIN, () => String(variables[next].value + (next++ === moved ? by : 0))),
      ),
    );
  };
  const request = at();
  const variations = variables.flatMap(({ value, sigma }, k) => {
    const by = STEP * (value || sigma);
    return sigma > 0 ? [{ input: at(k, by).input, step: by / sigma }] : [];
  });
  return { ...request, variations };
}

export function parseFields(subject: Subject, fields: Fields): ParsedRequest & Uncertain {
  const entries = Object.entries(fields).filter(([, text]) => text !== undefined);
  return withUncertainties(
    entries.map(([, text]) => text ?? ""),
    (texts) => parseRequest(subject, Object.fromEntries(entries.map(([field], k) => [field, texts[k]]))),
  );
}

const flat = (value: unknown) => [value ?? []].flat(2) as number[];

/** The result, with `sigmas` if the request has uncertain numbers. `compute` may be something else than the value. */
export function answerTo(integrals: Integrals, request: Request & Uncertain, compute = evaluate): Answer {
  const { variations } = request;
  if (!variations) return compute(integrals, request);
  const input = request.input as Input;
  const options = request.options as Options;
  const result = compute(integrals, { ...request, options: { ...options, gradient: true } });
  const { gradients, gradientErrors, ...plain } = result;
  let { converged } = result;

  const shifts = variations.map(({ input: moved, step }) => {
    const changed = Object.keys(moved).filter((field) =>
      flat(moved[field]).some((x, k) => x !== flat(input[field])[k]),
    );
    const whole = changed.find((field) => ["power", "poles", "frame"].includes(field));
    if (whole) throw new InputError(`${whole} cannot have an uncertainty`);
    if (
      gradients &&
      !changed.some((field) => field.startsWith("twist") || (field === "L" && Array.isArray(input.L)))
    ) {
      return (name: string) =>
        changed.reduce((sum, field) => {
          const slopes = flat((gradients[name] as Input)[field]);
          return slopes.reduce(
            (total, slope, k) => total + slope * (flat(moved[field])[k] - flat(input[field])[k]),
            sum,
          );
        }, 0) / step;
    }
    // Twists and the shape of the box have no gradient.
    const stretch = RESULT_STEP / STEP;
    const tolerance = Math.min(options.tolerance ?? 1, RESULT_TOLERANCE);
    const [up, down] = [stretch, -stretch].map((factor) =>
      compute(integrals, {
        ...request,
        input: along(input, moved, factor),
        options: { ...options, tolerance, gradient: false },
      }),
    );
    converged &&= up.converged && down.converged;
    return (name: string) => (up.values[name] - down.values[name]) / (2 * stretch * step);
  });
  const sigmas = Object.keys(result.values).map(
    (name) => [name, Math.hypot(...shifts.map((shift) => shift(name)))] as const,
  );
  return { ...(options.gradient ? result : plain), converged, sigmas: Object.fromEntries(sigmas) };
}

/** from + factor × (to − from), for every number. */
function along(from: unknown, to: unknown, factor: number): unknown {
  if (typeof from === "number") return from + factor * (Number(to) - from);
  if (Array.isArray(from)) return from.map((item, k) => along(item, (to as unknown[])[k], factor));
  return (
    from &&
    Object.fromEntries(
      Object.entries(from).map(([field, item]) => [field, along(item, (to as Input)[field], factor)]),
    )
  );
}
