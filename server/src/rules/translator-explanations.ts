// What `jspls explain` adds to the summaries of the codes in translator-codes.ts.
import type { RuleText } from './rule.js';

type Row = readonly [explanation: string, wrong?: string, right?: string, language?: string];

const TAGS = '<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %>';
const BEAN = '<jsp:useBean id="now" class="java.util.Date"/>';
const UNCLOSED = 'The server reads on to the end of the file in search of the closer, and then refuses the page.';

const ROWS: Readonly<Record<string, Row>> = {
  java: [
    "The server turns a page into a Java class on its first request, and answers with status 500 if that does not compile. The message is javac's.",
    '<% int count = "3"; %>',
    '<% int count = 3; %>',
  ],
  'unbalanced-brace': [
    "All scriptlets of a page form one method, so a block that one opens must be closed by a later one, within the same tag's body.",
    '<% if (request.isSecure()) { %>Secure',
    '<% if (request.isSecure()) { %>Secure<% } %>',
  ],
  'unclosed-scriptlet': [UNCLOSED, '<% int count = 3;', '<% int count = 3; %>'],
  'unclosed-expression': [UNCLOSED, '<%= 1 + 2', '<%= 1 + 2 %>'],
  'unclosed-declaration': [UNCLOSED, '<%! static final int MAX = 3;', '<%! static final int MAX = 3; %>'],
  'unclosed-comment': [
    `${UNCLOSED} An HTML comment's closer does not end it.`,
    '<%-- Old menu -->',
    '<%-- Old menu --%>',
  ],
  'unclosed-el': [
    `${UNCLOSED} To write the characters themselves, put a backslash before the dollar sign.`,
    '${cart.total',
    '${cart.total}',
  ],
  'unclosed-tag': [
    'The server cannot tell where the attributes end.',
    '<%@ page session="false" >',
    '<%@ page session="false" %>',
  ],
  'missing-end-tag': [
    "Unlike HTML's tags, each of the server's must be closed, and in the file that opens it.",
    '<jsp:include page="menu.jsp">',
    '<jsp:include page="menu.jsp"/>',
  ],
  'unmatched-end-tag': [
    'Its start tag may have been closed with `/>` already, or may stand in another file.',
    '<jsp:include page="menu.jsp"/></jsp:include>',
    '<jsp:include page="menu.jsp"/>',
  ],
  'attribute-syntax': [
    "The server's tags are stricter than HTML's. A value needs quotes, and is either one `<%= %>` or text with EL.",
    '<jsp:include page=menu.jsp />',
    '<jsp:include page="menu.jsp"/>',
  ],
  syntax: [
    'Such a body holds only text. Put markup in a CDATA section.',
    '<jsp:text><b></jsp:text>',
    '<jsp:text><![CDATA[<b>]]></jsp:text>',
  ],
  'xml-syntax': [
    'A `.jspx` or `.tagx` file goes through an XML parser first, so all its elements must be closed, and `&` and `<` escaped.',
    '<p>Tea & cake<br></p>',
    '<p>Tea &amp; cake<br/></p>',
    'xml',
  ],
  'xml-doctype': [
    'The server validates a JSP document against its DOCTYPE. To send one to the browser, write it as text.',
    '<!DOCTYPE html>\n<html/>',
    '<html><jsp:output xmlns:jsp="http://java.sun.com/JSP/Page" doctype-root-element="html" doctype-system="about:legacy-compat"/></html>',
    'xml',
  ],
  encoding: [
    'The byte order mark, the XML prolog, web.xml and `pageEncoding` must all name the same encoding, and Java must know it.',
    '<%@ page pageEncoding="UTF-9" %>',
    '<%@ page pageEncoding="UTF-8" %>',
  ],
  'unknown-directive': [
    'The directives are `page`, `include` and `taglib`, and in a tag file `tag`, `attribute` and `variable`.',
    '<%@ import="java.util.List" %>',
    '<%@ page import="java.util.List" %>',
  ],
  'misplaced-directive': [
    'A page has `page`. A tag file has `tag`, `attribute` and `variable`. This holds for what they include too.',
    '<%@ tag import="java.util.List" %>',
    '<%@ page import="java.util.List" %>',
  ],
  'directive-conflict': [
    'A page and its static includes share their settings. One may be repeated only with the very same value.',
    '<%@ page contentType="text/html" %>\n<%@ page contentType="text/html; charset=UTF-8" %>',
    '<%@ page contentType="text/html; charset=UTF-8" %>',
  ],
  'include-not-found': [
    'A path with a leading slash starts at the web root, and any other at the including file. Case matters.',
    '<%@ include file="/WEB-INF/Menu.jspf" %>',
    '<%@ include file="/WEB-INF/menu.jspf" %>',
  ],
  'include-cycle': [
    'A static include copies text before any condition runs, so it would never end. To recurse, include at run time.',
    '<%-- tree.jsp --%>\n<% if (hasChildren) { %><%@ include file="tree.jsp" %><% } %>',
    '<%-- tree.jsp --%>\n<% if (hasChildren) { %><jsp:include page="tree.jsp"/><% } %>',
  ],
  'unknown-taglib': [
    'The URI is only a name, which a TLD in a jar or under WEB-INF must declare. Tomcat does not come with JSTL. `jspls doctor` lists the URIs that were found.',
    '<%@ taglib prefix="s" uri="/WEB-INF/shop.tdl" %>',
    '<%@ taglib prefix="s" uri="/WEB-INF/shop.tld" %>',
  ],
  'broken-taglib': [
    'The server loads the whole library for each page that declares it. A jar for `javax` in a `jakarta` application is a usual cause.',
    '<tei-class>shop.RowInfo.class</tei-class>',
    '<tei-class>shop.RowInfo</tei-class>',
    'xml',
  ],
  'taglib-prefix': [
    'A prefix stands for one library in a page and all that it includes, from its directive on.',
    `<t:menu/>\n${TAGS}`,
    `${TAGS}\n<t:menu/>`,
  ],
  'unknown-tag': [
    "Under a bound prefix, every name must be one of the library's tags. Case matters.",
    '<jsp:usebean id="now" class="java.util.Date"/>',
    BEAN,
  ],
  'unknown-attribute': [
    'A tag takes only the attributes that its TLD or tag file declares.',
    '<jsp:include page="menu.jsp" flsh="true"/>',
    '<jsp:include page="menu.jsp" flush="true"/>',
  ],
  'missing-attribute': [
    'The TLD, the tag file or the specification marks the attribute as required.',
    '<jsp:useBean class="java.util.Date"/>',
    BEAN,
  ],
  'attribute-conflict': [
    'Each of the two says where the same thing comes from. Keep one.',
    '<jsp:setProperty name="now" property="time" value="0" param="time"/>',
    '<jsp:setProperty name="now" property="time" param="time"/>',
  ],
  'attribute-value': [
    'The server checks and converts literal values while it translates the page.',
    '<%@ page session="no" %>',
    '<%@ page session="false" %>',
  ],
  'static-attribute': [
    'An attribute takes an expression only if it is declared with `rtexprvalue`. The name of a variable mostly is not.',
    '<jsp:useBean id="now" class="<%= type %>"/>',
    BEAN,
  ],
  'body-content': [
    "A tag's declaration says what may stand between its tags. An HTML comment counts as text.",
    '<jsp:include page="menu.jsp">Menu</jsp:include>',
    '<jsp:include page="menu.jsp"/>',
  ],
  'misplaced-action': [
    'Some actions have a meaning only inside another, or only in a tag file.',
    '<jsp:include page="menu.jsp"/><jsp:param name="tab" value="1"/>',
    '<jsp:include page="menu.jsp"><jsp:param name="tab" value="1"/></jsp:include>',
  ],
  'scripting-not-allowed': [
    'The body of a tag file or of a simple tag runs apart from the page, where its Java variables do not exist. Use EL there.',
    '<t:box><%= request.getLocale() %></t:box>',
    '<t:box>${pageContext.request.locale}</t:box>',
  ],
  'tag-handler': [
    'The server creates the class that the TLD names, and calls a public setter for each attribute.',
    'public void title(String title) {}',
    'public void setTitle(String title) {}',
    'java',
  ],
  'tag-validation': [
    "A library may bring its own checks, which the server runs. The message is the library's.",
    '<c:choose>Empty</c:choose>',
    '<c:choose><c:when test="${empty cart}">Empty</c:when></c:choose>',
  ],
  'bean-class': [
    '`class` must be public, not abstract, and have a public constructor without parameters. To use an existing attribute, give only `type`.',
    '<jsp:useBean id="rows" class="java.util.List"/>',
    '<jsp:useBean id="rows" type="java.util.List" class="java.util.ArrayList"/>',
  ],
  'duplicate-bean': [
    'An id must be unique in a page and its static includes, even in different blocks.',
    `${BEAN}\n${BEAN}`,
    BEAN,
  ],
  'unknown-bean': [
    "The server needs the bean's class to find its getter. EL needs no such introduction.",
    '<jsp:getProperty name="now" property="time"/>',
    `${BEAN}\n<jsp:getProperty name="now" property="time"/>`,
  ],
  'bean-property': [
    'A property `time` needs a public `getTime()`.',
    `${BEAN}<jsp:getProperty name="now" property="tme"/>`,
    `${BEAN}<jsp:getProperty name="now" property="time"/>`,
  ],
  'el-syntax': [
    "EL is neither Java nor JavaScript, and one expression cannot hold another. If the text is a script's, put a backslash before the dollar sign.",
    '${cart.items[${index}]}',
    '${cart.items[index]}',
  ],
  'el-deferred': [
    '`#{}` is for the attributes of tags that evaluate it later, such as those of Faces. To write it as text, put a backslash before it.',
    '<p>#{cart.total}</p>',
    '<p>${cart.total}</p>',
  ],
  'el-function': [
    'A function must be declared by the library that its prefix is bound to, and is called with all its arguments.',
    '${fn:substring(name, 1)}',
    '${fn:substring(name, 1, -1)}',
  ],
  'web-xml': [
    'From version 2.4 on, `taglib` belongs inside `jsp-config`.',
    '<web-app version="4.0"><taglib>...</taglib></web-app>',
    '<web-app version="4.0"><jsp-config><taglib>...</taglib></jsp-config></web-app>',
    'xml',
  ],
  unreadable: [
    "The message names the cause, which is mostly a lack of permission or a damaged archive. The fault is not in the file's text.",
  ],
  limit: [
    'jspls bounds the size and the nesting of what it reads, so that one file cannot stall the rest. Split the file, or exclude it.',
  ],
  'missing-target': [
    'The page compiles, and fails when the include or the forward is reached.',
    '<jsp:include page="mneu.jsp"/>',
    '<jsp:include page="menu.jsp"/>',
  ],
  'unbound-prefix': [
    'The server sends the tag to the browser, which ignores it. So a condition always shows its body.',
    '<t:menu/>',
    `${TAGS}\n<t:menu/>`,
  ],
  'unsettable-property': [
    'The setter is looked up when the action runs, so the page compiles and then fails.',
    `${BEAN}<jsp:setProperty name="now" property="day" value="1"/>`,
    `${BEAN}<jsp:setProperty name="now" property="date" value="1"/>`,
  ],
  'unconvertible-value': [
    'The server converts to `Integer` and its like only when the tag runs.',
    '<t:list limit="many"/>',
    '<t:list limit="20"/>',
  ],
  'page-too-large': [
    'A page and its static includes become one method. Move a part into a page of its own, or into a tag file.',
    '<%@ include file="report.jspf" %>',
    '<jsp:include page="report.jsp"/>',
  ],
  'wrong-namespace': [
    "The server's own attributes were renamed along with its packages, so the other name gives null.",
    "${requestScope['javax.servlet.error.message']}",
    "${requestScope['jakarta.servlet.error.message']}",
  ],
  'unknown-package': [
    "Tomcat's compiler may let it pass where javac would not. It is mostly a slip, or left over from a package that has gone.",
    '<%@ page import="java.utils.*" %>',
    '<%@ page import="java.util.*" %>',
  ],
  'generated-stale': [
    'Problems and breakpoints would be put on the wrong lines of the source. Run the generator again.',
  ],
  'smap-malformed': [
    'Without its SMAP, a generated file cannot be traced to its source. `jspls smap FILE` shows where reading stops.',
  ],
  'smap-source-missing': [
    'The source has been moved, or the generator wrote a path of another machine. Run the generator again.',
  ],
  'check-failed': ['The message names the cause. What is reported for the file is right, but there may be more.'],
  'library-code-failed': [
    "jspls runs a library's own checks as the server would, with a time limit. The page may have faults that only those would find.",
  ],
  'server-dependent': [
    'The `server` setting says which server runs the pages. This then becomes an error, or goes away.',
  ],
  'el-too-deep': ['Split the expression, and keep its parts in variables with `c:set`.'],
  'unchecked-container-class': [
    "Those classes come with the server, and are not on the project's class path. Name a Tomcat with the `tomcat` setting, or add the jars to `classpath`.",
  ],
};

export function explanationOf(code: string): Pick<RuleText, 'explanation' | 'example'> {
  const [explanation, wrong, right, language] = ROWS[code] ?? [];
  return { explanation, example: wrong === undefined || right === undefined ? undefined : { wrong, right, language } };
}
