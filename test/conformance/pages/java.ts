import { C, D, page } from './page.js';

export default [
  page('a misspelt method', '<%= request.«getParamter»("a").length() %>', 'java', {
    says: /cannot find symbol: method getParamter\(.*String\) in .*HttpServletRequest$/,
  }),
  page('all faults at once', '<% int a = «"one"»; %>\n<%= «b» %>\n<% «Lisst» c; %>', ['java', 'java', 'java']),
  page('a type error after a missing semicolon', '<% int a = «1» %>\n<% String b = «2»; %>', ['java', 'java']),
  page('a type error after a syntax error in mid-script', '<% int a = (1 +«;» %>\n<% String b = «2»; %><%= a %>', [
    'java',
    'java',
  ]),
  page('a dangling dot swallows nothing', '<% request«.» %>\n<p>text</p>\n<% int b = 1; %><%= b + «c» %>', [
    'java',
    'java',
  ]),
  page('a dangling dot in an expression', '<%= request«.» %>\n<%= «c» %>', ['java', 'java']),
  page(
    'a missing brace, by indentation',
    '<% for (int i = 0; i < 2; i++) { %>\n  <% if (i > 0) «{» %>\n    a\n<% } %>\n<%= «j» %>',
    ['unbalanced-brace', 'java'],
  ),
  page('a surplus brace, by indentation', '<% if (true) { %>\n  a\n  <% «}» %>\n<% } %>', 'unbalanced-brace'),
  page('a missing opening brace', '<% if (true) %>\n  a\n<% «}» %>', 'unbalanced-brace'),
  page('a missing brace before else', '<% if (true) «{» %>\n  a\n<% else { %>\n  b\n<% } %>', 'unbalanced-brace'),
  page(
    'a missing brace in a declaration',
    '<%! int a() «{» return 1; %>\n<%! int b() { return 2; } %><%= a() + b() %>',
    'unbalanced-brace',
  ),
  page('a brace that crosses a tag', `${D}<d:box><% if (true) «{» %></d:box><% «}» %>`, [
    'unbalanced-brace',
    'unbalanced-brace',
  ]),
  page('a missing end tag leaves the braces alone', `${D}<% if (true) { int a = 1; %><«d:box»><% } %><%= «b» %>`, [
    'missing-end-tag',
    'java',
  ]),
  page('two values in an expression', '«<%= 1, 2 %>»', 'java', { says: /one value/ }),
  page('a page may reopen the try around it', '<% } catch (RuntimeException e) { throw e; } try { %>'),
  page('an unclosed string', '<% if ("a".equals(«"b)) { »\n %>a<% } %>', 'java'),
  page('an unclosed comment', '<% int a = 1; «/*» a %>\n<%= a %>', 'java'),
  page('a comment across scriptlets hides tags', `${D}<% /* %><d:box size="<%= nothing %>"><% { %></d:box><% */ %>`),
  page('an unclosed scriptlet', '«<%» int a = 1;\n<p>text</p>\n<%= a + «b» %>', ['unclosed-scriptlet', 'java']),
  page('an empty expression', '«<%= %>»', 'java'),
  page('null as an expression', '«<%= null %>»', 'java', { says: /Cast it/ }),
  page('a void expression', '<%= «response.flushBuffer()» %>', 'java'),
  page('an expression that closes its own call', '<%= 1); // %>'),
  page(
    'a catch around a tag without Java',
    `${C}<% try { %><c:out value="a"/><% } catch (java.sql.SQLException e) {} %>`,
  ),
  page('a catch around a tag with Java', `${C}<% try { %><c:out value="<%= 1 %>"/><% } catch (JspException e) {} %>`),
  page(
    'a catch of what no tag throws',
    `${C}<% try { %><c:out value="<%= 1 %>"/><% } «catch (java.sql.SQLException e) {}» %>`,
    'java',
  ),
  page(
    'a catch around a simple tag',
    `${D}<% try { %><d:note text="<%= null %>"/><% } catch (JspException | java.io.IOException e) {} %>`,
    [],
    { only: [8, 9, 10, 11] },
  ),
  page(
    'a catch around an include',
    '<% try { %><jsp:include page="a.do"/><% } catch (ServletException | java.io.IOException e) {} %>',
    [],
    { only: [8, 9, 10, 11] },
  ),
  page(
    'a catch around a bean',
    '<% try { %><jsp:useBean id="a" type="demo.Item"/><jsp:setProperty name="a" property="*"/><% } catch (InstantiationException | ServletException e) {} %>',
    [],
    { only: [8, 9, 10, 11] },
  ),
  page('info and getServletInfo', '<%@ page info="a" %><%! public String «getServletInfo»() { return ""; } %>', 'java'),

  page('a loop that stops in its head', '<% for «(»int i = 0; %><p>x</p><jsp:include page="${a}"/>', 'java'),
  page('text after return', '<% return; «%>»\n', 'java', { says: /if \(true\) return/ }),
  page('visible text after throw', '<% throw new Exception(); %>\n  «<p>Never</p>»\n', 'java'),
  page('return at the end of an iteration tag', `${C}<c:if test="true"><% return; %></«c:if»>`, 'java'),
  page('break inside an iteration tag', `${C}<c:if test="true"><% if (true) break; %></c:if>`),
  page('one statement between if and else', '<% if (true) %>four<% else %>five'),
  page('several statements between if and else', '<% if (true) %>yes<% «else» %>no', 'java'),
  page(
    'a lambda may use the request',
    '<% Runnable r = () -> request.getMethod(); Runnable s = () -> pageContext.getOut(); %>',
    [],
    { only: [9, 10, 11] },
  ),
  page('a lambda may not use the session', '<% Runnable r = () -> «session».getId(); %>', 'java', {
    only: [9, 10, 11],
  }),
  page('a page may name its own class', '<%= own_jsp.class.getName() %>', [], { name: 'own.jsp' }),
  page(
    'a failed import is one error',
    '<%@ page import="java.util.«Dat»" %><% Dat a = new Dat(); Dat.parse(""); %>',
    'java',
  ),
  page("a page may use Jasper's own members", '<%= _jsp_getInstanceManager() %><%= _jspxFactory %>'),
  page("a page may use Jasper's own variables", '<% _jspx_page_context.forward("a"); _jspx_out.flush(); %>'),
  page(
    'jspInit may be overridden',
    '<%! public void jspInit() { getServletContext().log("a"); } public void jspDestroy() {} %>',
  ),
  page('destroy may not be overridden', '<%! public void «destroy»() {} %>', 'java', { says: /^(?![^]*_jsp)/ }),
  page('a repeated variable', '<% int a; %><% int «a»; %>', 'java', {
    says: /^variable a is already defined in this page$/,
  }),
  page('a repeated method', '<%! void a() {} void «a»() {} %>', 'java', {
    says: /^method a\(\) is already defined in this page$/,
  }),
  page('a declared class', '<%! static class Row { int size; } %><%= new Row().«length» %>', 'java', {
    says: /variable length in Row$/,
  }),
  page('a backslash u in a comment', '<% // c:\\u«sers»\n %>', 'java'),
  page('an unknown import', '<%@ page import="java.util.«Lisst»" %>', 'java'),
  page('an unknown package', '<%@ page import="«no.such.*»" %>', 'unknown-package'),
  page(
    'a static import',
    '<%@ page import="static java.lang.Math.max, java.util.*" %><%= max(1, 2) %><%= new Date() %>',
  ),
  page('positions after emoji', '<%@ page pageEncoding="UTF-8" %>😀 <%= "😀" + «missing» %>', 'java'),
  page('positions after emoji in an undeclared page', '😀 <%= "😀" + «missing» %>', 'java'),
  page('the other namespace', '<% «javax.servlet.http».Cookie cookie; %>', 'java', {
    only: [10, 11],
    says: /uses jakarta/,
  }),
];
