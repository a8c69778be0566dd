import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { filesUnder, inRepository } from '../../server/build/run.js';
import { examplesApplication } from '../support/dependencies.js';
import { unmark } from '../support/project.js';
import { tokenize } from './tokenize.js';

/** Each marked range has the innermost scope given for it, and the text leaves nothing open. */
function scopes(name, marked, expected, root = 'text.html.jsp') {
  test(name, async () => {
    const { text, ranges } = unmark(marked);
    const { tokens, openRules } = await tokenize(text, root);
    const innermost = ({ start, end }) => {
      const covering = tokens.filter(token => token.start < end && start < token.end);
      return [...new Set(covering.map(token => token.scopes.at(-1)))].join(' + ');
    };
    assert.equal(ranges.map(innermost), expected);
    assert.is(openRules, 0);
  });
}

const [HTML_TAG, JSP_TAG, TEXT] = ['entity.name.tag.html', 'support.class.component.jsp', 'text.html.jsp'];
const [JAVA_NAME, JAVA_STRING, EL_NAME] = ['variable.other.java', 'string.quoted.double.java', 'variable.other.el'];
const [HTML_VALUE, ATTRIBUTE] = ['string.quoted.double.html', 'entity.other.attribute-name.html'];

scopes('directives', '<%@ «page» «import»="«a.B»" %><%@\n«taglib» uri=\'u\' %>«x»', [
  'keyword.control.directive.jsp',
  'entity.other.attribute-name.jsp',
  'string.quoted.double.jsp',
  'keyword.control.directive.jsp',
  TEXT,
]);
scopes('Java in all three elements', '<%! «static» «int» n = «0x1F»; %><% «String» s = «f»(); %><%= «request» %>', [
  'storage.modifier.java',
  'storage.type.primitive.java',
  'constant.numeric.java',
  'storage.type.java',
  'entity.name.function.java',
  'variable.language.java',
]);
scopes(
  'braces that are split across scriptlets',
  '<% for (X x : xs) { if (a) { %>\n<«li»>«if»</li>\n<% } «else» { %><«br»><% } } %><«p»>',
  [HTML_TAG, TEXT, 'keyword.control.java', HTML_TAG, HTML_TAG],
);
scopes('the end marker ends a Java comment or string', '<% // a %><«a»><% /* b %><«b»><% s = "c %><«i»><%= n%2%>«t»', [
  HTML_TAG,
  HTML_TAG,
  HTML_TAG,
  TEXT,
]);
scopes('markup in a Java string is only a string', '<% s = "«<c:if> ${a}»%\\>"; t = """\n«<b>»"""; %>', [
  JAVA_STRING,
  'string.quoted.triple.java',
]);
scopes('a JSP comment hides all', '<%-- «<% a %> ${b} <c:if>»\n--%><«p»>', ['comment.block.jsp', HTML_TAG]);
scopes('an HTML comment hides nothing', '<!-- «old» <%= «a» %> ${«b»} <«c:out» value="-->"/> «end» -->«t»', [
  'comment.block.html',
  JAVA_NAME,
  EL_NAME,
  JSP_TAG,
  'comment.block.html',
  TEXT,
]);
scopes(
  'JSP in the value of an HTML attribute',
  '<a href="<«c:url» value="/a"/>«?b=»<%= m.get("«k»") %>" «id»="${«x»}">',
  [JSP_TAG, HTML_VALUE, JAVA_STRING, ATTRIBUTE, EL_NAME],
);
scopes(
  'JSP with quotes in a handler and in a style',
  '<a onclick="go(\'<%= m.get("«k»") %>«\')»" style="top: ${m["«t»"]}" «id»="x">«t»',
  [JAVA_STRING, HTML_VALUE, 'string.quoted.double.el', ATTRIBUTE, TEXT],
);
scopes('a handler without JSP is still JavaScript', '<a onclick="«return» 1">', ['keyword.control.flow.js']);
scopes(
  'JSP between HTML attributes and in place of a value or a name',
  '<option <«c:if» test="${a > b}">«selected»</c:if> value=<%= «v» %> ${«more»}>«t»<h${«n»} «id»="a">«u»</h${n}>',
  [JSP_TAG, ATTRIBUTE, JAVA_NAME, EL_NAME, TEXT, EL_NAME, ATTRIBUTE, TEXT],
);
scopes('attributes of a tag', '<c:if «test»="<%= a > f("«x»") %>"\n  b="«\\"»${\\"«s»\\"}" c=\'#{«d»}\'/>«t»', [
  'entity.other.attribute-name.jsp',
  JAVA_STRING,
  'constant.character.escape.jsp',
  'string.quoted.other.el',
  EL_NAME,
  TEXT,
]);
scopes('a tag that is not closed yet leaves the next alone', '<c:out value="a"\n<«p»>', [HTML_TAG]);
scopes('EL', "${«empty» «param».«q» ? «fn»:«trim»(«'}'») : {«1.5»: {«null»}}.«get»(1)}«t»", [
  'keyword.operator.word.el',
  'variable.language.el',
  'variable.other.property.el',
  'entity.name.namespace.el',
  'entity.name.function.el',
  'string.quoted.single.el',
  'constant.numeric.el',
  'constant.language.el',
  'entity.name.function.el',
  TEXT,
]);
scopes('escapes', '\\${«a»} <\\% «b»', [TEXT, TEXT]);
scopes(
  'JSP in a script',
  '<script src="<c:url value="/a.js"/>">${«first»}\n«var» a = <%= «n» %>, b = "${«s»}", c = <«c:out» value="1"/>;\n' +
    '// <%= «m» %>\n«return»;</«script»>«t»',
  [EL_NAME, 'storage.type.js', JAVA_NAME, EL_NAME, JSP_TAG, JAVA_NAME, 'keyword.control.flow.js', HTML_TAG, TEXT],
);
scopes(
  'a script ends at its end tag though conditions unbalance its braces',
  '<script>\n<% if (a) { %> if (x) { <% } else { %> if (y) { <% } %>\n}\n</script><«p»>',
  [HTML_TAG],
);
scopes('a script on one line', '<script>«var» a = ${«b»};</script><script type="text/template">«var»</script>', [
  'storage.type.js',
  EL_NAME,
  'text.html.basic',
]);
scopes('JSP in a style', '<style>\np { «color»: ${«c»}; top: <%= «t» %>px }\n</style>«t»', [
  'support.type.property-name.css',
  EL_NAME,
  JAVA_NAME,
  TEXT,
]);
scopes(
  'a JSP document',
  '<jsp:scriptlet><![CDATA[ «if» (a < b) { // c ]]></jsp:scriptlet><script src="a"/><«p»>${«a»}</p><!-- «${b}» -->',
  ['keyword.control.java', HTML_TAG, EL_NAME, 'comment.block.html'],
  'text.html.jspx',
);

test("Tomcat's examples leave nothing open, and no JSP in them is marked illegal", async () => {
  const pages = filesUnder(examplesApplication()).filter(file => /\.(jsp[fx]?|tag)$/.test(file));
  assert.ok(pages.length > 30);
  for (const page of pages) {
    const text = fs.readFileSync(page, 'latin1');
    const { tokens, openRules } = await tokenize(text, page.endsWith('x') ? 'text.html.jspx' : 'text.html.jsp');
    const illegal = tokens.filter(token => token.scopes.at(-1).startsWith('invalid.illegal'));
    const wronged = illegal.map(({ start, end }) => text.slice(start, end + 1)).filter(part => /<%|%>|\$\{/.test(part));
    assert.equal({ page, openRules, wronged }, { page, openRules: 0, wronged: [] });
  }
});

test('lines indent after an open tag or brace, and outdent at its end', () => {
  const file = inRepository('grammars', 'jsp.language-configuration.json');
  const { increaseIndentPattern, decreaseIndentPattern } = JSON.parse(fs.readFileSync(file, 'utf8')).indentationRules;
  const lines = [
    '<c:if test="${a}">',
    '<% if (a) { %>',
    '<br>',
    '<c:out value="a"/>',
    '<b>a</b>',
    '</c:if>',
    '<% } %>',
  ];
  assert.equal(
    lines.map(
      line => Number(RegExp(increaseIndentPattern).test(line)) - Number(RegExp(decreaseIndentPattern).test(line)),
    ),
    [1, 1, 0, 0, 0, -1, -1],
  );
});

test.run();
