// The Bessel functions of the sunset in position space, as symbols: K2_m1 is 𝒦_(−1)(u, m₂²), and J_3 is J(3).
import { Polynomial } from "./polynomial.js";

/** In the order of `node.special`. */
export const SPECIALS = ["K0", "K1", "K2", "K3", "J"];

export const special = (name: string, order: number) =>
  Polynomial.symbol(`${name}_${String(order).replace("-", "m")}`);

export function readSpecial(symbol: string): { name: string; order: number } | undefined {
  const [name, order] = symbol.split("_");
  return SPECIALS.includes(name) && order ? { name, order: Number(order.replace("m", "-")) } : undefined;
}

/** Replaces each of these functions. */
export function mapSpecials(
  value: Polynomial,
  change: (name: string, order: number) => Polynomial,
): Polynomial {
  const changes = value.symbols.flatMap((symbol) => {
    const found = readSpecial(symbol);
    return found ? [[symbol, change(found.name, found.order)] as const] : [];
  });
  return value.substitute(Object.fromEntries(changes));
}
