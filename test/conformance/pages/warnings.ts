import { C, D, page } from './page.js';

const ITEM = '<jsp:useBean id="item" class="demo.Item"/>';
const lines = count => '<td><%= request.getMethod() %></td>\n'.repeat(count);

export default [
  page(
    'missing targets',
    '<%@ page errorPage="«oops.jsp»" %><jsp:include page="«/none.jsp»?a=1"/><jsp:forward page="«none.jspx»"/>',
    Array(3).fill('missing-target'),
  ),
  page(
    'targets that exist or may',
    '<jsp:include page="there.jsp"/><jsp:include page="/reports/a.jsp"/><jsp:include page="a.do"/><jsp:include page="${a}.jsp"/>',
    [],
    { files: { 'there.jsp': '' } },
  ),
  page(
    'a property without a setter',
    `${ITEM}<jsp:setProperty name="item" property="«count»" value="1"/>`,
    'unsettable-property',
  ),
  page('a forgotten taglib directive', '<«c»:if test="true"><c:out value="a"/></c:if>', 'unbound-prefix'),
  page(
    'a directive that may be in a missing file',
    '<%@ include file="«libs.jspf»" %><c:out value="a"/>',
    'include-not-found',
  ),
  page('prefixes that are meant as text', '<o:p/><sql:nothing/><!-- <c:out value="a"/> --><x:out xmlns:x="urn:x"/>'),
  page('a literal that fails when the page runs', `${D}<d:box limit="«many»"/>`, 'unconvertible-value', {
    only: [8, 9, 10, 11],
  }),
  page(
    'request data in Java',
    '<% String q = request.getParameter("q"); %><%= «q» %><%= «request.getHeader("a")» %><% out.print("<b>" + «q»); %>',
    Array(3).fill('unescaped-output'),
  ),
  page('request data in EL', `${C}<c:if test="true">\${«param.q»}</c:if>`, 'unescaped-output'),
  page(
    'request data that is dealt with',
    `${C}<% String q = request.getParameter("q"); q = q.replace("<", ""); %><%= q %><c:out value="\${param.q}"/><c:set var="a">\${param.q}</c:set>\${empty param.q}`,
  ),
  page('request data in JSON', '<%@ page contentType="application/json" %>${param.q}'),
  page(
    'an attribute name of javax',
    '<%= request.getAttribute("«javax.servlet.error.message»") != null %>${requestScope["«javax.servlet.error.status_code»"]}',
    Array(2).fill('wrong-namespace'),
    { only: [10, 11] },
  ),
  page('a long page well under the method limit', lines(1200)),
  page('a page near the method limit', `«»${lines(2300)}`, 'page-too-large'),
];
