// truth.json on every server: all, or those named, as in `npm run test:debugger tomcat9 liberty`.
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { sharedStall } from '../support/debugging.js';
import { jdks } from '../support/dependencies.js';
import { liberty, SERVERS, started } from './servers.js';
import { checkTruth, checkTruthOn } from './truth.js';

const TOMCATS = { tomcat9: 9, tomcat10: 10, tomcat11: 11 };
const known = [...Object.keys(TOMCATS), ...Object.keys(SERVERS)];
const named = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = named.find(name => !known.includes(name));
if (unknown) throw new Error(`There is no server ${unknown}. Name some of: ${known.join(', ')}.`);

for (const name of named) {
  if (name in TOMCATS) for (const jdk of jdks()) checkTruth(TOMCATS[name], jdk);
  else checkTruthOn(name, SERVERS[name]);
}

if (named.includes('liberty')) {
  const test = suite('liberty, not in debug mode');
  const stall = sharedStall(test, { ...SERVERS.liberty, start: started(liberty(false)) });
  test('a page without an SMAP names the remedy', async () => {
    const editor = await stall.attach();
    await editor.breakAt('new/2nd-café.jsp', 2);
    await editor.breakAt('basket.jsp', 21);
    assert.equal(await editor.visit('/basket.jsp'), []);
    assert.match(editor.client.console, /basket\.jsp has no SMAP.*-Dwas\.debug\.mode=true/);
    assert.not.match(editor.client.console, 'café');
  });
  test.run();
}
