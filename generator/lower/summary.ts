// What the runtime needs to know about a pole case, besides its kernels.
import type { Frame, PoleCase } from "../../runtime/kernels.js";
import { layOutFurther, STANDARD } from "../../runtime/moments.js";
import { Polynomial } from "../algebra/polynomial.js";
import { print } from "../algebra/print.js";
import type { LoweredCase, LoweredKernel, Moment } from "./routine.js";

interface Column {
  readonly moment: Moment;
  readonly factor: Polynomial;
}

/** The columns in `node.v`. Those that differ in their directions alone make one block. */
export interface Columns {
  readonly blocks: readonly (Column & { readonly offset: number; readonly size: number })[];
  readonly count: number;
  offsetOf(column: Column): number | undefined;
}

export interface Summary {
  readonly name: string;
  readonly facts: Pick<
    PoleCase,
    "needMu" | "moments" | "orders" | "weightCount" | "columnCounts" | "generalColumnCount"
  >;
  /** The integrands over ξ by the name of their weight, in the order of `node.w`. */
  readonly weights: ReadonlyMap<string, Polynomial>;
  /** The place of each moment in `node.sum`, to which its directions add. */
  readonly offsets: Readonly<Record<string, number>>;
  readonly columns: Readonly<Record<Frame, Columns>>;
}

/** Where a pole case has the function that sets its columns. */
export const COLUMN_FIELDS = { rest: "columns", general: "generalColumns" } as const;

const operandsOf = (kernels: readonly LoweredKernel[]) =>
  kernels.flatMap(({ body, operands }) =>
    body.symbols.flatMap((name) => (Object.hasOwn(operands, name) ? [[name, operands[name]] as const] : [])),
  );

function columnsOf(kernels: readonly LoweredKernel[]): Columns {
  const keyOf = ({ moment, factor }: Column) => `${moment.name} ${print(factor)}`;
  const blocks = new Map<string, Columns["blocks"][number]>();
  let count = 0;
  for (const [, operand] of operandsOf(kernels)) {
    if (operand.kind !== "column" || blocks.has(keyOf(operand))) continue;
    const size = 3 ** operand.moment.directions.length;
    blocks.set(keyOf(operand), { ...operand, offset: count, size });
    count += size;
  }
  return { blocks: [...blocks.values()], count, offsetOf: (column) => blocks.get(keyOf(column))?.offset };
}

/** From three directions on, only the columns with ascending directions are integrated. */
export const isSymmetric = ({ moment }: Column) => moment.directions.length > 2;
const ascends = (place: number) => /^1*2*$|^0$/.test(place.toString(3));

/** The moments that these kernels read, beyond the standard ones. */
export function furtherMoments(kernels: readonly LoweredKernel[]): string[] {
  const names = operandsOf(kernels).flatMap(([, operand]) =>
    operand.kind === "weight" ? [] : [(operand.kind === "column" ? operand.moment : operand).name],
  );
  return [...new Set(names)].filter((name) => !(name in STANDARD[1] || name in STANDARD[2])).sort();
}

/** The places in `node.v` that a kernel can read. */
export function columnsReadBy(kernel: LoweredKernel, { columns }: Summary): number[] {
  const places = columnsOf([kernel]).blocks.flatMap((block) =>
    Array.from({ length: block.size }, (_, c) => c)
      .filter((c) => !isSymmetric(block) || ascends(c))
      .map((c) => (columns[kernel.frame].offsetOf(block) ?? NaN) + c),
  );
  return places.sort((a, b) => a - b);
}

export function summarise({ name, kernels: all, joint }: LoweredCase): Summary {
  // A partial reads nothing that its kernel does not.
  const kernels = all.filter(({ partial }) => !partial);
  const operands = operandsOf(kernels);
  const those = (frame: Frame, derivative: string) =>
    kernels.filter((kernel) => kernel.frame === frame && kernel.derivative === derivative);
  const [rest, general] = (["rest", "general"] as const).map((frame) =>
    columnsOf([...those(frame, "value"), ...those(frame, "p2")]),
  );
  const weights = new Map(
    operands.flatMap(([symbol, operand]) =>
      operand.kind === "weight"
        ? [[symbol, Polynomial.monomial({ xi: operand.xi, eta: operand.eta })] as const]
        : [],
    ),
  );
  const orders = operands.flatMap(([, operand]) =>
    operand.kind === "moment" && operand.order !== undefined ? [operand.order] : [],
  );
  const ofJoint = ["value", "p2"].flatMap(
    (derivative) =>
      joint?.tables[derivative]?.map((body, c) => ({ body, derivative, kernel: joint.names[c] })) ?? [],
  );
  const needMu = [...kernels, ...ofJoint]
    .filter(({ body }) => body.symbols.some((symbol) => /^log_(m\dsq|Z|u)$/.test(symbol)))
    .map(({ derivative, kernel }) => `${derivative} ${kernel}`);
  const moments = furtherMoments(kernels);
  const offsets = { ...STANDARD[1], ...STANDARD[2], ...layOutFurther(moments) };
  const facts = {
    ...(moments.length > 0 && { moments }),
    ...(needMu.length > 0 && { needMu: [...new Set(needMu)] }),
    ...(orders.length > 0 && { orders: [Math.min(...orders), Math.max(...orders)] }),
    ...(weights.size > 0 && { weightCount: weights.size }),
    ...(rest.count > 0 && {
      columnCounts: { value: columnsOf(those("rest", "value")).count, p2: rest.count },
    }),
    ...(general.count > 0 && { generalColumnCount: general.count }),
  };
  return { name, facts, weights, offsets, columns: { rest, general } };
}

/** For a formula that reads nothing but fields of the node. */
export const NO_SUMMARY = summarise({ name: "", kernels: [] });
