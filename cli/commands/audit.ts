import { audit } from "../../generator/audit/audit.js";
import { htmlReport } from "../../generator/report/html.js";
import { errataPage, textReport } from "../../generator/report/text.js";
import { EXIT, print, saveFile } from "../process.js";
import { loadSpec } from "../spec.js";

export async function runAudit(flags: {
  spec?: string;
  html?: string;
  markdown?: string;
  json?: boolean;
}): Promise<void> {
  const findings = audit(loadSpec(flags.spec));
  if (flags.html) saveFile(flags.html, htmlReport(findings));
  if (flags.markdown) saveFile(flags.markdown, await errataPage(findings));
  if (findings.some(({ status }) => status === "unexplained")) process.exitCode = EXIT.checkFailed;
  print(flags.json ? JSON.stringify({ findings }, null, 2) : textReport(findings));
}
