// A figure shows every curve and every point that it was given.
import { DOMParser } from "linkedom";
import { expect, test } from "vitest";
import { figure } from "../cli/common/plot/figure.js";

const panel = (curves, title = "title") => ({
  ...{ title, xLabel: "x", yLabel: "y" },
  curves: curves.map((ys, k) => ({ label: `curve ${k}`, points: ys.map((y, x) => ({ x, y })) })),
});

/** The lines and markers of the curves, from the bottom up, and those of the legend. */
function draw(...curves) {
  const svg = figure([panel(curves)]);
  expect(svg).not.toMatch(/NaN|undefined|Infinity/);
  const document = new DOMParser().parseFromString(svg, "image/svg+xml");
  const [plot, legend] = ["curves", "legend"].map((group) => {
    const paths = [...document.querySelectorAll(`[aria-label="${group}"] path`)].map((path) => {
      const [x, y, size] =
        path
          .getAttribute("transform")
          ?.match(/[\d.]+/g)
          .map(Number) ?? [];
      const [d, colour, fill, dashes] = ["d", "stroke", "fill", "stroke-dasharray"].map((name) =>
        path.getAttribute(name),
      );
      return { d, colour, x, y, size, isNegative: fill === "#fff" || Boolean(dashes) };
    });
    return { lines: paths.filter(({ size }) => !size), markers: paths.filter(({ size }) => size) };
  });
  const colours = legend.lines.map(({ colour }) => colour).filter((colour) => colour !== "#fff");
  const markersOf = (k) => plot.markers.filter(({ colour }) => colour === colours[k]);
  return { ...plot, legend, colours, markersOf };
}

const FALLING = [1, 0.1, 0.01, 0.001];

test("curves that lie apart are plain lines", () => {
  const { lines, markers } = draw(FALLING, [5, 4, 3, 2]);
  expect([lines.length, markers.length]).toEqual([2, 0]);
});

test("curves that only cross are plain lines", () => {
  const slope = (rise) => Array.from({ length: 200 }, (_, k) => 2 + rise * (k / 200 - 0.5));
  expect(draw(slope(1), slope(0.5)).markers).toEqual([]);
});

test.each([
  ["the first of its sign", [-1, 0.1, 0.01, 0.001], [true]],
  ["between the other sign", [-1, -0.1, 0.01, -0.001, -1e-4], [false]],
  ["one of alternating signs", [1, -0.1, 0.01], [false, true, false]],
  ["between zeros", [1, 0.1, 0, 1e-9, 0], [false]],
  ["between gaps on a linear axis", [1, 2, NaN, 3, NaN], [false]],
  ["the only one", [3], [false]],
])("a lone point has a marker, hollow if negative: %s", (_, ys, signs) => {
  expect(draw(ys).markers.map(({ isNegative }) => isNegative)).toEqual(signs);
});

test("a lone point stands where a line through it would pass", () => {
  const { markers, lines } = draw([1, -0.1, 0.01, 0.001], [5, 0.1, 4, 3]);
  expect(lines.at(-1).d).toContain(`L${markers[1].x},${markers[1].y}L`);
});

test.each([
  ["an equal one", FALLING, FALLING],
  ["a nearly equal one", FALLING, FALLING.map((y) => 1.001 * y)],
  ["its negative", FALLING.map((y) => -y), FALLING],
  ["another for part of the way", [5, 0.1, 0.01, 0.001], FALLING],
  ["another on a linear axis", [1, 2], [1, 2]],
])("a curve under %s has markers, as in the legend", (_, lower, upper) => {
  const { markersOf, legend } = draw(lower, upper);
  expect(markersOf(0).length).toBeGreaterThan(1);
  const [{ d, colour }] = legend.markers;
  for (const marker of markersOf(0)) expect(marker).toMatchObject({ d, colour, isNegative: lower[0] < 0 });
});

test("the markers of equal curves lie on them, and apart", () => {
  const { markers, lines } = draw(...Array(6).fill(FALLING));
  expect(new Set(markers.map(({ colour }) => colour)).size).toBe(5);
  const [x0, y0, x1, y1] = lines[0].d.match(/[\d.]+/g).map(Number);
  for (const { x, y } of markers) expect(y).toBeCloseTo(y0 + ((y1 - y0) * (x - x0)) / (x1 - x0), 1);
  const xs = markers.map(({ x }) => x).sort((a, b) => a - b);
  expect(Math.min(...xs.slice(1).map((x, k) => x - xs[k]))).toBeGreaterThan(8);
});

test("equal lone points show around each other", () => {
  const [a, b, c] = draw([3], [3], [3]).markers.map(({ size }) => size);
  expect(a).toBeGreaterThan(b);
  expect(b).toBeGreaterThan(c);
});

test("a dashed line covers what would fill its gaps", () => {
  const { lines } = draw(
    FALLING,
    FALLING.map((y) => -y),
  );
  expect(lines.slice(1)).toMatchObject([
    { colour: "#fff", isNegative: false, d: lines[0].d },
    { isNegative: true },
  ]);
});

test.each([13, 48, 100])("each of %i curves has its own colour, and markers", (count) => {
  const { colours, markersOf } = draw(...Array.from({ length: count }, (_, k) => [100 + k, 101 + k]));
  expect(new Set(colours).size).toBe(count);
  for (const colour of colours) expect(colour).toMatch(/^#[\da-f]{6}$/);
  for (let k = 1; k < count; k++) expect(markersOf(k)[0].d).not.toBe(markersOf(k - 1)[0].d);
});

test("curves that are zero are counted", () => {
  expect(draw([0, 0]).lines).toEqual([]);
  expect(
    figure([
      panel([
        [0, 0],
        [1, 2],
      ]),
    ]),
  ).toContain("1 component is zero");
});

test("a title that all panels share stands once", () => {
  const titlesOf = (...titles) =>
    figure(titles.map((title) => panel([FALLING], title))).match(/first|second/g);
  expect(titlesOf("first", "first", "first")).toEqual(["first"]);
  expect(titlesOf("first", "second", "first")).toEqual(["first", "second", "first"]);
});

test("a title does not break inside brackets", () => {
  for (let length = 40; length < 80; length++)
    expect(figure([panel([FALLING], `${"m".repeat(length)}, frame = (0, 0, 1), mu = 1`)])).toContain(
      "frame = (0, 0, 1)",
    );
});
