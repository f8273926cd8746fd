// What a request needs computed: its components, and the pieces that add up to them.
import type {
  Component,
  Family,
  FiniteFamily,
  Frame,
  IntegralName,
  Kernels,
  Method,
  Relation,
} from "./kernels.js";
import { Piece, type Shape } from "./piece.js";
import { type Derivative, InputError, type Part } from "./types.js";
import { refuse } from "./validate.js";

export interface Request {
  readonly integral: IntegralName;
  readonly method: Method;
  readonly part: Part;
  readonly derivative?: Derivative;
  readonly poles: readonly number[];
  readonly components?: readonly string[];
  readonly enteredAsGeneral: boolean;
  readonly atRest: boolean;
}

export interface Output {
  readonly name: string;
  /** The computed components that add up to it, each with its factor. */
  readonly terms: readonly (readonly [factor: number, index: number])[];
  /** Its mass dimension. */
  readonly dimension: number;
  /** The factor that turns it into the Minkowski convention. */
  readonly minkowski: number;
}

export interface Plan {
  readonly pieces: readonly Piece[];
  /** How many components each piece computes. */
  readonly count: number;
  readonly outputs: readonly Output[];
  readonly needsMu: boolean;
}

type Sector = "r" | "s" | "t";
const SECTORS: Sector[] = ["r", "s", "t"];
const SHAPES: Record<FiniteFamily, Shape> = {
  tadpole: "tadpole",
  bubble: "bubble",
  rA: "tadpole",
  rG: "tadpole",
  rH: "rH",
  rs: "rs",
};

function familiesOf({ integral, part }: Request): [FiniteFamily, Sector][] {
  const wound = (sector: Sector): [FiniteFamily, Sector][] => [
    ["rG", sector],
    ["rH", sector],
  ];
  // A one-loop correction is finite, so its divergent part is zero.
  if (integral !== "sunset") return part === "divergent" ? [] : [[integral, "r"]];
  if (part === "finite-volume") return [...SECTORS.flatMap(wound), ["rs", "r"]];
  if (part === "divergent") return SECTORS.map((sector) => ["rA", sector]);
  return part === "rG" || part === "rH" || part === "rs" ? [[part, "r"]] : wound(part as Sector);
}

/** ∂/∂m² of a propagator is −n times the next power. Returns the powers to compute, and that factor. */
function withMassDerivative(
  generated: readonly string[],
  { integral, poles, derivative, part }: Request,
): [number[], number] {
  const field = integral === "tadpole" ? "power" : "poles";
  const allowed = `one that is generated: ${generated.join("  ")}`;
  if (!generated.includes(poles.join())) refuse(field, poles.length > 1 ? poles : poles[0], allowed);
  if (derivative === undefined || derivative === "p2") return [[...poles], 1];
  const line = derivative === "msq" ? 0 : Number(derivative[1]) - 1;
  if (line > 0 && (part === "rG" || part === "rH")) {
    refuse(
      "derivative",
      derivative,
      `p2 or m1sq for the part ${part}: the split into G and H does not commute with it. Use the part r`,
    );
  }
  const raised = poles.with(line, poles[line] + 1);
  if (!generated.includes(raised.join())) {
    throw new InputError(
      `derivative ${derivative} needs the ${field} ${raised.join()}, beyond the limit of what is generated; add it to spec/poles.yaml and regenerate`,
    );
  }
  return [raised, -poles[line]];
}

export function makePlan(kernels: Kernels, request: Request): Plan {
  const { integral, method, part } = request;
  const description = kernels.integrals[integral];
  const infinite = part === "infinite-volume";
  const [poles, factor] = withMassDerivative(description.poles, request);
  const derivative = request.derivative === "p2" ? "p2" : "value";

  const offered = description.components[request.enteredAsGeneral ? "general" : "rest"].filter(
    ({ name }) => !infinite || description.infinite.includes(name),
  );
  const chosen = (request.components ?? offered.map(({ name }) => name)).map(
    (name) =>
      offered.find((component) => component.name === name) ??
      refuse(
        "a name in components",
        name,
        `one of ${offered.map((component) => component.name).join(", ")}${infinite ? " at infinite volume" : ""}`,
      ),
  );

  const frame: Frame = request.atRest ? "rest" : "general";
  const all = description.components[frame];
  const sumFor = (name: string): Relation[string] =>
    request.enteredAsGeneral && request.atRest ? description.fromRest[name] : [[1, name]];
  const needed = new Set(chosen.flatMap(({ name }) => sumFor(name).map((term) => term[1])));
  const wanted: Component[] = all.filter(({ name }) => needed.has(name));

  const piece = (family: Family, shape: Shape, sector: Sector) => {
    const relabelled = sector === "r" ? undefined : kernels.sectors[sector];
    const order = relabelled?.order ?? poles.map((_, line) => line);
    const ordered = order.map((line) => poles[line]);
    const common = {
      family,
      shape,
      frame,
      derivative,
      order,
      wanted,
      all,
      poles: ordered,
      epsilon: part === "epsilon",
    } as const;
    const hasRadial = !infinite && method === "theta" && shape === "rs" && frame === "general";
    const bessel = kernels.bessel.rs;
    return new Piece({
      ...common,
      poleCase: family.cases[ordered.join()],
      method: infinite ? "infinite" : method,
      relation: relabelled?.[frame],
      radial: hasRadial
        ? new Piece({ ...common, family: bessel, poleCase: bessel.cases[ordered.join()], method: "radial" })
        : undefined,
    });
  };
  const pieces = !infinite
    ? familiesOf(request).map(([name, sector]) => piece(kernels[method][name], SHAPES[name], sector))
    : integral === "sunset"
      ? [piece(kernels.infinite.sunset, "rs", "r"), piece(kernels.infinite.sunsetClosed, "point", "r")]
      : [piece(kernels.infinite[integral], integral, "r")];

  const total = (powers: readonly number[]) => powers.reduce((a, b) => a + b);
  const scalarDimension = (integral === "sunset" ? 8 : 4) - 2 * total(poles) - (derivative === "p2" ? 2 : 0);
  return {
    pieces: pieces.filter(({ vanishes }) => !vanishes),
    count: wanted.length,
    needsMu: pieces.some(({ needsMu }) => needsMu),
    outputs: chosen.map(({ name, dimension, sign }) => ({
      name,
      terms: sumFor(name).map((term) => [
        factor * term[0],
        wanted.findIndex((other) => other.name === term[1]),
      ]),
      dimension: scalarDimension + dimension,
      minkowski: sign * (-1) ** total(request.poles) * (derivative === "p2" ? -1 : 1),
    })),
  };
}
