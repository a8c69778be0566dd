// The expectations of fixtures/stall/truth.json, as tests against one server.
import fs from 'node:fs';
import path from 'node:path';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { applicationLoaderOf, hasStopped } from '../../server/src/debugger/classes/loader-lifecycle.js';
import { connectToJvm } from '../../server/src/jdwp/transport.js';
import { VirtualMachine } from '../../server/src/jdwp/virtual-machine.js';
import { sharedStall, STALL } from '../support/debugging.js';
import { eventually } from './programs.js';

const truth = JSON.parse(fs.readFileSync(path.join(STALL, 'truth.json'), 'utf8'));
const FIRST_WITH_VIRTUAL_THREADS = 21;

async function checkFirstStop(stop, { locals, mappedStack, el = {} }) {
  assert.equal(stop.places, mappedStack);
  const shown = await stop.locals();
  for (const [name, value] of Object.entries(locals)) {
    assert.is(value.type ? shown[name]?.type : shown[name]?.value, value.type ?? JSON.stringify(value), name);
  }
  for (const [expression, text] of Object.entries(el)) {
    assert.is((await stop.evaluate(expression)).replace(/^"(.*)"$/, '$1'), text);
  }
}

async function checkBreakpoint(editor, { file, line, url, stops, judgement, firstStop }) {
  await editor.breakAt(file, line);
  let isFirst = true;
  const places = await editor.visit(url, async stop => {
    if (isFirst && firstStop) await checkFirstStop(stop, firstStop);
    isFirst = false;
    return stop.place;
  });
  const count = judgement ? Math.min(Math.max(places.length, 1), stops) : stops;
  assert.equal(places, Array(count).fill(`${file}:${line}`));
  assert.is(editor.lastResponse.status, url === truth.exception.url ? truth.exception.status : 200);
  assert.is(editor.client.console, '');
}

async function stepsFrom(editor, place, url) {
  const [file, line] = place.split(':');
  await editor.breakAt(file, Number(line));
  return editor.visit(url, stop => stop.place, 'next');
}

function testLines(test, stall) {
  // The first round finds each page unloaded, and the second loaded.
  for (const round of ['before', 'after']) {
    test(`every breakpoint stops once for each execution, set ${round} its page has first run`, async () => {
      const editor = await stall.attach();
      for (const expected of round === 'before' ? truth.breakpoints.toReversed() : truth.breakpoints) {
        await checkBreakpoint(editor, expected).catch(error => {
          error.message = `${expected.file}:${expected.line} (${expected.note}): ${error.message}`;
          throw error;
        });
        await editor.breakAt(expected.file);
      }
    });
  }

  for (const { from, url, note, lines } of truth.stepOver) {
    test(`step over: ${note}`, async () => assert.equal(await stepsFrom(await stall.attach(), from, url), lines));
  }

  test('step over walks the lines of tag bodies in the order that they run', async () => {
    const { url, executionOrder } = truth.stepOverTags;
    // The way back from a tag's body leads through its start tag, where a step has no reason to stop again.
    const expected = executionOrder.filter((_, index) => index !== executionOrder.lastIndexOf('basket.jsp:15'));
    assert.equal(await stepsFrom(await stall.attach(), expected[0], url), expected);
  });
}

/** Liberty maps no template text, and leaves a page with a lambda without an SMAP, so only code can be stopped at. */
function testLibertyLines(test, stall) {
  test('every breakpoint on a line with Java or EL stops once for each execution', async () => {
    const editor = await stall.attach();
    const wrong = [];
    for (const { file, line, url, stops, judgement } of truth.breakpoints) {
      const text = fs.readFileSync(editor.pathOf(file), 'utf8').split('\n')[line - 1];
      if (file === 'closures.jsp' || judgement || !/\$\{|<%=|;/.test(text)) continue;
      await editor.breakAt(file, line);
      const places = await editor.visit(url);
      if (String(places) !== String(Array(stops).fill(`${file}:${line}`))) wrong.push(`${file}:${line} gave ${places}`);
      await editor.breakAt(file);
    }
    assert.equal(wrong, []);
  });

  test('step over walks the EL in tag bodies', async () => {
    const places = await stepsFrom(await stall.attach(), 'basket.jsp:10', '/basket.jsp');
    const lines = places.map(place => Number(place.split(':')[1])).filter(line => [13, 16, 18, 21].includes(line));
    assert.equal(lines, [13, 13, 13, 16, 18, 18, 18, 21]);
  });
}

export function checkTruth(major, jdk) {
  const virtualThreads = major > 9 && jdk.version >= FIRST_WITH_VIRTUAL_THREADS;
  const title = `Tomcat ${major} on JDK ${jdk.version}${virtualThreads ? ' with virtual threads' : ''}`;
  checkTruthOn(title, { major, jdk, virtualThreads });
}

/** `server` holds the options of `sharedStall`. */
export function checkTruthOn(title, server) {
  const { virtualThreads = false } = server;
  const test = suite(title);
  const stall = sharedStall(test, server);

  if (server.isLiberty) testLibertyLines(test, stall);
  else testLines(test, stall);

  test('an exception that leaves a page stops once, at its line', async () => {
    const editor = await stall.attach();
    const { url, type, events } = truth.exception;
    await editor.client.request('setExceptionBreakpoints', { filters: ['page'] });
    const stops = await editor.visit(url, async ({ place, threadId }) => {
      const { threads } = await editor.client.request('threads');
      assert.is(threads.find(thread => thread.id === threadId).name.endsWith('(virtual)'), virtualThreads);
      return [place, (await editor.client.request('exceptionInfo', { threadId })).exceptionId];
    });
    assert.equal(stops, [[events[0].at, type]]);
  });

  test("Java sees the page's imports, and EL its variables and functions", async () => {
    const editor = await stall.attach();
    await editor.breakAt('basket.jsp', 21);
    const stop = await editor.stopIn('/basket.jsp?q=1');
    const expressions = ['Math.max(total, 1)', '${total + 1}', "${fn:toUpperCase('tea')}"];
    assert.equal(await Promise.all(expressions.map(each => stop.evaluate(each))), ['15', '16', '"TEA"']);
    const names = [await stop.values(), await stop.values(await stop.scope('Page'))].flatMap(Object.keys);
    assert.not.match(names.join(), /ImplicitObjects|_jsp/);
    assert.match((await editor.client.request('threads')).threads[0].name, /^GET \/basket\.jsp\?q=1 on /);
    await stop.finish();
  });

  test('contextPath keeps breakpoints to one application', async () => {
    for (const [contextPath, stops] of Object.entries({ '/other': [], '/': ['basket.jsp:21'] })) {
      const editor = await stall.attach({ contextPath });
      await editor.breakAt('basket.jsp', 21);
      assert.equal([await editor.visit('/basket.jsp'), editor.client.console], [stops, ''], contextPath);
      await editor.client.stop();
    }
  });

  test('the next request is traced', async () => {
    const { client } = await stall.attach();
    await client.request('traceNextRequest');
    await stall.tomcat.get('/basket.jsp');
    await client.untilConsoleHas(/Trace of GET \/basket\.jsp\n {2}\/basket\.jsp\n[^]* {4}\/WEB-INF\/tags\/panel\.tag/);
  });

  // Last, as it takes the application away.
  if (server.undeploy) {
    test('the loader of a page tells when its application has stopped, so that breakpoints can let go of it', async () => {
      const { signal } = new AbortController();
      const connection = await connectToJvm({
        host: '127.0.0.1',
        port: stall.tomcat.debugPort,
        timeoutMs: 10_000,
        signal,
        onRetry() {},
      });
      const vm = await VirtualMachine.open(connection);
      const page = vm.knownClass((await vm.allClasses()).find(({ signature }) => /basket(?:_jsp)?;$/.test(signature)));
      await vm.heap.pin(await page.classObject());
      const application = await applicationLoaderOf(vm, await page.loader());
      assert.is(await hasStopped(vm, application), false);
      await server.undeploy(stall.tomcat);
      await eventually(() => hasStopped(vm, application));
      connection.close();
    });
  }

  test.run();
}
