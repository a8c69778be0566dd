import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inRepository } from '../../server/build/run.js';
import { folderWith } from '../support/project.js';
import { fixture, reportOf, SHOP } from './support.js';

test('Neovim gets diagnostics and references with the file that we ship', async () => {
  const setUp = inRepository('client-samples', 'neovim', 'jspls.lua');
  const args = ['--headless', '-n', '-i', 'NONE', '-u', setUp, '-S', fixture('neovim.lua')];
  const { references, ...report } = await reportOf('nvim', args, { cwd: folderWith(SHOP) });
  assert.equal(report, { diagnostics: ['3:getTotl'], fixed: true, tagFiletype: 'jsp', servers: 1 });
  assert.equal(references.sort(), [
    'Cart.java:3:getTotal',
    'cart.jsp:2:getTotal',
    'cart.jsp:2:total',
    'sum.jsp:2:getTotal',
  ]);
});

test.run();
