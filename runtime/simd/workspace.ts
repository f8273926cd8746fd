// Owns all that is kept between calls. That is only what holds for any masses and p², never a result,
// and no result depends on what is kept.
import { Memory } from "./memory.js";
import { Table } from "./table.js";
import { Tally } from "./tally.js";

interface Entry {
  readonly value: { readonly bytes: number };
  /** What it took when it was last used. A value may grow. */
  bytes: number;
  lastUsed: number;
}

/** About what an entry costs besides its arrays. */
const ENTRY_BYTES = 1000;

export class Workspace {
  private readonly entries = new Map<string, Entry>();
  private bytes = 0;
  private clock = 0;
  private opened: Memory | undefined;

  /** The limits are in bytes: for the tables, and for all else. */
  constructor(private readonly settings = { tableLimit: 64e6, cacheLimit: 24e6, withWebAssembly: true }) {}

  get isVectorised(): boolean {
    return this.memory.isVectorised;
  }

  /** A number that it has not given before, for use in keys. */
  newId(): number {
    return ++this.clock;
  }

  /** The value under this key, which `make` computes if it is not kept. */
  remember<Value extends { readonly bytes: number }>(key: string, make: () => Value): Value {
    let entry = this.entries.get(key);
    if (!entry) this.entries.set(key, (entry = { value: make(), bytes: 0, lastUsed: 0 }));
    entry.lastUsed = ++this.clock;
    const grown = entry.value.bytes + ENTRY_BYTES - entry.bytes;
    if (grown > 0) {
      entry.bytes += grown;
      if ((this.bytes += grown) > this.settings.cacheLimit) this.dropOldest();
    }
    return entry.value as Value;
  }

  /**
   * A table with `count` numbers at each node. The key has to name all that those depend on. For a gradient, its rows
   * are summed with up to three weightings: the weight itself, the weight times f, and the weight times g.
   */
  table(key: string, rows: number, count: number, weightings = 1): Table {
    const table = this.remember(key, () => new Table(this.memory, rows, count, weightings));
    table.lastUsed = this.clock;
    return table;
  }

  /** Starts a sum of `count` numbers over an outer grid. */
  tally(count: number, dimensions: number): Tally {
    return new Tally(this.memory, count, dimensions);
  }

  private get memory(): Memory {
    return (this.opened ??= new Memory(this.settings.tableLimit, this.settings.withWebAssembly));
  }

  /** Frees half the cache, so that it is sorted only now and then. The entry in use stays. */
  private dropOldest(): void {
    const byAge = [...this.entries].sort(([, a], [, b]) => a.lastUsed - b.lastUsed);
    for (const [key, { value, bytes }] of byAge.slice(0, -1)) {
      if (this.bytes <= this.settings.cacheLimit / 2) return;
      if (value instanceof Table) this.memory.release(value);
      this.entries.delete(key);
      this.bytes -= bytes;
    }
  }
}
