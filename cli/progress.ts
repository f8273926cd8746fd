const WIDTH = 30;
const [FIRST_AFTER, THEN_EVERY] = [1000, 200];

/** A bar on standard error, for a long run on a terminal. */
export class Progress {
  private due = performance.now() + FIRST_AFTER;
  private visible = false;

  constructor(private readonly enabled: boolean) {}

  /** Without the share that is done, there is only the text. */
  show(text: string, share?: number): void {
    if (!this.enabled || performance.now() < this.due) return;
    this.due = performance.now() + THEN_EVERY;
    const done = Math.min(1, share ?? 0);
    const bar =
      share === undefined
        ? ""
        : `[${"#".repeat(Math.round(WIDTH * done)).padEnd(WIDTH)}] ${Math.floor(100 * done)}%  `;
    process.stderr.write(`\r${bar}${text}\x1b[K`);
    this.visible = true;
  }

  hide(): void {
    if (this.visible) process.stderr.write("\r\x1b[K");
    this.visible = false;
  }
}
