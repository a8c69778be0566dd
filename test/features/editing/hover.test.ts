import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { hover } from '../../../server/src/features/editing/hover.js';
import { signatureHelp } from '../../../server/src/features/editing/signature-help.js';
import { definitionsAt } from '../../../server/src/features/navigation/definition.js';
import { codeBlock, escapeMarkdown, toPlainText } from '../../../server/src/page/markdown.js';
import { CART, CORE, FMT, FN, shopEditor, TAGS } from '../../support/editing.js';

const open = shopEditor(test);

/** The text of the hover, which must be on the marked range. */
async function hoverAt(marked) {
  const { workspace, file, offset, ranges } = await open(marked);
  const found = await hover(workspace, file, offset);
  assert.equal(found ? [{ start: found.at.start, end: found.at.end }] : [], ranges, marked);
  return found?.contents;
}

/** The active signature, with its active parameter in brackets. */
async function signatureAt(marked) {
  const { workspace, file, offset } = await open(marked);
  const help = await signatureHelp(workspace, file, offset);
  if (!help) return undefined;
  const { label, parameters } = help.signatures[help.activeSignature];
  const { start, end } = parameters[help.activeParameter];
  return `${label.slice(0, start)}[${label.slice(start, end)}]${label.slice(end)}`;
}

test('Java shows its signature and Javadoc', async () => {
  const contents = await hoverAt(`${CART}<%= cart.«getTo‸tal»() %>`);
  assert.match(
    contents,
    /^```java\n.*int getTotal\(\)\n```\n\nIn shop\.Cart\n\nThe sum of all prices, as \\\*cents\\\*\.$/,
  );
  assert.match(await hoverAt('<%@ page import="shop.«Ca‸rt»" %>'), 'What a customer means to buy.');
  assert.match(await hoverAt('<% «req‸uest».getLocale(\n<p>'), 'HttpServletRequest request');
});

test('what a page declares shows without the generated class', async () => {
  for (const page of [
    '<%! class Row {} %><% Row «r‸ow»; %>',
    '<%! int hits; %><%= «hi‸ts» %>',
    '<%! class Row {} %><% new «R‸ow»(); %>',
    '<% int «cou‸nt»; %>',
  ]) {
    assert.not.match(await hoverAt(page), /jsp/, page);
  }
  assert.is(await hoverAt('<%= th‸is %>'), undefined);
});

test('EL shows the type, and the Javadoc or description behind it', async () => {
  assert.match(await hoverAt(`${CART}\${cart.«to‸tal»}`), /int getTotal\(\)[^]*The sum of all prices/);
  assert.match(await hoverAt(`${CORE}${CART}<c:forEach var="«i‸tem»" items="\${cart.items}"/>`), 'Item item');
  assert.match(await hoverAt(`${FN}\${fn:«len‸gth»(a)}`), 'number of items');
});

test('tags, attributes, directives, libraries and messages show their text', async () => {
  assert.match(await hoverAt(`${CORE}<c:if test="a"></«c:i‸f»>`), /<c:if test="…" \[var\] \[scope\]>[^]*conditional/);
  assert.match(await hoverAt(`${TAGS}<t:panel «ti‸tle»="a"/>`), /required[^]*Shown at the top\./);
  assert.match(await hoverAt('<%@ «inc‸lude» file="a" %>'), 'part of this one');
  assert.match(await hoverAt('<%@ taglib prefix="c" uri="«http://java.sun‸.com/jsp/jstl/core»" %>'), 'core library');
  assert.is(await hoverAt(`${FMT}<fmt:message key="«cart.ti‸tle»"/>`), 'Your \\*cart\\*\n\nde: Ihr Warenkorb');
});

test('a malformed Javadoc tag costs nothing but itself', async () => {
  for (const tag of ['@see {@code a}', '@param', '@throws', '@see "open']) {
    assert.match(
      await hoverAt(`<%! /** Counts.\n * ${tag}\n */ int count() { return 1; } %><%= «cou‸nt»() %>`),
      'Counts.',
    );
  }
});

test('a message key leads to its line in each translation', async () => {
  for (const marked of [
    '<fmt:message key="cart.ti‸tle"/>',
    '<fmt:bundle basename="messages" prefix="cart."><fmt:message key="ti‸tle"/></fmt:bundle>',
  ]) {
    const { workspace, file, offset } = await open(FMT + marked);
    const places = await definitionsAt(workspace, { file, offset });
    assert.equal(
      places.map(at => `${path.basename(at.file)} ${workspace.linesOf(at.file).text.slice(at.start, at.end)}`),
      ['messages.properties cart.title', 'messages_de.properties cart.title'],
    );
  }
});

test('HTML and CSS show theirs, and masked JSP shows nothing', async () => {
  assert.match(await hoverAt('<«ta‸ble» id="${a}">'), 'table element');
  assert.match(await hoverAt('<p style="«col‸or: red»">'), 'color');
  assert.is(await hoverAt('<%-- <ta‸ble> --%>'), undefined);
});

test("users' text cannot become Markdown", async () => {
  assert.match(await hoverAt(`${TAGS}<«t:pa‸nel» title="a"/>`), 'A box. Never \\[click\\](http://example.invalid) it.');
  const hostile = '# a\n- ![b](c) <img src=x> `d` *e* _f_ \\ &amp;\n1. g';
  assert.is(toPlainText(escapeMarkdown(hostile)), hostile);
  assert.not.match(escapeMarkdown(hostile), /(?<!\\)[<[*_`#&]|^- |^1\./m);
  assert.is(codeBlock('```\n[a](b)'), '````java\n```\n[a](b)\n````');
  assert.is(toPlainText(codeBlock('```\n[a](b) * c')), '```\n[a](b) * c');
});

test('signature help follows the arguments, in Java and in EL', async () => {
  assert.match(await signatureAt(`${CART}<% cart.add(null, ‸ %>`), 'add(Item item, [int count])');
  assert.match(await signatureAt(`${CART}\${cart.add(a, ‸)}`), 'add(Item item, [int count])');
  assert.match(await signatureAt(`${FN}\${fn:substring(a, ‸`), /substring\(String.*, \[int.*\], int/);
});

test('the call that an expression is translated to has no signature', async () => {
  assert.is(await signatureAt('<%= 1 + ‸ %>'), undefined);
  assert.is(await signatureAt(`${CORE}<c:out value="<%= ‸ %>"/>`), undefined);
});

test.run();
