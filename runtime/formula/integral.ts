// One of a formula's integrals at a point, and its pieces as terms of the formula's outputs.
import type { CheckedOptions } from "../api/options.js";
import type { Planner } from "../api/planner.js";
import { type Point, readPoint } from "../api/point.js";
import { resultOf } from "../api/result.js";
import { InputError, type Result } from "../api/types.js";
import { power } from "../numbers.js";
import type { Plan } from "../plan/plan.js";
import { type Total, totalOf } from "../quadrature/refine.js";
import type { Estimate, RoughRule, Rule } from "../quadrature/rule.js";
import { rulesFor } from "../rules/rules.js";
import type { NeededCall } from "./program.js";
import type { FormulaRequest } from "./request.js";
import type { Sheet } from "./sheet.js";

/** A piece's estimate as terms of the outputs, and the piece's own. */
export interface Weighted extends Estimate {
  readonly own: Estimate;
}

/** An output has the plan's component at `from` times `factor`. */
interface Share {
  readonly output: number;
  readonly from: number;
  readonly factor: number;
}

export class FormulaIntegral {
  readonly point: Point;
  readonly rules: readonly RoughRule[];
  private readonly plan: Plan;
  private readonly options: CheckedOptions;
  private shares: Share[] = [];

  constructor(
    readonly call: NeededCall,
    private readonly sheet: Sheet,
    private readonly request: FormulaRequest,
    planner: Planner,
  ) {
    const { integral, part, components, masses, label } = call;
    const { method, gradient, tolerance } = request;
    this.options = { method, gradient, tolerance, part, components, derivative: undefined, minkowski: false };
    try {
      this.point = readPoint(planner.kernels, integral, this.input(), false, part === "infinite-volume");
      this.plan = planner.planFor(integral, this.point, this.options, masses);
    } catch (error) {
      if (!(error instanceof InputError) || /^(L|mu|frame) /.test(error.message)) throw error;
      throw new InputError(`in ${label}, ${error.message}`);
    }
    this.rules = rulesFor(this.plan, this.point, planner.workspace);
  }

  /** Puts rough values on the sheet. */
  enterRoughly(): void {
    this.plan.outputs.forEach(({ terms, dimension }, k) => {
      let value = 0;
      for (const rule of this.rules)
        for (const [factor, from] of terms) value += factor * rule.rough().values[from];
      this.sheet.setIntegral(this.call.lines[k], value * power(this.point.unit, -dimension));
    });
  }

  /** Adds up the estimates of its pieces, and puts the result on the sheet. */
  enter(estimates: readonly Estimate[]): { total: Total; result: Result } {
    const { plan, point, options, call } = this;
    const total = totalOf(estimates, plan.width, options.tolerance);
    const result = resultOf(total, plan, point, options);
    call.components.forEach((name, k) =>
      this.sheet.setIntegral(
        call.lines[k],
        result.values[name],
        result.errors[name],
        inOrder(result.gradients?.[name]),
      ),
    );
    return { total, result };
  }

  /** Takes each output's derivatives by its components. Where rough values give none, any will do for a start. */
  weigh(weights: readonly Float64Array[]): void {
    const shares: Share[] = (this.shares = []);
    this.plan.outputs.forEach(({ terms, dimension }, k) => {
      const unit = power(this.point.unit, -dimension);
      weights.forEach((ofOutput, output) => {
        const weight = ofOutput[this.call.lines[k].place];
        if (weight === 0) return;
        for (const [factor, from] of terms)
          shares.push({
            output,
            from,
            factor: Math.abs(factor * (Number.isFinite(weight) ? weight * unit : 1)),
          });
      });
    });
  }

  /** Sizes or errors of its components, as those of the outputs. With a gradient, each block follows the last. */
  toOutputs(numbers: readonly number[]): number[] {
    const { count, width } = this.plan;
    const { length } = this.request.outputs;
    const sums: number[] = [];
    for (let start = 0, to = 0; start < width; start += count, to += length) {
      for (let output = 0; output < length; output++) sums.push(0);
      for (const { output, from, factor } of this.shares) sums[to + output] += factor * numbers[start + from];
    }
    return sums;
  }

  /** A rule for one of its pieces, whose estimates are of the outputs. Only their sizes and errors mean anything. */
  weighted(rule: Rule, smallness: number): Rule<Weighted> {
    const sum = (own: Estimate): Weighted => {
      const sizes = this.toOutputs(own.sizes);
      return {
        values: sizes,
        sizes,
        step: this.toOutputs(own.step),
        inner: this.toOutputs(own.inner),
        range: this.toOutputs(own.range),
        terms: this.toOutputs(own.terms),
        rounding: this.toOutputs(own.rounding),
        own,
      };
    };
    return {
      smallness,
      guess: (digits) => rule.guess(digits),
      layOut: (resolution) => {
        const grid = rule.layOut(resolution);
        return { work: grid.work, bytes: 0, isFinal: grid.isFinal, sum: () => sum(grid.sum(this.point)) };
      },
    };
  }

  private input(): object {
    const { integral, masses, p2, poles, part, isGeneral } = this.call;
    const { values } = this.sheet;
    const { sides, frame } = this.request;
    const L = isGeneral ? sides : part === "infinite-volume" ? undefined : values.L;
    if (integral === "tadpole") return { mass: values[masses[0]], power: poles[0], L, mu: values.mu };
    return {
      masses: masses.map((mass) => values[mass]),
      p2: values[p2 ?? ""],
      poles,
      L,
      mu: values.mu,
      frame: isGeneral ? frame : undefined,
    };
  }
}

/** An integral's gradient, in the order in which its line reads the masses, p², L and μ. */
export function inOrder(
  gradient: NonNullable<Result["gradients"]>[string] | undefined,
): number[] | undefined {
  if (!gradient) return undefined;
  const { mass, masses, p2, L = 0, mu = 0 } = gradient;
  return [mass ?? [], masses ?? [], p2 ?? [], L, mu].flat();
}
