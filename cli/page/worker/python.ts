// A request as a program for the Python package.
import { HBAR_C } from "../../../runtime/api/types.js";
import { PYTHON_KEYWORDS } from "../../../generator/backends/python/keywords.js";
import type { ParsedRequest } from "../../common/request.js";
import type { Uncertain } from "../../common/uncertainty.js";

/** Drops what only the conversion of units has added. */
const rounded = (value: number, digits = 14) => String(Number(value.toPrecision(digits)));

export function pythonFor(request: ParsedRequest & Uncertain, kernels: string | undefined): string {
  const { integral, input, options, constants, formula, isLattice, variations = [] } = request;

  /** `moved` holds the same number in each variation. */
  function literal(value: unknown, moved: unknown[], scale = 1): string {
    if (Array.isArray(value)) {
      const items = value.map((item, k) =>
        literal(
          item,
          moved.map((list) => (list as unknown[])[k]),
          scale,
        ),
      );
      return `(${items.join(", ")}${items.length === 1 ? "," : ""})`;
    }
    if (typeof value !== "number") return JSON.stringify(value);
    const shifts = moved.flatMap((other, k) => {
      const slope = (scale * (Number(other) - value)) / variations[k].step;
      return slope === 0 ? [] : ` ${slope < 0 ? "-" : "+"} ${rounded(Math.abs(slope), 6)} * z[${k}]`;
    });
    return rounded(scale * value) + shifts.join("");
  }
  function valueOf(name: string): string {
    const moved = variations.map((variation) => variation.input[name]);
    const isInFm = name === "L" && !isLattice && !Array.isArray(input.L);
    return isInFm ? `sunsetgen.fm(${literal(input.L, moved, HBAR_C)})` : literal(input[name], moved);
  }

  const library = kernels === undefined ? "sunsetgen" : "mine";
  const published = Object.keys(formula?.constants?.values ?? {});
  const isPublished =
    published.length > 0 &&
    !isLattice &&
    published.every((name) => name in constants) &&
    variations.every((variation) => variation.input.mu === input.mu);
  const keyword = (name: string, text: string) =>
    PYTHON_KEYWORDS.has(name) ? `**{"${name}": ${text}}` : `${name}=${text}`;
  const given = (fields: object) => Object.entries(fields).filter(([, value]) => value !== undefined);
  const lines = [
    ...given(input).flatMap(([name]) =>
      isPublished && name in constants ? [] : keyword(name, valueOf(name)),
    ),
    ...given(options).map(([name, value]) => keyword(name, literal(value, []))),
    ...(isPublished ? [`**${library}.constants("${integral}", mu=${valueOf("mu")})`] : []),
  ];
  return [
    "import sunsetgen",
    ...(variations.length > 0 ? ["from uncertainties import ufloat"] : []),
    "",
    ...(kernels === undefined ? [] : [`mine = sunsetgen.load(${JSON.stringify(kernels)})`]),
    ...(variations.length > 0 ? [`z = [ufloat(0, 1) for _ in range(${variations.length})]`] : []),
    `result = ${kernels === undefined ? `sunsetgen.${integral}` : `mine["${integral}"]`}(  # in ${isLattice ? "lattice units" : "powers of GeV"}`,
    ...lines.map((line) => `    ${line},`),
    ")",
    "print(result.values)",
  ].join("\n");
}
