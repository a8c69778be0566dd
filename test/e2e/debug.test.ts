import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { sharedStall } from '../support/debugging.js';

const stall = sharedStall(test);

const noting =
  (...names) =>
  async stop => {
    const locals = await stop.values();
    return [stop.place, ...names.map(name => locals[name])].join(' ');
  };

test('a breakpoint in a scriptlet loop binds when its page is loaded, and stops on each pass', async () => {
  const editor = await stall.attach();
  const [pending] = await editor.breakAt('loop.jsp', 13);
  assert.equal([pending.verified, pending.reason], [false, 'pending']);
  assert.equal(await editor.visit('/loop.jsp', noting('i', 'sq', 'total')), [
    'loop.jsp:13 1 1 0',
    'loop.jsp:13 2 4 1',
    'loop.jsp:13 3 9 5',
  ]);
  const { breakpoint } = await editor.client.event('breakpoint');
  assert.equal([breakpoint.id, breakpoint.verified, breakpoint.line], [pending.id, true, 13]);
});

test('a line of mixed text and expressions stops once for each execution', async () => {
  const editor = await stall.attach();
  const breakpoints = await editor.breakAt('loop.jsp', 17, 19);
  assert.ok(breakpoints.every(({ verified }) => verified));
  assert.equal(await editor.visit('/loop.jsp', noting('label', 'row')), [
    'loop.jsp:17 "squares" ',
    'loop.jsp:19 "squares" 0',
    'loop.jsp:19 "squares" 1',
  ]);
});

test('a fragment stops in every page that includes it, once for each inclusion', async () => {
  const editor = await stall.attach();
  const place = 'WEB-INF/jspf/banner.jspf:4';
  await editor.breakAt('WEB-INF/jspf/banner.jspf', 4);
  assert.equal(await editor.visit('/twice.jsp', noting('shown')), [`${place} 1`, `${place} 2`]);
  assert.equal(await editor.visit('/once.jsp', noting('shown')), [`${place} 11`]);
});

test('a page of the same name in another folder does not stop', async () => {
  const editor = await stall.attach();
  await editor.breakAt('north/index.jsp', 3);
  assert.equal(await editor.visit('/south/index.jsp'), []);
  assert.equal(await editor.visit('/north/index.jsp', noting('side')), ['north/index.jsp:3 "north"']);
});

test('a disconnect lets a stopped request finish and leaves the server running', async () => {
  const editor = await stall.attach();
  await editor.breakAt('loop.jsp', 13);
  const stop = await editor.stopIn('/loop.jsp');
  const { threads } = await editor.client.request('threads');
  assert.match(threads.find(({ id }) => id === stop.threadId).name, /^GET \/loop\.jsp on http-nio-/);
  await editor.client.stop();
  assert.is(await editor.client.exited, 0);
  assert.match((await stop.response).text, 'squares come to 14');
  assert.is((await stall.tomcat.get('/loop.jsp')).status, 200);
  assert.equal([editor.client.stderr, editor.client.bodiesOf('garbage')], ['', []]);
});

test.run();
