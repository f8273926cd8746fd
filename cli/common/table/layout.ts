// What a row of the output looks like.
import { InputError, type Kernels } from "../../../runtime/index.js";
import { csvLine } from "../format.js";
import { componentNames, formulasOf, INTEGRALS, subjectNamed } from "../request.js";
import type { Answer } from "../../batch/compute.js";
import { stringifyKeepingDigits } from "./json.js";
import type { ReadOptions, Row, RowReader } from "./rows.js";

export interface Layout {
  readonly header?: string;
  line(row: Row, answer: Answer): string;
}

/** A table's own columns keep their titles, unless the output needs that title. */
const distinct = (titles: readonly string[], taken: readonly string[]) =>
  titles.reduce<string[]>((done, title) => {
    let name = title;
    while (taken.includes(name) || done.includes(name)) name = `input_${name}`;
    return [...done, name];
  }, []);

const RESULT_KEYS = ["values", "errors", "scales", "converged", "error"];

export function jsonLayout({ columns }: RowReader): Layout {
  const keys = distinct(
    columns.map(({ title }) => title),
    RESULT_KEYS,
  );
  return {
    line({ given, constants }, answer) {
      const passed = Array.isArray(given)
        ? keys.map((key, k) => [key, given[k] ?? ""] as const)
        : Object.entries(given).filter(
            ([key]) => ![...RESULT_KEYS, "integral", "input", "options"].includes(key),
          );
      return stringifyKeepingDigits({
        ...Object.fromEntries(passed),
        ...answer,
        ...(constants && { constants }),
      });
    },
  };
}

/** The header is written before the rows are known, so it has every component that a row could have. */
export function csvLayout({ kind, columns }: RowReader, kernels: Kernels, options: ReadOptions): Layout {
  const has = (pattern: RegExp) => kind === "jsonl" || columns.some(({ input }) => pattern.test(input ?? ""));
  const frames = has(/^(frame|twists|[ld]\d|theta..)$/)
    ? (["rest", "general"] as const)
    : (["rest"] as const);
  const integrals = has(/^integral$/)
    ? [...INTEGRALS.toReversed(), ...formulasOf(kernels)]
    : [subjectNamed(kernels, options.integral ?? "sunset")];
  const possible = [
    ...new Set(
      integrals.flatMap((integral) =>
        typeof integral !== "string"
          ? Object.keys(integral.outputs)
          : frames.flatMap((frame) => kernels.integrals[integral].components[frame].map(({ name }) => name)),
      ),
    ),
  ];
  const names =
    kind === "table" && options.components !== undefined ? componentNames(options.components) : possible;
  const unknown = names.find((name) => !possible.includes(name));
  if (unknown !== undefined)
    throw new InputError(`--components has "${unknown}", but this table gives ${possible.join(", ")}`);

  const results = [...names.flatMap((name) => [name, `${name}_error`]), "converged", "error"];
  const titles = kind === "jsonl" ? ["row"] : columns.map(({ title }) => title);
  return {
    header: csvLine([...titles.map((title) => distinct([title], results)[0]), ...results]),
    line({ given, line }, answer) {
      const cells = Array.isArray(given) ? titles.map((_, k) => given[k] ?? "") : [line.text];
      if ("error" in answer) return csvLine([...cells, ...results.slice(1).fill(""), answer.error]);
      return csvLine([
        ...cells,
        ...names.flatMap((name) => [answer.values[name] ?? "", answer.errors[name] ?? ""]),
        answer.converged,
        "",
      ]);
    },
  };
}
