import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { jspls } from '../../support/cli.js';
import { dependency } from '../../support/dependencies.js';
import { folderWith } from '../../support/project.js';
import { startTomcat } from '../../support/tomcat.js';

const sources = (namespace, core, schema, [web, tld]) => ({
  'web/WEB-INF/web.xml': `<?xml version="1.0"?><web-app xmlns="${schema}" version="${web}"><error-page>
    <exception-type>${namespace}.servlet.ServletException</exception-type><location>/a.jsp</location></error-page></web-app>`,
  'web/WEB-INF/own.tld': `<taglib xmlns="${schema}" version="${tld}"><tlib-version>1</tlib-version><short-name>o</short-name></taglib>`,
  'web/WEB-INF/tags/who.tag': `<%@ attribute name="of" type="${namespace}.servlet.http.Cookie" %>\${of.name}`,
  'web/a.jsp': `<%@ page import="${namespace}.servlet.http.*" %><% javax.sql.DataSource source; javax.transaction.xa.Xid id; %>\r
<%@ taglib prefix="c" uri="${core}" %><%@ taglib prefix="t" tagdir="/WEB-INF/tags" %>\r
caf\xe9 javax.servlet <t:who of='<%= new Cookie("k", "v") %>'/><c:out value="\${requestScope['${namespace}.servlet.error.message']}"/>`,
  'web/b.jspx': `<p xmlns:c="${core}"><c:out value="b"/></p>`,
});

test('check --server --fix moves an application to jakarta, and lists the Java that is left', async () => {
  const before = sources('javax', 'http://java.sun.com/jsp/jstl/core', 'http://java.sun.com/xml/ns/javaee', [
    '2.5',
    '2.1',
  ]);
  const folder = folderWith({
    ...Object.fromEntries(Object.entries(before).map(([name, text]) => [name, Buffer.from(text, 'latin1')])),
    'src/shop/Old.java': 'package shop; class Old { javax.servlet.Filter filter; }',
    'src/shop/Plain.java': 'package shop; /** No javax.servlet here. */ class Plain { javax.sql.DataSource source; }',
  });
  fs.cpSync(dependency('jstl-3'), path.join(folder, 'web/WEB-INF/lib'), { recursive: true, dereference: true });
  const { stdout, stderr } = await jspls(['check', '--server', 'tomcat-10.1', '--fix'], { cwd: folder });
  assert.match(stderr, 'Moved 5 files', stdout + stderr);
  assert.match(stderr, 'Old.java uses javax.servlet');
  assert.not.match(stderr, 'Plain.java');
  const after = sources('jakarta', 'jakarta.tags.core', 'https://jakarta.ee/xml/ns/jakartaee', ['6.0', '3.0']);
  for (const [name, text] of Object.entries(after)) assert.is(fs.readFileSync(path.join(folder, name), 'latin1'), text);
  const tomcat = await startTomcat(path.join(folder, 'web'));
  try {
    assert.match((await tomcat.get('/a.jsp')).text, 'javax.servlet k');
    assert.match((await tomcat.get('/b.jspx')).text, '<p>b</p>');
  } finally {
    await tomcat.stop();
  }
});

test.run();
