// Reads a folder of YAML files into entries that know their file and line.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { type Alias, isAlias, isMap, isScalar, LineCounter, type Node, parseDocument, visit } from "yaml";
import { z } from "zod";
import { decodeUnicode } from "../text.js";
import { type Entry, isOfFormulas, SHARED_ABBREVIATIONS, Spec, SPEC_FORMAT, SpecError } from "./spec.js";

const MAX_BYTES = 1_000_000;
/** Ten times the paper. It keeps the time that a spec takes in bounds. */
const MAX_ENTRIES = 5000;

const text = z.string().trim().min(1);
const entrySchema = z.union([
  text,
  z.strictObject({ printed: text, correct: text, reason: text, changes: z.literal("never").optional() }),
  z.strictObject({ "printed-label": text, correct: text, reason: text }),
]);

/** A folder that holds nothing but formulas takes the integrals, and all else that it lacks, from `base`. */
export function readSpec(folder: string, base?: string): Spec {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new SpecError(`${folder}: no such spec folder`);
  }
  const files = [folder, join(folder, "claims")]
    .filter((place) => statSync(place, { throwIfNoEntry: false })?.isDirectory())
    .flatMap((place) =>
      readdirSync(place)
        .filter((name) => /^[^.].*\.ya?ml$/i.test(name))
        .sort()
        .map((name) => join(place, name)),
    );
  const entries = files.flatMap(readEntries);
  const excess = entries.at(MAX_ENTRIES);
  if (excess) throw new SpecError(`${excess.file}:${excess.line}: a spec may have ${MAX_ENTRIES} entries`);
  const seen = new Map<string, Entry>();
  for (const entry of entries) {
    // Claims and formulas may repeat a key under another heading; the tables that feed kernels may not.
    const id = [entry.section, entry.key, /^(claims|formula )/.test(entry.section) && entry.equation].join(
      "\n",
    );
    const first = seen.get(id);
    if (first) {
      throw new SpecError(
        `${entry.file}:${entry.line}: "${entry.key}" is already at ${first.file}:${first.line}`,
      );
    }
    seen.set(id, entry);
  }
  if (base === undefined || entries.length === 0 || !entries.every(isOfFormulas))
    return new Spec(folder, entries);
  const isReplaced = ({ section, key }: Entry) =>
    entries.some((own) => own.section === section && (section !== SHARED_ABBREVIATIONS || own.key === key));
  const borrowed = readSpec(base).entries.filter((entry) => !isReplaced(entry));
  return new Spec(folder, [...borrowed.map((entry) => ({ ...entry, isBorrowed: true })), ...entries]);
}

export function decode(file: string): string {
  if (statSync(file).size > MAX_BYTES)
    throw new SpecError(`${file}: a spec file may have ${MAX_BYTES} bytes`);
  const lines = decodeUnicode(readFileSync(file)).split("\n");
  const broken = lines.findIndex((line) => /^[^#]*\ufffd/.test(line));
  if (broken >= 0) throw new SpecError(`${file}:${broken + 1}: not UTF-8 text; save the file as UTF-8`);
  return lines.join("\n");
}

function readEntries(file: string): Entry[] {
  const lineCounter = new LineCounter();
  // The failsafe schema keeps everything as text, so that equation 4.50 does not become 4.5.
  // The parser's own searches for repeated keys and for anchors take quadratic time, so both are done here.
  const document = parseDocument(decode(file), {
    schema: "failsafe",
    lineCounter,
    prettyErrors: false,
    uniqueKeys: false,
  });
  const lineAt = (offset = 0) => lineCounter.linePos(offset).line;
  function fail(line: number, cause: string): never {
    throw new SpecError(`${file}:${line}: ${cause}`);
  }
  function pairs(node: unknown, line: number, expected: string) {
    if (!isMap(node)) fail(line, `expected ${expected}`);
    const keys = new Set<string>();
    return node.items.map(({ key, value }) => {
      if (!isScalar(key)) fail(line, `expected ${expected}; put a key that starts with a bracket in quotes`);
      const pair = { key: String(key.value), value, line: lineAt(key.range?.[0]) };
      if (keys.has(pair.key)) fail(pair.line, `YAML syntax error: the key "${pair.key}" is repeated`);
      keys.add(pair.key);
      return pair;
    });
  }
  const targets = new Map<Alias, Node | undefined>();
  /** A text, or a map of texts. Nothing in a spec is nested deeper, so an alias cannot make it grow. */
  function plain(value: unknown, line: number, mayBeMap = true): unknown {
    const node = isAlias(value)
      ? (targets.get(value) ?? fail(line, `YAML error: no anchor &${value.source} comes before this alias`))
      : value;
    if (isScalar(node)) return node.value;
    if (!isMap(node) || !mayBeMap) return undefined;
    return Object.fromEntries(
      pairs(node, line, "a formula").map((pair) => [pair.key, plain(pair.value, line, false)]),
    );
  }

  const [error] = document.errors;
  if (error) fail(lineAt(error.pos[0]), `YAML syntax error: ${error.message}`);
  const anchors = new Map<string, Node>();
  visit(document, {
    Alias: (_, alias) => void targets.set(alias, anchors.get(alias.source)),
    Value: (_, node) => void (node.anchor && anchors.set(node.anchor, node)),
  });
  const top = pairs(document.contents, 1, `"format: ${SPEC_FORMAT}" and sections`);
  const format = top.find(({ key }) => key === "format");
  if (!format || plain(format.value, format.line) !== String(SPEC_FORMAT)) {
    fail(format?.line ?? 1, `this version of sunsetgen reads specs that say "format: ${SPEC_FORMAT}"`);
  }
  return top
    .filter((section) => section !== format)
    .flatMap((section) =>
      pairs(
        section.value,
        section.line,
        "equation numbers, or a formula's groups, under the section",
      ).flatMap((equation) =>
        pairs(equation.value, equation.line, `entries under "${equation.key}"`).map(
          ({ key, value, line }) => {
            const { data } = entrySchema.safeParse(plain(value, line));
            if (!data) fail(line, `"${key}" needs a formula, or all of "printed", "correct" and "reason"`);
            return { section: section.key, equation: equation.key, key, file, line, ...formulaOf(data) };
          },
        ),
      ),
    );
}

function formulaOf(data: z.infer<typeof entrySchema>): Pick<Entry, "formula" | "erratum"> {
  if (typeof data === "string") return { formula: data };
  const { correct, reason } = data;
  const printed =
    "printed" in data
      ? { printed: data.printed, isHarmless: data.changes === "never" }
      : { printed: correct, printedLabel: data["printed-label"], isHarmless: true };
  return { formula: correct, erratum: { ...printed, reason } };
}
