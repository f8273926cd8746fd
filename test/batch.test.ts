import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { readLines } from "../cli/batch/lines.js";
import { RowReader } from "../cli/common/table/rows.js";
import { kernels } from "../dist/generated/index.js";
import { bubble, fm, sunset, tadpole } from "../dist/index.js";
import { MAIN, PAPER_POINT, run, scratch } from "./helpers.js";

/** Reads a file's content in chunks of three bytes, to meet every boundary. */
async function read(content, options = {}) {
  const bytes = Buffer.from(content);
  const chunks = Array.from({ length: Math.ceil(bytes.length / 3) }, (_, k) =>
    bytes.subarray(3 * k, 3 * k + 3),
  );
  const reader = new RowReader({ kernels, fields: {}, ...options });
  const rows = [];
  for await (const lines of readLines(chunks, undefined, () => {}))
    rows.push(...lines.flatMap((line) => reader.read(line)));
  return [...rows, ...reader.end()];
}

const CLEAN = "name,m1,m2,m3,p2,L [fm]\nÅ,0.1395,0.15,0.495,-0.16,3\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each(
  Object.entries({
    clean: CLEAN,
    "a byte-order mark": `\ufeff${CLEAN}`,
    "UTF-16": utf16(`\ufeff${CLEAN}`),
    "big-endian UTF-16 without a mark": utf16(CLEAN).swap16(),
    "a code page": Buffer.from(CLEAN.replace("-", "\x96"), "latin1"),
    CRLF: CLEAN.replaceAll("\n", "\r\n"),
    "CR alone": CLEAN.replaceAll("\n", "\r"),
    "no last line end": CLEAN.trim(),
    "semicolons and decimal commas": `sep=;\n${CLEAN.replaceAll(",", ";").replaceAll(".", ",")}`,
    "quoted decimal commas": CLEAN.replace(/-?0\.(\d+)/g, (number) => `"${number.replace(".", ",")}"`),
    tabs: CLEAN.replaceAll(",", "\t"),
    "other case and spelling": CLEAN.replace("m1,m2,m3,p2,L [fm]", "M1, Mass 2 ,m_3,P²,l/FM"),
    "blank rows and a title": `Masses m1, m2, m3: first run\n\n${CLEAN.replace("\n", "\n,,,,,\n\n")}\n`,
    "Fortran and a typographic minus": CLEAN.replace("0.1395", "1.395D-1").replace("-0.16", "−0.16"),
    "units in the header and in cells":
      "name,m1 (MeV),m2,m3,p2 [GeV^2],L\nÅ,139.5,150 MeV,0.495GeV,-0.16,3fm\n",
    "white space and comments":
      "# run of March\n# name m1 m2 m3 p2 L [fm]\n  Å  0.1395 150 MeV 0.495 -0.16 3 # checked\n# end\n",
  }),
)("%s gives the same point", async (_, content) => {
  const rows = await read(content);
  expect(rows).toMatchObject([{ request: { integral: "sunset", input: PAPER_POINT } }]);
  expect(rows[0].given[0]).toBe("Å");
});

test.each([
  ["m1\tm2\tm3\tp2\tL\n1\t2\t1,234\t0\t3\n", /"1,234".*thousands separator/],
  ["m1;m2;m3;p2;L\n0,5;2;1.234;0;3\n", /"1.234".*thousands separator/],
  ["m1,m2,m3,p2,L\n0,5,2,1,0,3\n", /6 cells, but the header has 5/],
  ["m1,m2,m3,p2,L\n1,,1,0,3\n", /m2 is empty/],
  ["m1,m2,m3,p2,L [fm]\n1,1,1,0,3/GeV\n", /not that of the header/],
  ["m1,m2,m3,p2,L,integral\n1,1,1,0,3,bubble\n", /the bubble has no m3/],
  ['m1,m2,m3,p2,L\n"1,1,1,0,3\n', /quote/],
  [`m1,m2,m3,p2,L\n${"1".repeat(70_000)}\n`, /longer than the limit/],
])("a bad row names its cause, and the next is read: %#", async (content, message) => {
  const next = content
    .split("\n")[0]
    .replace(/m\d|p2|L( \[fm\])?/g, "2")
    .replace("integral", "");
  expect(await read(content + next)).toMatchObject([
    { line: { number: 2 }, error: expect.stringMatching(message) },
    { line: { number: 3 }, request: {} },
  ]);
});

test.each([
  ["m1,m2,p2,L\n", /line 1: .* no column m3/],
  ["m1,m2,m3,p2,L,l [fm]\n", /hold the same input/],
  ["m1 [kg],m2,m3,p2,L\n", /unit that does not fit/],
  ["1,2,3,4,5\n", /neither JSON Lines nor a header/],
  ["PK\x03\x04", /save it as CSV/],
])("%j is refused", (content, message) => expect(read(content)).rejects.toThrow(message));

function saved(content, name = "points.csv") {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

test("columns cover every input, and others pass through as text", () => {
  const content = [
    "ensemble,integral,m1,m2,m3,p2,L,L1,L2,L3,n1,d3,theta2x,derivative,H",
    '"=1+1",sunset,0.2,0.3,0.4,-0.1,20,,,,2,,,p2,"two\nlines"',
    "@b,bubble,0.2,0.3,,-0.1,,20,21,22,,1,pi/2,,",
    "bad,sunset,0.2,0.3,0.4,-5,20,,,,,,,,",
    "c,Tadpole,0.2,,,,3fm,,,,3,,,,",
  ].join("\n");
  const { status, stdout, stderr } = run(["batch", saved(content)]);
  const rows = parse(stdout, { columns: true });
  expect(rows.map((row) => [row.ensemble, row.p2])).toEqual([
    ["'=1+1", "-0.1"],
    ["'@b", "-0.1"],
    ["bad", "-5"],
    ["c", ""],
  ]);
  const h = sunset(
    { masses: [0.2, 0.3, 0.4], p2: -0.1, L: 20, mu: 0.77, poles: [2, 1, 1] },
    { derivative: "p2" },
  );
  expect(rows[0]).toMatchObject({
    H: String(h.values.H),
    H_error: String(h.errors.H),
    input_H: "two\nlines",
    converged: "true",
    B: "",
  });
  expect(Number(rows[1].r1)).toBe(
    bubble({
      masses: [0.2, 0.3],
      p2: -0.1,
      L: [20, 21, 22],
      frame: [0, 0, 1],
      twists: [
        [0, 0, 0],
        [Math.PI / 2, 0, 0],
      ],
    }).values.r1,
  );
  expect(rows[2]).toMatchObject({ H: "", error: expect.stringMatching(/^line 5: .*threshold/) });
  expect(Number(rows[3].A)).toBe(tadpole({ mass: 0.2, L: fm(3), power: 3 }).values.A);
  expect([status, stderr]).toEqual([2, expect.stringContaining("line 5:")]);
});

const request = (L) => JSON.stringify({ id: L, integral: "tadpole", input: { mass: 1, L } });
const many = (count) => Array.from({ length: count }, (_, k) => `${request(2 + k / count)}\n`).join("");

test("worker threads give the same lines in the same order, bad ones included", () => {
  const sunsets = [12, 13, 14]
    .map((L) => `${JSON.stringify({ integral: "sunset", input: { ...PAPER_POINT, L } })}\n`)
    .join("");
  const input = `${sunsets}{"integral": \n[1]\n{"integral": "box"}\n${many(300)}`;
  const [one, two] = [1, 2].map((jobs) => run(`batch - --jobs ${jobs}`, { input }));
  expect([two.stdout, two.status]).toEqual([one.stdout, 2]);
  const rows = one.stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(rows.slice(3, 7)).toEqual([
    ...[4, 5].map((line) => ({ error: expect.stringContaining(`line ${line}:`) })),
    { integral: "box", error: expect.stringContaining("line 6:") },
    { id: 2, ...tadpole({ mass: 1, L: 2 }) },
  ]);
  expect(rows).toHaveLength(306);
});

test.each([1, 2])("with %s job(s), each line is answered at once and survives Ctrl-C", async (jobs) => {
  const child = spawn(process.execPath, [MAIN, "batch", "-", "--jobs", jobs]);
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  for (const L of [3, 4]) {
    child.stdin.write(`${request(L)}\n`);
    expect(JSON.parse((await answers.next()).value).id).toBe(L);
  }
  child.kill("SIGINT");
  expect((await once(child, "exit"))[1]).toBe("SIGINT");
});

test("a key that passes through keeps all its digits", () => {
  const input =
    '{"seed":12345678901234567890,"note":"a \\"1234567890123456789","integral":"tadpole","input":{"mass":1,"L":4}}';
  expect(run("batch -", { input }).stdout).toContain(
    `${input.slice(0, input.indexOf('"integral'))}"values":`,
  );
});

test("a closed pipe ends it quietly", async () => {
  const child = spawn(process.execPath, [MAIN, "batch", saved(many(20_000), "points.jsonl")]);
  const errors = child.stderr.toArray();
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect([(await once(child, "exit"))[0], await errors]).toEqual([0, []]);
});

test.skipIf(!existsSync("/dev/full"))("a full disk ends it with a message", () => {
  expect(run("batch - --out /dev/full", { input: many(3) })).toMatchObject({
    status: 2,
    stderr: "error: the disk is full; the output is incomplete\n",
  });
});

test("neither the input nor, for bad input, an earlier output is overwritten", () => {
  const path = saved(CLEAN);
  symlinkSync(path, `${path}.link`);
  const appending = openSync(path, "a");
  const runs = [
    run(["batch", path, "--out", `${path}.link`]),
    run(["batch", path], { stdio: ["ignore", appending, "pipe"] }),
    run(["batch", saved("no table"), "--out", path]),
  ];
  closeSync(appending);
  expect([runs.map(({ status }) => status), readFileSync(path, "utf8")]).toEqual([[2, 2, 2], CLEAN]);
});
