import { readFileSync } from "node:fs";
import { join } from "node:path";
import { formatted } from "../../generator/backends/typescript/emit.js";
import { formulaText } from "../../generator/backends/typescript/formula.js";
import { readFormulas } from "../../generator/formula/read.js";
import { lower } from "../../generator/lower/program.js";
import { show, type ShowRequest } from "../../generator/report/show.js";
import { showFormula } from "../../generator/report/show-formula.js";
import { Sources } from "../../generator/sources.js";
import { InputError } from "../../runtime/api/types.js";
import { oneOf } from "../../runtime/api/validate.js";
import type { Formula } from "../../runtime/formulas.js";
import { loadKernels } from "../kernels.js";
import { print } from "../process.js";
import { loadSpec } from "../spec.js";
import { quantities } from "../common/units.js";

interface Flags extends Pick<ShowRequest, "method" | "derivative" | "general"> {
  integral?: string;
  part?: string;
  poles?: string;
  spec?: string;
  kernels?: string;
  format: ShowRequest["format"] | "typescript";
}

/** A formula from a spec or from kernels. */
interface Shown {
  readonly name: string;
  readonly outputs: readonly string[];
  about(): Omit<Formula<unknown>, "variants">;
  code(): string | Promise<string>;
}

function formulasIn(sources: Sources): Shown[] {
  return readFormulas(sources.spec).map(({ name, outputs }) => {
    const lowered = () => lower(sources).formulas[name]();
    return {
      name,
      outputs: outputs.map((output) => output.name),
      about: () => lowered().about,
      code: () => formatted(formulaText(lowered())),
    };
  });
}

async function generatedIn(folder: string): Promise<Shown[]> {
  return Object.entries((await loadKernels(folder)).formulas ?? {}).map(([name, formula]) => ({
    name,
    outputs: Object.keys(formula.outputs),
    about: () => formula,
    code: () => readFileSync(join(folder, "formulas", `${name}.ts`), "utf8"),
  }));
}

export async function runShow(
  name: string,
  { spec, kernels, poles, integral, part, ...flags }: Flags,
): Promise<void> {
  if (spec !== undefined && kernels !== undefined) throw new InputError("give --spec or --kernels, not both");
  const format = flags.format === "typescript" ? "ts" : flags.format;
  const sources = new Sources(loadSpec(spec));
  const all = kernels === undefined ? formulasIn(sources) : await generatedIn(kernels);
  const isComponent = Object.values(sources.numerators).some((numerators) =>
    numerators.some(({ components }) => components.some((component) => component.name === name)),
  );
  const formulas = all.filter((one) =>
    integral === undefined
      ? one.name === name || (one.outputs.includes(name) && !isComponent)
      : one.name === integral && [one.name, ...one.outputs].includes(name),
  );
  for (const formula of formulas) {
    const output = formula.name === name ? undefined : name;
    print(
      format === "ts" ? await formula.code() : `${showFormula(formula.about(), { output, part, format })}\n`,
    );
  }
  if (formulas.length > 0) return;

  const known = all.filter((one) => kernels !== undefined || one.name === integral);
  if (kernels !== undefined || known.length > 0) {
    const listed = known.map((one) => `${one.name} (${one.outputs.join(", ")})`).join(", ") || "none";
    throw new InputError(
      `"${name}" is no formula and no output of one; there are ${listed}. An integrand is shown from --spec`,
    );
  }
  print(
    await show(sources, {
      ...flags,
      component: name,
      integral: oneOf("--integral", integral, ["tadpole", "bubble", "sunset"]),
      part: oneOf("--part", part, ["rH", "rG", "rs", "divergent"]),
      poles: poles === undefined ? undefined : quantities("poles", poles, "number"),
      format,
    }),
  );
}
