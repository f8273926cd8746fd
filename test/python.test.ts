import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { expect, test } from "vitest";
import { installedWheel, pythonWith } from "./python.js";

const python = pythonWith("numpy", "pytest");

test.runIf(python)("the wheel is small, and passes python/tests", () => {
  const { wheel, env } = installedWheel(python);
  expect(statSync(wheel).size).toBeLessThan(2e6);
  // The two long ones run with the rest in scripts/check-wheel.sh.
  const args = ["-q", "-p", "no:cacheprovider", "-k", "not example and not reloaded", "python/tests"];
  const { status, stdout } = spawnSync(python, ["-m", "pytest", ...args], { env, encoding: "utf8" });
  expect(status, stdout).toBe(0);
});
