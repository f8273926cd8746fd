// What the runtime needs to know about a pole case, besides its kernels.
import type { PoleCase } from "../../runtime/kernels.js";
import { Polynomial } from "../algebra/polynomial.js";
import { isMassless } from "./lattice.js";
import type { Lowered, LoweredCase, LoweredKernel } from "./routine.js";

export interface Summary {
  readonly facts: Pick<PoleCase, "needMu" | "massless" | "orders" | "weightCount" | "columnCounts">;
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
  const facts = {
    ...(needMu.length > 0 && { needMu: [...new Set(needMu)] }),
    ...(massless && { massless }),
    ...(orders.length > 0 && { orders: [Math.min(...orders), Math.max(...orders)] }),
    ...(weights.size > 0 && { weightCount: weights.size }),
    ...(columns.size > 0 && { columnCounts: { value: ofValues.size, p2: columns.size } }),
  };
  return { facts, weights, columns };
}
