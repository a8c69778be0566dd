import { D, page } from './page.js';

const LEVELS = { 7: 6, 8: 7, 9: 8, 10: 11, 11: 17 };
const majors = holds =>
  Object.keys(LEVELS)
    .map(Number)
    .filter(major => holds(LEVELS[major]));
const unmarked = text => text.replace(/[«»]/g, '');

/** Java that came with a release: each Tomcat refuses it, or accepts it, by its own level. */
const since = (release, title, text) => [
  page(`${title}, too new`, text, 'java', { only: majors(level => level < release), says: /compilerSourceVM/ }),
  page(title, unmarked(text), [], { only: majors(level => level >= release) }),
];

const sinceEl3 = (title, text) => [
  page(`${title} in EL 2.2`, text, 'el-syntax', { only: [7], says: /EL 3\.0/ }),
  page(`${title} in EL 3.0`, unmarked(text), [], { only: [8] }),
];

export default [
  ...since(7, 'a diamond', '<% java.util.List<String> a = new «java.util.ArrayList<>»(); %>'),
  ...since(7, 'a multi-catch', '<% try { out.flush(); } catch («java.io.IOException | RuntimeException» e) {} %>'),
  ...since(7, 'a switch on a string', '<% switch «("a")» { default: } %>'),
  ...since(7, 'an underscore in a number', '<%= «1_000» %>'),
  ...since(8, 'a lambda', '<% Runnable a = «() -> {}»; %>'),
  ...since(8, 'a static method of an interface', '<%= «java.util.stream.Stream.empty»() %>'),
  ...since(8, 'a variable that is final in effect', '<% int a = 1; new Object() { int b = «a»; }; %>'),
  ...since(10, 'var', '<% «var» a = 1; %>'),
  page('a class that only Java 8 has', '<%= new sun.misc.BASE64Encoder() %>', [], { only: [7, 8] }),
  page('a method that Java 8 lacks', '<%= "".«isBlank»() %>', 'java', { only: [7, 8] }),
  page('a method of Servlet 4.0', '<%= request.«getHttpServletMapping»() %>', 'java', { only: [7, 8] }),
  page('a boxed number in Tomcat 7', `${D}<d:box limit="«many»"/>`, 'attribute-value', { only: [7] }),
  ...sinceEl3('a lambda', '${«a -> a»}'),
  ...sinceEl3('a list', '${«[1, 2]»}'),
  ...sinceEl3('a concatenation', '${«a += b»}'),
  page("Jasper's own members", '<%= _jspx_dependants %><%= _jsp_getExpressionFactory() %>', [], {
    only: [8, 9, 10, 11],
  }),
  page('a byte order mark against the prolog', '«<?xml version="1.0" encoding="UTF-16BE"?»><a/>', 'encoding', {
    name: 'page.jspx',
    encode: text => `\uFEFF${text}`,
  }),
  page(
    'a page directive without attributes in a document',
    '<a xmlns:jsp="http://java.sun.com/JSP/Page"><jsp:directive.«page»/></a>',
    'missing-attribute',
    { name: 'page.jspx' },
  ),
  page('a JSP comment in a scriptlet', '<% int a = 1;\n«<%-- a++; --%>»\n%><%= a %>', 'syntax', {
    says: /Java comment/,
  }),
];
