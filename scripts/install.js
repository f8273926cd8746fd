// Installs the build tools where npm has not: in a fresh clone, and in the clone that `npm install -g` makes.
import { existsSync, readFileSync } from "node:fs";
import { npmCi } from "./npm-ci.js";

if (!["rolldown", "typescript"].every((tool) => existsSync(`node_modules/${tool}`)))
  npmCi(".", "--include=dev");

// Under a Node that rolldown does not support, npm leaves out its binary without a word.
try {
  await import("rolldown");
} catch (error) {
  const { engines } = JSON.parse(readFileSync("package.json", "utf8"));
  console.error(`rolldown does not load: ${String(error).split("\n")[0]}`);
  console.error(`Building needs Node ${engines.node}, and this is ${process.version}.`);
  console.error("With such a Node, delete node_modules and try again.");
  process.exit(1);
}
