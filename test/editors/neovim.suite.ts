import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inRepository } from '../../server/build/run.js';
import { folderWith } from '../support/project.js';
import { condaProgram } from './conda.js';
import { fixture, program, reportOf, SHOP } from './support.js';

// The set-up has one branch for Neovim 0.10 and later, and one for those before, such as Debian 12's.
const NEOVIMS = {
  'The installed Neovim': () => program('nvim'),
  'Neovim 0.12': () => condaProgram('nvim=0.12', 'nvim'),
};

for (const [title, nvim] of Object.entries(NEOVIMS)) {
  test(`${title} gets diagnostics and references with the file that we ship`, async () => {
    const setUp = inRepository('client-samples', 'neovim', 'jspls.lua');
    const args = ['--headless', '-n', '-i', 'NONE', '-u', setUp, '-S', fixture('neovim.lua')];
    const { references, ...report } = await reportOf(nvim(), args, { cwd: folderWith(SHOP) });
    assert.equal(report, {
      diagnostics: ['3:getTotl'],
      fixed: true,
      tagFiletype: 'jsp',
      servers: 1,
      comment: '<%-- %s --%>',
    });
    assert.equal(references.sort(), [
      'Cart.java:3:getTotal',
      'cart.jsp:2:getTotal',
      'cart.jsp:2:total',
      'sum.jsp:2:getTotal',
    ]);
  });
}

test.run();
