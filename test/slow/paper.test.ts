// `audit --paper` as a whole, with the verdicts of the derivation.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run, scratch } from "../helpers.js";
import { edited, save } from "../manuscript.js";

test("the command tells a mended misprint from a new slip", () => {
  const path = save(
    edited(
      ["+ m_2^2 .", "+ m_2^2 + p^2 ."],
      ["1 - x - z", "2y"],
      ["7.16805", "7.16806"],
      ["5.98396", "5.89396"],
    ),
  );
  const html = join(scratch(), "audit.html");
  const { status, stdout } = run(["audit", "--paper", path, "--html", html]);
  expect(status).toBe(1);
  const blocks = stdout.match(/^differs: .*(\n {4}.*)+/gm);
  expect(blocks.map((block) => /agree.*/.exec(block)[0])).toEqual([
    "agrees with the derivation, so the misprint is gone.",
    "agree with the derivation.",
    "agree with the derivation.",
    "agrees with the derivation.",
  ]);
  expect(blocks[1]).toBe(
    "differs: (4.49) 1 for n21, at main.tex:32\n    spec: «y»\n    file: «2» y\n    The file's form does not agree with the derivation.",
  );
  expect(stdout).toContain("31 same, 4 differ");
  expect(readFileSync(html, "utf8")).toContain("At main.tex:32");
});
