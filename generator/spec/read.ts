// Reads a folder of YAML files into entries that know their file and line.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { isMap, isNode, isScalar, LineCounter, parseDocument } from "yaml";
import { z } from "zod";
import { type Entry, Spec, SPEC_FORMAT, SpecError } from "./spec.js";

const MAX_BYTES = 1_000_000;

const text = z.string().trim().min(1);
const entrySchema = z.union([
  text,
  z.strictObject({ printed: text, correct: text, reason: text }),
  z.strictObject({ "printed-label": text, correct: text, reason: text }),
]);

export function readSpec(folder: string): Spec {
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
  const seen = new Map<string, Entry>();
  for (const entry of entries) {
    // Claims may repeat a key under another equation; formulas that feed kernels may not.
    const id = [entry.section, entry.key, entry.section.startsWith("claims") && entry.equation].join("\n");
    const first = seen.get(id);
    if (first) {
      throw new SpecError(
        `${entry.file}:${entry.line}: "${entry.key}" is already at ${first.file}:${first.line}`,
      );
    }
    seen.set(id, entry);
  }
  return new Spec(folder, entries);
}

function decode(file: string): string {
  if (statSync(file).size > MAX_BYTES)
    throw new SpecError(`${file}: a spec file may have ${MAX_BYTES} bytes`);
  const bytes = readFileSync(file);
  const little = bytes[0] === 0xff || bytes[1] === 0;
  const big = bytes[0] === 0xfe || bytes[0] === 0;
  const content = new TextDecoder(little ? "utf-16le" : big ? "utf-16be" : "utf-8").decode(bytes);
  const lines = content.replaceAll("\u00a0", " ").split(/\r\n?|\n/);
  const broken = lines.findIndex((line) => /^[^#]*\ufffd/.test(line));
  if (broken >= 0) throw new SpecError(`${file}:${broken + 1}: not UTF-8 text; save the file as UTF-8`);
  return lines.join("\n");
}

function readEntries(file: string): Entry[] {
  const lineCounter = new LineCounter();
  // The failsafe schema keeps everything as text, so that equation 4.50 does not become 4.5.
  const document = parseDocument(decode(file), { schema: "failsafe", lineCounter, prettyErrors: false });
  const lineAt = (offset = 0) => lineCounter.linePos(offset).line;
  function fail(line: number, cause: string): never {
    throw new SpecError(`${file}:${line}: ${cause}`);
  }
  function pairs(node: unknown, line: number, expected: string) {
    if (!isMap(node)) fail(line, `expected ${expected}`);
    return node.items.map(({ key, value }) => {
      if (!isScalar(key)) fail(line, `expected ${expected}; put a key that starts with a bracket in quotes`);
      return { key: String(key.value), value, line: lineAt(key.range?.[0]) };
    });
  }
  function plain(value: unknown, line: number): unknown {
    try {
      return isNode(value) ? value.toJS(document) : value;
    } catch (error) {
      return fail(line, `YAML error: ${(error as Error).message}`);
    }
  }

  const [error] = document.errors;
  if (error) fail(lineAt(error.pos[0]), `YAML syntax error: ${error.message}`);
  const top = pairs(document.contents, 1, `"format: ${SPEC_FORMAT}" and sections`);
  const format = top.find(({ key }) => key === "format");
  if (!format || plain(format.value, format.line) !== String(SPEC_FORMAT)) {
    fail(format?.line ?? 1, `this version of sunsetgen reads specs that say "format: ${SPEC_FORMAT}"`);
  }
  return top
    .filter((section) => section !== format)
    .flatMap((section) =>
      pairs(section.value, section.line, "equation numbers under the section").flatMap((equation) =>
        pairs(equation.value, equation.line, "entries under the equation number").map(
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
    "printed" in data ? { printed: data.printed } : { printed: correct, printedLabel: data["printed-label"] };
  return { formula: correct, erratum: { ...printed, reason } };
}
