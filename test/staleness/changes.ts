// A small application whose files depend on each other in many ways, and random changes to it.
import fs from 'node:fs';
import path from 'node:path';
import { jstlJars } from '../support/dependencies.js';
import { classFiles, zipOf } from '../support/engine.js';
import { writeFiles } from '../support/project.js';

const CORE = '<%@ taglib prefix="c" uri="http://java.sun.com/jsp/jstl/core" %>\n';
const FORMAT = '<%@ taglib prefix="fmt" uri="http://java.sun.com/jsp/jstl/fmt" %>\n';

const getter = (type, name) => `public ${type} get${name}() { return null; }`;
const bean = (name, ...getters) => `package shop;\npublic class ${name} {\n${getters.join('\n')}\n}\n`;
const sets = type => `<% session.setAttribute("held", new shop.${type}()); %>\n`;
const webXml = body => `<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">${body}</web-app>`;
const group = setting =>
  `<jsp-config><jsp-property-group><url-pattern>*.jsp</url-pattern>${setting}</jsp-property-group></jsp-config>`;
const bundle = name =>
  `<context-param><param-name>jakarta.servlet.jsp.jstl.fmt.localizationContext</param-name><param-value>${name}</param-value></context-param>`;
const servlet = (type, view) => `package shop;
import jakarta.servlet.http.*;
public class Front extends HttpServlet {
  protected void doGet(HttpServletRequest request, HttpServletResponse response) throws java.io.IOException, jakarta.servlet.ServletException {
    request.setAttribute("shown", new ${type}());
    request.getRequestDispatcher("${view}").forward(request, response);
  }
}`;
const tld = name =>
  `<taglib xmlns="https://jakarta.ee/xml/ns/jakartaee" version="3.0"><tlib-version>1</tlib-version><short-name>s</short-name><uri>urn:shop</uri>
<function><name>${name}</name><function-class>java.lang.Math</function-class><function-signature>double random()</function-signature></function></taglib>`;
const jar = method =>
  zipOf(
    classFiles({ 'lib/Tax.java': `package lib; public class Tax { public static int ${method}() { return 1; } }` }),
  );

/** Its uses are what the tests ask for. It never changes, so that there is always a place to ask at. */
export const ANCHOR = { file: 'src/shop/Named.java', at: 'getName' };

/** The texts that each file can have. It starts with the first. */
const VERSIONS = {
  'web/login.jsp': [sets('Cart'), sets('User'), '<p>nothing</p>', '<%@ include file="parts/hold.jspf" %>'],
  'web/parts/hold.jspf': [sets('User'), sets('Cart'), ''],
  'web/held.jsp': ['${held.total}\n${held.name}\n', '${sessionScope.held.name}\n'],
  'web/view.jsp': [`${CORE}\${shown.total}\n<c:out value="\${shown.name}"/>`, '${shown.name}'],
  'web/outer.jsp': [
    '<% request.setAttribute("part", new shop.Cart()); %><jsp:include page="parts/inner.jsp"/>',
    '<% request.setAttribute("part", new shop.User()); %><jsp:include page="parts/inner.jsp"/>',
    '<% request.setAttribute("part", new shop.User()); %>',
  ],
  'web/parts/inner.jsp': ['${part.total}\n${part.name}', '<%= new shop.User().getName() %>'],
  'web/parts/head.jspf': ['<% String title = ""; %>', '<% int title = 1; %>', '<% String heading = ""; %>'],
  'web/index.jsp': [
    '<%@ include file="parts/head.jspf" %>\n<%= title.length() %>\n<%= lib.Tax.rate() %>\n<%= new shop.User().getName() %>',
    '<%= new shop.Cart().getTotal() %>\n<%= lib.Tax.levy() %>',
  ],
  'web/tags.jsp': [
    '<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %><%@ taglib prefix="s" uri="urn:shop" %>\n<t:box label="a"/>\n${s:dice()}',
  ],
  'web/texts.jsp': [`${FORMAT}<fmt:message key="hello"/>\n<fmt:message key="bye"/>`],
  'web/script.jsp': ['<script src="app.js"></script>\n<button onclick="save()">Save</button>'],
  'web/app.js': ['function save() {}', 'function store() {}'],
  'web/WEB-INF/tags/box.tag': ['<%@ attribute name="label" %>${label}', '<%@ attribute name="text" %>${text}'],
  'web/WEB-INF/shop.tld': [tld('dice'), tld('coin')],
  'web/WEB-INF/web.xml': [
    webXml(bundle('texts')),
    webXml(''),
    webXml(group('<scripting-invalid>true</scripting-invalid>')),
    webXml(group('<include-prelude>/parts/head.jspf</include-prelude>')),
  ],
  'web/WEB-INF/lib/tax.jar': [jar('rate'), jar('levy')],
  'src/texts.properties': ['hello=Hello\nbye=Bye\n', 'hello=Hello\n'],
  'src/shop/Cart.java': [bean('Cart', getter('Integer', 'Total')), bean('Cart', getter('Integer', 'Sum'))],
  'src/shop/User.java': [bean('User extends Named'), bean('User', getter('Integer', 'Total'))],
  'src/shop/Front.java': [servlet('Cart', '/view.jsp'), servlet('User', '/view.jsp'), servlet('User', '/held.jsp')],
};

export const FIRST_FILES = {
  ...Object.fromEntries(Object.entries(VERSIONS).map(([file, [first]]) => [file, first])),
  ...Object.fromEntries(jstlJars().map(file => [`web/WEB-INF/lib/${path.basename(file)}`, fs.readFileSync(file)])),
  [ANCHOR.file]: bean('Named', getter('String', 'Name')),
};

const KINDS = ['write', 'write', 'write', 'type', 'type', 'type', 'save', 'close', 'delete', 'move', 'move folder'];
const MOVABLE_FOLDERS = ['web/parts', 'web/WEB-INF/tags'];

/** Makes one change, on disk or in `buffers` and the client, and says what it was. `pick` chooses from a list. */
export async function change(client, buffers, pick) {
  const onDisk = name => path.join(client.folder, name);
  const kind = pick(KINDS);
  if (kind === 'move folder') {
    const folder = pick(MOVABLE_FOLDERS);
    for (const open of [...buffers.keys()].filter(name => name.startsWith(folder))) await close(client, buffers, open);
    return swap(client.folder, folder, `${folder}-old`);
  }
  if (kind === 'save' || kind === 'close') {
    const open = pick([...buffers.keys()]);
    if (open === undefined) return change(client, buffers, pick);
    if (kind === 'save') writeFiles(client.folder, { [open]: buffers.get(open) });
    else await close(client, buffers, open);
    return `${kind} ${open}`;
  }
  const file = pick(Object.keys(VERSIONS));
  const content = pick(VERSIONS[file]);
  const version = VERSIONS[file].indexOf(content);
  if (kind === 'type' && typeof content === 'string' && fs.existsSync(onDisk(file))) {
    if (!buffers.has(file)) await client.open(file);
    await client.edit(file, { start: 0, end: client.document(file).getText().length }, content);
    buffers.set(file, content);
    return `type version ${version} of ${file}`;
  }
  if (buffers.has(file)) await close(client, buffers, file);
  if (kind === 'move' && !file.endsWith('.java')) return swap(client.folder, file, file.replace(/\.\w+$/, '2$&'));
  if (kind === 'delete') fs.rmSync(onDisk(file), { force: true });
  else writeFiles(client.folder, { [file]: content });
  return kind === 'delete' ? `delete ${file}` : `write version ${version} of ${file}`;
}

function close(client, buffers, file) {
  buffers.delete(file);
  return client.close(file);
}

/** Moves something away, or back. */
function swap(top, usual, other) {
  const [from, to] = fs.existsSync(path.join(top, other)) ? [other, usual] : [usual, other];
  if (!fs.existsSync(path.join(top, from))) return `leave ${from} missing`;
  fs.rmSync(path.join(top, to), { recursive: true, force: true });
  fs.renameSync(path.join(top, from), path.join(top, to));
  return `move ${from} to ${to}`;
}
