// A large application with no build file: pages, shared fragments, tag files, and a bean and a controller for each page.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { filesUnder } from '../../server/build/run.js';
import { dependency } from '../support/dependencies.js';
import { folderWith, writeFiles } from '../support/project.js';
import { range } from './measure.js';

const NOUNS = 'Order Invoice Customer Product Shipment Account Contract Ticket Payment Claim'.split(' ');
const FIELDS = 'City Code Colour Comment Country Label Note Owner Phone Reference Region State Street Title Unit'.split(
  ' ',
);
const PAGES_IN_AN_AREA = 25;
const TAG_FILES = 20;
const JAVA = 'src/main/java/com/acme';
const WEB = 'src/main/webapp/WEB-INF';

/** Every page uses it in EL, and each fifth also in Java. */
export const COMMON_GETTER = { file: `${JAVA}/core/User.java`, at: 'getDisplayName' };

const property = (type, name) => `  private ${type} ${name.toLowerCase()};
  public ${type} get${name}() { return ${name.toLowerCase()}; }
  public void set${name}(${type} value) { ${name.toLowerCase()} = value; }\n`;

const SHARED_FILES = {
  [`${JAVA}/core/Entity.java`]: `package com.acme.core;\npublic abstract class Entity {\n${property('long', 'Id')}${property('String', 'Name')}}\n`,
  [COMMON_GETTER.file]: `package com.acme.core;\npublic class User extends Entity {\n${property('String', 'DisplayName')}${property('String', 'Email')}}\n`,
  [`${WEB}/web.xml`]: `<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0"><jsp-config><jsp-property-group>
  <url-pattern>*.jsp</url-pattern><page-encoding>UTF-8</page-encoding><include-prelude>/WEB-INF/jspf/taglibs.jspf</include-prelude>
</jsp-property-group></jsp-config></web-app>\n`,
  [`${WEB}/jspf/taglibs.jspf`]: `<%@ taglib prefix="c" uri="jakarta.tags.core" %>
<%@ taglib prefix="fn" uri="jakarta.tags.functions" %>
<%@ taglib prefix="ui" tagdir="/WEB-INF/tags" %>\n`,
  [`${WEB}/jspf/header.jspf`]: `<% com.acme.core.User me = (com.acme.core.User) session.getAttribute("user"); %>
<header><c:out value="\${user.email}"/></header>\n`,
  [`${WEB}/views/footer.jsp`]: '<footer>${user.email}</footer>\n',
  ...Object.fromEntries(
    range(TAG_FILES).map(number => [
      `${WEB}/tags/panel${number}.tag`,
      `<%@ attribute name="title" required="true" %>\n<%@ attribute name="entity" type="com.acme.core.Entity" %>
<section><h2>\${title} \${entity.name}</h2><jsp:doBody/></section>\n`,
    ]),
  ),
};

const filling = (bean, set) => `    ${bean} item = new ${bean}();
    List<${bean}> rows = new ArrayList<>();
    rows.add(item);
    ${set}("item", item);
    ${set}("rows", rows);
    ${set}("user", new User());`;

const springController = (bean, view) => `import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
@Controller
public class ${bean}Controller {
  @GetMapping("/${view}")
  public String show(Model model) {
${filling(bean, 'model.addAttribute')}
    return "${view}";
  }
}\n`;

const servlet = (bean, view) => `import jakarta.servlet.ServletException;
import jakarta.servlet.http.*;
public class ${bean}Controller extends HttpServlet {
  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response) throws ServletException, java.io.IOException {
${filling(bean, 'request.setAttribute')}
    request.getRequestDispatcher("/WEB-INF/views/${view}.jsp").forward(request, response);
  }
}\n`;

/** Each 50th page has an error in its Java, and as many have a misspelt property. */
function page(number, area, bean, fields, pick) {
  const panel = `ui:panel${pick(range(TAG_FILES))}`;
  const section = field => `<c:if test="\${not empty item.${field.toLowerCase()}}">
  <p>\${fn:escapeXml(item.${field.toLowerCase()})}</p>
</c:if>
<% if (current.get${field}() != null) { %><b><%= current.getId() %></b><% } %>`;
  return [
    `<%@ page import="com.acme.${area}.${bean}" %>`,
    '<%@ include file="/WEB-INF/jspf/header.jspf" %>',
    `<%@ include file="/WEB-INF/jspf/${area}-menu.jspf" %>`,
    `<% ${bean} current = (${bean}) request.getAttribute("item"); %>`,
    '<p>Hello ${user.displayName}</p>',
    `<${panel} title="${bean}" entity="\${item}">\n<table>`,
    '  <c:forEach items="${rows}" var="row">\n    <tr><td>${row.name}</td>',
    ...fields.map(field => `      <td><c:out value="\${row.${field.toLowerCase()}}"/></td>`),
    `    </tr>\n  </c:forEach>\n</table>\n</${panel}>`,
    ...range(3 + pick(range(10))).map(() => section(pick(fields))),
    ...(number % 5 === 0 ? ['<i><%= me.getDisplayName() %></i>'] : []),
    ...(number % 50 === 0 ? ['<%= current.getMissing() %>'] : []),
    ...(number % 50 === 25 ? ['${item.nmae}'] : []),
    '<jsp:include page="/WEB-INF/views/footer.jsp"/>\n',
  ].join('\n');
}

function filesOfPage(number, pick) {
  const [area, bean] = [`area${Math.floor(number / PAGES_IN_AN_AREA)}`, `${NOUNS[number % NOUNS.length]}${number}`];
  const view = `${area}/${bean.toLowerCase()}`;
  const fields = [...FIELDS];
  while (fields.length > 6) fields.splice(pick(range(fields.length)), 1);
  const head = `package com.acme.${area};\n`;
  return {
    [`${JAVA}/${area}/${bean}.java`]: `${head}public class ${bean} extends com.acme.core.Entity {\n${fields.map(field => property('String', field)).join('')}}\n`,
    [`${JAVA}/${area}/${bean}Controller.java`]: `${head}import com.acme.core.User;\nimport java.util.*;\n${(number % 2 ? springController : servlet)(bean, view)}`,
    [`${WEB}/jspf/${area}-menu.jspf`]: `<nav>${area} <%= me.getId() %></nav>\n`,
    [`${WEB}/views/${view}.jsp`]: page(number, area, bean, fields, pick),
  };
}

/** Half of its controllers are Spring's, and the others are servlets. Several modules lie in `module0` and so on. */
export function monolith(pages, modules = 1) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed: 1, numRuns: pages * 24 });
  const pick = list => list[numbers.pop() % list.length];
  const top = folderWith();
  const roots = range(modules).map(module => (modules > 1 ? path.join(top, `module${module}`) : top));
  const jars = ['jstl-3', 'spring'].flatMap(name => filesUnder(dependency(name)));
  const libraries = Object.fromEntries(jars.map(jar => [`${WEB}/lib/${path.basename(jar)}`, fs.readFileSync(jar)]));
  for (const root of roots) writeFiles(root, { ...SHARED_FILES, ...libraries });
  for (const number of range(pages))
    writeFiles(roots[Math.floor((number * modules) / pages)], filesOfPage(number, pick));
  return top;
}
