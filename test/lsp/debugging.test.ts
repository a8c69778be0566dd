import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LspClient } from '../support/lsp-client.js';
import { folderWith } from '../support/project.js';

const PAGE = `<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %>
<% int total = cart.getItems().get(0).price + rates[2]; %>
<t:box var="gone">\${gone.name}</t:box>
<t:box title="\${shop.name}">
  \${product.name} \${cart.clear()} \${stock['tea'].count gt limit} <%= total %>
  \${later}
</t:box>
`;
const JAVA =
  'class Till {\n  int a(int early) { return early; }\n  int b(int price) {\n    return price + tax(this.rate);\n  }\n}\n';

let client;
test.before(async () => {
  const tag = '<%@ attribute name="var" %><%@ attribute name="title" %><jsp:doBody/>';
  client = await LspClient.start(
    folderWith({ 'web/a.jsp': PAGE, 'web/WEB-INF/tags/box.tag': tag, 'src/Till.java': JAVA }),
  );
  for (const file of ['web/a.jsp', 'src/Till.java']) client.open(file);
});
test.after(() => client.stop());

test('the expression under the pointer ends with the name that it rests on', async () => {
  const cases = {
    'product.na‸me': '${product.name}',
    'pro‸duct': '${product}',
    '‸${product': '${product.name}',
    'cle‸ar': '${cart.clear()}',
    'cou‸nt': "${stock['tea'].count}",
    'g‸t limit': "${stock['tea'].count gt limit}",
    'sh‸op.name': '${shop}',
    '"go‸ne"': '${gone}',
    'pri‸ce': 'cart.getItems().get(0).price',
    'getIt‸ems': 'cart.getItems()',
    '<%= to‸tal': 'total',
    'i‸nt total': undefined,
    'tit‸le': undefined,
  };
  for (const [marked, expected] of Object.entries(cases)) {
    const position = client
      .document('web/a.jsp')
      .positionAt(PAGE.indexOf(marked.replace('‸', '')) + marked.indexOf('‸'));
    const found = await client.request('jspls/evaluatableExpression', {
      textDocument: { uri: client.uri('web/a.jsp') },
      position,
    });
    assert.is(found?.expression, expected, marked);
  }
});

async function inlineValues(file, line) {
  const at = number => ({ line: number, character: 0 });
  const values = await client.request('textDocument/inlineValue', {
    textDocument: { uri: client.uri(file) },
    range: { start: at(0), end: at(99) },
    context: { frameId: 1, stoppedLocation: { start: at(line), end: at(line) } },
  });
  return values.map(value => `${value.range.start.line} ${value.expression ?? value.variableName}`);
}

test('inline values only read, and leave out ended tags and what comes after the stop', async () => {
  assert.equal(await inlineValues('web/a.jsp', 4), [
    ...['1 total', '1 cart', '1 rates', '3 ${shop.name}'],
    ...['4 ${product.name}', '4 ${cart}', "4 ${stock['tea'].count}", '4 ${limit}', '4 total'],
  ]);
});

test('in Java they are the variables of the stopped method', async () => {
  assert.equal(await inlineValues('src/Till.java', 3), ['2 price', '3 price']);
});

test.run();
