import { ENDS_RESPONSE } from '../frameworks/taint/calls.js';
import type { Continuation } from '../java/questions/flows.js';
import type { JspTranslation } from '../languages/jsp/translate/translation.js';
import { allScripts } from '../languages/jsp/unit/unit.js';
import { encloses } from '../text/span.js';
import { insertion } from '../workspace/edits.js';
import type { Finding, Rule } from './rule.js';
import { javaOfUnit, sourceSpanOf } from './taint/java-contents.js';

const CALL = new RegExp(`\\b(?:${ENDS_RESPONSE})\\s*\\(`);

export const missingReturn: Rule = {
  code: 'missing-return',
  severity: 'warning',
  summary: 'A page goes on to do more after a branch has called `sendRedirect`, `sendError` or `forward`.',
  explanation:
    'None of these calls ends the page. What follows runs for the visitor who was turned away, so a guard without `return` protects nothing. Output, logging and closing do not count as doing more, and a branch that redirects after doing its work is no guard.',
  example: {
    wrong:
      '<% if (session.getAttribute("user") == null) { response.sendRedirect("login.jsp"); } %>\n<% application.setAttribute("purged", true); %>',
    right:
      '<% if (session.getAttribute("user") == null) { response.sendRedirect("login.jsp"); return; } %>\n<% application.setAttribute("purged", true); %>',
  },
  followsValues: true,
  async check({ jsp, app }) {
    const java = jsp && (await javaOfUnit(app, jsp, code => CALL.test(code)));
    return jsp && java ? java.flows.continuations.flatMap(each => findingOn(each, jsp)) : [];
  },
};

function findingOn(
  { call, statement, calls, canReturn, isInBlock }: Continuation,
  { java, unit }: JspTranslation,
): Finding[] {
  const [at, whole] = [call, statement].map(span => sourceSpanOf(java, span));
  const [next] = calls.flatMap(span => sourceSpanOf(java, span) ?? []);
  if (!at || !next) return [];
  const isInScriptlet = allScripts(unit.nodes).some(
    ({ kind, code }) => kind === 'scriptlet' && code.at.file === at.file && encloses(code.at, at),
  );
  const edits =
    whole &&
    (isInBlock
      ? [insertion(at.file, whole.end, ' return;')]
      : [insertion(at.file, whole.start, '{ '), insertion(at.file, whole.end, ' return; }')]);
  return [
    {
      at,
      message: 'The page goes on after this call, also for a visitor who is sent away. Add a return.',
      related: [{ at: next, message: 'This still runs.' }],
      // Not safe: what follows may close a connection.
      fix: edits && canReturn && isInScriptlet ? { title: 'Add return', edits } : undefined,
    },
  ];
}
