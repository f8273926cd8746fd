// Exports the manual's example, compiles it, and times a call.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const EXPORT =
  "export su3 --components FK --range mpi=0.13:0.42 --range mK=0.42:0.55 --range mL=3:7 --out fk.c";

const TIMER = `#include <stdio.h>
#include <time.h>
#include "fk.h"
int main(void) {
  enum { CALLS = 20000 };
  double in[su3_fk_inputs], value, gradient[su3_fk_inputs];
  for (int k = 0; k < su3_fk_inputs; k++) in[k] = 1e-3;
  in[su3_fk_in_Fpi] = 0.0922;
  in[su3_fk_in_mu] = 0.77;
  for (int with_gradient = 0; with_gradient < 2; with_gradient++) {
    const clock_t start = clock();
    for (int k = 0; k < CALLS; k++) {
      in[su3_fk_in_mpi] = 0.13 + 0.29 * (k % 101) / 101;
      in[su3_fk_in_mK] = 0.42 + 0.13 * (k % 103) / 103;
      in[su3_fk_in_L] = (3 + 4.0 * (k % 107) / 107) / in[su3_fk_in_mpi];
      if (su3_fk(in, &value, with_gradient ? gradient : NULL)) return 1;
    }
    printf("%g ", 1e6 * (double)(clock() - start) / CLOCKS_PER_SEC / CALLS);
  }
}
`;

/**
 * Microseconds by workload.
 * @param {string} main the command's script
 */
export function timeExport(main) {
  const cwd = mkdtempSync(join(tmpdir(), "sunsetgen-bench-"));
  try {
    const start = performance.now();
    execFileSync(process.execPath, [main, ...EXPORT.split(" ")], { cwd, stdio: "ignore" });
    const exporting = 1000 * (performance.now() - start);
    writeFileSync(join(cwd, "timer.c"), TIMER);
    execFileSync("cc", ["-O2", "fk.c", "timer.c", "-lm", "-o", "timer"], { cwd });
    const [value, gradient] = execFileSync(join(cwd, "timer"), { encoding: "utf8" }).split(" ").map(Number);
    return {
      "export of FK": exporting,
      "exported FK in C": value,
      "exported FK with its gradient": gradient,
    };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
