// Builds dist/page/: the calculator as one HTML file, and its worker. The command `page` adds the kernels.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "rolldown";
import { noticesFor } from "./notices.js";

/** @param {string} input */
async function bundle(input) {
  const { output } = await build({
    input,
    write: false,
    platform: "browser",
    resolve: { alias: { "csv-parse/sync": "csv-parse/browser/esm/sync" } },
    // linkedom looks for this optional package, and does without it.
    external: ["canvas"],
    output: { format: "iife", minify: true, comments: false },
  });
  return output[0];
}

const [page, worker] = await Promise.all(["cli/page/main.ts", "cli/page/worker/main.ts"].map(bundle));
const licences = readFileSync("LICENSE", "utf8") + noticesFor([...page.moduleIds, ...worker.moduleIds]);
const html = readFileSync("cli/page/page.html", "utf8")
  .replace("<!-- style -->", () => `<style>${readFileSync("cli/page/page.css", "utf8")}</style>`)
  .replace(
    "<!-- script -->",
    () => `<script>${page.code}</script>\n<!--\n${licences.replaceAll("--", "––")}-->`,
  );
mkdirSync("dist/page", { recursive: true });
writeFileSync("dist/page/page.html", html);
writeFileSync("dist/page/worker.js", worker.code);
