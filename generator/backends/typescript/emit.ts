// The TypeScript back end: a program becomes formatted source files.
import { format } from "prettier";
import type { Program } from "../../lower/program.js";
import type { LoweredFamily } from "../../lower/routine.js";
import { familyFiles } from "./family.js";
import { formulaText, inputTypeOf } from "./formula.js";
import * as templates from "./templates.js";

const capital = (word: string) => word[0].toUpperCase() + word.slice(1);
export const formatted = (text: string) => format(text, { parser: "babel-ts", printWidth: 110 });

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

  for (const [name, lowered] of Object.entries(formulas))
    await add(`formulas/${name}`, `The formula ${name}`, formulaText(lowered()));

  const types = Object.entries(data.integrals).flatMap(([integral, { components }]) =>
    Object.entries(components).map(([frame, list]) => ({
      name: capital(integral) + capital(frame),
      names: list.map(({ name }) => name),
    })),
  );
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
      formulas: Object.keys(formulas).map((name) => ({ name, type: inputTypeOf(name) })),
    }),
  );
  return files;
}
