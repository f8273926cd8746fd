import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { scratch } from "./helpers.js";

export const TEX = readFileSync("test/manuscript.tex", "utf8");

export function edited(...edits) {
  return edits.reduce((text, [from, to]) => {
    expect(text).toContain(from);
    return text.replace(from, () => to);
  }, TEX);
}

export function save(content, folder = scratch()) {
  writeFileSync(join(folder, "main.tex"), content);
  return join(folder, "main.tex");
}
