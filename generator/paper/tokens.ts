// LaTeX as TeX itself sees it: a row of characters and commands. Spaces, comments and verbatim text are left out.
import type { Node } from "@unified-latex/unified-latex-types";
import { parseMinimal } from "@unified-latex/unified-latex-util-parse";
import { InputError } from "../../runtime/index.js";

export interface Token {
  /** One character, or a command with its backslash. */
  readonly text: string;
  /** As file:line. */
  readonly place: string;
}

export function refuse({ place }: Token, cause: string): never {
  throw new InputError(`${place}: ${cause}`);
}

export const textOf = (tokens: readonly Token[]) => tokens.map(({ text }) => text).join("");

export function tokenise(source: string, file: string): Token[] {
  const tokens: Token[] = [];
  function add(node: Node): void {
    const push = (texts: Iterable<string>, end: "start" | "end" = "start") => {
      for (const text of texts) tokens.push({ text, place: `${file}:${node.position?.[end].line}` });
    };
    const around = (before: string[], content: Node[], after: string[]) => {
      push(before);
      content.forEach(add);
      push(after, "end");
    };
    switch (node.type) {
      case "string":
        return push(node.content);
      case "macro":
        return push([(node.escapeToken ?? "\\") + node.content]);
      case "group":
        return around(["{"], node.content, ["}"]);
      case "inlinemath":
        return around(["$"], node.content, ["$"]);
      case "displaymath":
        return around(["\\["], node.content, ["\\]"]);
      case "environment":
      case "mathenv": {
        // The parser's types say that the name is a string, but that of a mathenv is a node.
        const name = ["{", ...String(Object(node.env).content ?? node.env), "}"];
        return around(["\\begin", ...name], node.content, ["\\end", ...name]);
      }
    }
  }
  try {
    parseMinimal(source).content.forEach(add);
  } catch (error) {
    const { location } = error as { location?: { start: { line: number } } };
    if (location) throw new InputError(`${file}:${location.start.line}: this is not valid LaTeX`);
    throw error instanceof RangeError ? new InputError(`${file}: its groups are nested too deeply`) : error;
  }
  return tokens;
}

/** Reads tokens one by one. A macro puts its expansion back in front. */
export class Stream {
  private readonly stack: Token[];

  constructor(tokens: readonly Token[]) {
    this.stack = tokens.toReversed();
  }

  next(): Token | undefined {
    return this.stack.pop();
  }

  peek(): Token | undefined {
    return this.stack.at(-1);
  }

  accept(text: string): boolean {
    return this.peek()?.text === text && this.next() !== undefined;
  }

  putBack(tokens: readonly Token[]): void {
    for (let k = tokens.length - 1; k >= 0; k--) this.stack.push(tokens[k]);
  }

  /** All up to the next `close` outside braces. */
  until(close: string, opener: Token): Token[] {
    const tokens: Token[] = [];
    for (let depth = 0; depth > 0 || !this.accept(close);) {
      const token = this.next() ?? refuse(opener, `this ${opener.text} is never closed by a ${close}`);
      depth += Number(token.text === "{") - Number(token.text === "}");
      tokens.push(token);
    }
    return tokens;
  }

  /** One token, or what a group holds. */
  argument(): Token[] {
    if (this.peek()?.text === "}") return [];
    const first = this.next();
    return first?.text === "{" ? this.until("}", first) : first ? [first] : [];
  }

  optional(): Token[] | undefined {
    const first = this.peek();
    return first && this.accept("[") ? this.until("]", first) : undefined;
  }
}
