import * as assert from 'uvu/assert';

export function steppingTests(test, stall) {
  /** Stops at a place, takes the steps, and gives where each ended. */
  async function walk(editor, from, url, commands) {
    const [file, line] = from.split(':');
    await editor.breakAt(file, Number(line));
    let stop = await editor.stopIn(url);
    await editor.breakAt(file);
    const places = [];
    for (const command of commands.split(' ')) {
      stop = await stop?.go(command);
      places.push(stop?.place.replace(/.*\//, '') ?? 'resumed');
    }
    await stop?.finish();
    return places.join(' ');
  }

  test('step into enters a tag file, and from there the body that the page gave it', async () => {
    const steps = 'stepIn next next next next stepIn stepIn stepOut next next next';
    assert.is(
      await walk(await stall.attach(), 'basket.jsp:15', '/basket.jsp', steps),
      'panel.tag:1 panel.tag:2 panel.tag:3 panel.tag:4 panel.tag:5 basket.jsp:15 basket.jsp:16 panel.tag:5 panel.tag:6 basket.jsp:15 basket.jsp:20',
    );
  });

  test("step into leads from the end of a tag's body back to the tag file", async () => {
    assert.is(await walk(await stall.attach(), 'flow.jsp:13', '/flow.jsp', 'stepIn stepIn'), 'flow.jsp:14 panel.tag:5');
  });

  test('step into enters a dynamic include that is compiled on the way, and its end leads back', async () => {
    assert.is(
      await walk(await stall.attach(), 'once.jsp:4', '/second/once.jsp', 'stepIn next next next next next next'),
      'part.jsp:1 part.jsp:3 part.jsp:4 part.jsp:5 once.jsp:6 once.jsp:7 resumed',
    );
  });

  test("step into enters the project's Java, also through EL, and passes over the container", async () => {
    const editor = await stall.attach();
    assert.is(
      await walk(editor, 'basket.jsp:9', '/basket.jsp', 'stepIn stepIn next stepOut next'),
      'basket.jsp:10 Basket.java:22 Basket.java:23 basket.jsp:10 basket.jsp:11',
    );
    assert.is(await walk(editor, 'basket.jsp:13', '/basket.jsp', 'stepIn stepIn'), 'Item.java:13 basket.jsp:13');
  });

  test('step into passes through the JDK to a lambda', async () => {
    assert.is(
      await walk(await stall.attach(), 'closures.jsp:6', '/closures.jsp', 'stepIn next'),
      'closures.jsp:7 closures.jsp:8',
    );
  });

  test('a step to a tag in a JSP document does not go by way of the element around it', async () => {
    assert.is(
      await walk(await stall.attach(), 'cdata.jspx:8', '/cdata.jspx', 'next next next next'),
      'cdata.jspx:9 cdata.jspx:10 cdata.jspx:12 cdata.jspx:13',
    );
  });

  test('step over a recursive call stays in its frame', async () => {
    const editor = await stall.attach();
    await editor.breakAt('shop/Till.java', { line: 20, condition: 'n == 3' });
    const next = await (await editor.stopIn('/flow.jsp')).go('next');
    assert.equal([next.place, next.reason, await next.values()], ['shop/Till.java:21', 'step', { n: '3', rest: '2' }]);
  });

  test('a step leaves no stop behind, for an evaluation or once the thread continues', async () => {
    const editor = await stall.attach();
    await editor.breakAt('shop/Till.java', { line: 17, hitCondition: '1' });
    const stepped = await (await editor.stopIn('/flow.jsp')).go('next');
    assert.equal([stepped.place, await stepped.evaluate('factorial(4)')], ['shop/Till.java:20', '24']);
    const again = await stepped.go('next');
    assert.equal([again.place, await again.go()], ['shop/Till.java:21', undefined]);
  });

  test('the lines that earlier steps came to do not stop a step over a recursive call, and stop it again in a loop', async () => {
    const editor = await stall.attach();
    assert.is(
      await walk(editor, 'shop/Till.java:11', '/flow.jsp', 'stepIn next stepIn next next next next'),
      'Till.java:17 Till.java:20 Till.java:17 Till.java:20 Till.java:21 Till.java:20 Till.java:21',
    );
    assert.is(
      await walk(editor, 'loop.jsp:12', '/loop.jsp', 'next next next next next next'),
      'loop.jsp:13 loop.jsp:11 loop.jsp:12 loop.jsp:13 loop.jsp:11 loop.jsp:12',
    );
  });

  test('a breakpoint on the way ends a step, and one at its end stops once', async () => {
    const editor = await stall.attach();
    await editor.breakAt('loop.jsp', 12, 4, 5);
    const inside = await (await editor.stopIn('/loop.jsp')).go('next');
    const next = await inside.go('next');
    assert.equal([inside.place, next.place, next.reason], ['loop.jsp:4', 'loop.jsp:5', 'breakpoint']);
    assert.is((await next.go()).place, 'loop.jsp:12');
  });

  test('a step over a line that throws ends in the handler, or resumes', async () => {
    const editor = await stall.attach();
    assert.is(await walk(editor, 'shop/Till.java:34', '/faults.jsp', 'next next'), 'faults.jsp:3 faults.jsp:4');
    assert.is(await walk(editor, 'fail.jsp:5', '/fail.jsp', 'next'), 'resumed');
  });

  test("a step from where an exception is thrown ends in a caller's handler", async () => {
    const editor = await stall.attach();
    await editor.client.request('setExceptionBreakpoints', { filters: ['caught'] });
    const thrown = await editor.stopIn('/faults.jsp');
    await editor.client.request('setExceptionBreakpoints', { filters: [] });
    const handler = await thrown.go('stepOut');
    assert.equal([thrown.reason, handler.place], ['exception', 'faults.jsp:3']);
    await handler.finish();
  });

  test('libraries and code without a source are stepped through', async () => {
    const editor = await stall.attach();
    assert.is(
      await walk(editor, 'calls.jsp:4', '/calls.jsp', 'stepIn stepIn stepOut'),
      'calls.jsp:4 Till.java:34 calls.jsp:4',
    );
    assert.is(
      await walk(editor, 'calls.jsp:5', '/calls.jsp', 'stepIn stepOut next'),
      'calls.jsp:5 calls.jsp:5 calls.jsp:6',
    );
  });

  test('step filters are categories and patterns, each through, out or off', async () => {
    const stepFilters = {
      libraries: 'off',
      constructors: 'through',
      getters: 'out',
      through: ['shop.Till'],
      out: ['hidden.*'],
    };
    const editor = await stall.attach({ stepFilters });
    assert.is(
      await walk(editor, 'calls.jsp:2', '/calls.jsp', 'stepIn stepIn stepIn stepOut next stepIn'),
      'calls.jsp:3 calls.jsp:4 Scale.java:4 calls.jsp:4 calls.jsp:5 calls.jsp:6',
    );
  });

  test('concurrent requests stop and step independently', async () => {
    const editor = await stall.attach();
    await editor.breakAt('part.jsp', 3);
    const first = await editor.stopIn('/part.jsp?who=Ada');
    const second = await editor.stopIn('/part.jsp?who=Ben');
    assert.is.not(first.threadId, second.threadId);
    assert.is(first.allThreadsStopped, false);
    const stepped = await first.go('next');
    assert.equal(
      [stepped.threadId, stepped.place, await stepped.evaluate('who')],
      [first.threadId, 'part.jsp:4', '"Ada"'],
    );
    assert.is(await second.evaluate('${param.who}'), '"Ben"');
    assert.match((await second.finish()).text, 'hello Ben');
    assert.match((await stepped.finish()).text, 'hello Ada');
  });

  test('pause stops a busy page where it can evaluate, and a waiting thread where it cannot', async () => {
    const editor = await stall.attach();
    await editor.breakAt('busy.jsp', 5);
    const { threadId, response } = await editor.stopIn('/busy.jsp');
    await editor.client.request('continue', { threadId });
    await editor.client.request('pause', { threadId });
    const paused = await editor.nextStop();
    assert.equal([paused.reason, paused.place], ['pause', 'busy.jsp:5']);
    assert.is(await paused.evaluate('turns = 1; open = true'), 'true');
    await editor.client.request('continue', { threadId });
    assert.match((await response).text, 'true');

    const { threads } = await editor.client.request('threads');
    await editor.client.request('pause', { threadId: threads.find(({ name }) => name === 'main').id });
    const waiting = await editor.nextStop();
    assert.is(await waiting.evaluate('1 + 1'), '2');
    assert.match(await waiting.evaluate('"a".length()'), 'cannot call methods');
  });

  test('restart frame runs a method, or a whole page, again', async () => {
    const editor = await stall.attach();
    await editor.breakAt('shop/Basket.java', 26);
    const stop = await editor.stopIn('/basket.jsp');
    await editor.breakAt('shop/Basket.java');
    const again = await stop.go('restartFrame', { frameId: stop.frames[0].id });
    assert.equal([again.reason, again.places], ['restart', ['shop/Basket.java:22', 'basket.jsp:10']]);
    const page = await again.go('restartFrame', { frameId: again.frames[1].id });
    assert.equal(page.places, ['basket.jsp:1']);
    assert.match((await page.finish()).text, 'total 15');
  });
}
