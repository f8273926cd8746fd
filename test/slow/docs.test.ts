// Runs the manual. A `console` block holds commands, whose printed lines must appear; in a `js` block,
// a comment "// → 1.234e-5" gives a value to the digits shown. The `pycon` blocks of a page are one doctest.
// Blocks marked `sh` are not run.
import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { MAIN, scratch } from "../helpers.js";
import { installedWheel, pythonWith } from "../python.js";

const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const blocksOf = (page) => [...readFileSync(page, "utf8").matchAll(/^```(console|js|pycon)\n([^]*?)^```/gm)];

const python = pythonWith("numpy", "scipy", "uncertainties");
const { env } = installedWheel(python);

/** A folder in which the package is installed. */
function project() {
  const cwd = scratch();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(resolve("."), join(cwd, "node_modules/sunsetgen"));
  cpSync("examples", join(cwd, "examples"), { recursive: true });
  const commands = {
    sunsetgen: `"${process.execPath}" "${MAIN}"`,
    python3: spawnSync(python, ["-c", "import sys; print(sys.executable, end='')"]).stdout,
  };
  for (const [name, command] of Object.entries(commands))
    writeFileSync(join(cwd, name), `#!/bin/sh\nexec ${command} "$@"\n`, { mode: 0o755 });
  return { cwd, encoding: "utf8", env: { ...env, PATH: cwd + delimiter + process.env.PATH } };
}

const CHECK = `const shows = (value, text) => {
  const digits = text.replace(/e.*|\\D/g, "").replace(/^0+/, "").length;
  if (typeof value === "number" && digits ? Number(value.toPrecision(digits)) !== Number(text) : String(value) !== text) {
    throw new Error(value + " is not " + text);
  }
};`;

test.each(PAGES.filter((page) => blocksOf(page).length > 0))("the examples of %s", (page) => {
  const options = project();
  let doctest = "";
  for (const [, language, text] of blocksOf(page)) {
    if (language === "pycon") {
      doctest += `${text}\n`;
      continue;
    }
    if (language === "js") {
      const input = CHECK + text.replace(/^(.*); \/\/ → ([^\s,]+).*$/gm, 'shows($1, "$2");');
      expect(spawnSync(process.execPath, ["--input-type=module"], { ...options, input })).toMatchObject({
        status: 0,
        stderr: "",
      });
      continue;
    }
    for (const [, command, shown] of text.matchAll(/^\$ (.*(?:\n>.*)*)\n((?:(?!\$ ).*\n)*)/gm)) {
      const { status, stdout, stderr } = spawnSync("bash", ["-c", command.replace(/\n> ?/g, "\n")], options);
      expect(status, `${command}\n${stderr}`).toBe(Number(/# exits with (\d)/.exec(command)?.[1] ?? 0));
      for (const part of shown.split(/\n|…/)) expect(stdout + stderr, command).toContain(part);
    }
  }
  writeFileSync(join(options.cwd, "doctest.txt"), doctest);
  const { status, stdout } = spawnSync(python, ["-m", "doctest", "-o", "ELLIPSIS", "doctest.txt"], options);
  expect(status, stdout).toBe(0);
});

const anchorsOf = (page) =>
  [...readFileSync(page, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, "")
      .replaceAll(" ", "-"),
  );

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const links = [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)/g)];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
  if (page !== "README.md") expect(readFileSync("README.md", "utf8")).toContain(`(${page})`);
});
