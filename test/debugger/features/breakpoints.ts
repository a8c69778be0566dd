import fs from 'node:fs';
import path from 'node:path';
import * as assert from 'uvu/assert';
import { writeFiles } from '../../support/project.js';

const countsOf = places => Object.fromEntries(places.map(place => [place, places.filter(p => p === place).length]));

export function breakpointTests(test, stall) {
  /** Changes a page on both sides, with a time that Jasper takes for newer. */
  const deploy = (name, text, roots = [stall.deployed, path.join(stall.folder, 'webapp')]) => {
    for (const file of roots.map(root => path.join(root, name))) {
      const later = (fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Date.now()) / 1000 + 2;
      writeFiles(path.dirname(file), { [path.basename(file)]: text });
      fs.utimesSync(file, later, later);
    }
  };

  test('each line stops once for each execution, whatever tags, branches and loops it holds', async () => {
    const editor = await stall.attach();
    const expected = { 5: 2, 6: 2, 7: 2, 8: 2, 9: 1, 10: 2, 11: 2, 12: 2, 13: 2, 14: 2, 15: 2, 17: 2, 18: 2, 20: 6 };
    Object.assign(expected, { 21: 4, 23: 2, 24: 1, 25: 2, 29: 2, 31: 2, 32: 2, 33: 2, 34: 2, 39: 1 });
    await editor.breakAt('flow.jsp', ...Object.keys(expected).map(Number));
    assert.equal(countsOf(await editor.visit('/flow.jsp', stop => stop.frames[0].line)), expected);
  });

  test('a line that control comes back to, after an include or a body, stops once', async () => {
    const editor = await stall.attach();
    await editor.breakAt('returns.jsp', 2, 4, 6, 7);
    assert.equal(await editor.visit('/returns.jsp', stop => stop.frames[0].line), [2, 4, 6, 7]);
  });

  test('a line does not stop where only its white space, its jump or a made-up constructor runs', async () => {
    const editor = await stall.attach();
    await editor.breakAt('blocks.jsp', 5, 7, 11, 14, 15, 20, 21);
    assert.equal(await editor.visit('/blocks.jsp', stop => stop.frames[0].line), [15, 20, 5, 14, 5, 7, 14, 20, 21]);
  });

  test("a loop's first line stops on each pass where the body starts on it", async () => {
    const editor = await stall.attach();
    await editor.breakAt('blocks.jsp', 24);
    assert.equal(await editor.visit('/blocks.jsp', stop => stop.evaluate('${n}')), ['null', '2', '3']);
  });

  test("a loop's first line stops on each pass though the line that ends the loop has no code", async () => {
    const lines = [
      '<%@ taglib prefix="c" uri="http://java.sun.com/jsp/jstl/core" %>',
      '<% for (int i = 0; i < 3; i++) { out.print(i);\n} %>',
      '<c:forEach var="n" begin="1" end="3"><c:out value="${n}"/>\n</c:forEach>',
      '<% for (int i = 0; i < 3; i++) { out.print(i); } if (true) {\n} %>',
    ];
    deploy('passes.jsp', lines.join('\n'));
    const editor = await stall.attach();
    await editor.breakAt('passes.jsp', 2, 4, 6);
    assert.equal(countsOf(await editor.visit('/passes.jsp', stop => stop.frames[0].line)), { 2: 4, 4: 3, 6: 1 });
  });

  test('a tag file that uses itself stops at each depth, and is not said to lack an SMAP', async () => {
    deploy('nested.jsp', '<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %><t:nest depth="2"/>');
    const editor = await stall.attach();
    await editor.breakAt('WEB-INF/tags/nest.tag', 2);
    assert.equal(await editor.visit('/nested.jsp', stop => stop.evaluate('depth')), ['2', '1', '0']);
    assert.is(editor.client.console, '');
  });

  test('a Java statement of several lines stops once', async () => {
    const editor = await stall.attach();
    await editor.breakAt('shop/Till.java', 9);
    assert.equal(await editor.visit('/flow.jsp'), ['shop/Till.java:9', 'shop/Till.java:9']);
  });

  test('the last line of an expression stops once, though text follows it', async () => {
    deploy('sum.jsp', '<%= Math.abs(-1) +\n  Math.abs(-2) %> in all\n');
    const editor = await stall.attach();
    await editor.breakAt('sum.jsp', 1, 2);
    assert.equal(await editor.visit('/sum.jsp'), ['sum.jsp:1', 'sum.jsp:2']);
  });

  test('a breakpoint moves to the next line with code, and says so', async () => {
    const editor = await stall.attach();
    await editor.visit('/flow.jsp');
    const [blank, comment, beyond] = await editor.breakAt('flow.jsp', 27, 37, 60);
    assert.equal([blank.verified, blank.line, comment.line], [true, 29, 39]);
    assert.is(blank.message, 'Line 27 has no code, so the breakpoint moved to line 29.');
    assert.equal([beyond.verified, beyond.reason], [false, 'failed']);
    assert.equal(await editor.visit('/flow.jsp'), ['flow.jsp:29', 'flow.jsp:29', 'flow.jsp:39']);
  });

  test('a line of a class that is not loaded yet waits for it, and does not move', async () => {
    const editor = await stall.attach();
    await editor.visit('/flow.jsp');
    const [header, anonymous, secondary] = await editor.breakAt('shop/Till.java', 33, 27, 40);
    assert.equal([header.line, anonymous.line, secondary.line, secondary.verified], [34, 27, 40, false]);
    await editor.breakAt('shop/Till.java', 27, 40);
    const stop = await editor.stopIn('/calls.jsp');
    assert.is(stop.place, 'shop/Till.java:27');
    assert.is(await stop.evaluate('Drawer.open()'), '7');
    await editor.client.event('breakpoint', ({ breakpoint }) => breakpoint.line === 40 && breakpoint.verified);
    assert.is(await stop.go(), undefined);
  });

  test('breakpointLocations lists the lines with code', async () => {
    const editor = await stall.attach();
    await editor.visit('/flow.jsp');
    const source = { path: editor.pathOf('flow.jsp') };
    const { breakpoints } = await editor.client.request('breakpointLocations', { source, line: 25, endLine: 30 });
    assert.equal(breakpoints, [{ line: 25 }, { line: 29 }, { line: 30 }]);
  });

  test('breakpoints work in a JSP document', async () => {
    const editor = await stall.attach();
    await editor.breakAt('doc.jspx', 2, 6, 9);
    assert.equal(await editor.visit('/doc.jspx'), ['doc.jspx:2', 'doc.jspx:6', 'doc.jspx:9', 'doc.jspx:9']);
    assert.is(editor.client.console, '');
  });

  test('CDATA sections stop on their own lines, once for each include', async () => {
    const editor = await stall.attach();
    await editor.breakAt('cdata.jspx', 4, 8, 10, 12, 14, 15);
    await editor.breakAt('WEB-INF/jspf/count.jspx', 3);
    const places = await editor.visit('/cdata.jspx', stop => stop.place.replace(/^cdata\.jspx:|.*\//, ''));
    assert.is(places.join(' '), '8 4 10 12 14 15 count.jspx:3 count.jspx:3');
    assert.is(editor.client.console, '');
  });

  test('a tag file in a jar takes a breakpoint, and its text is served to the editor', async () => {
    const editor = await stall.attach();
    await editor.breakAt('WEB-INF/lib/library.jar!/META-INF/tags/chip.tag', 2);
    await editor.breakAt('calls.jsp', 7);
    const stop = await editor.stopIn('/calls.jsp');
    assert.equal(stop.places, ['WEB-INF/lib/library.jar!/META-INF/tags/chip.tag:2', 'calls.jsp:6']);
    const { source } = stop.frames[0];
    const { content } = await editor.client.request('source', { source, sourceReference: source.sourceReference });
    assert.match(content, '<span>${label}</span>');
    assert.is((await stop.values()).label, '"ripe"');
  });

  test('pages with names outside Latin-1 are told apart', async () => {
    for (const name of ['梨.jsp', '桃.jsp']) deploy(name, '<p>one</p>\n<p>two</p>\n');
    const editor = await stall.attach();
    await editor.breakAt('梨.jsp', 2);
    assert.equal(await editor.visit(encodeURI('/桃.jsp')), []);
    assert.equal(await editor.visit(encodeURI('/梨.jsp')), ['梨.jsp:2']);
  });

  test('a page in the root does not stop for its namesake in a folder', async () => {
    deploy('index.jsp', '<p>one</p>\n<p>two</p>\n<p>three</p>\n');
    const editor = await stall.attach();
    await editor.breakAt('north/index.jsp', 3);
    assert.equal(await editor.visit('/index.jsp'), []);
  });

  test('a page that differs from the deployed one is named, and binds anew once it is recompiled', async () => {
    deploy('edited.jsp', '<p>old words</p>\n<p>end</p>\n');
    const editor = await stall.attach();
    await editor.visit('/edited.jsp');
    const edited = '<% int n = 1; %>\n<p>new words</p>\n<p>end <%= n %></p>\n';
    deploy('edited.jsp', edited, [path.join(stall.folder, 'webapp')]);
    const [stale] = await editor.breakAt('edited.jsp', 2);
    assert.match(stale.message, /edited\.jsp differs from the deployed page.*Deploy it/);
    deploy('edited.jsp', edited);
    assert.equal(await editor.visit('/edited.jsp', async stop => [stop.place, await stop.evaluate('n')]), [
      ['edited.jsp:2', '1'],
    ]);
    const { breakpoint } = await editor.client.event('breakpoint');
    assert.equal([breakpoint.verified, breakpoint.message], [true, undefined]);
  });

  test('a page whose white space Jasper has trimmed is not taken to differ', async () => {
    const editor = await stall.attach();
    await editor.breakAt('trimmed/trimmed.jsp', 6);
    assert.equal(await editor.visit('/trimmed/trimmed.jsp'), ['trimmed/trimmed.jsp:6']);
    assert.equal([editor.lastResponse.text, editor.client.console], ['<h1>Prices</h1>[1, 2]', '']);
  });

  test('contextPath tells two applications with the same page apart', async () => {
    const editor = await stall.attach({ contextPath: 'second' });
    await editor.breakAt('north/index.jsp', 3);
    await editor.breakAt('shop/Basket.java', 26);
    for (const url of ['/north/index.jsp', '/values.jsp']) assert.equal(await editor.visit(url), []);
    assert.equal(await editor.visit('/second/north/index.jsp'), ['north/index.jsp:3']);
    assert.equal(await editor.visit('/second/values.jsp'), ['shop/Basket.java:26']);
  });

  test('conditions are Java, EL, or statements that end in return', async () => {
    const editor = await stall.attach();
    const stopsFor = async condition => {
      await editor.breakAt('loop.jsp', { line: 13, condition });
      return (await editor.visit('/loop.jsp', stop => stop.evaluate('i'))).join();
    };
    assert.is(await stopsFor('sq > 1 && label.startsWith("sq")'), '2,3');
    assert.is(await stopsFor('${i eq 2 and empty param.none}'), '2');
    assert.is(await stopsFor('int sum = 0; for (int k = 0; k <= i; k++) sum += k; return sum == 6;'), '3');
    // The parsed expression is kept from hit to hit, but a collection takes it away.
    assert.is(await stopsFor('${System.gc(); i ne 2 and label eq "squares"}'), '1,3');
    assert.is(await stopsFor('totl > 1'), '1,2,3');
    assert.match(editor.client.console, "Did you mean 'total'?");
    assert.is(await stopsFor('missing > 1'), '1,2,3');
    assert.match(editor.client.console, "The condition 'missing > 1' failed: There is no 'missing' here.");
    const [malformed] = await editor.breakAt('loop.jsp', { line: 13, condition: 'i >' });
    assert.equal([malformed.verified, malformed.message], [false, 'Expected an expression at the end.']);
  });

  test('hit counts pick among the hits', async () => {
    const editor = await stall.attach();
    for (const [hitCondition, expected] of Object.entries({ 2: '2', '>= 2': '2,3', '< 3': '1,2', '%3': '3' })) {
      await editor.breakAt('loop.jsp', { line: 13, hitCondition });
      assert.is((await editor.visit('/loop.jsp', stop => stop.evaluate('i'))).join(), expected);
    }
    assert.match((await editor.breakAt('loop.jsp', { line: 13, hitCondition: 'often' }))[0].message, 'Write 3, >= 3');
  });

  test('a logpoint writes Java and EL values and does not stop', async () => {
    const editor = await stall.attach();
    await editor.breakAt('basket.jsp', {
      line: 13,
      logMessage: '${item.name} of {total + "}"} \\{ {oops}',
      hitCondition: '<3',
    });
    assert.equal(await editor.visit('/basket.jsp'), []);
    const lines = editor.client.console.trimEnd().split('\n');
    assert.equal(
      lines.map(line => line.split(' here')[0]),
      ["pear of 15} { <There is no 'oops'", "fig of 15} { <There is no 'oops'"],
    );
  });

  test('function breakpoints name a method of a class or of a page', async () => {
    const editor = await stall.attach();
    const names = ['Basket.getTotal', 'shop.Till#factorial(final int n)', 'square', 'shop.Basket.none'];
    const breakpoints = names.map(name => ({ name, condition: name.includes('factorial') ? 'n == 1' : undefined }));
    await editor.visit('/basket.jsp');
    const answer = await editor.client.request('setFunctionBreakpoints', { breakpoints });
    assert.is(answer.breakpoints[3].message, "shop.Basket declares no such 'none'.");
    assert.equal(await editor.visit('/basket.jsp', stop => [stop.place, stop.reason]), [
      ['shop/Basket.java:22', 'function breakpoint'],
    ]);
    assert.equal(await editor.visit('/flow.jsp'), Array(2).fill('shop/Till.java:17'));
    assert.equal(await editor.visit('/loop.jsp'), Array(3).fill('loop.jsp:4'));
  });

  test('a function breakpoint that has no code to stop at says why', async () => {
    const editor = await stall.attach();
    await editor.visit('/basket.jsp');
    const breakpoints = ['java.lang.Runnable.run', 'shop.Item.notify', 'shop.Basket.getTotal(int)'].map(name => ({
      name,
    }));
    const answer = await editor.client.request('setFunctionBreakpoints', { breakpoints });
    assert.equal(
      answer.breakpoints.map(({ message }) => message),
      [
        'java.lang.Runnable.run is abstract. Name a class that implements it.',
        "shop.Item inherits 'notify'. Write java.lang.Object.notify.",
        'No getTotal of shop.Basket with code has these parameters. There are ().',
      ],
    );
  });

  test('field breakpoints watch one object, or a field by its name', async () => {
    const editor = await stall.attach();
    await editor.breakAt('basket.jsp', 10);
    const stop = await editor.stopIn('/basket.jsp');
    const { variablesReference } = await stop.evaluation('basket.getItems().get(1)');
    const infos = await Promise.all([
      editor.client.request('dataBreakpointInfo', { variablesReference, name: 'price' }),
      editor.client.request('dataBreakpointInfo', { name: 'shop.Till.rings' }),
    ]);
    const breakpoints = infos.map(({ dataId }, index) => ({ dataId, accessType: ['read', 'write'][index] }));
    await editor.client.request('setDataBreakpoints', { breakpoints });
    const read = await stop.go();
    assert.equal(
      [read.reason, read.place, await read.evaluate('name')],
      ['data breakpoint', 'shop/Item.java:17', '"fig"'],
    );
    await read.finish();
    assert.equal(await editor.visit('/flow.jsp'), Array(2).fill('shop/Till.java:12'));
  });

  test('only an exception that leaves a page stops, once, at the line of the page', async () => {
    const editor = await stall.attach();
    await editor.client.request('setExceptionBreakpoints', { filters: ['page'] });
    const stopsIn = query => editor.visit(`/faults.jsp${query}`, stop => `${stop.place} ${stop.text.split(':')[0]}`);
    assert.equal(await stopsIn(''), []);
    assert.equal(await stopsIn('?bean'), ['faults.jsp:5 java.lang.NumberFormatException']);
    assert.equal(
      (await stopsIn('?el=x')).map(text => text.split(' ')[0]),
      ['faults.jsp:7'],
    );
    assert.equal(await stopsIn('?include'), ['fail.jsp:5 java.lang.IllegalStateException']);
  });

  test('caught exceptions stop where they are thrown, by class', async () => {
    const editor = await stall.attach();
    await editor.visit('/faults.jsp');
    const watch = condition =>
      editor.client.request('setExceptionBreakpoints', {
        filters: [],
        filterOptions: [{ filterId: 'caught', condition }],
      });
    await watch('IllegalArgumentException');
    const stop = await editor.stopIn('/faults.jsp');
    assert.equal(stop.places.slice(-2), ['shop/Till.java:34', 'faults.jsp:3']);
    const { description, details } = await editor.client.request('exceptionInfo', { threadId: stop.threadId });
    assert.equal([description, details.typeName], ['For input string: "handled"', 'NumberFormatException']);
    await watch('!java.lang.RuntimeException');
    assert.is(await stop.go(), undefined);
  });
}
