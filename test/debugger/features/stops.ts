// What a stop shows beyond its variables, and the finer ways to get to one.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import * as assert from 'uvu/assert';
import { STALL } from '../../support/debugging.js';

const SERVLET = `<servlet><servlet-name>desk</servlet-name><servlet-class>org.springframework.samples.Desk</servlet-class></servlet>
  <servlet-mapping><servlet-name>desk</servlet-name><url-pattern>/desk</url-pattern></servlet-mapping>`;

export const STOP_FILES = {
  'webapp/WEB-INF/web.xml': fs
    .readFileSync(path.join(STALL, 'webapp', 'WEB-INF', 'web.xml'), 'utf8')
    .replace('</web-app>', `${SERVLET}$&`),
  'webapp/told.jsp': `<%! static class Tea { public String toString() { return "green"; } }
  static class Slow { public String toString() { try { Thread.sleep(1500); } catch (InterruptedException e) {} return "late"; } } %>
<% Tea tea = new Tea(); Slow slow = new Slow(); long big = -2; request.setAttribute("zebra", 1);
   request.setAttribute("org.springframework.web.Thing", 2); %>
<%= tea == null || slow == null || big == 0 %>
`,
  'webapp/front.jsp': '<% new org.springframework.samples.Desk().show(request); %>\n',
  'webapp/view.jsp': '<p>${1 + 1}</p>\n<jsp:include page="part.jsp"/>\n',
  'webapp/chain.jsp':
    '<% shop.Basket basket = shop.Basket.sample(); %>\n<%= shop.Basket.sample().getTotal() %> <%= basket %>\n',
  'src/org/springframework/samples/Desk.java': `package org.springframework.samples;
import jakarta.servlet.http.*;
// As in Spring's own sample application.
public class Desk extends HttpServlet {
  public String show(Object request) {
    return "view";
  }
  protected void doGet(HttpServletRequest request, HttpServletResponse response) throws jakarta.servlet.ServletException, java.io.IOException {
    if (request.getParameter("none") != null) return;
    request.getRequestDispatcher("/view.jsp").forward(request, response);
  }
  protected void doDelete(HttpServletRequest request, HttpServletResponse response) {
    java.util.stream.Stream.of(1, 2).map(n -> n * 10).forEach(m -> response.setStatus(200 + m / 100));
  }
}
`,
};

const DESK = 'org/springframework/samples/Desk.java';

export function stopTests(test, stall) {
  async function stopAt(name, line, url = `/${name}`, configuration) {
    const editor = await stall.attach(configuration);
    await editor.breakAt(name, line);
    return editor.stopIn(url);
  }

  test('objects show their toString(), a slow one on demand, and a hover runs none', async () => {
    const stop = await stopAt('told.jsp', 5);
    const { tea, slow } = await stop.locals();
    assert.match(tea.value, /^told_jsp\$Tea@\d+ "green"$/);
    assert.equal([slow.presentationHint.lazy, slow.value.includes('late')], [true, false]);
    assert.match((await stop.values(slow)).slow, '"late"');
    assert.not.match(await stop.evaluate('tea', 'hover'), 'green');

    const attributes = await stop.children(await stop.scope('Request'));
    assert.equal(Object.keys(attributes), ['zebra', '(framework)']);
    assert.is((await stop.values(attributes['(framework)']))['org.springframework.web.Thing'], '2');

    assert.is((await stop.values(undefined, { format: { hex: true } })).big, '0xfffffffffffffffe');
    await stop.client.request('toggleHex');
    assert.is(await stop.evaluate('255'), '0xff');
  });

  test('an evaluation can be cancelled, in the JVM and in the interpreter', async () => {
    const stop = await stopAt('basket.jsp', 21, undefined, { evaluationTimeout: 80_000 });
    for (const expression of ['Thread.sleep(80000)', 'while (total > 0) Math.abs(1);']) {
      const result = stop.evaluate(expression);
      const requestId = stop.client.lastSequence;
      await delay(300);
      await stop.client.request('cancel', { requestId });
      assert.is(await result, 'error: cancelled');
    }
    assert.is(await stop.evaluate('basket.getTotal()'), '15');
  });

  test('a step out shows what was returned', async () => {
    const stop = await (await stopAt('shop/Basket.java', 22, '/basket.jsp')).go('stepOut');
    assert.equal(Object.entries(await stop.values())[0], ['Basket.getTotal() returned', '15']);
    assert.not.match(Object.keys(await (await stop.go('next')).values()).join(), 'returned');
  });

  test('a step goes into the call that is chosen, in Java and in EL', async () => {
    for (const [page, line, labels, place] of [
      ['chain.jsp', 2, ['Basket.sample()', 'Basket.getTotal()'], 'shop/Basket.java:22'],
      ['basket.jsp', 13, ['${item.name}', '${item.price}'], 'shop/Item.java:17'],
    ]) {
      const stop = await stopAt(page, line);
      const { targets } = await stop.client.request('stepInTargets', { frameId: stop.frames[0].id });
      assert.equal(
        targets.map(target => target.label),
        labels,
      );
      assert.is((await stop.go('stepIn', { threadId: stop.threadId, targetId: targets[1].id })).place, place);
      await stop.client.stop();
    }
  });

  test('a column breakpoint stops at one expression of a line, or in one lambda', async () => {
    const editor = await stall.attach();
    const source = { path: editor.pathOf('basket.jsp') };
    const { breakpoints } = await editor.client.request('breakpointLocations', { source, line: 13 });
    assert.equal(
      breakpoints.map(each => each.column),
      [undefined, 7, 26, 40],
    );
    await editor.breakAt('basket.jsp', { line: 13, column: 26 });
    const rest = async ({ client, frames }) =>
      (await client.request('stepInTargets', { frameId: frames[0].id })).targets.map(target => target.label).join();
    assert.equal(await editor.visit('/basket.jsp', rest), Array(3).fill('${item.price}'));

    await editor.breakAt('chain.jsp', { line: 2, column: 42 });
    assert.equal(await editor.visit('/chain.jsp', rest), ['']);

    await editor.breakAt(DESK, { line: 13, column: 70 });
    editor.get = url => stall.tomcat.get(url, { method: 'DELETE' });
    assert.equal(await editor.visit('/desk', stop => stop.evaluate('m')), ['10', '20']);
  });

  test("the project's code is stepped into and out to, though it is in a framework's package", async () => {
    const inside = await (await stopAt('front.jsp', 1)).go('stepIn');
    assert.is(inside.place, `${DESK}:4`);
  });

  test('a step over a forward arrives in the page, and one that shows no page ends with its request', async () => {
    const editor = await stall.attach();
    await editor.breakAt(DESK, 9);
    assert.equal(await editor.visit('/desk?none', undefined, 'next'), [`${DESK}:9`]);
    for (let request = 0; request < 12; request++) assert.equal(await editor.visit('/view.jsp'), []);
    const places = await editor.visit('/desk', undefined, 'next');
    assert.equal(places.slice(0, 3), [`${DESK}:9`, `${DESK}:10`, 'view.jsp:1']);
  });

  test('the trace of a request nests its handler, pages and includes, each with its place', async () => {
    const editor = await stall.attach({ traceNextRequest: true });
    assert.equal(await editor.visit('/desk?a=1'), []);
    await editor.client.untilConsoleHas('/part.jsp');
    const lines = editor.client.bodiesOf('output').slice(1);
    assert.equal(
      lines.map(({ output, source, line }) => [output.trimEnd(), source && `${editor.nameOf(source.path)}:${line}`]),
      [
        ['Trace of GET /desk?a=1', undefined],
        ['  Desk.doGet() (Desk.java:9)', `${DESK}:9`],
        ['    /view.jsp', 'view.jsp:1'],
        ['      /part.jsp', 'part.jsp:1'],
      ],
    );
  });

  test('a stop can suspend all threads, and singleThread says which go on', async () => {
    const stop = await stopAt('basket.jsp', 10, undefined, { suspend: 'all' });
    const { client, threadId } = stop;
    const { threads } = await client.request('threads');
    const main = { threadId: threads.find(thread => thread.name === 'main').id };
    assert.equal([stop.allThreadsStopped, threads[0].id], [true, threadId]);
    assert.ok((await client.request('stackTrace', main)).stackFrames.length > 0);
    assert.is(await stop.evaluate('basket.getTotal()'), '15');
    assert.equal(await client.request('continue', { ...main, singleThread: true }), { allThreadsContinued: false });
    assert.match(await client.refusal('stackTrace', main), 'is not stopped');
    const next = await stop.go('next');
    assert.is(next.place, 'basket.jsp:11');
    assert.is((await next.finish()).status, 200);
  });
}
