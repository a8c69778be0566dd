import type { Rule } from './rule.js';
import { findingsAt } from './taint/request-data.js';

export const sqlInjection: Rule = {
  code: 'sql-injection',
  severity: 'warning',
  summary: 'Request data becomes part of the text of an SQL statement in a page.',
  explanation: 'A visitor can then change the statement. Put a `?` in the text, and give the value as a parameter.',
  example: {
    wrong: '<sql:query var="rows">select * from item where name = \'${param.name}\'</sql:query>',
    right: '<sql:query var="rows">select * from item where name = ?<sql:param value="${param.name}"/></sql:query>',
  },
  followsValues: true,
  check: context =>
    findingsAt(context, 'sql', 'request', ({ escapes }) =>
      escapes.length > 0
        ? undefined
        : 'Request data is part of this SQL, so a visitor can change the statement. Pass it as a parameter.',
    ),
};
