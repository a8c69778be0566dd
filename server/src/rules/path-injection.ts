import type { Rule } from './rule.js';
import { findingsAt } from './taint/request-data.js';

export const pathInjection: Rule = {
  code: 'path-injection',
  severity: 'warning',
  summary: 'Request data chooses the path of an include, a forward or a `c:import`.',
  explanation:
    'An include may read what no visitor can ask for, such as `/WEB-INF/web.xml`. A folder before the data is no protection, since the data may hold `../`. Compare the data with the names that you allow.',
  example: {
    wrong: '<jsp:include page="${param.tab}"/>',
    right: '<c:if test="${param.tab == \'help.jsp\'}"><jsp:include page="${param.tab}"/></c:if>',
  },
  followsValues: true,
  check: context =>
    findingsAt(context, 'include', 'request', ({ before, escapes }) =>
      before.includes('?') || escapes.includes('url')
        ? undefined
        : 'Request data chooses this path, so a visitor can reach files that are not public. Allow only known names.',
    ),
};
