// A formula's outputs as its spec has them, with the abbreviations that they use.
import type { Formula } from "../../runtime/formulas.js";
import { refuse } from "../../runtime/api/validate.js";
import { parse } from "../algebra/parse.js";
import { latex } from "./latex.js";

export function showFormula(
  { name, title, inputs, outputs, abbreviations, parts }: Omit<Formula<unknown>, "variants">,
  { output, part, format }: { output?: string; part?: string; format: "text" | "latex" },
): string {
  if (part !== undefined && !Object.hasOwn(parts, part))
    refuse("part", part, `one of ${Object.keys(parts).join(", ")}`);
  const isShown = (key: string) =>
    part === undefined || parts[part].includes(key) || !Object.hasOwn(parts, key);
  const chosen = Object.entries(outputs)
    .filter(([one]) => output === undefined || one === output)
    .map(
      ([one, { written }]) => [`${one}:`, Object.entries(written).filter(([key]) => isShown(key))] as const,
    );
  const definitions = [
    ...Object.entries(inputs).flatMap(([input, { fallback }]) =>
      fallback ? [[`${input} (by default)`, fallback]] : [],
    ),
    ...Object.entries(abbreviations),
  ];
  // A set is iterated up to what was last added, so this reaches the abbreviations within abbreviations.
  const texts = new Set(chosen.flatMap(([, entries]) => entries.map(([, text]) => text)));
  const words = new Set<string | undefined>();
  const isUsed = ([key]: string[]) => words.has(/\w+/.exec(key)?.[0]);
  for (const text of texts) {
    for (const [word] of text.matchAll(/\w+/g)) words.add(word);
    for (const [, definition] of definitions.filter(isUsed)) texts.add(definition);
  }

  const comment = format === "latex" ? "%" : "#";
  const line = ([key, text]: string[]) =>
    format === "latex" ? `% ${key}\n${latex(parse(text))}` : `  ${key}: ${text.replace(/\s+/g, " ")}`;
  const blocks = [...chosen, ["where", definitions.filter(isUsed)] as const]
    .filter(([, entries]) => entries.length > 0)
    .map(([heading, entries]) =>
      [format === "latex" ? `% ${heading}` : heading, ...entries.map(line)].join("\n"),
    );
  return [`${comment} ${name}: ${title}`, ...blocks].join("\n\n");
}
