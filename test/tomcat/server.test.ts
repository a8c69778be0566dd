import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { classNameOf } from '../../server/src/languages/jsp/class-names.js';
import { jstlJars } from '../support/dependencies.js';
import { folderWith } from '../support/project.js';
import { startTomcat } from '../support/tomcat.js';

const AWKWARD_FOLDER = process.platform === 'win32' ? "R&D 'web'" : `R&D "web" <1>`;
const AWKWARD_PAGE = '/new/2nd-café_x.y.jsp';
const folder = folderWith({
  [`${AWKWARD_FOLDER}/index.jsp`]:
    '<%@ taglib prefix="c" uri="http://java.sun.com/jsp/jstl/core" %><c:out value="a<"/>',
  [`${AWKWARD_FOLDER}/setting.jsp`]: '${initParam.currency}',
  [`${AWKWARD_FOLDER}/META-INF/context.xml`]: '<Context><Parameter name="currency" value="EUR"/></Context>',
  [`${AWKWARD_FOLDER}${AWKWARD_PAGE}`]: '<%= getClass().getName() %>',
  'top/both.jsp': 'top',
  'under/both.jsp': 'under',
  'plugin/own.jsp': 'mounted',
  'under/only.jsp': 'only under',
});
let tomcat;

test.before(async () => {
  const mounts = [{ folder: path.join(folder, 'plugin'), at: '/plugins/one' }];
  const layered = { contextPath: '/a/b', mounts, webRoots: ['top', 'under'].map(name => path.join(folder, name)) };
  // With a locale that is not installed, a JVM on Linux knows no file names but ASCII.
  const env = { LANG: 'xx_XX.UTF-8' };
  tomcat = await startTomcat(path.join(folder, AWKWARD_FOLDER), { classpath: jstlJars(), deployments: [layered], env });
});
test.after(() => tomcat.stop());

test('serves a folder with markup in its name, with the jars of the class path', async () => {
  assert.equal(await tomcat.get('/'), { status: 200, text: 'a&lt;' });
});

test("applies the application's own context file", async () => {
  assert.is((await tomcat.get('/setting.jsp')).text, 'EUR');
});

test('lays web roots over each other', async () => {
  assert.is((await tomcat.get('/a/b/both.jsp')).text, 'top');
  assert.is((await tomcat.get('/a/b/only.jsp')).text, 'only under');
});

test('serves a mounted folder at its path', async () => {
  assert.is((await tomcat.get('/a/b/plugins/one/own.jsp')).text, 'mounted');
});

test('Jasper names a class as we do', async () => {
  assert.is((await tomcat.get(encodeURI(AWKWARD_PAGE))).status, 200);
  assert.ok(fs.existsSync(path.join(tomcat.workFolder, ...classNameOf(AWKWARD_PAGE).split('.')) + '.class'));
});

test('stops cleanly and leaves no files', async () => {
  await tomcat.stop();
  assert.match(tomcat.output(), 'Destroying ProtocolHandler');
  assert.not.ok(fs.existsSync(tomcat.workFolder));
});

test.run();
