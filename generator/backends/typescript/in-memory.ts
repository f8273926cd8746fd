// The same function bodies, compiled on demand without touching the disk. The audit runs on these.
import type {
  Family,
  InfiniteFamily,
  JointKernel,
  Kernel,
  Kernels,
  KernelTables,
  PoleCase,
} from "../../../runtime/kernels.js";
import type { Formula, Step } from "../../../runtime/formulas.js";
import type { LoweredFormula } from "../../formula/lower.js";
import type { LoweredStep } from "../../formula/steps.js";
import { mapValues, type Program } from "../../lower/program.js";
import { type LoweredCase, type LoweredFamily, tableOf } from "../../lower/routine.js";
import { columnsReadBy, furtherMoments, summarise } from "../../lower/summary.js";
import { memoise } from "../../memoise.js";
import { stepCode } from "./formula.js";
import { jointCode } from "./joint.js";
import {
  type Code,
  columnsCode,
  columnsName,
  exponentCode,
  kernelCode,
  prepareCode,
  weightsCode,
} from "./statements.js";

// A body holds only numbers and symbols that the spec's checks know. A user's text is in it only as a JSON string.
const compile = <F>({ parameters, statements }: Code, callees: Record<string, unknown> = {}) =>
  new Function(...Object.keys(callees), `return (${parameters.join()}) => {${statements.join("\n")}}`)(
    ...Object.values(callees),
  ) as F;

function compileCase(poleCase: LoweredCase): PoleCase {
  const summary = summarise(poleCase);
  const { facts, weights } = summary;
  const columns = mapValues(summary.columns, (list) =>
    list.count > 0 ? compile<PoleCase["columns"]>(columnsCode(list, summary)) : undefined,
  );
  const tables = (): Record<string, Record<string, Kernel>> & KernelTables => ({ value: {}, p2: {} });
  const frames = { rest: tables(), general: tables() };
  for (const kernel of poleCase.kernels) {
    const callees = { [columnsName(summary, "general")]: columns.general };
    const get = memoise(() =>
      Object.assign(compile<Kernel>(kernelCode(kernel, summary), callees), {
        columns: columnsReadBy(kernel, summary),
        moments: furtherMoments([kernel]),
      }),
    );
    Object.defineProperty((frames[kernel.frame][tableOf(kernel)] ??= {}), kernel.kernel, { get });
  }
  return {
    ...frames,
    ...facts,
    joint:
      poleCase.joint && mapValues(poleCase.joint.tables, (bodies) => compile<JointKernel>(jointCode(bodies))),
    ...(weights.size > 0 && { addWeights: compile<PoleCase["addWeights"]>(weightsCode(weights)) }),
    columns: columns.rest,
    generalColumns: columns.general,
  };
}

function compileFamily(family: LoweredFamily): Family {
  const once = memoise(compileCase, ({ name }) => name);
  const cases = mapValues(family.cases, (lowerCase) => ({ get: () => once(lowerCase()), enumerable: true }));
  const exponent = Object.entries(family.exponent ?? {}).map(([name, body]) => [
    name,
    compile(exponentCode(name, body)),
  ]);
  return {
    prepare: compile(prepareCode(family.prepare)),
    ...(Object.fromEntries(exponent) as Partial<Family>),
    cases: Object.defineProperties({}, cases),
  };
}

function compileFormula({ about, variants }: LoweredFormula): Formula {
  const compileStep = (step: LoweredStep) =>
    compile<() => Step>({ parameters: [], statements: [`return ${stepCode(step)}`] })();
  return {
    ...about,
    variants: mapValues(variants, ({ steps, ...data }) => ({
      ...data,
      steps: Object.fromEntries(steps.map((step) => [step.symbol, compileStep(step)])),
    })),
  };
}

export function inMemory({ data, families, formulas }: Program): Kernels {
  const lazy = mapValues(formulas, (lowered) => ({
    get: memoise(() => compileFormula(lowered())),
    enumerable: true,
  }));
  return {
    ...data,
    formulas: Object.defineProperties({}, lazy),
    theta: mapValues(families.theta, compileFamily),
    bessel: mapValues(families.bessel, compileFamily),
    infinite: mapValues<InfiniteFamily, LoweredFamily, Family>(families.infinite, compileFamily),
  };
}
