import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { cellsOf, expectAccessible, hasBrowser, openFile } from "./browser.js";
import { MAIN, run, scratch } from "./helpers.js";
import { installedWheel, pythonWith } from "./python.js";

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

  test("the keyboard reaches an integral, results follow the typing, and the address holds them", async () => {
    const page = await openFile(file);
    await cellsOf(page);
    for (const key of ["Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
    await page.waitForSelector("#field-mass");
    for (let k = 0; k < 6; k++) await page.keyboard.press("Tab");
    await page.keyboard.type("4");
    expect(await page.inputValue("#field-L")).toBe("");
    const cells = await cellsOf(page);
    const { values } = JSON.parse(run("tadpole --mass 139.5MeV --mL 4 --json").stdout);
    expect(parseFloat(cells[1][1]) / values.A).toBeCloseTo(1, 7);
    expect(await cellsOf(await openFile(file, new URL(page.url()).hash))).toEqual(cells);
  });

  test("an error stands beside its field, and no old result stays", async () => {
    const page = await openFile(file, "#integral=sunset");
    for (const [field, text] of [
      ["masses", "1,2"],
      ["L", "3 furlongs"],
      ["p2", "-5"],
      ["onShell", "2GeV"],
      ["mL", "0.001"],
      ["a", "0.06"],
      ["twists", "1,2"],
      ["frame", "0.5,0,0"],
      ["poles", "9,9,9"],
    ]) {
      await page.click("nav >> text=sunset");
      await cellsOf(page);
      await page.fill(`#field-${field}`, text);
      await page.waitForSelector("[aria-invalid]");
      expect(await page.getAttribute("[aria-invalid]", "id")).toBe(`field-${field}`);
      expect(await page.textContent(`#error-${field}`)).toMatch(/but must|limit/);
      expect(await page.isVisible("#values")).toBe(false);
    }
  });

  test("a slow point gives way to the next", async () => {
    const page = await openFile(file, "#integral=su2");
    await cellsOf(page);
    let workers = 0;
    page.on("worker", () => workers++);
    await page.evaluate(
      'location.hash = "integral=su3&mpi=0.135&mK=0.495&Fpi=0.092&mL=0.5&frame=1,2,3&method=bessel&tolerance=1e-12"',
    );
    await page.waitForFunction('document.getElementById("command").textContent.includes("bessel")');
    await page.waitForTimeout(300);
    await page.click("nav >> text=tadpole");
    await page.waitForSelector("#field-mass");
    expect((await cellsOf(page))[1][1]).toMatch(/^2\.997577/);
    expect(workers).toBe(1);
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

  const python = pythonWith("numpy", "uncertainties");

  test.runIf(python)("the command and the program that it shows give its numbers", async () => {
    const { env } = installedWheel(python);
    for (const fields of [
      { integral: "su3", mpi: "135(2)MeV", mK: "495 MeV", Fpi: "92.2MeV", mL: "4", components: "FK" },
      { integral: "su2", mpi: "0.12(1)", Fpi: "0.04", L: "32^3x64", a: "0.086(2) fm", components: "Fpi" },
      { integral: "bubble", masses: "1.0(1), 2", onShell: "m1", L: "4,4,5", twists: "0,0,pi/2:0,0,0" },
    ]) {
      const page = await openFile(file, `#${new URLSearchParams(fields)}`);
      const [, row] = await cellsOf(page);
      const command = (await page.textContent("#command")).replace(
        "sunsetgen",
        `"${process.execPath}" "${MAIN}"`,
      );
      const { values, sigmas } = JSON.parse(spawnSync("bash", ["-c", `${command} --json`]).stdout);
      const [value, sigma] = [values, sigmas].map((all) => Object.values(all)[0]);
      expect(Number(/-?\d\.\d{4,}e-\d+/.exec(row.join())[0]) / value).toBeCloseTo(1, 6);
      const program = `${await page.textContent("#python")}\nx = [*result.values.values()][0]\nprint(x.n, x.s)`;
      const printed = execFileSync(python, ["-c", program], { env, encoding: "utf8" }).trim().split(/\s/);
      expect(printed.at(-2) / value).toBeCloseTo(1, 7);
      expect(printed.at(-1) / sigma).toBeCloseTo(1, 4);
    }
  });
});
