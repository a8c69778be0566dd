import type { Rule } from './rule.js';
import { findingsAt } from './taint/request-data.js';

/** After a single slash, a second one starts a host. */
const LEAVES_HOST_OPEN = /^\s*(?:\/{0,2}|https?:\/\/[^/?#\uFFFC]*)$/;

export const openRedirect: Rule = {
  code: 'open-redirect',
  severity: 'warning',
  summary: 'Request data chooses the host that a redirect leads to.',
  explanation:
    "A link to your site can then end on an attacker's, which makes a false login page convincing. Data in the path or the query of a fixed target is not reported.",
  example: {
    wrong: '<% response.sendRedirect(request.getParameter("next")); %>',
    right: '<% response.sendRedirect("cart".equals(request.getParameter("next")) ? "cart.jsp" : "home.jsp"); %>',
  },
  followsValues: true,
  check: context =>
    findingsAt(context, 'redirect', 'request', ({ before, escapes }) =>
      LEAVES_HOST_OPEN.test(before) && !escapes.includes('url')
        ? 'Request data chooses where this redirect leads, which may be another site. Allow only known targets.'
        : undefined,
    ),
};
