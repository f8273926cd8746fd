import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { afterAll, afterEach, expect } from "vitest";
import { skipWithout } from "./helpers.js";

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);

export const hasBrowser = executablePath !== undefined;
if (!hasBrowser) skipWithout("Chromium");

let browser;
const faults = [];
afterAll(async () => (await browser)?.close());
afterEach(async () => {
  for (const context of (await browser)?.contexts() ?? []) await context.close();
  expect(faults.splice(0)).toEqual([]);
});

/** A test fails if its page throws, opens a dialog, or asks for anything but its own file. */
export async function openFile(path, hash = "", width = 1280) {
  browser ??= chromium.launch({ executablePath, args: ["--disable-background-networking"] });
  const page = await (await browser).newPage({ viewport: { width, height: 800 }, offline: true });
  const address = pathToFileURL(path).href;
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on("request", (request) => {
    if (!/^(data|blob):/.test(request.url()) && request.url() !== address) faults.push(request.url());
  });
  await page.goto(address + hash);
  return page;
}

export async function expectAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run()");
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(
    page.viewportSize().width,
  );
}

/** The cells of a calculator's table, once its result is no longer stale. */
export async function cellsOf(page, id = "values") {
  await page.waitForSelector(id === "values" ? "#numbers[aria-busy=false] td" : `#${id} td`);
  return page.$$eval(`#${id} tr`, (rows) =>
    rows.map((row) => [...row.cells].map((cell) => cell.textContent)),
  );
}
