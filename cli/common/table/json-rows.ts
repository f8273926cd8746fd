// Rows in JSON: one on each line, or the elements of one array.
import { InputError } from "../../../runtime/api/types.js";
import { COMMON_OPTIONS } from "../../../runtime/api/options.js";
import { shown } from "../../../runtime/api/validate.js";
import { DEFAULT_MU, defaultConstants, type Input, warningsFor } from "../defaults.js";
import { sourceOf } from "../describe.js";
import { fieldsOf } from "../request.js";
import { nameOf, type Request, subjectsOf } from "../subject.js";
import { parseKeepingDigits } from "./json.js";
import type { Line, Row } from "./rows.js";
import type { TableOptions } from "./table.js";

export const startsArray = (text: string) => /^\s*\[\s*([{\]]|$)/.test(text);

/** Cuts an array into its elements, as its lines arrive. */
export class ArrayElements {
  private depth = 0;
  private open: Line | undefined;

  constructor(private readonly limit: number) {}

  read(line: Line): Line[] {
    if (line.tooLong)
      throw new InputError(
        `line ${line.number} is longer than ${this.limit} characters; put each element of the array on a line of its own`,
      );
    const elements: Line[] = [];
    for (const [token] of line.text.matchAll(/"(?:[^"\\]|\\.)*"?|[^"[\]{},]+|./g)) {
      if (token === "]" || token === "}") this.depth--;
      if (this.depth < 1 || (this.depth === 1 && token === ",")) {
        if (!/^([[\],]|\s*)$/.test(token))
          throw new InputError(`line ${line.number}: ${shown(token)} stands outside the array`);
        elements.push(...this.close());
      } else if (this.open || token.trim() !== "") {
        const text = (this.open?.text ?? "") + token;
        this.open = {
          ...(this.open ?? line),
          ...(text.length > this.limit ? { text: "", tooLong: true } : { text }),
        };
      }
      if (token === "[" || token === "{") this.depth++;
    }
    return elements;
  }

  /** The element that was begun last. */
  close(): Line[] {
    const { open } = this;
    this.open = undefined;
    return open ? [open] : [];
  }
}

export function parseObject(text: string): Record<string, unknown> {
  try {
    const given: unknown = JSON.parse(text);
    if (!isObject(given)) throw new SyntaxError('expected one object with "integral" and "input"');
    // Nesting too deep to be written back is refused here.
    JSON.stringify(given);
    return given;
  } catch (error) {
    throw new InputError(`not a JSON line: ${(error as Error).message}`);
  }
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A row that has an `input`, as the library takes it. */
export function libraryRow(
  line: Line,
  parsed: Record<string, unknown>,
  { kernels, fields, ...options }: TableOptions,
): Row {
  const request: Request = {
    integral: parsed.integral ?? options.integral,
    input: parsed.input,
    options: parsed.options,
  };
  const given = parseKeepingDigits(line.text) as Record<string, unknown>;
  const subject = subjectsOf(kernels).find((one) => nameOf(one) === request.integral);
  if (!subject || !isObject(request.input)) return { line, given, request };

  const formula = typeof subject === "string" ? undefined : subject;
  const scaled: Input = formula ? { ...request.input, mu: request.input.mu ?? DEFAULT_MU } : request.input;
  const constants = formula ? defaultConstants(formula, scaled, 1) : {};
  const input = { ...scaled, ...constants };
  const known = [...COMMON_OPTIONS, ...fieldsOf(subject)];
  const flags = Object.keys(fields).filter((field) => fields[field] !== undefined);
  const warnings = [
    ...Object.keys(parsed)
      .filter((key) => known.includes(key))
      .map((key) => `"${key}" stands outside "input" and "options", so it is only passed through`),
    ...(flags.length > 0 ? [`a row with an "input" takes nothing from --${flags.join(", --")}`] : []),
    ...warningsFor(subject, input, isObject(request.options) ? request.options.part : undefined, 1),
  ];
  return {
    line,
    given,
    request: { ...request, input },
    warnings,
    constants: sourceOf({ formula, constants }),
  };
}
