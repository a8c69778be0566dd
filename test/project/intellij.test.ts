import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openProject } from '../support/modules.js';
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

test.run();
