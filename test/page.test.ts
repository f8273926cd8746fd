import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { cellsOf, expectAccessible, hasBrowser, openFile } from "./browser.js";
import { run, scratch } from "./helpers.js";

const file = join(scratch(), "calculator.html");
beforeAll(() => expect(run(["page", "--out", file]).status).toBe(0));

const saved = async (page, link) => {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(link)]);
  return readFileSync(await download.path(), "utf8");
};

test("the page is small, and replaces no file but its own", () => {
  expect(statSync(file).size).toBeLessThan(3e6);
  expect(run(["page", "--out", file]).status).toBe(0);
  const other = join(scratch(), "index.html");
  writeFileSync(other, "mine");
  expect(run(["page", "--out", other]).status).toBe(2);
  expect(readFileSync(other, "utf8")).toBe("mine");
});

describe.runIf(hasBrowser)("in a browser", () => {
  test.each([1280, 360])("it opens on a worked example, and is accessible at %i pixels", async (width) => {
    const page = await openFile(file, "", width);
    const [titles, , , , Fpi] = await cellsOf(page);
    expect([titles.slice(0, 4), Fpi.slice(0, 4)]).toEqual([
      ["Shift of", "Total", "p4", "p6"],
      ["Fpi", "-0.352%", "-0.317%", "-0.0349%"],
    ]);
    await page.waitForSelector("#figure[aria-busy=false] img");
    expect(await saved(page, "#save-plot")).toMatch(/^<svg[^]*mpi L[^]*shift of Fpi/);
    await page.click("#example-table");
    await cellsOf(page, "table-values");
    for (const summary of await page.locator("summary").all()) await summary.click();
    await expectAccessible(page);
    await page.fill("#field-mK", "heavy");
    await page.waitForSelector("#field-mK[aria-invalid]");
    await expectAccessible(page);
  });

  test("a pasted table gives what batch gives, and text stays text", async () => {
    const markup = '<img src=x onerror="alert(1)">';
    const table = `name\tm_pi [MeV]\tF_pi [MeV]\tL [fm]\n${markup}\t135(2)\t92\t5\n=1+1\t200\t95\t4\nbad\t${markup}\t95\t4\n`;
    const page = await openFile(
      file,
      `#${new URLSearchParams({ integral: "su2", mpi: markup, part: markup, plot: markup })}`,
    );
    await page.waitForSelector("[aria-invalid]");
    expect(await page.textContent("#error-mpi")).toContain("<img");
    await page.selectOption("#field-part", "p4");
    await page.fill("#table", table);
    expect((await cellsOf(page, "table-values"))[1][0]).toBe(markup);
    expect(await page.textContent("#table-notes")).toContain("2 of 3 rows");
    // The browser's exp and log differ from Node's in the last bit.
    const rounded = (csv) => csv.replace(/\d\.\d{9,}(e-\d+)?/g, (text) => Number(text).toPrecision(6));
    expect(rounded(await saved(page, "#save-table"))).toBe(
      rounded(run("batch - --integral su2 --part p4", { input: table }).stdout),
    );
    expect(await page.locator("img:not(#plot)").count()).toBe(0);
  });
});
