// What generated kernels look like. Stored kernels rely on this file, node.ts and moments.ts:
// a change to any of them that is not an addition needs a new KERNEL_FORMAT.
import type { Formula } from "./formulas.js";
import type { Node } from "./node.js";

export const KERNEL_FORMAT = 1;

export type IntegralName = "tadpole" | "bubble" | "sunset";
export const LINE_COUNT = { tadpole: 1, bubble: 2, sunset: 3 };
export type Method = "theta" | "bessel";

/** `rest` is the periodic cube at rest; `general` is everything else. */
export type Frame = "rest" | "general";

/** An integrand at one node. A Cartesian one also takes its directions, 0 to 2. */
export interface Kernel {
  (node: Node, ...directions: number[]): number;
  /** The places in `node.v` that it reads. Without the list, it may read any. */
  columns?: readonly number[];
  /** Which of its pole case's further moments it reads, by themselves or in columns. */
  moments?: readonly string[];
  /** @deprecated Stored kernels may have it; nothing reads it. */
  terms?: (node: Node) => Terms;
}

/** Kernels by component. One that is absent is zero. */
export type KernelTable = Readonly<Record<string, Kernel>>;

/** What a gradient is taken by: the squared masses of lines 1, 2 and 3, p², and log μ². */
export const VARIABLES = ["m1sq", "m2sq", "m3sq", "p2", "log_muSq"] as const;
export type Variable = (typeof VARIABLES)[number];

/** The kernels of the value, or of its derivative by p². */
export type Quantity = "value" | "p2";

/** Under a key such as "value m2sq" stand the partials: the derivatives of the kernels alone, without their weight. */
export type KernelTables = Readonly<
  Record<Quantity, KernelTable> & Partial<Record<`${Quantity} ${Variable}`, KernelTable>>
>;

/** Writes those components that are not zero, in the order of `Integral.infinite`. */
export type JointKernel = (node: Node, out: Float64Array) => void;
export type JointName = Quantity | "p2 p2" | `${Quantity} log_muSq`;

/** The kernels for one pole configuration. */
export interface PoleCase extends Readonly<Record<Frame, KernelTables>> {
  /** The kernels that depend on μ, as "value H" or "p2 H". */
  readonly needMu?: readonly string[];
  /** The sunset at L = ∞ has these in the place of its tables. They leave out the Schwinger weights. */
  readonly joint?: Readonly<Partial<Record<JointName, JointKernel>>>;
  /** The lattice sums that its kernels read beyond the standard ones, named as in moments.ts. */
  readonly moments?: readonly string[];
  /** Bessel method: the lowest and highest order of 𝒦, relative to `node.n`. */
  readonly orders?: readonly number[];
  /** Theta method, sector r: adds one node of the ξ integral to each weight. */
  readonly addWeights?: (w: Float64Array, xi: number, eta: number, factor: number) => void;
  readonly weightCount?: number;
  /**
   * Theta method, sector r at rest: sets `node.v` to the columns, which hold all that depends on λ₁.
   * The kernels are linear in them, and so can be applied to their integrals.
   */
  readonly columns?: (node: Node) => void;
  /** How many of those columns the kernels read. */
  readonly columnCounts?: { readonly value: number; readonly p2: number };
  /** The same outside the cube at rest. Without them, the kernels run at every node. */
  readonly generalColumns?: (node: Node) => void;
  readonly generalColumnCount?: number;
  /** @deprecated Stored kernels may have it; nothing reads it. */
  readonly massless?: boolean;
  /** @deprecated Stored kernels may have it; nothing reads it. */
  readonly columnSums?: readonly ColumnSum[];
}

export type Terms = Readonly<Record<"coefficients" | "u" | "w" | "v", readonly number[]>>;
export type ColumnSum = readonly [column: number, plain: number, withU: number];

/** The parts of the exponent that are needed by themselves. plan/migrate.ts supplies those that stored kernels lack. */
export interface Exponent {
  /** The coefficients of i l_r[j] and i l_s[j], twists included, once `prepare` has run. */
  readonly angleR: (node: Node, j: number) => number;
  readonly angleS: (node: Node, j: number) => number;
  /** Theta method, sector r: the coefficient of −u. It is linear in the two squared masses. */
  readonly pairMassSq: (m2sq: number, m3sq: number, xi: number, eta: number) => number;
}

/** The integrands that share one measure and one exponent. */
export interface Family extends Partial<Exponent> {
  /** Sets the node's measure and the coefficients of the exponent. */
  readonly prepare: (node: Node) => void;
  /** By pole configuration, such as "1,2,1". */
  readonly cases: Readonly<Record<string, PoleCase>>;
}

export type FiniteFamily = "tadpole" | "bubble" | "rA" | "rG" | "rH" | "rs";
export type InfiniteFamily = IntegralName | "sunsetClosed";
/** The sunset's form in position space is there if the spec has it. */
export type InfiniteFamilies<F> = Record<InfiniteFamily, F> & { radial?: F; radialClosed?: F };

/** The sectors with one wound line: the first, the second or the third. */
export type Sector = "r" | "s" | "t";

/** The parts of the sunset that are sums. Each term is a family, with the lines in the order of a sector. */
export type Parts = Readonly<
  Record<"finite-volume" | "divergent" | Sector, readonly (readonly [FiniteFamily, Sector])[]>
>;

export interface Component {
  readonly name: string;
  /** The kernel that computes it. Cartesian components of one tensor share theirs. */
  readonly kernel: string;
  readonly directions?: readonly number[];
  /** The mass dimension beyond that of the scalar integral. */
  readonly dimension: number;
  /** −1 if it multiplies a metric tensor, which changes sign in Minkowski space. */
  readonly sign: number;
}

/** Each component as a sum of factor × other component × the external momentum in some directions. */
export type Relation = Readonly<Record<string, readonly (readonly [number, string, ...number[]])[]>>;

export interface Relabelling extends Readonly<Record<Frame, Relation>> {
  readonly order: readonly number[];
  /** The components of sector r that only these relations ask for. */
  readonly hidden?: Readonly<Record<Frame, readonly Component[]>>;
}

export interface Integral {
  readonly poles: readonly string[];
  readonly components: Readonly<Record<Frame, readonly Component[]>>;
  /** The components that exist at L = ∞. */
  readonly infinite: readonly string[];
  /** The general components of a periodic cube at rest, from the rest-frame ones. One that is absent needs its own kernel. */
  readonly fromRest: Relation;
}

export interface Kernels extends Readonly<Record<Method, Readonly<Record<FiniteFamily, Family>>>> {
  readonly format: number;
  /** Whether the pole cases have their partials. Kernels without them give no gradient. */
  readonly hasPartials?: boolean;
  /** Table 4 */
  readonly poleIndex: Readonly<Record<string, readonly number[]>>;
  readonly integrals: Readonly<Record<IntegralName, Integral>>;
  /** plan/migrate.ts supplies them where stored kernels lack them. */
  readonly parts?: Parts;
  /** Sectors s and t as sector r with the lines in another order. */
  readonly sectors: Readonly<Record<"s" | "t", Relabelling>>;
  readonly infinite: Readonly<InfiniteFamilies<Family>>;
  readonly formulas?: Readonly<Record<string, Formula<unknown>>>;
}
