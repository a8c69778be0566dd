import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inRepository } from '../../../server/build/run.js';
import { checkFiles } from '../../../server/src/features/diagnostics/check-files.js';
import { complete } from '../../../server/src/features/editing/completion/complete.js';
import { hover } from '../../../server/src/features/editing/hover.js';
import { signatureHelp } from '../../../server/src/features/editing/signature-help.js';
import { documentsOf } from '../../../server/src/workspace/units.js';
import { jstlJars } from '../../support/dependencies.js';
import { applyEdits, CART, CORE, SHOP } from '../../support/editing.js';
import { copyOf, unmark, writeFiles } from '../../support/project.js';
import { openWorkspace } from '../../support/workspace.js';

/** A language to JSP. A line is copied, but after `= ` it is EL, after `- ` Java, after `| ` text and after `# ` nothing. */
const VIEWS = `const FORMS = { '= ': ['\${', '}'], '- ': ['<% ', '; %>'], '| ': ['', ''] };
exports.languages = [{ name: 'View', endings: ['.view'], target: 'jsp', async translate(source, output) {
  await output.findClasses(['shop.Cart']);
  for (const { 0: line, 1: marker = '', index } of source.text.matchAll(/^(?!# )([-=|] )?.*/gm)) {
    const [before, after] = FORMS[marker] ?? ['', ''];
    output.write(before).copy({ source, start: index + marker.length, end: index + line.length }).write(after + '\\n');
  }
} }];`;

const folder = copyOf(SHOP, {
  'views.cjs': VIEWS,
  'WEB-INF/src/shop/Box.java': 'package shop; public class Box { public void getAir() {} }',
  'deck.list': 'a.card russian.txt',
  'a.card': '',
  'unlisted.card': 'java oops()',
  'russian.txt': Buffer.from([...Buffer.from('java int a = '), 0xcd, 0xc9, 0xd2]),
});
const at = name => path.join(folder, name);
let workspace;
test.before(async () => {
  const plugins = [inRepository('test', 'languages', 'plugins', 'fixtures', 'cards.cjs'), at('views.cjs')];
  workspace = await openWorkspace(folder, { plugins, classpath: jstlJars() });
});
test.after.each(() => assert.equal(workspace.setupProblems, []));
test.after(() => workspace.dispose());

const textAt = ({ file, start, end }) => workspace.linesOf(file).text.slice(start, end);

async function problemsOf(card) {
  workspace.setBuffer(at('a.card'), card);
  return (await checkFiles(workspace, [at('a.card')])).flatMap(report => report.problems);
}

const findingsOf = async card => (await problemsOf(card)).map(problem => `${problem.code} ${textAt(problem.at)}`);

test('a language says which files are its own', async () => {
  const [host] = await workspace.modules();
  assert.equal(
    documentsOf(host).filter(file => /card|txt/.test(path.extname(file))),
    [at('a.card'), at('russian.txt')],
  );
  assert.equal(await workspace.unitsOf(at('unlisted.card')), []);
});

test('a required file is checked along, as the language decodes it', async () => {
  assert.equal(await findingsOf('link russian.txt'), ['java мир']);
});

test('a translation asks about classes, and is made again when they change', async () => {
  const card = 'for shop.Box\nshow size';
  const [problem, ...others] = await problemsOf(card);
  assert.equal([textAt(problem.at), textAt(problem.related[0].at), others], ['size', 'shop.Box', []]);
  workspace.setBuffer(
    at('WEB-INF/src/shop/Box.java'),
    'package shop; public class Box { public int getSize() { return 1; } }',
  );
  assert.equal(await findingsOf(card), []);
  workspace.closeBuffer(at('WEB-INF/src/shop/Box.java'));
  assert.is((await problemsOf('for shop.Gone\nshow size'))[0].unresolved, 'shop.Gone');
});

test("a language rewords the compiler's errors by the label of their region", async () => {
  const problems = await problemsOf('for shop.Box\nshow air\njava oops()');
  assert.equal(
    problems.map(({ code, at: range }) => `${code} ${textAt(range)}`),
    ['card-void air', 'java oops'],
  );
  assert.match(problems[0].message, /^Nothing to show \(compiler\.err\./);
});

test('a copy with escapes is compiled without them, and maps back exactly', async () => {
  assert.equal(await findingsOf('java boolean b = 1 &lt; 2 && 2 &lt; three\njava int c = 1 &lt; 2'), [
    'java three',
    'java 1 &lt; 2',
  ]);
});

test('code that stops short is reported on its last token', async () => {
  assert.equal(await findingsOf('java int a = 1 +'), ['java +']);
});

test('a language spares the compiler what it need not see', async () => {
  workspace.setBuffer(at('a.card'), 'for shop.Box');
  assert.ok((await workspace.translationOf(at('a.card'))).translation.isBeyondDoubt);
});

test('a translation is kept until a condition of its own fails', async () => {
  const translation = async () => (await workspace.translationOf(at('a.card'))).translation;
  assert.equal(await findingsOf('link unlisted.card'), ['card-link unlisted.card']);
  assert.is(await translation(), await translation());
  writeFiles(folder, { 'deck.list': 'a.card unlisted.card' });
  workspace.filesChanged([at('deck.list')]);
  assert.equal(await findingsOf('link unlisted.card'), ['java oops']);
});

function typed(marked) {
  const { text, cursor, ranges } = unmark(marked);
  workspace.setBuffer(at('a.view'), text);
  return { file: at('a.view'), offset: cursor, text, ranges };
}

/** The view after the item is accepted; undefined where it is not offered. */
async function accepting(label, marked) {
  const { file, offset, text } = typed(marked);
  const item = (await complete(workspace, { file, offset })).items.find(each => each.label === label);
  return item && applyEdits(text, [...(item.edits ?? []), { at: item.replaces, text: item.insert ?? label }]);
}

test('a language to JSP completes Java, EL, tags and attributes where its text was copied', async () => {
  assert.is(await accepting('getTotal', `# a\n${CART}\n- cart.getT‸`), `# a\n${CART}\n- cart.getTotal()`);
  assert.is(await accepting('total', `${CART}\n= cart.to‸`), `${CART}\n= cart.total`);
  assert.is(await accepting('cart', `${CART}\n= ‸`), `${CART}\n= cart`);
  assert.is(await accepting('c:if', `${CORE}\n| <c:i‸`), `${CORE}\n| <c:if test="\\\${$1\\}">$0</c:if>`);
  assert.match(await accepting('value', `${CORE}\n| <c:out va‸/>`), '\n| <c:out value="');
  assert.equal((await complete(workspace, typed('# <‸'))).items, []);
});

test('an import or taglib directive is added only where the language would copy it', async () => {
  assert.is(await accepting('Cart', '# a\n<p>\n- new Car‸'), '# a\n<%@ page import="shop.Cart" %>\n<p>\n- new Cart');
  assert.is(await accepting('Cart', '- new Car‸'), '- new shop.Cart');
  assert.is(await accepting('Cart', '| text\n- new Car‸'), '| text\n- new shop.Cart');
  assert.match(await accepting('c:if', '# a\n<c:i‸'), /^# a\n<%@ taglib prefix="c" .*%>\n<c:if /);
  assert.is(await accepting('c:if', '= 1\n<c:i‸'), undefined);
});

test('a language to JSP has hover on the exact range', async () => {
  for (const [marked, expected] of [
    [`# a\n${CART}\n- cart.«getTo‸tal»()`, 'int getTotal()'],
    [`# a\n${CART}\n= cart.«to‸tal»`, 'The sum of all prices'],
    [`${CORE}\n| <«c:o‸ut» value="a"/>`, '<c:out value'],
    ['# ca‸rt', undefined],
  ]) {
    const { file, offset, ranges } = typed(marked);
    const found = await hover(workspace, file, offset);
    if (expected) assert.equal([found.at, found.contents.includes(expected)], [{ file, ...ranges[0] }, true]);
    else assert.is(found, undefined);
  }
});

test('a language to JSP has signature help in Java and in EL', async () => {
  for (const marked of ['- "a".substring(1, ‸)', `${CART}\n= cart.items.add(1, ‸)`]) {
    const { file, offset } = typed(marked);
    const { signatures, activeSignature, activeParameter } = await signatureHelp(workspace, file, offset);
    assert.equal([signatures[activeSignature].parameters.length, activeParameter], [2, 1]);
  }
});

test.run();
