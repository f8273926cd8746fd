import { show, type ShowRequest } from "../generator/report/show.js";
import { Sources } from "../generator/sources.js";
import { readSpec } from "../generator/spec/read.js";
import { packagePath, print } from "./process.js";
import { quantities } from "./units.js";

type Flags = Omit<ShowRequest, "component" | "poles" | "format"> & {
  poles?: string;
  spec?: string;
  format: ShowRequest["format"] | "typescript";
};

export async function runShow(component: string, { spec, poles, format, ...flags }: Flags): Promise<void> {
  const sources = new Sources(readSpec(spec ?? packagePath("spec")));
  const powers = poles === undefined ? undefined : quantities("poles", poles, "number");
  print(
    await show(sources, {
      ...flags,
      component,
      poles: powers,
      format: format === "typescript" ? "ts" : format,
    }),
  );
}
