// Pages that mix scriptlets, EL, JSTL and includes at random, and that run without an exception.
import fc from 'fast-check';
import { CORE } from '../../support/search.js';

const HEAD = `<%@ page pageEncoding="UTF-8" import="java.util.*" %>${CORE}
<jsp:useBean id="names" class="java.util.ArrayList"/><jsp:useBean id="day" class="java.util.Date" scope="request"/>
<%
  names.add("Zoë"); names.add("<Al>"); day.setTime(7); request.setAttribute("a.b", "dotted");
  int count = 3, changing = 0;
  final double price = 2.50;
  char letter = 'q';
  String mode = request.getParameter("mode");
  String label = "R&D";
  boolean isPlain = mode == null;
  List<String> words = Arrays.asList("one", "three");
  int[] sizes = { 1, 20 };
%><c:set var="title" value="Café"/>
`;
// None is null, which EL prints otherwise, as the action's title says.
const VALUES =
  `count; price; letter; label; label.length(); label.toUpperCase(); isPlain; words.size(); words; changing++;
  day.getTime(); names.size() > 1 ? "many" : "one"; (String) request.getAttribute("a.b"); request.getMethod();
  isPlain ? label : mode; count + 1; count > price`.split(/;\s*/);
const CONDITIONS =
  `isPlain; !isPlain; mode != null; "x".equals(mode); "y".equals(request.getParameter("mode")); count == 3;
  price >= 3; letter == 113; words.isEmpty(); day.getTime() >= 7; label.startsWith("R"); changing > 1;
  mode != null && mode.equalsIgnoreCase("X"); count < 2 || names.size() == 2`.split(/;\s*/);
const TEMPLATES = [
  '<p>é${title}</p>',
  '${day.time}',
  'a${param.mode}b',
  '<a href="?n=${names.size()}">x</a>',
  '${empty missing}',
  '<c:out value="${names[1]}"/>',
  '\\${not} 5%',
  '<%@ include file="parts/head.jspf" %>',
  '<%@ include file="/parts/foot.jspf" %>',
];
const LOOPS = [
  ['Object', 'names'],
  ['String', 'words'],
  ['int', 'sizes'],
];

function piecesAt(depth) {
  const printed = fc.constantFrom(...VALUES).map(value => `<%= ${value} %>`);
  const leaves = [printed, fc.constantFrom(...TEMPLATES)];
  if (depth === 0) return fc.array(fc.oneof(...leaves), { minLength: 1, maxLength: 2 }).map(each => each.join(' '));
  const [body, condition, item] = [piecesAt(depth - 1), fc.constantFrom(...CONDITIONS), `item${depth}`];
  const blocks = [
    fc.tuple(condition, body).map(([test, text]) => `<% if (${test}) { %>${text}<% } %>`),
    fc
      .tuple(condition, body, condition, body, body)
      .map(([a, b, c, d, e]) => `<% if (${a}) { %>${b}<% } else if (${c}) { %>${d}<% } else { %>${e}<% } %>`),
    fc
      .tuple(fc.constantFrom(...LOOPS), body)
      .map(([[type, items], text]) => `<% for (${type} ${item} : ${items}) { %>[<%= ${item} %>]${text}<% } %>`),
    body.map(text => `<c:forEach var="row${depth}" items="\${names}">\${row${depth}}${text}</c:forEach>`),
    body.map(
      text => `<c:if test="\${param.mode ne 'x'}"><% int own${depth} = count; %><%= own${depth} %>${text}</c:if>`,
    ),
  ];
  const lengths = { minLength: depth === 2 ? 6 : 1, maxLength: depth === 2 ? 8 : 2 };
  return fc.array(fc.oneof(...leaves, ...blocks), lengths).map(each => each.join('\n'));
}

export function randomPages(count, seed) {
  return count === 0 ? [] : fc.sample(piecesAt(2), { seed, numRuns: count, unbiased: true }).map(body => HEAD + body);
}
