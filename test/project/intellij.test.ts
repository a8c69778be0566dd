import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { jarOf, openProject } from '../support/modules.js';
import { folderWith } from '../support/project.js';

test("IntelliJ's application server is the guess at the server", async () => {
  const { modules } = await openProject(
    folderWith({
      'shop.iml': `<module><webroots><root url="file://$MODULE_DIR$/web" relative="/"/></webroots>
        <orderEntry type="library" name="Tomcat 8.5.23" level="application_server_libraries"/></module>`,
      'web/a.jsp': '',
    }),
  );
  assert.equal(
    modules.map(({ container }) => [container.server, container.isGuessed]),
    [['tomcat-8.5', true]],
  );
});

test('a project in one .ipr file has its libraries there, and a facet may keep web.xml anywhere', async () => {
  const { modules, summary } = await openProject(
    folderWith({
      'shop.ipr':
        '<project><library name="a"><CLASSES><root url="jar://$PROJECT_DIR$/vendor/a.jar!/"/></CLASSES></library></project>',
      'shop.iml': `<module><deploymentDescriptor name="web.xml" url="file://$MODULE_DIR$/conf/web.xml"/>
        <webroots><root url="file://$MODULE_DIR$/web" relative="/"/></webroots>
        <orderEntry type="library" name="a" level="project"/></module>`,
      'conf/web.xml': '<web-app/>',
      'vendor/a.jar': jarOf('A.class'),
      'web/a.jsp': '',
    }),
  );
  assert.equal(summary[0].classpath, ['vendor/a.jar']);
  assert.ok(modules[0].webRoot.find('/WEB-INF/web.xml'));
});

test('a library of JavaScript is not missed', async () => {
  const { summary } = await openProject(
    folderWith({
      '.idea/jsLibraryMappings.xml': '<project><file url="PROJECT" libraries="{charts, maps}"/></project>',
      'shop.iml': `<module><webroots><root url="file://$MODULE_DIR$/web" relative="/"/></webroots>
        <orderEntry type="library" name="maps" level="application"/><orderEntry type="library" name="mail" level="application"/></module>`,
      'web/a.jsp': '',
    }),
  );
  assert.match(summary[0].classpathProblems.join(), 'shop lacks the library mail.');
});

test.run();
