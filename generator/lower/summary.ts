// What the runtime needs to know about a pole case, besides its kernels.
import type { PoleCase } from "../../runtime/kernels.js";
import { Polynomial } from "../algebra/polynomial.js";
import { isMassless } from "./lattice.js";
import type { LoweredCase } from "./routine.js";

export interface Summary {
  readonly facts: Pick<PoleCase, "needMu" | "massless" | "orders" | "weightCount">;
  /** The integrands over ξ by the name of their weight, in the order of `node.w`. */
  readonly weights: ReadonlyMap<string, Polynomial>;
}

export function summarise({ kernels }: LoweredCase): Summary {
  const operands = kernels.flatMap((kernel) => Object.entries(kernel.operands).filter(([name]) => kernel.body.symbols.includes(name)));
  const weights = new Map(
    operands.flatMap(([name, operand]) =>
      operand.kind === "weight" ? [[name, Polynomial.monomial({ xi: operand.xi, eta: operand.eta })] as const] : [],
    ),
  );
  const orders = operands.flatMap(([, operand]) => (operand.kind === "moment" && operand.order !== undefined ? [operand.order] : []));
  const needMu = kernels
    .filter(({ body }) => body.symbols.some((name) => /^log_(m\dsq|Z)$/.test(name)))
    .map(({ derivative, kernel }) => `${derivative} ${kernel}`);
  const atRest = kernels.filter(({ frame }) => frame === "rest");
  const massless = weights.size === 0 && orders.length === 0 && atRest.every(({ body }) => isMassless(body));
  const facts = {
    ...(needMu.length > 0 && { needMu: [...new Set(needMu)] }),
    ...(massless && { massless }),
    ...(orders.length > 0 && { orders: [Math.min(...orders), Math.max(...orders)] }),
    ...(weights.size > 0 && { weightCount: weights.size }),
  };
  return { facts, weights };
}
