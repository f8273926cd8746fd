import { audit } from "../generator/audit/audit.js";
import { htmlReport } from "../generator/report/html.js";
import { errataPage, textReport } from "../generator/report/text.js";
import { readSpec } from "../generator/spec/read.js";
import { EXIT, packagePath, print, saveFile } from "./process.js";

export async function runAudit(flags: {
  spec?: string;
  html?: string;
  markdown?: string;
  json?: boolean;
}): Promise<void> {
  const findings = audit(readSpec(flags.spec ?? packagePath("spec")));
  if (flags.html) saveFile(flags.html, htmlReport(findings));
  if (flags.markdown) saveFile(flags.markdown, await errataPage(findings));
  if (findings.some(({ status }) => status === "unexplained")) process.exitCode = EXIT.checkFailed;
  print(flags.json ? JSON.stringify({ findings }, null, 2) : textReport(findings));
}
