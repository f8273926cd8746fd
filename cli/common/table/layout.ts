// What a row of the output looks like.
import { InputError, type Integrals } from "../../../runtime/index.js";
import type { Input } from "../defaults.js";
import { csvLine, flatGradient } from "../format.js";
import { componentNames } from "../request.js";
import { componentsOf, INTEGRALS, nameOf, type Subject, subjectNamed, subjectsOf } from "../subject.js";
import { type Answer, answerTo } from "../uncertainty.js";
import { stringifyKeepingDigits } from "./json.js";
import type { ReadOptions, Row, RowReader } from "./rows.js";

export type Outcome = Answer | { error: string };

export function outcomeOf(integrals: Integrals, request: NonNullable<Row["request"]>): Outcome {
  try {
    return answerTo(integrals, request);
  } catch (error) {
    if (error instanceof InputError) return { error: error.message };
    throw error;
  }
}

export interface Layout {
  readonly header?: string;
  /** `lost` names the results that have no column. */
  line(row: Row, outcome: Outcome): { text: string; lost?: string[] };
}

/** A table's own columns keep their titles, unless the output needs that title. */
function distinct(titles: readonly string[], taken: readonly string[], mayRepeat = false): string[] {
  const [used, own] = [new Set(taken), new Set(titles)];
  const repeats = new Map<string, number>();
  return titles.map((title) => {
    const count = (repeats.get(title) ?? 0) + 1;
    repeats.set(title, count);
    let name = count > 2 && !mayRepeat ? `input_${title}_${count}` : title;
    while (used.has(name) || (name !== title && own.has(name))) name = `input_${name}`;
    if (!mayRepeat) used.add(name);
    return name;
  });
}

const RESULT_KEYS = [
  "values",
  "errors",
  "scales",
  "converged",
  "error",
  "sigmas",
  "gradients",
  "gradientErrors",
];
const titlesOf = ({ header, kind }: RowReader) =>
  kind === "table" ? (header?.table.titles.map(({ title }) => title) ?? []) : [];

function passedKeys(given: Record<string, unknown>): [string, unknown][] {
  const dropped = "input" in given ? [...RESULT_KEYS, "integral", "input", "options"] : RESULT_KEYS;
  return Object.entries(given).filter(([key]) => !dropped.includes(key));
}

export function jsonLayout(reader: RowReader): Layout {
  const keys = distinct(titlesOf(reader), RESULT_KEYS);
  return {
    line({ given, constants }, outcome) {
      const passed = Array.isArray(given)
        ? keys.map((key, k) => [key, given[k] ?? ""] as const)
        : passedKeys(given);
      return {
        text: stringifyKeepingDigits({
          ...Object.fromEntries(passed),
          ...outcome,
          ...(constants && { constants }),
        }),
      };
    },
  };
}

const isGeneral = (input: Input) =>
  Boolean(input.frame ?? input.twist ?? input.twists) || Array.isArray(input.L);

/** Each number of a result, under the title of its column. */
function resultCells({ constants }: Row, outcome: Outcome): Map<string, string | number | boolean> {
  if ("error" in outcome) return new Map([["error", outcome.error]]);
  const { values, errors, sigmas, gradients, converged } = outcome;
  const cells = new Map<string, string | number | boolean>([["converged", converged]]);
  for (const name in values) {
    cells.set(name, values[name]).set(`${name}_error`, errors[name]);
    if (sigmas) cells.set(`${name}_sigma`, sigmas[name]);
    for (const [input, slope] of flatGradient(gradients?.[name] ?? {}))
      cells.set(`${name}_by_${input}`, slope);
  }
  return constants ? cells.set("constants", constants) : cells;
}

/**
 * The header is written before the rows are computed. It has every component that the table's columns allow, and after
 * "error" what else the `first` rows need.
 */
export function csvLayout(
  reader: RowReader,
  options: ReadOptions & { sigmas?: boolean },
  first: readonly Row[],
): Layout {
  const { kernels, fields } = options;
  const table = reader.kind === "table" ? reader.header?.table : undefined;
  const mayMove =
    table?.columnsFor().gives(/^(frame|twists|[ld]\d|theta..)$/, "frame", "twist", "twists") ?? true;
  const subject = subjectNamed(kernels, options.integral ?? "sunset");
  const isOnly = table ? table.integralAt < 0 : typeof subject !== "string";
  const subjects: Subject[] = isOnly ? [subject] : INTEGRALS.toReversed();
  const frames = mayMove ? (["rest", "general"] as const) : (["rest"] as const);
  const allowed = [
    ...new Set(
      subjects.flatMap((subject) => frames.flatMap((frame) => componentsOf(kernels, subject, frame))),
    ),
  ];

  const requests = first.flatMap(({ request }) => {
    const subject = subjectsOf(kernels).find((one) => nameOf(one) === request?.integral);
    const input = Object(request?.input) as Input;
    return subject
      ? [
          {
            input,
            names: componentsOf(kernels, subject, isGeneral(input) ? "general" : "rest"),
            options: request?.options,
          },
        ]
      : [];
  });
  const further = [...new Set(requests.flatMap(({ names }) => names))].filter(
    (name) => !allowed.includes(name),
  );
  const chosen = table && fields.components !== undefined ? componentNames(fields.components) : undefined;
  const unknown = chosen?.find((name) => !allowed.includes(name) && !further.includes(name));
  if (unknown !== undefined)
    throw new InputError(
      `--components has "${unknown}", but this table gives ${[...allowed, ...further].join(", ")}`,
    );

  const hasSigmas = options.sigmas || first.some(({ request }) => request?.variations);
  const titlesFor = (names: readonly string[]) =>
    names.flatMap((name) => [name, `${name}_error`, ...(hasSigmas ? [`${name}_sigma`] : [])]);
  const slopes = requests.flatMap(({ input, names, options: own }) => {
    const sized = Object.entries(input).filter(
      ([field, value]) => value !== undefined && !/^(power|poles|frame|twists?)$/.test(field),
    );
    const inputs = flatGradient(
      Object.fromEntries(sized.map(([field, value]) => [field, field === "L" ? 0 : value])),
    );
    return (Object(own) as Input).gradient
      ? names
          .filter((name) => chosen?.includes(name) ?? true)
          .flatMap((name) => inputs.map(([by]) => `${name}_by_${by}`))
      : [];
  });
  const results = [
    ...titlesFor(chosen ?? allowed),
    ...["converged", "error"],
    ...titlesFor(chosen ? [] : further),
    ...new Set(slopes),
    ...(first.some(({ constants }) => constants) ? ["constants"] : []),
  ];
  const known = new Set(results);
  const titles = table ? titlesOf(reader) : ["row"];
  const keys = table
    ? []
    : [
        ...new Set(
          first.flatMap(({ given }) => (Array.isArray(given) ? [] : passedKeys(given).map(([key]) => key))),
        ),
      ];
  const asCell = (value: unknown) =>
    typeof value === "string" && !value.startsWith("\0")
      ? value
      : value === undefined
        ? ""
        : stringifyKeepingDigits(value);
  return {
    header: csvLine([
      ...distinct(titles, results, true),
      ...results,
      ...distinct(keys, [...titles, ...results]),
    ]),
    line(row, outcome) {
      const { given, line } = row;
      const cells = resultCells(row, outcome);
      const before = Array.isArray(given) ? titles.map((_, k) => given[k] ?? "") : [line.text];
      const after = Array.isArray(given)
        ? []
        : keys.map((key) => asCell(Object.hasOwn(given, key) ? given[key] : undefined));
      return {
        text: csvLine([...before, ...results.map((title) => cells.get(title) ?? ""), ...after]),
        lost: [...cells.keys()].filter((title) => !known.has(title)),
      };
    },
  };
}
