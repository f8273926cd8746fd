// One integrand, for a reader.
import type { FiniteFamily, Frame, IntegralName, Method } from "../../runtime/kernels.js";
import { InputError } from "../../runtime/api/types.js";
import { parse } from "../algebra/parse.js";
import { Polynomial } from "../algebra/polynomial.js";
import { print } from "../algebra/print.js";
import { formatted } from "../backends/typescript/emit.js";
import { kernelDeclaration, moduleText } from "../backends/typescript/family.js";
import { factor, type Sum } from "../lower/factor.js";
import { lower } from "../lower/program.js";
import type { Lowered, LoweredCase, LoweredKernel } from "../lower/routine.js";
import type { Sources } from "../sources.js";
import { citation } from "../spec/spec.js";
import { latex } from "./latex.js";

export interface ShowRequest {
  readonly component: string;
  readonly integral?: IntegralName;
  readonly poles?: readonly number[];
  readonly method: Method;
  readonly part?: "rH" | "rG" | "rs" | "divergent";
  readonly derivative?: "p2";
  readonly general?: boolean;
  readonly format: "text" | "latex" | "ts";
}

const LEGENDS = {
  theta: "S(X) is the lattice sum of X, and W(a, b) the integral over xi of xi^a (1 - xi)^b.",
  bessel: "K(nu) is the function of (A.2); each term stands under the lattice sum.",
};

/** The lattice sums and weights of a kernel, by what they stand for. */
function readable({ body, operands }: Lowered, n: string): Polynomial {
  const meanings = Object.entries(operands).map(([name, operand]) => {
    if (operand.kind === "column")
      return [name, operand.factor.times(Polynomial.symbol(`S(${print(operand.moment.summand)})`))] as const;
    if (operand.kind === "weight")
      return [name, Polynomial.symbol(`W(${operand.xi}, ${operand.eta})`)] as const;
    if (operand.order === undefined)
      return [name, Polynomial.symbol(`S(${print(operand.summand)})`)] as const;
    const shift = operand.order === 0 ? "" : ` ${operand.order < 0 ? "-" : "+"} ${Math.abs(operand.order)}`;
    return [name, operand.summand.times(Polynomial.symbol(`K(${n}${shift})`))] as const;
  });
  return body.substitute(Object.fromEntries(meanings));
}

function sumText(sum: Sum): string {
  const products = sum.map(({ coefficient, powers, sums }) => {
    const side = (sign: number, number: bigint) => [
      ...(number === 1n ? [] : [String(number)]),
      ...Object.entries(powers)
        .filter(([, n]) => sign * n > 0)
        .sort(([a], [b]) => Number(a.includes("(")) - Number(b.includes("(")))
        .map(([name, n]) => print(Polynomial.symbol(name, Math.abs(n)))),
    ];
    const [above, below] = [side(1, coefficient.n), side(-1, coefficient.d)];
    const divisor = below.length > 1 ? `/(${below.join("*")})` : below.map((item) => `/${item}`).join("");
    const parts = [
      ...(above.length > 0 || divisor || sums.length === 0 ? [(above.join("*") || "1") + divisor] : []),
      ...sums.map((inner) => `(${sumText(inner)})`),
    ];
    return `${coefficient.s < 0n ? "-" : "+"} ${parts.join("*")}`;
  });
  const text = products.join(" ").replace(/^\+ /, "").replace(/^- /, "-") || "0";
  return text
    .replace(/\bm(\d)sq\^(\d)/g, (_, line: string, n: string) => `m${line}^${2 * Number(n)}`)
    .replace(/\bm(\d)sq/g, "m$1^2")
    .replace(/\((\w+)\.\1\)\^(\d)/g, (_, vector: string, n: string) => `${vector}^${2 * Number(n)}`)
    .replace(/\b(\w+)\.\1\b/g, "$1^2")
    .replaceAll("yPlusZ", "(y + z)");
}

function origin({ entries }: LoweredKernel): string[] {
  if (entries.length === 0) return ["derived from the definition; the spec has no table for these poles"];
  return entries.flatMap((entry) => [
    `from ${citation(entry)} ${entry.key}, ${entry.file}:${entry.line}`,
    ...(entry.erratum ? [`erratum: ${entry.erratum.reason}`] : []),
  ]);
}

export async function show(sources: Sources, request: ShowRequest): Promise<string> {
  const { data, families } = lower(sources);
  const { component, method, part } = request;
  const integral =
    request.integral ??
    (component.startsWith("A") ? "tadpole" : component.startsWith("B") ? "bubble" : "sunset");
  const { components, poles: generated } = data.integrals[integral];
  const frame: Frame =
    request.general || !components.rest.some(({ name }) => name === component) ? "general" : "rest";
  const kernelName = components[frame].find(({ name }) => name === component)?.kernel;
  if (!kernelName) {
    const names = new Set(
      [...(request.general ? [] : components.rest), ...components.general].map(({ name }) => name),
    );
    throw new InputError(`the ${integral} has no component "${component}"; it has ${[...names].join(", ")}`);
  }
  const poles =
    (integral === "sunset" && data.poleIndex[String(request.poles)]?.join()) ||
    (request.poles?.join() ?? generated[0]);
  if (!generated.includes(poles))
    throw new InputError(`poles is ${poles}, but must be one of ${generated.join("  ")}`);
  if (part && integral !== "sunset") throw new InputError(`the ${integral} has no part ${part}`);

  const names: FiniteFamily[] =
    integral !== "sunset" ? [integral] : part ? [part === "divergent" ? "rA" : part] : ["rH", "rG", "rs"];
  const comment = { text: "#", latex: "%", ts: "//" }[request.format];
  const commented = (lines: string[]) => lines.map((line) => `${comment} ${line.replace(/\s+/g, " ")}`);
  const formula = (value: Polynomial) => {
    const text = sumText(factor(value, (name) => /^[SK]\(/.test(name)));
    return request.format === "latex" ? latex(parse(text, Infinity)) : text;
  };
  const code = async (kernel: LoweredKernel, poleCase: LoweredCase) =>
    (await formatted(moduleText([kernelDeclaration(kernel, poleCase)]))).replace(/^import .*\n+/, "").trim();

  const blocks = names.map(async (name) => {
    const family = families[method][name];
    const poleCase = family.cases[poles]();
    const derivative = request.derivative ?? "value";
    const kernel = poleCase.kernels.find(
      (other) => other.kernel === kernelName && other.frame === frame && other.derivative === derivative,
    );
    const title = `${request.derivative ? "d/dp^2 of " : ""}${component}, poles ${poles}. ${family.title}${frame === "rest" ? ", at rest" : ""}`;
    if (!kernel) return commented([`${title}: zero`]).join("\n");
    const n = name === "rs" ? "n1 + n2 + n3" : name === "bubble" ? "n1 + n2" : "n1";
    const body = request.format === "ts" ? await code(kernel, poleCase) : formula(readable(kernel, n));
    return [
      ...commented([
        title,
        ...origin(kernel),
        `times the measure ${sumText(factor(family.prepare.measure))}`,
      ]),
      body,
    ].join("\n");
  });
  return [
    ...(await Promise.all(blocks)),
    ...(request.format === "ts" ? [] : commented([LEGENDS[method]])),
  ].join("\n\n");
}
