import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inRepository } from '../../server/build/run.js';
import { jdkTool } from '../support/java.js';
import { folderWith } from '../support/project.js';
import { startTomcat } from '../support/tomcat.js';
import { fixture, program, reportOf, SHOP } from './support.js';

// Emacs takes the folder with .git for the project.
const cwd = folderWith({ ...SHOP, '.git/HEAD': '' });

function emacs(driver, env) {
  const loads = [inRepository('client-samples', 'emacs', 'jspls.el'), fixture('emacs.el')].flatMap(file => [
    '-l',
    file,
  ]);
  return reportOf(program('emacs'), ['--batch', '-f', 'package-initialize', ...loads, '-f', driver], { cwd, env });
}

test('eglot gets diagnostics and references with the file that we ship', async () => {
  const { diagnostics, references } = await emacs('drive-eglot');
  assert.equal(diagnostics, ['getTotl']);
  assert.equal(references.sort(), ['Cart.java:3', 'cart.jsp:2', 'cart.jsp:2', 'sum.jsp:2']);
});

test('dap-mode attaches to Tomcat and stops in a page', async () => {
  const classes = folderWith();
  jdkTool('javac', ['-g', '-d', classes, path.join(cwd, 'src', 'shop', 'Cart.java')]);
  const tomcat = await startTomcat(path.join(cwd, 'web'), { debug: true, classpath: [classes] });
  try {
    const stop = await emacs('drive-dap-mode', { DEBUG_PORT: tomcat.debugPort, HTTP_PORT: tomcat.httpPort });
    assert.equal(stop, { file: path.join(cwd, 'web', 'sum.jsp'), line: 3 });
  } finally {
    await tomcat.stop();
  }
});

test.run();
