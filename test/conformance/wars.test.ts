import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Workspace } from '../../server/src/workspace/workspace.js';
import { dependency } from '../support/dependencies.js';
import { Jasper, TOMCAT_OF_PAGES_VERSION } from './jasper.js';
import { disagreements, pagesOf } from './verdicts.js';

const WARS = [
  // The broker that it is made for provides JSTL.
  {
    name: 'activemq-web-console-6.1.8.war',
    classpath: [path.join(dependency('jstl-3'), '*')],
    pagesVersion: '3.1',
    pages: 25,
    refused: 1,
  },
  { name: 'jspwiki-war-2.12.5.war', pagesVersion: '2.3', pages: 117, refused: 0 },
];

for (const { name, classpath, ...expected } of WARS) {
  test(`each page of ${name} gets Jasper's verdict`, async () => {
    const workspace = new Workspace({ flags: { classpath } });
    await workspace.open(dependency('wars', name));
    const [host] = await workspace.modules();
    const { pagesVersion } = host.module.container;
    const jasper = new Jasper(TOMCAT_OF_PAGES_VERSION[pagesVersion]);
    try {
      assert.equal(workspace.setupProblems, []);
      await jasper.deploy(host);
      const pages = pagesOf(host);
      const { differing, refused } = await disagreements(workspace, host, jasper, pages);
      assert.equal(differing, []);
      assert.equal({ pagesVersion, pages: pages.length, refused }, expected);
    } finally {
      jasper.stop();
      await workspace.dispose();
    }
  });
}

test.run();
