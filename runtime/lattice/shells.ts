// How often each squared length occurs among integer vectors: x(k) of (3.8) and x(k_r, k_s, k_n) of (4.29).

export const MAX_SHELL = 2 ** 17;
export const MAX_PAIR_SHELL = 260;

/** About what the engine keeps for a typed array besides its numbers, and for a vector. */
const ARRAY_BYTES = 250;
const VECTOR_BYTES = 80;

/** Counts as far as it is asked to, and keeps the counts. */
export class Shells {
  /** About what it has taken so far: 20 MB at most. */
  bytes = 0;
  private single = new Float64Array(0);
  private readonly pairs = new Map<number, Int16Array>();
  private readonly vectors: number[][][] = [];

  /** x(k), at least up to k = highest. */
  counts(highest: number): Float64Array {
    if (highest < this.single.length) return this.single;
    const length = 2 * highest + 1;
    const counts = new Float64Array(length).fill(1, 0, 1);
    for (let direction = 0; direction < 3; direction++) {
      const fewer = counts.slice();
      for (let n = 1; n * n < length; n++)
        for (let k = n * n; k < length; k++) counts[k] += 2 * fewer[k - n * n];
    }
    this.bytes += counts.byteLength - this.single.byteLength;
    return (this.single = counts);
  }

  /** For n_r² = kr and n_s² = ks: each value of n_r·n_s followed by its multiplicity, largest first. */
  pairCounts(kr: number, ks: number): Int16Array {
    const key = Math.min(kr, ks) * (MAX_PAIR_SHELL + 1) + Math.max(kr, ks);
    const known = this.pairs.get(key);
    if (known) return known;
    const reach = Math.floor(Math.sqrt(kr * ks));
    const byProduct = new Int32Array(2 * reach + 1);
    // The cube's symmetry: take n_r from one wedge, and count its images.
    for (const [a, b, c] of this.shell(kr)) {
      if (!(a >= b && b >= c && c >= 0)) continue;
      const images = (a === c ? 1 : a === b || b === c ? 3 : 6) * 2 * (b > 0 ? 2 : 1) * (c > 0 ? 2 : 1);
      for (const other of this.shell(ks))
        byProduct[reach - a * other[0] - b * other[1] - c * other[2]] += images;
    }
    const row: number[] = [];
    byProduct.forEach((count, index) => count > 0 && row.push(reach - index, count));
    const counts = Int16Array.from(row);
    this.pairs.set(key, counts);
    this.bytes += counts.byteLength + ARRAY_BYTES;
    return counts;
  }

  private shell(k: number): number[][] {
    const { vectors } = this;
    if (vectors.length === 0) {
      const reach = Math.floor(Math.sqrt(MAX_PAIR_SHELL));
      this.bytes += VECTOR_BYTES * (2 * reach + 1) ** 3;
      for (let a = -reach; a <= reach; a++) {
        for (let b = -reach; b <= reach; b++) {
          for (let c = -reach; c <= reach; c++) (vectors[a * a + b * b + c * c] ??= []).push([a, b, c]);
        }
      }
    }
    return vectors[k] ?? [];
  }
}
