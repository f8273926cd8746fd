import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { cellsOf, expectAccessible, hasBrowser, openFile } from "../browser.js";
import { MAIN, run, scratch } from "../helpers.js";
import { installedWheel, pythonWith } from "../python.js";

const file = join(scratch(), "calculator.html");
beforeAll(() => expect(run(["page", "--out", file]).status).toBe(0));
const python = pythonWith("numpy", "uncertainties");

describe.runIf(hasBrowser)("in a browser", () => {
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
      await page.evaluate('location.hash = "integral=sunset"');
      await page.waitForSelector("[aria-invalid]", { state: "detached" });
      await cellsOf(page);
      await page.fill(`#field-${field}`, text);
      await page.waitForSelector("[aria-invalid]");
      expect(await page.getAttribute("[aria-invalid]", "id")).toBe(`field-${field}`);
      expect(await page.textContent(`#error-${field}`)).toMatch(/but must|limit/);
      expect(await page.isVisible("#values")).toBe(false);
    }
  });

  test.each([
    ["integral=su3&mpi=135&mK=495MeV&Fpi=92MeV&L=5fm", "mpi"],
    ["integral=su3&mpi=135MeV&mK=495MeV&Fpi=92MeV&L=32^3x64", "a"],
    ["integral=su2&mpi=135MeV&Fpi=92MeV&L=5fm&frame=0,0,1&components=Fpi", "components"],
  ])("in %s, the field at fault is %s", async (address, field) => {
    const page = await openFile(file, `#${address}`);
    expect(await page.getAttribute("[aria-invalid]", "id")).toBe(`field-${field}`);
    expect(await page.textContent(`#error-${field}`)).not.toContain("--");
  });

  test("the spacing holds for a table, and both go along from su3 to su2", async () => {
    const page = await openFile(file, "#integral=su3&mpi=0.122&mK=0.2&Fpi=0.043&L=32&a=0.086fm");
    await page.fill("#table", "mpi,mK,Fpi,L\n0.122,0.2,0.043,32");
    await cellsOf(page, "table-values");
    await page.click("nav >> text=su2");
    await page.waitForSelector("#table-notes >> text=su2:");
    const [[, point], [titles, row]] = [await cellsOf(page), await cellsOf(page, "table-values")];
    expect(/= (\S+) a⁻²/.exec(point.join())[1] / row[titles.indexOf("mpi2")]).toBeCloseTo(1, 5);
  });

  test("a plot keeps lattice units, and the shape of a box", async () => {
    const page = await openFile(file, "#integral=tadpole&mass=0.122&L=24x24x48x96");
    await page.waitForSelector("#figure[aria-busy=false] img");
    const svg = await page.evaluate(
      'fetch(document.getElementById("plot").src).then((reply) => reply.text())',
    );
    expect(svg).toContain("[a⁻²]");
    expect(svg).not.toMatch(/GeV|varied/);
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

  test("the page opens on a user's formula, whose text stays text", async () => {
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
});
