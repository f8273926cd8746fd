// Function bodies. They carry no types, so they also run as they are.
import type { Frame } from "../../../runtime/kernels.js";
import { Polynomial } from "../../algebra/polynomial.js";
import { anatomy } from "../../algebra/tensor.js";
import { factor, hoist, operationCount, type Sum } from "../../lower/factor.js";
import { DIRECTIONS } from "../../lower/project.js";
import type { Lowered, LoweredFamily, Operand } from "../../lower/routine.js";
import { type Columns, isSymmetric, NO_SUMMARY, type Summary } from "../../lower/summary.js";
import { infix } from "../infix.js";

export interface Code {
  readonly parameters: readonly string[];
  readonly statements: readonly string[];
}

/** Prints expressions, and remembers the powers that they need computed first. */
export class Printer {
  private readonly powers = new Map<string, string>();

  sum(sum: Sum): string {
    return infix(sum, { power: (name, n) => this.power(name, n), isLast: (name) => /^[SKVW]/.test(name) });
  }

  /** Definitions for the powers printed since the last call. */
  flush(): string[] {
    const pending = [...this.powers].filter(([, definition]) => definition !== "");
    pending.forEach(([name]) => this.powers.set(name, ""));
    return pending.map(([name, definition]) => `const ${name} = ${definition};`);
  }

  // V8 turns ** 2 into a product, but calls pow for any higher power.
  private power(symbol: string, n: number): string {
    const base = operand(symbol);
    if (n === 1) return base;
    if (n === 2) return `${base} ** 2`;
    const name = `${symbol.replace("p.p", "p2").replace(/\W+/g, "")}_${n}`;
    if (!this.powers.has(name)) this.powers.set(name, Array<string>(n).fill(base).join(" * "));
    return name;
  }
}

function operand(symbol: string): string {
  const { heads, indices } = anatomy(symbol);
  if (heads[0] === "delta") return `delta_${indices.join("")}`;
  if (/^log_(\d+|pi)$/.test(symbol)) return `Math.log(${operand(symbol.slice(4))})`;
  return symbol === "pi" ? "Math.PI" : symbol === "p.p" ? "p2" : symbol;
}

/** `const { … } = node`, for the symbols that are fields of the node. */
export function readFields(symbols: readonly string[]): string[] {
  const fields = symbols
    .map((symbol) => anatomy(operand(symbol)).heads[0])
    .filter((name) => !/^(Math|delta_)/.test(name));
  return fields.length > 0 ? [`const { ${[...new Set(fields)].join(", ")} } = node;`] : [];
}

/** The place of a Cartesian component in its block, such as 15 + 3 * j + k. */
function placeOf(offset: number, directions: readonly string[]): string {
  const strides = directions.map((index, k) =>
    `${3 ** (directions.length - 1 - k)} * ${index}`.replace(/^1 \* /, ""),
  );
  return [offset, ...strides].join(" + ");
}

function read(name: string, source: Operand, { weights, offsets }: Summary, columns?: Columns): string {
  if (source.kind === "column") {
    const { directions } = source.moment;
    const within = isSymmetric(source) ? [`node.ascending(${directions.join()})`] : directions;
    return `v[${placeOf(columns?.offsetOf(source) ?? NaN, within)}]`;
  }
  if (source.kind === "weight") return `w[${[...weights.keys()].indexOf(name)}]`;
  const { directions, order } = source;
  const array =
    order === undefined
      ? "sum"
      : `node.K(n${order === 0 ? "" : ` ${order < 0 ? "-" : "+"} ${Math.abs(order)}`})`;
  return `${array}[${placeOf(offsets[source.name], directions)}]`;
}

/** The name of the function that sets the columns. */
export const columnsName = ({ name }: Summary, frame: Frame) =>
  `${frame === "rest" ? "columns" : "generalColumns"}_${name}`;

export function kernelCode(
  { body, operands, frame = "rest" }: Lowered & { frame?: Frame },
  summary: Summary = NO_SUMMARY,
): Code & { operations: number } {
  const isOperand = (name: string) => Object.hasOwn(operands, name);
  const used = body.symbols.filter(isOperand);
  const arrays = used
    .map((name) => operands[name])
    .map((source) =>
      source.kind === "moment"
        ? source.order === undefined
          ? "sum"
          : "n"
        : source.kind === "weight"
          ? "w"
          : "v",
    );
  const deltas = body.symbols.filter((name) => name.startsWith("delta["));
  // Kernel format 1 lets a caller give a general kernel just the lattice sums of one node.
  const setsColumns = frame === "general" && arrays.includes("v");
  const statements = [
    ...(setsColumns ? [`if (!node.hasColumns) ${columnsName(summary, frame)}(node);`] : []),
    ...readFields([...body.symbols.filter((name) => !isOperand(name)), ...arrays]),
    ...used.map((name) => `const ${name} = ${read(name, operands[name], summary, summary.columns[frame])};`),
    ...deltas.map((name) => `const ${operand(name)} = ${anatomy(name).indices.join(" === ")} ? 1 : 0;`),
  ];
  const printer = new Printer();
  const { definitions, result } = hoist(factor(body, (name) => operands[name]?.kind === "moment"));
  for (const [start, sum] of [
    ...definitions.map(([name, value]) => [`const ${name} =`, value] as const),
    ["return", result] as const,
  ]) {
    const text = printer.sum(sum);
    statements.push(...printer.flush(), `${start} ${text};`);
  }
  const uses = (name: string) => new RegExp(`\\b${name}\\b`).test(statements.join(" "));
  const all = ["node", ...DIRECTIONS];
  const parameters = all
    .slice(0, all.findLastIndex(uses) + 1)
    .map((name) => (uses(name) ? name : `_${name}`));
  const operations = [result, ...definitions.map(([, sum]) => sum)].reduce(
    (n, sum) => n + operationCount(sum),
    0,
  );
  return { parameters, statements, operations };
}

export function prepareCode(fields: LoweredFamily["prepare"]): Code {
  const needed = new Set(Object.values(fields).flatMap((value) => value.symbols));
  const printer = new Printer();
  const statements = Object.entries(fields).flatMap(([name, value]) => {
    const text = printer.sum(factor(value));
    const assignment = `node.${name} = ${name.startsWith("log_") ? `Math.log(${text})` : text}`;
    return [...printer.flush(), needed.has(name) ? `const ${name} = (${assignment});` : `${assignment};`];
  });
  return {
    parameters: ["node"],
    statements: [...readFields([...needed].filter((name) => !(name in fields))), ...statements],
  };
}

export function columnsCode(columns: Columns, { offsets }: Summary): Code {
  const printer = new Printer();
  const lines = columns.blocks.map((block) => {
    const { moment, offset, size } = block;
    const [to, from] = [offset, offsets[moment.name]].map((start) => (size > 1 ? `${start} + c` : start));
    const value = printer
      .sum(factor(block.factor.times(Polynomial.symbol("S"))))
      .replace(/\bS\b/, `sum[${from}]`);
    return `${size > 1 ? `for (let c = 0; c < ${size}; c++) ` : ""}v[${to}] = ${value};`;
  });
  const fields = readFields([...columns.blocks.flatMap((block) => block.factor.symbols), "sum", "v"]);
  return { parameters: ["node"], statements: [...fields, ...printer.flush(), ...lines] };
}

/** A part of the exponent, as the function that the runtime's `Family` declares. */
export function exponentCode(name: string, body: Polynomial): Code {
  if (name !== "pairMassSq") return kernelCode({ body, operands: {} });
  return {
    parameters: ["m2sq", "m3sq", "xi", "eta"],
    statements: [`return ${new Printer().sum(factor(body))};`],
  };
}

export function weightsCode(weights: Summary["weights"]): Code {
  const printer = new Printer();
  // Reciprocals, so that each weight costs multiplications only.
  const inverses = new Set<string>();
  const lines = [...weights.values()].map((weight, k) => {
    const powers = Object.entries(weight.terms[0].powers).map(([name, n]) => {
      if (n < 0) inverses.add(`const over_${name} = 1 / ${name};`);
      return [n < 0 ? `over_${name}` : name, Math.abs(n)] as const;
    });
    return `w[${k}] += ${printer.sum(factor(Polynomial.monomial({ factor: 1, ...Object.fromEntries(powers) })))};`;
  });
  return {
    parameters: ["w", "xi", "eta", "factor"],
    statements: [...inverses, ...printer.flush(), ...lines],
  };
}
