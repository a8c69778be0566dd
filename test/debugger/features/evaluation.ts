import * as assert from 'uvu/assert';

const JAVA = {
  'count * 2 + ratio': '6.5',
  'name + count + letter + nothing + big': '"pear3xnull1099511627776"',
  'boxed + 1 == 13 && !names.isEmpty()': 'true',
  'name == "pear"': 'true',
  'new String(name) == name': 'false',
  'count > 2 ? 1 : 2.0': '1.0',
  '(char) (letter + 1)': "'y'",
  'squares[count] + squares.length': '5009',
  'basket.items.get(0).price': '3',
  'twice(visits) + TITLE': '"14Stall"',
  'new Note().text': '"noted 7"',
  'new BigDecimal("2").add(price)': '3.50',
  'max(count, 4L)': '4',
  'java.time.Duration.ofSeconds(90).toMinutes()': '1',
  'Thread.State.valueOf("NEW") == state': 'true',
  'Map.Entry.class.getSimpleName() + int[].class.getSimpleName() + int.class': '"Entryint[]int"',
  'String.format("%s-%03d", name, count)': '"pear-003"',
  'String.valueOf(new char[] {letter, 0x79})': '"xy"',
  'String.valueOf((Object) nothing)': '"null"',
  'new StringBuilder().append(letter).append(1).append(2f).length()': '5',
  'new ArrayList<Integer>(List.of(5, 0)).remove(0)': '5',
  'new ArrayList<>(List.of(5, 0)).remove((Integer) 0)': 'true',
  '(new int[2][3])[1].length': '3',
  'squares.clone().length': '5000',
  'names instanceof List<?> list && list.size() == 3': 'true',
  '((Item) stock.get("fig")).getName()': '"fig"',
  'config.getServletName() + session.getAttribute("shopper")': '"jspInes"',
  'names.stream().map(n -> n.toUpperCase() + count).toList().toString()': '"[PEAR3, FIG3, PLUM3]"',
  'basket.items.stream().filter(i -> i.price > count).mapToInt(Item::getPrice).sum()': '12',
  'names.stream().sorted(Comparator.comparing(String::length).reversed()).skip(2).findFirst().get()': '"fig"',
  'names.stream().anyMatch(a -> names.stream().anyMatch(b -> b.length() > a.length()))': 'true',
  'names.stream().map(StringBuilder::new).map(Object::toString).toArray(String[]::new)[1]': '"fig"',
  '((java.util.function.IntBinaryOperator) (a, b) -> { int c = a * b; return c + 1; }).applyAsInt(2, 3)': '7',
  'var seen = ""; for (String n : names) { if (n.length() < 4) continue; seen += n; } seen': '"pearplum"',
  'int[] pair = {1, 2}; pair[0] += 1.5; byte b = 127; b++; return pair[0] + "," + b;': '"2,-128"',
  '"""\n    a\n     b\\tc"""': '"a\\n b\\tc"',
  'nothing.length()': 'error: java.lang.NullPointerException: nothing is null',
  'names.get(9)': 'error: java.lang.IndexOutOfBoundsException: Index 9 out of bounds for length 3',
  'names.forEach(n -> Till.parse(n))': 'error: java.lang.NumberFormatException: For input string: "pear"',
  'squares[-1]': 'error: java.lang.ArrayIndexOutOfBoundsException: Index -1 out of bounds for length 5000',
  '(Item) basket': 'error: shop.Basket cannot be cast to shop.Item.',
  'basket.getTotl()': "error: shop.Basket has no method 'getTotl'. Did you mean 'getTotal'?",
  'twice(name)': 'error: No method twice of org.apache.jsp.values_jsp takes (String). There are (int).',
  nmes: "error: There is no 'nmes' here. Did you mean 'names'?",
  'new Missing()': "error: There is no class 'Missing' here. Write its qualified name.",
  'TITLE = "x"': 'error: TITLE cannot be changed.',
};

const SWITCHES = {
  'switch (count) { case 1, 2 -> "few"; case 3 -> "some"; default -> "many"; }': '"some"',
  '1 + switch (name) { case "fig": yield 1; case "pear": default: int n = 4; yield n * 2; }': '9',
  'switch (state) { case BLOCKED -> 1; case NEW -> { for (;;) yield 2; } default -> 3; }': '2',
  'switch (state) { case Thread.State.NEW: yield true; default: yield false; }': 'true',
  'var s = ""; switch (letter) { default: s += "d"; case 120: s += "x"; case 1: s += "1"; break; case 2: s = ""; } s':
    '"x1"',
  'int n = 0; for (int i = 0; i < 4; i++) { switch (i) { case 1: continue; case 2: break; default: n += 10; } n++; } n':
    '23',
  'switch (boxed) { case -1 -> { return 0; } case 12 -> { return 1; } } return 2;': '1',
  'boolean odd = true; switch ((Object) name) { case Integer i -> i; case String s when !odd -> 0; case String s -> s; }':
    '"pear"',
  'switch (nothing) { case "a" -> 1; case null, default -> 2; }': '2',
  'int[] yield = switch (count) { default -> new int[] {5}; }; yield[0]': '5',
  'switch (nothing) { default -> 1; }': 'error: java.lang.NullPointerException: what the switch goes by is null',
  'switch (state) { case NEWW -> 1; }': "error: java.lang.Thread$State has no constant 'NEWW'. Did you mean 'NEW'?",
  '(switch (count) { case 1 -> 1; })': "error: The switch gives no value. Add a 'default', or a 'yield'.",
};

const caught = code => `try { ${code} } catch (RuntimeException e) { return e.getClass().getSimpleName(); }`;

const TRIES = {
  [caught('Till.parse(name);')]: '"NumberFormatException"',
  [caught('names.forEach(n -> Till.parse(n));')]: '"NumberFormatException"',
  [caught('names.forEach(n -> nothing.length());')]: '"NullPointerException"',
  [caught('Integer none = null; int n = none;')]: '"NullPointerException"',
  [caught('int n = squares[-1];')]: '"ArrayIndexOutOfBoundsException"',
  [caught('int n = 1 / (count - 3);')]: '"ArithmeticException"',
  [caught('Item item = (Item) (Object) name;')]: '"ClassCastException"',
  [caught('nmes.size();')]: "error: There is no 'nmes' here. Did you mean 'names'?",
  'try { throw new Error("e"); } catch (Exception e) { return 1; } catch (AssertionError | Error e) { return e.getMessage(); }':
    '"e"',
  'var s = ""; try { try { nothing.length(); } finally { s += "f"; } } catch (Exception e) { s += "c"; } s': '"fc"',
  'try { return 1; } finally { return 2; }': '2',
  'try { nothing.length(); } catch (Error e) {}': 'error: java.lang.NullPointerException: nothing is null',
  'var log = new ArrayList<>(); AutoCloseable a = () -> log.add("a"); try (a; AutoCloseable b = () -> log.add("b")) { log.add(1); } "" + log':
    '"[1, b, a]"',
  'try (AutoCloseable a = () -> Till.parse("x")) { nothing.length(); } catch (NullPointerException e) { return e.getSuppressed().length; }':
    '1',
  'try { count++; }': "error: Expected 'catch' or 'finally' at the end.",
};

const EL = {
  '${basket.total + 1}': '16',
  '${shopper} pays in ${currency}': '"Ines pays in EUR"',
  '${fn:toUpperCase(shopper)} ${fn:length(basket.items)}': '"INES 3"',
  '${till:number("41") + 1}': '42',
  '${names[1] += count}': '"fig3"',
  '${basket.items.stream().map(i -> i.price).sum()}': '15',
  '${BigDecimal.TEN}': '10',
  '${unknown}': 'null',
};

export function evaluationTests(test, stall) {
  async function atValues(configuration) {
    const editor = await stall.attach(configuration);
    await editor.breakAt('values.jsp', 32);
    return editor.stopIn('/values.jsp');
  }

  async function check(stop, table) {
    const results = {};
    for (const expression of Object.keys(table)) results[expression] = await stop.evaluate(expression);
    assert.equal(results, table);
  }

  test('Java: operators, calls, casts, creation, lambdas, private members and imports', async () => {
    await check(await atValues(), JAVA);
  });

  test('Java: switch and try, which also catches what the interpreter itself throws', async () => {
    await check(await atValues(), { ...SWITCHES, ...TRIES });
  });

  test("EL: attributes, the page's functions and imports, and scriptlet locals", async () => {
    const stop = await atValues();
    await check(stop, EL);
    assert.match(await stop.evaluate('${basket.totl}'), /PropertyNotFoundException.*totl/);
    assert.is(await stop.evaluate('pageContext.findAttribute("names")'), 'null');
  });

  test("EL's implicit objects leave nothing in the page's scope", async () => {
    const stop = await atValues();
    assert.is(await stop.evaluate('${empty param}'), 'true');
    assert.equal(await stop.values(stop.scope('Page')), { currency: '"EUR"' });
  });

  test('a variable that the compiler has dropped is not taken for a misspelling', async () => {
    const editor = await stall.attach();
    await editor.breakAt('blocks.jsp', 29);
    assert.match(await (await editor.stopIn('/blocks.jsp')).evaluate('outs'), 'drops variables that are never read');
  });

  test('an assignment in the console changes the page', async () => {
    const stop = await atValues();
    assert.is(await stop.evaluate('count += 4'), '7');
    assert.is(await stop.evaluate('names.removeIf(n -> n.startsWith("p"))'), 'true');
    assert.match((await stop.finish()).text, /\[7, .* \[fig\], /);
  });

  test('a hover reads and calls getters, and changes nothing', async () => {
    const stop = await atValues();
    const state = () => stop.evaluate('count + " " + names + " " + pageContext.getAttribute("n")');
    const before = await state();
    for (const change of [
      'count++',
      '--count',
      'count = 9',
      'names.add("b")',
      'names.get(count++ * 0)',
      'count > 0 ? names.remove(0) : null',
      'new java.util.concurrent.atomic.AtomicInteger().get()',
      'for (;;) names.clear();',
      'response.getWriter()',
      '${names.add("b")}',
      '${n = 1}',
      '${1} ${names["clear"]()}',
    ])
      assert.match(await stop.evaluate(change, 'hover'), 'error: A hover only reads', change);
    assert.is(await state(), before);
    for (const read of ['count + 1', 'names.get(0)', 'names.size()', 'request.getParameter("a")', '${names[0]}']) {
      assert.is(await stop.evaluate(read, 'hover'), await stop.evaluate(read));
      assert.not.match(await stop.evaluate(read), 'error');
    }
  });

  test('a breakpoint in code that an evaluation runs is passed over', async () => {
    const stop = await atValues();
    await stop.editor.breakAt('shop/Basket.java', 24);
    assert.is(await stop.evaluate('basket.getTotal()', 'hover'), '15');
    assert.is((await stop.go()).place, 'shop/Basket.java:24');
  });

  test('an evaluation that hangs times out, and the session goes on', async () => {
    const stop = await atValues({ evaluationTimeout: 1000 });
    for (const endless of [
      'Thread.sleep(600000)',
      'while (true) {}',
      'java.util.stream.LongStream.range(0, Long.MAX_VALUE).sum()',
      'java.util.stream.Stream.generate(Math::random).count()',
    ]) {
      const outcome = await stop.evaluate(endless, 'watch');
      assert.match(outcome, 'The evaluation timed out after 1000 ms and was stopped.', `${endless}: ${outcome}`);
    }
    const next = await stop.go('next');
    assert.is(next.place, 'values.jsp:33');
    assert.is(await next.evaluate('Thread.sleep(1)'), 'void');
    assert.is((await next.finish()).status, 200);
  });

  test('completion offers variables, members and EL properties, and calls no method of the user', async () => {
    const stop = await atValues();
    const labels = async text => {
      const { targets } = await stop.client.request('completions', {
        frameId: stop.frames[0].id,
        text,
        column: text.length + 1,
      });
      return targets.map(target => target.label);
    };
    assert.equal(await labels('1 + na'), ['name', 'names']);
    assert.equal(await labels('basket.get'), ['getClass', 'getItems', 'getTotal']);
    assert.equal(await labels('names.remove(0).hashC'), ['hashCode']);
    assert.equal(await labels('new StringBuil'), ['StringBuilder']);
    assert.equal(await labels('Math.floorM'), ['floorMod']);
    assert.equal(await labels('${1 + shop'), ['shopper']);
    assert.equal(await labels('${basket.'), ['items', 'total']);
    assert.equal(await labels('nonsense.'), []);
    assert.equal(await labels('return (basket).getT'), ['getTotal']);
    assert.equal(await labels('(int) basket /* ) */ .getT'), ['getTotal']);
    assert.equal(await labels('name.concat(")").isEm'), ['isEmpty']);
    assert.equal(await labels('new StringBuilder().rev'), ['reverse']);
    assert.equal(await labels('"na'), []);
    assert.is(await stop.evaluate('names.size()'), '3');
  });
}
