// Expands the document's own macros, and puts in the files that it inputs. Nothing else in it is carried out.
import { memoise } from "../memoise.js";
import type { Files } from "./files.js";
import { refuse, Stream, textOf, type Token, tokenise } from "./tokens.js";

/** Each is several times what the paper needs. */
const [MAX_CHARACTERS, MAX_TOKENS] = [600_000, 2_000_000];

interface Macro {
  readonly count: number;
  /** The default of the first argument, which makes that optional. */
  readonly fallback?: readonly Token[];
  readonly body: readonly Token[];
}

const CONDITIONAL = /^\\if(?!f$|thenelse$)/;

export interface Expanded {
  /** `\begin{name}`, `\end{name}` and `\usepackage{name}` are one token each. */
  readonly tokens: readonly Token[];
  /** Whether it redefines the number of an equation to hold that of the section. */
  readonly numbersBySection: boolean;
  /** The names of the files that its text inputs, and that were not read. */
  readonly missing: readonly Token[];
}

export function expandPaper(files: Files): Expanded {
  let [characters, produced] = [0, 0];
  const tokensOf = memoise(
    (name: string, source: string) => tokenise(source.replace(/^[ \t]*\\endinput\b[^]*/m, ""), name),
    (name) => name,
  );
  const missing: Token[] = [];
  function load(name: string, source: string, by: Token): Token[] {
    if ((characters += source.length) > MAX_CHARACTERS)
      refuse(by, `a paper may have ${MAX_CHARACTERS} characters of LaTeX, with the files that it inputs`);
    return tokensOf(name, source);
  }
  const stream = new Stream(load(files.main, files.read(files.main) ?? "", { text: "", place: files.main }));
  const macros = new Map<string, Macro>();

  function define(name: string, isWeak = false, from = stream): void {
    const count = Number(textOf(from.optional() ?? []));
    const macro = { count: count <= 9 ? count : 0, fallback: from.optional(), body: from.argument() };
    if (!isWeak || !macros.has(name)) macros.set(name, macro);
  }
  function nameToDefine(from = stream): string {
    from.accept("*");
    return textOf(from.argument());
  }

  /** The author's own package gives its \newcommands. The rest of a package is LaTeX's business, such as the layout. */
  function takeCommands(name: string, by: Token): void {
    const text = files.read(name) ?? "";
    const source = new Stream(text.includes("\\newcommand") ? load(name, text, by) : []);
    for (let token; (token = source.next());)
      if (token.text === "\\newcommand") define(nameToDefine(source), true, source);
  }

  /** Returns what goes to the output. */
  function carryOut(command: Token): Token[] | void {
    switch (command.text) {
      case "\\newcommand":
      case "\\renewcommand":
      case "\\providecommand":
      case "\\DeclareRobustCommand":
      case "\\DeclareMathOperator":
        return define(nameToDefine(), command.text === "\\providecommand");
      case "\\newenvironment":
      case "\\renewenvironment": {
        const name = nameToDefine();
        define(`\\begin{${name}}`);
        return void macros.set(`\\end{${name}}`, { count: 0, body: stream.argument() });
      }
      case "\\def":
      case "\\gdef": {
        const name = nameToDefine();
        const count = stream.until("{", command).filter(({ text }) => text === "#").length;
        return void macros.set(name, { count, body: stream.until("}", command) });
      }
      case "\\let": {
        const [name, , body] = [nameToDefine(), stream.accept("="), stream.argument()];
        // A command of LaTeX itself keeps its meaning, so that one may save it and then redefine it.
        const frozen = body.map((token) => ({ ...token, isFrozen: true }));
        return void macros.set(name, macros.get(textOf(body)) ?? { count: 0, body: frozen });
      }
      case "\\iffalse":
        return skipBranch(stream, command);
      case "\\input":
      case "\\include":
      case "\\subfile": {
        const name = fileName(stream, command);
        for (const file of [`${name}.tex`, name]) {
          const source = files.read(file);
          if (source === undefined) continue;
          const tokens = load(file, source, command);
          return stream.putBack(command.text === "\\subfile" ? withinDocument(tokens) : tokens);
        }
        return void missing.push({ ...command, text: name });
      }
      case "\\usepackage": {
        stream.optional();
        const names = textOf(stream.argument());
        for (const name of names.split(",")) takeCommands(`${name}.sty`, command);
        return [{ ...command, text: `\\usepackage{${names}}` }];
      }
      case "\\begin":
      case "\\end":
        return call({ ...command, text: `${command.text}{${textOf(stream.argument())}}` });
      default:
        return call(command);
    }
  }

  function call(command: Token): Token[] | void {
    const macro = "isFrozen" in command ? undefined : macros.get(command.text);
    if (!macro) return [command];
    const { count, fallback, body } = macro;
    const values = Array.from({ length: count }, (_, k) =>
      k === 0 && fallback ? (stream.optional() ?? fallback) : stream.argument(),
    );
    const expansion: Token[] = [];
    for (let k = 0; k < body.length; k++) {
      const isParameter = body[k].text === "#" && k + 1 < body.length;
      const value = isParameter ? values[Number(body[++k].text) - 1] : undefined;
      // The body takes the place of the call, where a reader will look for it.
      const part = value ?? [{ ...body[k], place: command.place }];
      if ((produced += part.length + 1) > MAX_TOKENS)
        refuse(command, `the macro ${command.text} does not stop expanding`);
      for (const token of part) expansion.push(token);
    }
    stream.putBack(expansion);
  }

  const output: Token[] = [];
  for (let token; (token = stream.next()) && output.at(-1)?.text !== "\\end{document}";) {
    const kept = carryOut(token);
    if (kept) output.push(...kept);
  }
  const format = textOf(macros.get("\\theequation")?.body ?? []);
  return { tokens: output, numbersBySection: format.includes("section"), missing };
}

/** A subfile is a document of its own, of which only the text counts. */
function withinDocument(tokens: Token[]): Token[] {
  const marks = tokens.flatMap((_, k) =>
    /^\\(begin|end)\{document\}/.test(textOf(tokens.slice(k, k + 11))) ? k : [],
  );
  return marks.length === 2 ? tokens.slice(marks[0] + 11, marks[1]) : tokens;
}

function skipBranch(stream: Stream, opener: Token): void {
  for (let depth = 1; depth > 0;) {
    const { text } = stream.next() ?? refuse(opener, "this \\iffalse is never closed by a \\fi");
    if (CONDITIONAL.test(text)) depth++;
    if (text === "\\fi" || (text === "\\else" && depth === 1)) depth--;
  }
}

/** Without braces, the name is the rest of the line. */
function fileName(stream: Stream, command: Token): string {
  if (stream.peek()?.text === "{") return textOf(stream.argument());
  let name = "";
  while (stream.peek()?.place === command.place && stream.peek()?.text.length === 1)
    name += stream.next()?.text;
  return name;
}
