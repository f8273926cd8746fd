// The audit's findings as one page that needs no network.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import Handlebars from "handlebars";
import katex from "katex";
import { parse } from "../algebra/parse.js";
import type { Finding } from "../audit/finding.js";
import { CELLS } from "../spec/cells.js";
import { citation } from "../spec/spec.js";
import { SCOPE, summary, withStatus } from "./findings.js";
import { differences, latex } from "./latex.js";

const PAGE = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Audit of Two-loop Sunset Integrals at Finite Volume</title>
<link rel="icon" href="data:,">
<style>{{{mathStyle}}}
body { font: 16px/1.5 system-ui, sans-serif; color: #1c1917; background: #fff; max-width: 76rem; margin: 0 auto; padding: 1rem; overflow-wrap: anywhere; }
h1 { font-size: 1.6rem; line-height: 1.25; }
h3 { font-size: 1rem; margin: 0; }
p { margin: .4rem 0; }
article { border-top: 1px solid #d6d3d1; padding: .8rem 0; }
.note, dt { color: #57534e; font-size: .85rem; font-weight: normal; }
.unexplained h3 { color: #b91c1c; }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 22rem), 1fr)); gap: .6rem; margin: .5rem 0; }
.pair > div { padding: .4rem .7rem; border-radius: .3rem; background: #fef7ed; min-width: 0; }
.pair > div + div { background: #f0fdf4; }
dd { margin: 0; }
.formula { overflow: auto hidden; padding: .2rem 0; }
.formula .base { margin: .3rem 0; }
summary { cursor: pointer; padding: .3rem 0; }
details article { margin-left: 1rem; }
</style>
</head>
<body>
<h1>Audit of <cite>Two-loop Sunset Integrals at Finite Volume</cite></h1>
<p id="summary"><strong>{{summary}}</strong></p>
<p>{{scope}} Each entry is held against a derivation from the definitions of the integrals. A misprint is an entry
whose printed form fails and whose correction holds. What differs between the two is in colour. Formulas such as
su3 are not from the paper, and have no derivation here: they are held against identities that they must satisfy.</p>
{{#*inline "finding"}}
<article class="{{status}}">
<h3>{{place}} {{entry}} <span class="note">{{method}} check</span></h3>
{{#if printed}}
<p>{{reason}}</p>
<dl class="pair">
<div><dt>Printed</dt><dd class="formula">{{printed}}</dd></div>
<div><dt>Correct</dt><dd class="formula">{{correct}}</dd></div>
</dl>
{{#if effect}}<p class="effect">{{effect}}</p>{{/if}}
{{else}}
{{#if formula}}<div class="formula">{{formula}}</div>{{/if}}
{{#if detail}}<p class="note">{{detail}}</p>{{/if}}
{{/if}}
</article>
{{/inline}}
{{#if unexplained}}<h2>Unexplained</h2>{{#each unexplained}}{{> finding}}{{/each}}{{/if}}
<h2>Misprints</h2>
{{#each misprints}}{{> finding}}{{else}}<p>None.</p>{{/each}}
<h2>Confirmed</h2>
{{#each confirmed}}
<details><summary>{{place}} <span class="note">{{findings.length}} confirmed</span></summary>{{#each findings}}{{> finding}}{{/each}}</details>
{{/each}}
</body>
</html>
`;

/** KaTeX's style sheet with its fonts inside. */
function mathStyle(): string {
  const read = (path: string) => readFileSync(createRequire(import.meta.url).resolve(`katex/dist/${path}`));
  return read("katex.min.css")
    .toString()
    .replace(
      /src:url\((fonts\/[\w-]+\.woff2)\)[^};]*/g,
      (_, font: string) => `src:url(data:font/woff2;base64,${read(font).toString("base64")})`,
    );
}

/** What cannot be typeset stays text, which the template escapes. */
function typeset(finding: Finding, formula: string, other = formula): Handlebars.SafeString | string {
  try {
    const number = finding.section === CELLS ? /^(-?[\d.]+)e(-?\d+)$/.exec(formula) : null;
    if (finding.inLabel || (finding.section === CELLS && !number)) return formula;
    const syntax = number ? undefined : parse(formula);
    const source = syntax
      ? latex(syntax, differences(syntax, parse(other)))
      : `${number?.[1]}\\cdot 10^{${number?.[2]}}`;
    return new Handlebars.SafeString(
      katex.renderToString(`\\displaystyle ${source}`, { output: "html", strict: "ignore" }),
    );
  } catch {
    return formula;
  }
}

export function htmlReport(findings: readonly Finding[]): string {
  const shown = (status: Finding["status"]) =>
    withStatus(findings, status).map(({ printed, correct, ...finding }) => ({
      ...finding,
      place: finding.equation === "ours" ? "Not in the paper:" : citation(finding),
      ...(printed && correct
        ? { printed: typeset(finding, printed, correct), correct: typeset(finding, correct, printed) }
        : { formula: typeset(finding, finding.formula) }),
    }));
  const confirmed = shown("confirmed");
  const places = [...new Set(confirmed.map(({ place }) => place))];
  return Handlebars.compile(PAGE)({
    mathStyle: mathStyle(),
    summary: summary(findings),
    scope: SCOPE,
    unexplained: shown("unexplained"),
    misprints: shown("misprint"),
    confirmed: places.map((place) => ({
      place,
      findings: confirmed.filter((finding) => finding.place === place),
    })),
  });
}
