// Adds up the lattice sums along λ, for radial-grid.ts. This file also compiles to WebAssembly.
import { MAX_WIDTH, MOMENTS, RADIAL_SUMS } from "../rows/layout.js";
import { add, both, type Int, load, mul, type Real, store } from "../rows/pair.js";
import { PAIR_MOMENTS } from "./two-windings.js";

/** Adds weight × λ^k × the node's moments to the sums of order k. */
export function addToOrders(weight: Real, lambda: Real, orders: Int): void {
  for (let order: Int = 0; order < orders; order++, weight *= lambda) {
    const factor = both(weight);
    const sums = order * MAX_WIDTH;
    for (let k: Int = 0; k < PAIR_MOMENTS; k += 2)
      store(RADIAL_SUMS + sums + k, add(load(RADIAL_SUMS + sums + k), mul(factor, load(MOMENTS + k))));
  }
}
