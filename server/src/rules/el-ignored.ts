import { jstlNameOf } from '../frameworks/jstl/roles.js';
import { settingOf } from '../languages/jsp/app/directives-of.js';
import { jspAmong } from '../languages/jsp/translator.js';
import { allTags, type JspUnit } from '../languages/jsp/unit/unit.js';
import type { Finding, Rule, RuleContext } from './rule.js';
import { directiveFix } from './support/directive-fix.js';
import { matchesInOutput } from './support/output.js';

const EXPRESSION = /\$\{([^{}\n]+)\}/g;
const OF_THE_SERVER = /\$\{\s*(?:pageContext|param|\w+Scope)\s*\./;

export const elIgnored: Rule = {
  code: 'el-ignored',
  severity: 'warning',
  summary:
    'A page holds EL, but web.xml is of version 2.3 or older, which turns EL off. The visitor sees the `${...}`.',
  explanation:
    'Project templates still make such a web.xml. Replace its DOCTYPE by a `web-app` element of version 2.4 or later, which turns EL on for all pages, or turn it on in one page. Each file is reported once. A page that sets `isELIgnored` itself is not reported.',
  example: { wrong: '<p>${greeting}</p>', right: '<%@ page isELIgnored="false" %>\n<p>${greeting}</p>' },
  check: context => (context.jsp && isOffByVersion(context.jsp.unit, context) ? findingsIn(context.jsp.unit) : []),
};

function isOffByVersion(unit: JspUnit, { app }: RuleContext): boolean {
  if (unit.kind !== 'page' || !unit.settings.elIgnored || settingOf(unit.directives, 'isELIgnored')) return false;
  return (jspAmong(app.host.sessions)?.app.webXml.version ?? Infinity) < 2.4;
}

function findingsIn(unit: JspUnit): Finding[] {
  // Scripts have template literals, and client-side templates borrow the syntax.
  const inText = matchesInOutput(unit, EXPRESSION)
    .filter(({ landing: { kind }, text }) =>
      kind === 'script' || kind === 'data' ? OF_THE_SERVER.test(text.text) : kind !== 'comment',
    )
    .map(({ text }) => text);
  // Libraries from before JSP 2.0 evaluate their attributes by themselves, and so do some later ones.
  const inAttributes = allTags(unit.nodes)
    .filter(tag => jstlNameOf(tag) && (tag.library?.version ?? 0) >= 2)
    .flatMap(tag => tag.attributes.flatMap(({ value }) => (value.kind === 'literal' ? value.text : [])))
    .filter(({ text }) => text.search(EXPRESSION) >= 0);
  const lastFirst = [...inText, ...inAttributes].sort((a, b) => b.at.start - a.at.start);
  return [...new Map(lastFirst.map(({ at }) => [at.file, at])).values()].map(at => ({
    at,
    message: 'EL is not evaluated in this page, since web.xml is of version 2.3 or older. Raise that version.',
    fix: directiveFix(unit, at.file, 'isELIgnored="false"', 'Turn EL on in this page'),
  }));
}
