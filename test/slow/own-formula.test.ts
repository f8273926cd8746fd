// A formula from its spec to every command.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tadpole } from "../../dist/index.js";
import { folderWith } from "../formula.js";
import { run, scratch } from "../helpers.js";

test("a user's formula works in every command", () => {
  const spec = folderWith(`
  inputs: { m: mass, k: 0 }
  constants: { source: a test, k: 2 }
  output g: { dimension: 0, finite-volume: k*A(m)/m^2 }`);
  const cwd = scratch();
  const cli = (text, input) => run(`${text} --kernels kernels`, { cwd, input });
  expect(run(["generate", "--spec", spec, "--out", "kernels"], { cwd }).status).toBe(0);
  const right = 2 * tadpole({ mass: 1, L: 4 }).values.A;
  const last = ({ stdout }) => stdout.trim().split("\n").at(-1);
  writeFileSync(join(cwd, "table.csv"), "m,L\n1,4\n");
  const found = [
    JSON.parse(cli("mine --m 1 --mL 4 --json").stdout).values.g,
    JSON.parse(cli("batch - --jobs 2", '{"integral":"mine","input":{"m":1,"L":4}}').stdout).values.g,
    last(cli("batch table.csv --integral mine")).split(",")[2],
    last(cli("scan mine --L 4 --vary m --from 2 --to 1 --points 2 --format csv")).split(",")[1],
  ];
  for (const value of found) expect(value / right).toBeCloseTo(1, 8);
  expect(cli("show g").stdout).toContain("k*A(m)/m^2");
});
