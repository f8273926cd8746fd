// The body of a joint kernel, which writes all components and shares their subexpressions.
import type { Polynomial } from "../../algebra/polynomial.js";
import { readSpecial, SPECIALS } from "../../algebra/special.js";
import { factor, hoist } from "../../lower/factor.js";
import { type Code, Printer, readFields } from "./statements.js";

export function jointCode(bodies: readonly Polynomial[]): Code {
  const symbols = [...new Set(bodies.flatMap((body) => body.symbols))].sort();
  const statements = readFields(symbols.filter((name) => !readSpecial(name)));
  for (const symbol of symbols) {
    const found = readSpecial(symbol);
    if (found)
      statements.push(`const ${symbol} = node.special(${SPECIALS.indexOf(found.name)}, ${found.order});`);
  }
  const sums = bodies.map((body) => factor(body));
  const { definitions, result } = hoist(sums.flat());
  const products = [...result];
  const printer = new Printer();
  for (const [start, sum] of [
    ...definitions.map(([name, value]) => [`const ${name}`, value] as const),
    ...sums.map(({ length }, c) => [`out[${c}]`, products.splice(0, length)] as const),
  ]) {
    const text = printer.sum(sum);
    if (sum.length > 0) statements.push(...printer.flush(), `${start} = ${text};`);
  }
  return { parameters: [/\bnode\b/.test(statements.join()) ? "node" : "_node", "out"], statements };
}
