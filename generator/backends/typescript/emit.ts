// The TypeScript back end: a program becomes formatted source files.
import { format } from "prettier";
import type { VariantName } from "../../../runtime/formulas.js";
import type { LoweredFormula } from "../../formula/lower.js";
import type { Program } from "../../lower/program.js";
import type { LoweredFamily } from "../../lower/routine.js";
import { familyFiles } from "./family.js";
import { formulaText, inputTypeOf } from "./formula.js";
import * as templates from "./templates.js";

const capital = (word: string) => word[0].toUpperCase() + word.slice(1);
export const formatted = (text: string) => format(text, { parser: "babel-ts", printWidth: 110 });

const unionOf = (names: readonly string[]) =>
  names.map((name) => JSON.stringify(name)).join(" | ") || "never";
const outputsIn = ({ about, variants }: LoweredFormula, variant: VariantName) =>
  unionOf(Object.keys(about.outputs).filter((output) => !variants[variant].refusals[output]));

/** The text of each file, by its path in the output folder. */
export async function emit({ data, families, formulas }: Program): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  const add = async (path: string, title: string, text: string) => {
    files.set(`${path}.ts`, await formatted(`${templates.banner({ format: data.format, title })}${text}`));
  };

  const groups = Object.entries<Record<string, LoweredFamily>>(families);
  for (const [group, members] of groups) {
    for (const [name, family] of Object.entries(members)) {
      for (const [path, { title, text }] of familyFiles(name, family)) {
        const lines = templates.LEGEND.filter(([pattern]) => pattern.test(text));
        await add(`${group}/${path}`, title, `${lines.map(([, line]) => `// ${line}\n`).join("")}\n${text}`);
      }
    }
  }

  const registered = [];
  for (const [name, lower] of Object.entries(formulas)) {
    const lowered = lower();
    await add(`formulas/${name}`, `The formula ${name}`, formulaText(lowered));
    const [still, moving] = [outputsIn(lowered, "still"), outputsIn(lowered, "moving")];
    registered.push({ name, type: inputTypeOf(name), still, moving });
  }

  const types = Object.entries(data.integrals).flatMap(([integral, { components, infinite }]) => [
    ...Object.entries(components).map(([frame, list]) => ({
      name: capital(integral) + capital(frame),
      union: unionOf(list.map(({ name }) => name)),
    })),
    { name: `${capital(integral)}Infinite`, union: unionOf(infinite) },
  ]);
  const json = { poleIndex: JSON.stringify(data.poleIndex), integrals: JSON.stringify(data.integrals) };
  await add(
    "components",
    "The components and pole configurations of each integral",
    templates.components({ types, ...json }),
  );
  await add(
    "sectors",
    "The sunset as a sum of sectors, and sectors s and t in terms of sector r",
    templates.sectors({
      parts: JSON.stringify(data.parts) ?? "undefined",
      sectors: JSON.stringify(data.sectors),
    }),
  );
  const listed = groups.map(([group, members]) => ({
    name: group,
    families: Object.keys(members).map((name) => ({ name, id: `${group}_${name}` })),
  }));
  await add(
    "index",
    "The registry of all kernels",
    templates.registry({
      format: data.format,
      groups: listed,
      formulas: registered,
    }),
  );
  return files;
}
