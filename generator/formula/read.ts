// Sorts the entries of each `formula NAME` section by what they mean. docs/spec-format.md describes the groups.
import { AT_INFINITY, WHOLE } from "../../runtime/formulas.js";
import { parse, type Syntax } from "../algebra/parse.js";
import { FormulaError } from "../algebra/polynomial.js";
import { at, type Entry, fail, isOfFormulas, SHARED_ABBREVIATIONS, type Spec } from "../spec/spec.js";
import { checkName } from "./names.js";

export interface Abbreviation {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly syntax: Syntax;
  readonly entry: Entry;
}

export interface InputSpec {
  readonly dimension: number;
  readonly isPositive: boolean;
  readonly fallback?: Entry;
}

export interface OutputSpec {
  readonly name: string;
  readonly dimension: number;
  readonly settings: Partial<Record<(typeof SETTINGS)[number], Entry>>;
  readonly parts: readonly Entry[];
}

export interface FormulaSpec {
  readonly name: string;
  readonly entries: readonly Entry[];
  readonly about: Partial<Record<(typeof ABOUT)[number], Entry>>;
  readonly inputs: ReadonlyMap<string, InputSpec>;
  readonly abbreviations: ReadonlyMap<string, Abbreviation>;
  readonly outputs: readonly OutputSpec[];
  /** Every part, as a sum of those that outputs state. */
  readonly parts: Record<string, string[]>;
  /** The terms of the whole, as they are written. */
  readonly orders: readonly string[];
  group(name: (typeof GROUPS)[number]): Entry[];
}

const GROUPS = [
  ...["about", "inputs", "defaults", "parts", "abbreviations"],
  ...["running", "constants", "warnings", "example", "checks"],
] as const;
const ABOUT = ["title", "note", "no twists"] as const;
const SETTINGS = ["dimension", "on shell", "p^2", "corrects", "at rest only"] as const;
const [MAX_INPUTS, MAX_OUTPUTS, MAX_PARTS] = [100, 100, 100];

/** Undefined for an entry of anything else. */
const formulaNameOf = ({ section }: Pick<Entry, "section">) => /^formula\s+(.*)$/.exec(section)?.[1];

export function readFormulas(spec: Spec): FormulaSpec[] {
  const entries = spec.entries.filter(isOfFormulas);
  const erratum = entries.find((entry) => entry.erratum);
  if (erratum) fail(erratum, "only the paper's entries have a printed and a correct form");
  const shared = entries.filter(({ section }) => section === SHARED_ABBREVIATIONS).map(readAbbreviation);
  const names = new Set(entries.flatMap((entry) => formulaNameOf(entry) ?? []));
  return [...names].map((name) =>
    readFormula(
      name,
      entries.filter((entry) => formulaNameOf(entry) === name),
      shared,
    ),
  );
}

function readFormula(name: string, entries: Entry[], shared: readonly Abbreviation[]): FormulaSpec {
  at(entries[0], () => checkName("formula", name));
  const group = (title: string) => entries.filter(({ equation }) => equation === title);
  const titles = [...new Set(entries.map(({ equation }) => equation))];
  const stray = titles.find(
    (title) => !GROUPS.some((known) => known === title) && !/^(output|limit of) /.test(title),
  );
  if (stray)
    fail(group(stray)[0], `a formula has no group "${stray}"; it has output NAME, ${GROUPS.join(", ")}`);
  const [about, [unknown]] = sortOut(group("about"), ABOUT);
  if (unknown) fail(unknown, `this group has ${ABOUT.join(", ")}`);

  const inputs = readInputs(group("inputs"), group("defaults"));
  for (const entry of [
    ...group("running"),
    ...group("constants").filter(({ key }) => !/^(source|mu)$/.test(key)),
  ])
    if (!inputs.has(entry.key)) fail(entry, `${name} has no such input`);
  // A formula's own names hide the shared ones.
  const abbreviations = new Map(shared.filter((one) => !inputs.has(one.name)).map((one) => [one.name, one]));
  for (const own of group("abbreviations").map(readAbbreviation)) {
    if (inputs.has(own.name) || abbreviations.get(own.name)?.entry.section === own.entry.section)
      fail(own.entry, "this name is already in use");
    abbreviations.set(own.name, own);
  }
  const outputs = titles
    .filter((title) => title.startsWith("output "))
    .map((title) => readOutput(group(title)));
  if (outputs.length === 0) fail(entries[0], `${name} needs a group "output NAME"`);
  if (outputs.length > MAX_OUTPUTS) fail(entries[0], `a formula may have ${MAX_OUTPUTS} outputs`);
  return {
    name,
    entries,
    about,
    inputs,
    abbreviations,
    outputs,
    group,
    ...readParts(group("parts"), outputs),
  };
}

/** The entries with these keys, where - and _ count as spaces, and then the others. */
function sortOut<Key extends string>(entries: Entry[], keys: readonly Key[]) {
  const keyOf = ({ key }: Entry) =>
    keys.find((known) => known === key.replace(/[-_]/g, " ").replace(/^p[2²]$/, "p^2"));
  const found: Partial<Record<Key, Entry>> = {};
  for (const entry of entries) {
    const key = keyOf(entry);
    if (key && found[key]) fail(entry, `"${key}" is already at line ${found[key].line}`);
    if (key) found[key] = entry;
  }
  return [found, entries.filter((entry) => !keyOf(entry))] as const;
}

function readDimension(entry: Entry): number {
  const text = entry.formula.replace("−", "-");
  if (text === "mass") return 1;
  return /^-?\d\d?$/.test(text)
    ? Number(text)
    : fail(entry, 'expected a mass dimension, such as 2, or "mass"');
}

function readInputs(entries: Entry[], defaults: Entry[]): Map<string, InputSpec> {
  if (entries.length > MAX_INPUTS) fail(entries[MAX_INPUTS], `a formula may have ${MAX_INPUTS} inputs`);
  const stray = defaults.find(({ key }) => !entries.some((entry) => entry.key === key));
  if (stray) fail(stray, "there is no such input");
  return new Map(
    entries.map((entry) => [
      at(entry, () => checkName("input", entry.key)),
      {
        dimension: readDimension(entry),
        isPositive: entry.formula === "mass",
        fallback: defaults.find(({ key }) => key === entry.key),
      },
    ]),
  );
}

function readAbbreviation(entry: Entry): Abbreviation {
  return at(entry, () => {
    const [, head, list] = /^([^(]*)(?:\((.*)\))?$/.exec(entry.key) ?? [];
    const [name, ...parameters] = [head ?? "", ...(list?.split(",") ?? [])].map((word) =>
      checkName("abbreviation", word.trim()),
    );
    if (new Set(parameters).size < parameters.length) throw new FormulaError("a parameter is repeated");
    return { name, parameters, syntax: parse(entry.formula), entry };
  });
}

function readOutput(entries: Entry[]): OutputSpec {
  const [first] = entries;
  const name = at(first, () => checkName("output", first.equation.replace(/^output +/, "")));
  const [settings, parts] = sortOut(entries, SETTINGS);
  if (settings["on shell"] && settings["p^2"]) fail(settings["p^2"], 'give "on shell" or "p^2", not both');
  if (parts.length === 0) fail(first, `${name} needs a part, such as "${WHOLE}"`);
  const dimension = readDimension(settings.dimension ?? fail(first, `${name} needs an entry "dimension"`));
  return { name, dimension, settings, parts };
}

/** A part that no sum has is refused, as a misspelt one would otherwise be dropped in silence. */
function readParts(sums: Entry[], outputs: readonly OutputSpec[]): Pick<FormulaSpec, "parts" | "orders"> {
  const stated = outputs.flatMap(({ parts }) => parts);
  const all = [...new Map([...sums, ...stated].map((entry) => [entry.key, entry])).values()];
  if (all.length > MAX_PARTS) fail(all[MAX_PARTS], `a formula may have ${MAX_PARTS} parts`);
  const odd = all.find(({ key }) => !/^[A-Za-z][\w-]{0,39}$/.test(key) || key in Object.prototype);
  if (odd) fail(odd, `expected the name of a part, or one of ${SETTINGS.join(", ")}`);
  const termsOf = ({ formula }: Entry) => formula.split("+").map((term) => term.trim());

  function leaves(name: string, within: readonly Entry[]): string[] {
    const sum = sums.find(({ key }) => key === name);
    const leaf = stated.find(({ key }) => key === name);
    if (sum && leaf) fail(leaf, `this part is a sum, at line ${sum.line}`);
    if (!sum) return leaf ? [name] : fail(within.at(-1) ?? stated[0], `no output has the part "${name}"`);
    if (within.includes(sum)) fail(sum, "this part is defined through itself");
    const found = termsOf(sum).flatMap((term) => leaves(term, [...within, sum]));
    return new Set(found).size === found.length ? found : fail(sum, "this sum counts a part twice");
  }
  const parts = Object.fromEntries(all.map(({ key }) => [key, leaves(key, [])]));
  const summed = [WHOLE, AT_INFINITY, ...sums.flatMap(termsOf)];
  const lost = stated.find(({ key }) => !summed.includes(key));
  if (lost)
    fail(
      lost,
      `this is neither in a sum of the group "parts", nor one of ${[WHOLE, AT_INFINITY, ...SETTINGS].join(", ")}`,
    );
  if (!parts[WHOLE]) fail(stated[0], `no output has the part "${WHOLE}"`);
  const whole = sums.find(({ key }) => key === WHOLE);
  return { parts, orders: whole ? termsOf(whole) : [] };
}
