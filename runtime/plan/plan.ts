// What a request needs computed: the integrands to add up, and how the user's components follow from their sum.
import { type Derivative, InputError, type Part } from "../api/types.js";
import { refuse } from "../api/validate.js";
import type {
  Family,
  FiniteFamily,
  Frame,
  Integral,
  IntegralName,
  Kernels,
  Method,
  Relation,
  Sector,
} from "../kernels.js";
import { COLUMNS, Node } from "../node.js";
import { sumOf } from "../numbers.js";
import { BLOCKS } from "./blocks.js";
import { Integrand, type Shape, type Wanted } from "./integrand.js";
import { familiesOf, sumOfRelations, withAlikeSectors } from "./sectors.js";

export interface Request {
  readonly integral: IntegralName;
  readonly method: Method;
  readonly part: Part;
  readonly derivative?: Derivative;
  readonly gradient: boolean;
  readonly poles: readonly number[];
  readonly components?: readonly string[];
  /** For a formula: the components may have a prime, for the derivative by p², and these labels tell equal masses. */
  readonly masses?: readonly string[];
  readonly enteredAsGeneral: boolean;
  readonly atRest: boolean;
  /** Whether the sunset at L = ∞ can be taken in position space. */
  readonly suitsRadial?: boolean;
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
  readonly id: number;
  readonly integrands: readonly Integrand[];
  /** How many components each integrand has, and how many numbers those make with their gradient. */
  readonly count: number;
  readonly width: number;
  readonly outputs: readonly Output[];
  readonly needsMu: boolean;
  /** About how much memory it takes. */
  readonly bytes: number;
}

/** About what an integrand keeps for each component. */
const COMPONENT_BYTES = 500;

const SHAPES: Record<FiniteFamily, Shape> = {
  tadpole: "tadpole",
  bubble: "bubble",
  rA: "tadpole",
  rG: "tadpole",
  rH: "rH",
  rs: "rs",
};

/** The components that were asked for, each with its name in the result. */
function chosenComponents(description: Integral, request: Request): (Wanted & { label: string })[] {
  const infinite = request.part === "infinite-volume";
  const listed = description.components[request.enteredAsGeneral ? "general" : "rest"];
  const offered = infinite
    ? description.infinite.flatMap((one) => listed.filter(({ name }) => name === one))
    : listed;
  const names = offered.map(({ name }) => name);
  return (request.components ?? names).map((label) => {
    const name = request.masses ? label.replace("'", "") : label;
    const component =
      offered[names.indexOf(name)] ??
      refuse(
        "a name in components",
        name,
        `one of ${names.join(", ")}${infinite ? " at infinite volume" : ""}`,
      );
    return {
      ...component,
      label,
      derivative: request.derivative === "p2" || name !== label ? "p2" : "value",
    };
  });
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

function epsilonAt(family: Family, log_muSq: number): number {
  const node = Object.assign(new Node(), { log_muSq });
  family.prepare(node);
  return node.epsilon;
}

export function makePlan(kernels: Kernels, request: Request, newId: () => number): Plan {
  const { integral, method, part, gradient } = request;
  if (gradient && !kernels.hasPartials)
    throw new InputError(
      "these kernels are from a version without gradients; regenerate them from their spec",
    );
  const description = kernels.integrals[integral];
  const infinite = part === "infinite-volume";
  const [poles, factor] = withMassDerivative(description.poles, request);
  const chosen = chosenComponents(description, request);

  const isAtRest =
    request.atRest && (!request.enteredAsGeneral || chosen.every(({ name }) => name in description.fromRest));
  const frame: Frame = isAtRest ? "rest" : "general";
  const all = description.components[frame];
  const sumFor = (name: string): Relation[string] =>
    request.enteredAsGeneral && isAtRest ? description.fromRest[name] : [[1, name]];
  const wanted = (["value", "p2"] as const).flatMap((derivative): Wanted[] => {
    const asked = chosen.filter((one) => one.derivative === derivative);
    const needed = new Set(asked.flatMap(({ name }) => sumFor(name).map((term) => term[1])));
    return all.filter(({ name }) => needed.has(name)).map((one) => ({ ...one, derivative }));
  });
  const width = (gradient ? BLOCKS : 1) * wanted.length;

  const orderOf = (sector: Sector) =>
    sector === "r" ? poles.map((_, line) => line) : kernels.sectors[sector].order;
  const integrand = (family: Family, shape: Shape, sectors: readonly Sector[] = ["r"]) => {
    const relabellings = sectors.map((sector) => (sector === "r" ? undefined : kernels.sectors[sector]));
    const order = orderOf(sectors[0]);
    return new Integrand({
      ...{ id: newId(), family, shape, frame, gradient, order, wanted, infinite: description.infinite },
      all: [...all, ...relabellings.flatMap((relabelled) => relabelled?.hidden?.[frame] ?? [])],
      method: infinite ? "infinite" : method,
      poles: order.map((line) => poles[line]),
      epsilon: part === "epsilon",
      relation: sumOfRelations(
        relabellings.map((relabelled) => relabelled?.[frame]),
        wanted,
      ),
    });
  };
  const { radial, radialClosed, sunset, sunsetClosed } = kernels.infinite;
  const integrands = !infinite
    ? withAlikeSectors(familiesOf(kernels, request), (sector) =>
        orderOf(sector)
          .map((line) => [request.masses?.[line] ?? line, poles[line]])
          .join(),
      ).map(({ name, sectors }) => integrand(kernels[method][name], SHAPES[name], sectors))
    : integral !== "sunset"
      ? [integrand(kernels.infinite[integral], integral)]
      : request.suitsRadial && radial && radialClosed
        ? [integrand(radialClosed, "closed"), integrand(radial, "radial")]
        : [integrand(sunsetClosed, "closed"), integrand(sunset, "rs")];
  // The O(ε) term has its μ in the measure, as a factor log μ² of the value itself.
  if (gradient && part === "epsilon") {
    const [{ description }] = integrands;
    const asMuDerivative = epsilonAt(description.family, 1) - epsilonAt(description.family, 0);
    integrands.push(new Integrand({ ...description, id: newId(), epsilon: false, asMuDerivative }));
  }

  const scalarDimension = (integral === "sunset" ? 8 : 4) - 2 * sumOf(poles);
  return {
    id: newId(),
    integrands: integrands.filter(({ isFed }) => isFed.includes(true)),
    count: wanted.length,
    width,
    needsMu: integrands.some(({ needsMu }) => needsMu),
    bytes: integrands.length * (Float64Array.BYTES_PER_ELEMENT * COLUMNS + COMPONENT_BYTES * width),
    outputs: chosen.map(({ name, label, derivative, dimension, sign }) => ({
      name: label,
      terms: sumFor(name).map((term) => [
        factor * term[0],
        wanted.findIndex((other) => other.name === term[1] && other.derivative === derivative),
      ]),
      dimension: scalarDimension + dimension - (derivative === "p2" ? 2 : 0),
      minkowski: sign * (-1) ** sumOf(request.poles) * (derivative === "p2" ? -1 : 1),
    })),
  };
}
