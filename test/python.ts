import { execFileSync, spawnSync } from "node:child_process";
import { scratch, skipWithout } from "./helpers.js";

/** A Python that has these modules. */
export function pythonWith(...modules) {
  const found = [process.env.PYTHON ?? "python3", "/usr/bin/python3"].find(
    (python) => spawnSync(python, ["-c", `import ${modules}`]).status === 0,
  );
  if (!found) skipWithout(`a Python with ${modules.join(" and ")}`);
  return found;
}

/** Builds the wheel, and gives an environment in which Python imports it. */
export function installedWheel(python) {
  const folder = scratch();
  const wheel = execFileSync(process.execPath, ["scripts/wheel.js", folder], { encoding: "utf8" }).trim();
  execFileSync(python, ["-m", "zipfile", "-e", wheel, folder]);
  return { wheel, env: { ...process.env, PYTHONPATH: folder, PYTHONDONTWRITEBYTECODE: "1" } };
}
