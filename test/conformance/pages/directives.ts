import iconv from 'iconv-lite';
import { D, page } from './page.js';

const saved = encoding => ({ encode: text => iconv.encode(text, encoding) });

export default [
  page('an unknown directive', '<%@ «pgae» import="java.util.*" %>', 'unknown-directive', {
    says: /Did you mean 'page'/,
  }),
  page('no space after the directive name', '<%@pageimport="java.util.*"%><%= new Date() %>'),
  page('a flag that is neither', '<%@ page session="«yes»" %>', 'attribute-value'),
  page('flags ignore case', '<%@ page session="FALSE" language="Java" buffer="NONE" %>'),
  page('a buffer without its unit', '<%@ page buffer="«8»" %>', 'attribute-value'),
  page('an import with a semicolon', '<%@ page import="«java.util.Date;»" %><%= new Date() %>', 'attribute-value'),
  page('an import list with a comma too many', '<%@ page import="java.util.Date,«»" %>', 'attribute-value'),
  page('two imports in one directive', '<%@ page import="java.util.*" import="java.io.*" %>'),
  page('one attribute twice in a directive', '<%@ page info="a" info="«b»" %>', 'directive-conflict'),
  page('an unknown superclass', '<%@ page extends="demo.«Lost»" %><%= inherited() %>', 'java'),
  page('a superclass that is no servlet', '<%@ page extends="«java.util.Date»" %>', 'attribute-value'),
  page(
    'an imported superclass that is no servlet',
    '<%@ page import="java.util.*" extends="«ArrayList<String>»" %>',
    'attribute-value',
  ),
  page('a superclass that is a servlet', '<%@ page extends="jakarta.servlet.http.HttpServlet" %>', [], {
    only: [10, 11],
  }),
  page('a tag directive in a page', '<%@ «tag» body-content="empty" %>', 'misplaced-directive'),
  page('a taglib without a location', '<%@ «taglib» prefix="x" %>', 'missing-attribute'),
  page('a taglib without a prefix', '<%@ «taglib» uri="urn:demo" %>', 'missing-attribute'),
  page('a directive closed like a tag', '«<%@ page» info="a" />', 'unclosed-tag'),
  page('isThreadSafe until 3.1', '<%@ page isThreadSafe="true" %>', [], { only: [9, 10] }),
  page('isThreadSafe in 4.0', '<%@ page «isThreadSafe»="true" %>', 'unknown-attribute', { only: [11] }),
  page('errorOnELNotFound in 2.3', '<%@ page «errorOnELNotFound»="true" %>', 'unknown-attribute', { only: [9] }),
  page('errorOnELNotFound since 3.1', '<%@ page errorOnELNotFound="true" %>', [], { only: [10, 11] }),
  page('an unknown charset', '<%@ page contentType="text/html;charset=«UFT-8»" %>', 'encoding'),
  page('a spelling that Java lacks', '<%@ page pageEncoding="«UTF_8»" %>', 'encoding'),
  page(
    'GBK',
    '<%@ page contentType="text/html;charset=GBK" %>中文<% char c = \'中\'; %><%= «missing» %>',
    'java',
    saved('GBK'),
  ),
  page('Latin-1', '<% char c = \'é\'; String größe = ""; %>', [], saved('latin1')),
  page("a spelling near to one of Java's", '<%@ page pageEncoding="«GB-2312»" %>', 'encoding'),
  page('an encoding that only Java decodes', '<%@ page pageEncoding="ISO-2022-KR" %>'),
  page('a UTF-8 name read as Latin-1', '<% int «größe» = 1; %>', 'encoding'),
  page('Shift_JIS from web.xml', '表<% String s = "表"; %>', [], {
    folder: 'sjis',
    ...saved('Shift_JIS'),
    only: [8, 9, 10, 11],
  }),
  page('an encoding against web.xml', '<%@ page pageEncoding="«UTF-8»" %>', 'encoding', { folder: 'sjis' }),
  page('scripting-invalid', '«<%= 1 %>»', 'scripting-not-allowed', { folder: 'no-scripts' }),
  page('el-ignored', '${ not el', [], { folder: 'no-el' }),
  page('the longer pattern wins', '«${» not el', 'unclosed-el', { folder: 'no-el/but' }),
  page('an undeclared namespace', '<«x»:y/>', 'taglib-prefix', { folder: 'strict' }),
  page('a prelude and a coda', '<d:box/><%= theme %>', [], { folder: 'framed' }),
  page('a missing include is the only error', '<%@ include file="«hed.jspf»" %><%= title %>', 'include-not-found', {
    files: { 'head.jspf': '' },
    says: /Did you mean 'head.jspf'/,
  }),
  page('a page that includes itself', '<%@ include file="«self.jsp»" %>', 'include-cycle', { name: 'self.jsp' }),
  page('a fragment included twice', '<%@ include file="a.inc" %><%@ include file="a.inc" %>', 'java', {
    files: { 'a.inc': '<% int «once» = 1; %>' },
  }),
  page('an included file may script in a scriptless body', `${D}<d:note><%@ include file="a.jspf" %></d:note>`, [], {
    files: { 'a.jspf': '<%= 1 %>' },
  }),
  page('isELIgnored from a fragment', '${ <%@ include file="a.jspf" %>', [], {
    files: { 'a.jspf': '<%@ page isELIgnored="true" %>' },
  }),
];
