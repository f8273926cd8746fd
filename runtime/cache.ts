// Everything remembered between calls shares one memory bound. Only tables that hold for any
// masses and momenta are kept, never results, and no value depends on what is in a cache.

const MAX_BYTES = 24e6;

const filled = new Set<Map<unknown, unknown>>();
let bytes = 0;

/** Counts memory that a cached value takes. Past the bound, every cache is emptied. */
export function charge(size: number): void {
  bytes += size;
  if (bytes <= MAX_BYTES) return;
  for (const entries of filled) entries.clear();
  filled.clear();
  bytes = 0;
}

export class Cache<Key, Value> {
  private readonly entries = new Map<Key, Value>();

  get(key: Key): Value | undefined {
    return this.entries.get(key);
  }

  set(key: Key, value: Value, size: number): Value {
    charge(size);
    filled.add(this.entries.set(key, value));
    return value;
  }
}
