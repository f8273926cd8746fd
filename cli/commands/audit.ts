import { existsSync } from "node:fs";
import { join } from "node:path";
import { audit } from "../../generator/audit/audit.js";
import { htmlReport } from "../../generator/report/html.js";
import { errataPage, textReport } from "../../generator/report/text.js";
import type { Spec } from "../../generator/spec/spec.js";
import { EXIT, packagePath, print, printable, saveFile } from "../process.js";
import { loadSpec } from "../spec.js";

/** A spec folder without a notation of its own takes the package's. */
async function readPaper(spec: Spec, path: string) {
  const [own, ours] = [spec.folder, packagePath("spec")].map((folder) => join(folder, "paper/notation.yaml"));
  const { transcribe } = await import("../../generator/paper/paper.js");
  return transcribe(spec, path, existsSync(own) ? own : ours);
}

export async function runAudit(flags: {
  spec?: string;
  paper?: string;
  html?: string;
  markdown?: string;
  json?: boolean;
}): Promise<void> {
  const spec = loadSpec(flags.spec);
  // The paper comes first, so that a wrong file is refused before the long work.
  const paper = flags.paper === undefined ? undefined : await readPaper(spec, flags.paper);
  const findings = audit(spec, (entry) => !entry.isBorrowed || paper !== undefined, paper);
  if (flags.html) saveFile(flags.html, htmlReport(findings));
  if (flags.markdown) saveFile(flags.markdown, await errataPage(findings));
  if (findings.some(({ status, transcription }) => status === "unexplained" || transcription === "differs"))
    process.exitCode = EXIT.checkFailed;
  print(flags.json ? JSON.stringify({ findings }, null, 2) : printable(textReport(findings)));
}
