import { readSpec } from "../generator/spec/read.js";
import type { Spec } from "../generator/spec/spec.js";
import { packagePath } from "./process.js";

/** The spec in this folder, or that of the package. */
export const loadSpec = (folder = packagePath("spec")): Spec => readSpec(folder, packagePath("spec"));
