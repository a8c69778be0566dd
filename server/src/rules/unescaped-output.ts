import type { Rule } from './rule.js';
import { escapeOutput } from './support/escaping-fixes.js';
import { unescaped } from './taint/landings.js';

export const unescapedOutput: Rule = {
  code: 'unescaped-output',
  severity: 'warning',
  summary:
    'A request parameter, header, cookie or query string reaches the output without the escaping that its place needs, which allows cross-site scripting.',
  explanation:
    'Whoever can make a visitor follow a link can then run a script in their session. The data is followed through variables, attributes, controllers, includes and tag files, and the warning lists each step. Escaping for HTML protects text and quoted attributes. It does not protect a script, an event handler, or the start of a URL. [How request data is followed](rules.md#how-request-data-is-followed) has the details.',
  example: {
    wrong: '<p>Nothing found for ${param.word}</p>',
    right: '<p>Nothing found for <c:out value="${param.word}"/></p>',
  },
  followsValues: true,
  check: context => unescaped(context, 'request', 'Request data'),
  fix: (problem, request) => (problem.message.endsWith('fn:escapeXml.') ? escapeOutput(problem, request) : []),
};
