// A bundle carries the code of other packages, and so has to carry their licences.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** @param {readonly string[]} modules the paths of the bundled files */
export function noticesFor(modules) {
  const packages = modules.flatMap(
    (path) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0] ?? [],
  );
  const notices = [...new Set(packages)].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `\n\nIncludes ${name} (${license}):\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
  });
  return notices.join("");
}
