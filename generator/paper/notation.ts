// Reads spec/paper/notation.yaml, and with it finds what a statement of the paper says.
import { parse as parseYaml } from "yaml";
import { z } from "zod";
import { parse, unparse } from "../algebra/parse.js";
import { FormulaError } from "../algebra/polynomial.js";
import { decode } from "../spec/read.js";
import { asPrinted, type Entry, type Spec, SPEC_FORMAT, SpecError } from "../spec/spec.js";
import { bare, readMath, type Row } from "./math.js";
import { matchWhole } from "./patterns.js";
import { tokenise } from "./tokens.js";
import { fill, type Rule, translate } from "./translate.js";

const texts = z.record(z.string(), z.string());
const formSchema = z.strictObject({
  tex: z.string(),
  entries: texts.optional(),
  identity: z.string().optional(),
  symbols: texts.optional(),
});
const schema = z.strictObject({
  format: z.literal(String(SPEC_FORMAT)),
  symbols: texts,
  forms: z.record(z.string(), z.array(formSchema)),
  unprinted: z.array(
    z.strictObject({
      in: z.string(),
      key: z.string().optional(),
      formula: z.string().optional(),
      why: z.string(),
    }),
  ),
});

interface Form {
  readonly pattern: Row;
  /** An identity has no label, and so no key. */
  readonly entries: readonly (readonly [key: string | undefined, formula: string])[];
  readonly rules: readonly Rule[];
}

/** What a statement says, in the words of the spec. */
export interface Claim {
  readonly statement: Row;
  readonly key?: string;
  /** Absent where it cannot be translated. */
  readonly formula?: string;
  readonly fault?: string;
}

export class Notation {
  private readonly forms: ReadonlyMap<string, Form[]>;
  private readonly unprinted: z.infer<typeof schema>["unprinted"];

  constructor(file: string, spec: Spec) {
    const data = readNotation(file);
    const patternOf = (tex: string) => {
      const pattern = readMath(bare(tokenise(tex, file)));
      if (pattern.length === 0) throw new SpecError(`${file}: the pattern "${tex}" is empty`);
      return pattern;
    };
    const checked = (tex: string, meaning: string) => {
      const stray = meaning.match(/#\d/g)?.find((hole) => !tex.includes(hole));
      if (stray) throw new SpecError(`${file}: "${meaning}" uses ${stray}, which "${tex}" lacks`);
      const [, section, key] = /^entry (\S+): (.*)$/.exec(meaning) ?? [];
      return section ? asPrinted(spec.entry(section, key)).formula : meaning;
    };
    const rulesOf = (symbols: Record<string, string> = {}) =>
      Object.entries(symbols).map(([tex, meaning]) => ({
        pattern: patternOf(tex),
        meaning: checked(tex, meaning),
      }));
    const common = rulesOf(data.symbols);
    const formOf = ({ tex, entries = {}, identity, symbols }: z.infer<typeof formSchema>): Form => ({
      pattern: patternOf(tex),
      entries: identity
        ? [[undefined, checked(tex, identity)]]
        : Object.entries(entries).map(([key, formula]) => [checked(tex, key), checked(tex, formula)]),
      rules: [...rulesOf(symbols), ...common],
    });
    this.forms = new Map(Object.entries(data.forms).map(([section, forms]) => [section, forms.map(formOf)]));
    this.unprinted = data.unprinted;
  }

  /** By the first form of this section that the statement has. */
  claimsIn(statement: Row, section: string): Claim[] {
    for (const { pattern, entries, rules } of this.forms.get(section) ?? []) {
      const holes = matchWhole(pattern, statement);
      if (!holes) continue;
      return entries.map(([label, meaning]) => {
        let key: string | undefined;
        try {
          key = label?.replace(/#\d/g, (hole) =>
            holes[hole].length > 0 ? tidy(translate(holes[hole], rules)) : "",
          );
          return { statement, key, formula: tidy(fill(meaning, holes, rules)) };
        } catch (error) {
          if (!(error instanceof FormulaError)) throw error;
          return { statement, key: key ?? label, fault: error.message };
        }
      });
    }
    return [];
  }

  /** Why the paper has nothing to compare this entry with, if so. */
  whyUnprinted({ section, equation, key, formula }: Entry): string | undefined {
    if (!this.forms.has(section)) return "the paper's notation has no form for this section";
    return this.unprinted.find(
      (rule) => rule.in === equation && (rule.key ?? key) === key && (rule.formula ?? formula) === formula,
    )?.why;
  }
}

/** Without the brackets that it does not need. The order of a sector's lines is a list, and no formula. */
const tidy = (formula: string) => (/^\d+(,\d+)+$/.test(formula) ? formula : unparse(parse(formula)));

function readNotation(file: string): z.infer<typeof schema> {
  let content: unknown;
  try {
    content = parseYaml(decode(file), { schema: "failsafe" });
  } catch (error) {
    throw error instanceof SpecError ? error : new SpecError(`${file}: ${(error as Error).message}`);
  }
  const { data, error } = schema.safeParse(content);
  if (data) return data;
  const [{ path, message }] = error.issues;
  throw new SpecError(`${file}: at ${path.join(" → ") || "the top"}: ${message}`);
}
