import type { Rule } from './rule.js';
import { escapeOutput } from './support/escaping-fixes.js';
import { unescaped } from './taint/landings.js';

export const unescapedStoredData: Rule = {
  code: 'unescaped-stored-data',
  severity: 'warning',
  isOffByDefault: true,
  summary: "A string property of a bean, or a database's column, is written without the escaping that its place needs.",
  explanation:
    'What one user has saved then runs as a script for all who view it. jspls cannot tell which properties hold what users wrote, so the rule suits teams that escape everything.',
  example: { wrong: '<p>${comment.text}</p>', right: '<p><c:out value="${comment.text}"/></p>' },
  followsValues: true,
  check: context => unescaped(context, 'stored', 'Stored text'),
  fix: (problem, request) => (problem.message.endsWith('fn:escapeXml.') ? escapeOutput(problem, request) : []),
};
