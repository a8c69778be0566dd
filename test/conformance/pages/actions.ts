import { D, page } from './page.js';

const ITEM = '<jsp:useBean id="item" class="demo.Item"/>';

export default [
  page(
    'a bean with a type',
    '<jsp:useBean id="a" class="java.util.ArrayList" type="java.util.List<String>"/><%= a.get(0).length() %>',
  ),
  page('a bean of the wrong type', '<jsp:useBean id="a" class="«demo.Item»" type="java.util.List"/>', 'java'),
  page(
    'a missing bean class is one error',
    '<jsp:useBean id="a" class="«demo.Itme»"/><%= a.getName() %>',
    'bean-class',
  ),
  page(
    'a bean class by its simple name',
    '<%@ page import="demo.*" %><jsp:useBean id="a" class="«Item»"/>',
    'bean-class',
  ),
  page('a nested bean class', '<jsp:useBean id="a" class="demo.Item$Part"/><%= a.toString() %>'),
  page('a nested bean class with a dot', '<jsp:useBean id="a" class="«demo.Item.Part»"/>', 'bean-class'),
  page('an interface as bean class', '<jsp:useBean id="a" class="«java.util.List»"/>', 'bean-class'),
  page('a bean id that is no name', '<jsp:useBean id="«my-item»" class="demo.Item"/>', 'attribute-value'),
  page('a bean with neither class nor type', '<«jsp:useBean» id="a"/>', 'missing-attribute'),
  page('a bean id with space around it', '<jsp:useBean id="a " type="demo.Item"/><%= a %>'),
  page('a bean of a primitive type', '<jsp:useBean id="a" type="«int»"/>', 'attribute-value'),
  page('an unknown scope', '<jsp:useBean id="a" class="demo.Item" scope="«Request»"/>', 'attribute-value'),
  page(
    'the session scope without a session',
    '<%@ page session="false" %><jsp:useBean id="a" class="demo.Item" scope="«session»"/>',
    'attribute-value',
  ),
  page('the body of a bean that is only found', '<jsp:useBean id="a" type="demo.Item"><%= nothing %></jsp:useBean>'),
  page('a bean in a scriptless tag is not a local', `${D}<% int item; %><d:box>${ITEM}</d:box>`),
  page('a bean in a tag is not seen after it', `${D}<d:box>${ITEM}</d:box><%= «item» %>`, 'java'),
  page(
    'properties by their bean names',
    `${ITEM}<jsp:getProperty name="item" property="open"/><jsp:getProperty name="item" property="URL"/>`,
  ),
  page('a misspelt property', `${ITEM}<jsp:getProperty name="item" property="«nmae»"/>`, 'bean-property', {
    says: /Did you mean 'name'/,
  }),
  page('a bean class with a dollar sign in its own name', '<jsp:useBean id="a" class="demo.Price$Tag"/>'),
  page('a property before its bean', `<jsp:getProperty name="item" property="name"/>${ITEM}`),
  page('a property of a tag variable', `${D}<d:each id="row"><jsp:getProperty name="row" property="any"/></d:each>`),
  page(
    'a property of an imported type',
    '<%@ page import="demo.*" %><jsp:useBean id="a" type="Item"/><jsp:getProperty name="«a»" property="name"/>',
    'bean-class',
  ),
  page(
    'a value for every property',
    `${ITEM}<jsp:setProperty name="item" property="*" «value»="a"/>`,
    'attribute-conflict',
  ),
  page(
    'a value by jsp:attribute',
    `${ITEM}<jsp:setProperty name="item" property="name"><jsp:attribute name="value"><%= «nothing» %></jsp:attribute></jsp:setProperty>`,
    'java',
  ),
  page('a page that is no string', '<jsp:include page="<%= «1» %>"/>', 'java'),
  page(
    'params of any type',
    '<jsp:include page="/a.do">\n  <jsp:param name="a" value="<%= 1 %>"/>\n  <jsp:param name="b" value="${2}"></jsp:param>\n</jsp:include>',
  ),
  page(
    'a param named by an expression',
    '<jsp:include page="/a.do"><jsp:param name="«${a}»" value="1"/></jsp:include>',
    'static-attribute',
  ),
  page('a param outside an include', '<«jsp:param» name="a" value="1"/>', 'misplaced-action'),
  page('an expression in a static attribute is text', '<jsp:include page="/a.do" flush="<%= nothing %>"/>'),
  page('text after a forward is reachable', '<jsp:forward page="/a.do"/>after'),
  page('doBody in a page', '<«jsp:doBody»/>', 'misplaced-action'),
  page('jsp:output in standard syntax', '<«jsp:output» omit-xml-declaration="yes"/>', 'misplaced-action'),
  page(
    'jsp:element with no name of its own',
    '<jsp:element><jsp:attribute name="«name»">a</jsp:attribute></jsp:element>',
    'missing-attribute',
  ),
  page(
    'jsp:element',
    '<jsp:element name="${a}" id="<%= 1 %>"><jsp:attribute name="b" omit="true">c</jsp:attribute><jsp:body>d</jsp:body></jsp:element>',
  ),
  page('jsp:text', '<jsp:text>${a} <![CDATA[<b>]]></jsp:text>'),
  page('markup in jsp:text', '<jsp:text>a «<»b></jsp:text>', 'syntax'),
  page('jsp:plugin in 4.0', '<jsp:«plugin» type="applet" code="A"/>', 'unknown-tag', { only: [11] }),
  page('jsp:plugin of no known type', '<jsp:plugin type="«flash»" code="A"/>', 'attribute-value', { only: [9, 10] }),
];
