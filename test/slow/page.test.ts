import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cellsOf, expectAccessible, hasBrowser, openFile } from "../browser.js";
import { run, scratch } from "../helpers.js";

test.runIf(hasBrowser)("the page opens on a user's formula, whose text stays text", async () => {
  const cwd = scratch();
  const title = "</script><script>alert(1)</script> $& <!--";
  writeFileSync(
    join(cwd, "mine.yaml"),
    `format: 1
formula shift:
  about: { title: "${title}" }
  inputs: { m: mass, lambda: 0 }
  output x: { dimension: 2, finite-volume: lambda*A(m) }
  example: { m: 0.1395, lambda: 2, L: 15.2032, mu: 0.77 }
`,
  );
  expect(run("generate --spec . --out kernels", { cwd }).status).toBe(0);
  expect(run("page --kernels kernels --out page.html", { cwd }).status).toBe(0);
  const page = await openFile(join(cwd, "page.html"));
  expect((await cellsOf(page))[1].join()).toMatch(/^x,5\.995\d+e-4 GeV²/);
  expect(await page.textContent("#title")).toBe(title);
  expect(await page.textContent("#command")).toMatch(/^sunsetgen shift .* --kernels kernels$/);
  expect(await page.textContent("#python")).toContain('**{"lambda": 2}');
  await page.waitForSelector("#figure[aria-busy=false] img");
  await expectAccessible(page);
});
