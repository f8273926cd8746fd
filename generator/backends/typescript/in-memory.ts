// The same function bodies, compiled on demand without touching the disk. The audit runs on these.
import type { Family, Kernel, Kernels, PoleCase } from "../../../runtime/kernels.js";
import { mapValues, type Program } from "../../lower/program.js";
import type { LoweredCase, LoweredFamily } from "../../lower/routine.js";
import { summarise } from "../../lower/summary.js";
import { memoise } from "../../memoise.js";
import { type Code, columnsCode, kernelCode, prepareCode, weightsCode } from "./statements.js";

// A body holds only numbers and symbols that the spec's checks know, never a user's text.
const compile = <F>({ parameters, statements }: Code) =>
  new Function(...parameters, statements.join("\n")) as F;

function compileCase(poleCase: LoweredCase): PoleCase {
  const summary = summarise(poleCase);
  const { facts, weights, columns } = summary;
  const tables = (): Record<"value" | "p2", Record<string, Kernel>> => ({ value: {}, p2: {} });
  const frames = { rest: tables(), general: tables() };
  for (const kernel of poleCase.kernels) {
    const get = memoise(() => compile<Kernel>(kernelCode(kernel, summary)));
    Object.defineProperty(frames[kernel.frame][kernel.derivative], kernel.kernel, { get });
  }
  return {
    ...frames,
    ...facts,
    ...(weights.size > 0 && { addWeights: compile<PoleCase["addWeights"]>(weightsCode(weights)) }),
    ...(columns.size > 0 && { columns: compile<PoleCase["columns"]>(columnsCode(summary)) }),
  };
}

function compileFamily(family: LoweredFamily): Family {
  const once = memoise(compileCase, ({ name }) => name);
  const cases = mapValues(family.cases, (lowerCase) => ({ get: () => once(lowerCase()), enumerable: true }));
  return { prepare: compile(prepareCode(family.prepare)), cases: Object.defineProperties({}, cases) };
}

export function inMemory({ data, families }: Program): Kernels {
  return {
    ...data,
    theta: mapValues(families.theta, compileFamily),
    bessel: mapValues(families.bessel, compileFamily),
    infinite: mapValues(families.infinite, compileFamily),
  };
}
