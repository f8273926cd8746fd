// What the runtime needs to know about a pole case, besides its kernels.
import type { ColumnSum, PoleCase } from "../../runtime/kernels.js";
import { Polynomial } from "../algebra/polynomial.js";
import { isMassless } from "./lattice.js";
import type { Lowered, LoweredCase, LoweredKernel } from "./routine.js";

export interface Summary {
  readonly facts: Pick<
    PoleCase,
    "needMu" | "massless" | "orders" | "weightCount" | "columnCounts" | "columnSums"
  >;
  /** The integrands over ξ by the name of their weight, in the order of `node.w`. */
  readonly weights: ReadonlyMap<string, Polynomial>;
  /** The columns by name, in the order of `node.v`: those of the values come first. */
  readonly columns: ReadonlyMap<string, Lowered>;
}

const operandsOf = (kernels: readonly LoweredKernel[]) =>
  kernels.flatMap(({ body, operands }) =>
    body.symbols.flatMap((name) => (Object.hasOwn(operands, name) ? [[name, operands[name]] as const] : [])),
  );

const columnsOf = (kernels: readonly LoweredKernel[]) =>
  new Map(
    operandsOf(kernels).flatMap(([name, operand]) =>
      operand.kind === "column" ? [[name, operand.definition] as const] : [],
    ),
  );

/** A column is (λ₁ + u)/T times itself. Where both of those terms are columns too, it need not be summed. */
function sumsAmong(columns: readonly Lowered[]): ColumnSum[] {
  const find = (body: Polynomial) => columns.findIndex((column) => column.body.equals(body));
  return columns.flatMap(({ body }, c): ColumnSum[] => {
    const lower = body.over(Polynomial.symbol("T"));
    const [plain, withU] = [find(lower.times(Polynomial.symbol("lambda1"))), find(lower)];
    return plain >= 0 && withU >= 0 ? [[c, plain, withU]] : [];
  });
}

export function summarise({ kernels }: LoweredCase): Summary {
  const operands = operandsOf(kernels);
  const ofValues = columnsOf(kernels.filter(({ derivative }) => derivative === "value"));
  const columns = new Map([...ofValues, ...columnsOf(kernels)]);
  const weights = new Map(
    operands.flatMap(([name, operand]) =>
      operand.kind === "weight"
        ? [[name, Polynomial.monomial({ xi: operand.xi, eta: operand.eta })] as const]
        : [],
    ),
  );
  const orders = operands.flatMap(([, operand]) =>
    operand.kind === "moment" && operand.order !== undefined ? [operand.order] : [],
  );
  const needMu = kernels
    .filter(({ body }) => body.symbols.some((name) => /^log_(m\dsq|Z)$/.test(name)))
    .map(({ derivative, kernel }) => `${derivative} ${kernel}`);
  const atRest = kernels.filter(({ frame }) => frame === "rest");
  const massless = columns.size === 0 && orders.length === 0 && atRest.every(({ body }) => isMassless(body));
  const columnSums = weights.size > 0 ? sumsAmong([...columns.values()]) : [];
  const facts = {
    ...(needMu.length > 0 && { needMu: [...new Set(needMu)] }),
    ...(massless && { massless }),
    ...(orders.length > 0 && { orders: [Math.min(...orders), Math.max(...orders)] }),
    ...(weights.size > 0 && { weightCount: weights.size }),
    ...(columns.size > 0 && { columnCounts: { value: ofValues.size, p2: columns.size } }),
    ...(columnSums.length > 0 && { columnSums }),
  };
  return { facts, weights, columns };
}
