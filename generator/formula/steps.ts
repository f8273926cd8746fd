// A formula as straight-line code that belongs to no language: named polynomials, and the integrals that they read.
import { BOX_SYMBOLS, type Call, type Step } from "../../runtime/formulas.js";
import { FormulaError, Polynomial, withinDoubles } from "../algebra/polynomial.js";
import { print } from "../algebra/print.js";

export interface LoweredStep {
  readonly symbol: string;
  readonly label: string;
  readonly body: Polynomial;
  /** If set, the step is this function of its body, which is then one symbol. */
  readonly apply?: Step["apply"];
}

export type Site = Omit<Call, "label" | "components">;

/** The symbols that a step depends on. */
export const readsOf = ({ body }: LoweredStep) => body.symbols.filter((symbol) => symbol !== "pi");

const MAX_SYMBOLS = 5000;

export class Steps {
  private readonly steps = new Map<string, LoweredStep>();
  private readonly calls = new Map<string, Site & { components: Record<string, string> }>();
  /** The symbol of each body and each integral, so that none is computed twice. */
  private readonly known = new Map<string, string>();
  /** The integrals, and the steps that depend on one. */
  private readonly late = new Set<string>();
  private readonly taken: Set<string>;

  constructor(inputs: Iterable<string>) {
    this.taken = new Set([...inputs, ...BOX_SYMBOLS, "pi", "i"]);
  }

  /** A symbol for the body. It is `name`, or that with a number if it is taken. */
  define(name: string, label: string, body: Polynomial, apply?: LoweredStep["apply"]): string {
    return this.symbolFor(`${apply} ${print(body)}`, name, (symbol) =>
      this.add({ symbol, label, body, apply }),
    );
  }

  /** The same, unless the body is one symbol already. */
  symbolOf(name: string, label: string, body: Polynomial): string {
    const [symbol] = body.symbols;
    return symbol && symbol !== "pi" && body.equals(Polynomial.symbol(symbol))
      ? symbol
      : this.define(name, label, body);
  }

  /** Adds a step under its own symbol, as an input's default needs. */
  add(step: LoweredStep): void {
    withinDoubles(step.body);
    this.steps.set(step.symbol, step);
    if (this.hasIntegral(step.body)) this.late.add(step.symbol);
  }

  /** The symbol of one component. A prime marks its derivative by p². */
  integral(site: Site, component: string): string {
    const { masses, p2, poles, part } = site;
    const key = JSON.stringify(site);
    const name = [
      component.replace(/(.*)'/, "d$1"),
      ...(part === "finite-volume" ? [] : [part.replace("-volume", "")]),
      ...(poles.some((pole) => pole > 1) ? [`n${poles.join("")}`] : []),
      ...masses,
      ...(p2 ? [p2.replace(/^p2_/, "on_")] : []),
    ].join("_");
    return this.symbolFor(`${key} ${component}`, name, (symbol) => {
      const call = this.calls.get(key) ?? { ...site, components: {} };
      this.calls.set(key, call);
      call.components[symbol] = component;
      this.late.add(symbol);
    });
  }

  hasIntegral = (value: Polynomial) => value.symbols.some((symbol) => this.late.has(symbol));

  /** The value of a polynomial that has no integral, at these inputs. */
  evaluate(value: Polynomial, inputs: Readonly<Record<string, number>>): number {
    const values: Record<string, number> = { ...inputs, pi: Math.PI };
    for (const { symbol, body, apply } of this.steps.values())
      values[symbol] ??= apply ? Math[apply](body.evaluate(values)) : body.evaluate(values);
    return value.evaluate(values);
  }

  /** The steps and calls that these symbols depend on, each step after those that it reads. */
  neededFor(symbols: readonly string[]): { steps: LoweredStep[]; calls: Call[] } {
    const needed = new Set(symbols);
    const sites = [...this.calls.values()];
    const siteOf = new Map(
      sites.flatMap((site) => Object.keys(site.components).map((symbol) => [symbol, site])),
    );
    for (const symbol of needed) {
      const site = siteOf.get(symbol);
      const reads = site ? [...site.masses, site.p2 ?? []].flat() : this.steps.get(symbol)?.body.symbols;
      for (const read of reads ?? []) needed.add(read);
    }
    const calls = sites.flatMap(({ components, ...site }) => {
      const used = Object.entries(components).filter(([symbol]) => needed.has(symbol));
      const label = `the ${site.integral} of ${site.masses.join(", ")}`;
      return used.length > 0 ? [{ label, ...site, components: Object.fromEntries(used) }] : [];
    });
    return { steps: [...this.steps.values()].filter(({ symbol }) => needed.has(symbol)), calls };
  }

  private symbolFor(key: string, name: string, make: (symbol: string) => void): string {
    const known = this.known.get(key);
    if (known) return known;
    if (this.known.size >= MAX_SYMBOLS)
      throw new FormulaError(`a formula may have ${MAX_SYMBOLS} distinct sums and integrals`);
    let symbol = name;
    for (let n = 2; this.taken.has(symbol); n++) symbol = `${name}_${n}`;
    make(symbol);
    this.taken.add(symbol);
    this.known.set(key, symbol);
    return symbol;
  }
}
