import * as assert from 'uvu/assert';

export function inspectionTests(test, stall) {
  async function stopAt(name, line, url, configuration) {
    const editor = await stall.attach(configuration);
    await editor.breakAt(name, line);
    return editor.stopIn(url ?? `/${name}`);
  }
  const atValues = configuration => stopAt('values.jsp', 31, '/values.jsp?size=big&tag=a&tag=b', configuration);

  test('frames are named as in the page, and what the user did not write is subdued', async () => {
    const { frames } = await stopAt('basket.jsp', 18);
    const named = hint => frames.filter(frame => frame.presentationHint === hint).map(frame => frame.name);
    assert.equal(named('normal'), ['<c:forEach> in basket.jsp', 'panel.tag', '<t:panel> in basket.jsp']);
    assert.ok(named('subtle').some(name => /^JspServlet\.service\(\) \(JspServlet\.java:\d+\)$/.test(name)));
  });

  test('a lambda is labelled and shows what it captured; runs of container frames can be folded', async () => {
    const stop = await stopAt('closures.jsp', 8, undefined, { foldFrames: true });
    assert.equal(
      stop.frames.map(({ name, presentationHint }) => [name.replace(/\d+/, 'N'), presentationHint]),
      [
        ['lambda in closures.jsp', 'normal'],
        ['closures_jsp (lambda proxy)', 'subtle'],
        [stop.frames[2].name.replace(/\d+/, 'N'), 'subtle'],
        ['closures.jsp', 'normal'],
        ['N frames of container and library code', 'label'],
      ],
    );
    assert.equal(await stop.values(), { mark: '"!"', loud: 'ArrayList (size 0)', name: '"pear"', upper: '"PEAR!"' });
    assert.is(await stop.evaluate('${pageContext.request.method}'), '"GET"');
  });

  test('an anonymous class shows what it captured', async () => {
    const { loud, count } = await (await stopAt('closures.jsp', 13)).values();
    assert.equal([loud, count], ['ArrayList (size 3)', '3']);
  });

  test('a library shows its source jar, and a class without variable tables its slots', async () => {
    const first = await stopAt('shop/Till.java', 34, '/calls.jsp');
    const { source, line } = first.frames.find(frame => frame.name === 'Scale.weigh()');
    assert.equal([source.origin, source.presentationHint, line], ['library-sources.jar', 'deemphasize', 5]);
    assert.match(
      (await first.client.request('source', { sourceReference: source.sourceReference })).content,
      'class Scale',
    );
    const second = await first.go();
    const sourceless = second.frames.find(frame => frame.name === 'Safe.open() (Safe.java:5)');
    assert.equal(Object.keys(await second.locals(sourceless)), ['arg0']);
  });

  test('locals come without generated noise, and display by what they mean', async () => {
    const stop = await atValues();
    const {
      basket,
      request,
      response,
      out,
      pageContext,
      session,
      application,
      this: self,
      ...own
    } = await stop.values();
    assert.equal(own, {
      count: '3',
      big: '1099511627776',
      ratio: '0.5',
      letter: "'x'",
      name: '"pear"',
      nothing: 'null',
      boxed: '12',
      squares: 'int[5000]',
      names: 'ArrayList (size 3)',
      stock: 'TreeMap (size 1)',
      price: '1.50',
      state: 'NEW',
    });
    assert.ok(
      [basket, request, response, out, pageContext, session, application, self].every(text => /^\w+@\d+$/.test(text)),
    );
    const locals = await stop.locals();
    assert.equal(await stop.values(locals.names), { '[0]': '"pear"', '[1]': '"fig"', '[2]': '"plum"', '(fields)': '' });
    assert.equal(await stop.values((await stop.children(locals.stock)).fig), { name: '"fig"', price: '5' });
    assert.equal(await stop.values(locals.this), { visits: '7', '(static)': '' });
    assert.is((await stop.children(locals.basket)).items.evaluateName, 'basket.items');
  });

  test("within a tag that Jasper has moved, the page's scriptlet variables are still there", async () => {
    const stop = await stopAt('values.jsp', 34);
    assert.is((await stop.values()).name, '"pear"');
    assert.is(await stop.evaluate('count + request.getMethod()'), '"3GET"');
  });

  test('attributes, parameters and headers are scopes', async () => {
    const stop = await atValues();
    const valuesIn = async name => stop.values(await stop.scope(name));
    assert.equal(await valuesIn('Page'), { currency: '"EUR"' });
    assert.match((await valuesIn('Request')).basket, /^Basket@/);
    assert.equal(await valuesIn('Session'), { shopper: '"Ines"' });
    assert.is((await valuesIn('Application')).opened, '1999');
    assert.equal(await valuesIn('Parameters'), { size: '"big"', tag: 'String[2]' });
    assert.is((await valuesIn('Headers')).connection, '"close"');
  });

  test('a large array comes in pages, or in ranges for an editor that does not page', async () => {
    const stop = await atValues();
    const { squares } = await stop.locals();
    assert.is(squares.indexedVariables, 5000);
    assert.equal(await stop.values(squares, { filter: 'indexed', start: 4998, count: 100 }), {
      '[4998]': '24980004',
      '[4999]': '24990001',
    });
    const ranges = await stop.children(squares);
    assert.is(Object.keys(ranges).length, 5);
    assert.is((await stop.values(ranges['[1000..1999]']))['[1001]'], '1002001');
  });

  test('setVariable changes locals, fields, elements and attributes, and refuses a wrong type', async () => {
    const stop = await atValues();
    const scope = await stop.scope();
    const locals = await stop.children(scope);
    const set = async ({ variablesReference }, name, value) =>
      (await stop.client.request('setVariable', { variablesReference, name, value })).value;
    assert.equal([await set(scope, 'count', 'count * 2'), await set(scope, 'boxed', '5')], ['6', '5']);
    await set(scope, 'name', '"kiwi"');
    await stop.children(locals.squares, { start: 0, count: 10 });
    await set(locals.squares, '[2]', '-4');
    await set(locals.basket, 'items', 'List.of(new Item("date", 2))');
    await set(await stop.scope('Page'), 'currency', '"CHF"');
    const wrong = { variablesReference: scope.variablesReference, name: 'name', value: '5' };
    assert.is(await stop.client.refusal('setVariable', wrong), 'int cannot be converted to java.lang.String.');
    assert.match(
      (await stop.finish()).text,
      '[6, 1099511627776, 0.5, x, kiwi, null, 5, -4, [pear, fig, plum], 1, 1.50, NEW, 2] in CHF',
    );
  });

  test('a value can be set as it is shown, and the elements of lists and maps can be watched and set', async () => {
    const stop = await atValues();
    const scope = await stop.scope();
    const { names, stock } = await stop.children(scope);
    const set = async ({ variablesReference }, name, value) =>
      (await stop.client.request('setVariable', { variablesReference, name, value })).value;
    for (const [name, shown] of Object.entries({ big: '1099511627777', ratio: '-Infinity', state: 'BLOCKED' })) {
      assert.is(await set(scope, name, shown), shown);
    }
    await set(names, '[1]', '"lime"');
    await set(stock, 'fig', 'new Item("fig", 6)');
    const { price } = await stop.children((await stop.children(stock)).fig);
    const watches = [(await stop.children(names))['[1]'].evaluateName, price.evaluateName];
    assert.equal(watches, ['names.get(1)', 'stock.get("fig").price']);
    assert.equal([await stop.evaluate(watches[0]), await stop.evaluate(watches[1])], ['"lime"', '6']);
  });

  test('keys that read the same get names of their own, and a page of a vast list needs no copy of it', async () => {
    const stop = await atValues();
    const map = await stop.evaluation('var map = new LinkedHashMap<>(); map.put(1, 2); map.put("1", 3); map');
    assert.equal(await stop.values(map), { 1: '2', '1 (2)': '3', '(fields)': '' });
    const vast = await stop.evaluation('Collections.nCopies(2_000_000_000, 7)');
    assert.equal(await stop.values(vast, { filter: 'indexed', start: 1e9, count: 1 }), { '[1000000000]': '7' });
  });

  test('detail formatters go by type', async () => {
    const detailFormatters = {
      'shop.Item': 'name + " at " + getPrice()',
      'java.util.SortedMap': 'this.firstKey()',
      'shop.Basket': 'oops',
    };
    const stop = await atValues({ detailFormatters });
    const { stock, basket } = await stop.locals();
    assert.equal([stock.value, (await stop.values(stock)).fig], ['fig', 'fig at 5']);
    assert.match(basket.value, "<formatter failed: There is no 'oops' here");
  });
}
