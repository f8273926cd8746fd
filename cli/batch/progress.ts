const WIDTH = 30;
const [FIRST_AFTER, THEN_EVERY] = [1000, 200];

/** A bar on standard error, for a long run on a terminal. */
export class Progress {
  private due = performance.now() + FIRST_AFTER;
  private visible = false;
  private rows = 0;

  /** `size` is that of the input in bytes, or 0 for a pipe. */
  constructor(
    private readonly size: number,
    private readonly enabled: boolean,
  ) {}

  rowDone(position: number): void {
    this.rows++;
    if (!this.enabled || performance.now() < this.due) return;
    this.due = performance.now() + THEN_EVERY;
    const share = Math.min(1, position / this.size);
    const bar =
      this.size > 0
        ? `[${"#".repeat(Math.round(WIDTH * share)).padEnd(WIDTH)}] ${Math.floor(100 * share)}%  `
        : "";
    process.stderr.write(`\r${bar}${this.rows} rows\x1b[K`);
    this.visible = true;
  }

  hide(): void {
    if (this.visible) process.stderr.write("\r\x1b[K");
    this.visible = false;
  }
}
