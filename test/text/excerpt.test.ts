import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Excerpt } from '../../server/src/text/excerpt.js';
import { Lines } from '../../server/src/text/lines.js';

const ESCAPES = { '&lt;': '<', '&smile;': '😀', '<![CDATA[': '', ']]>': '' };
const ESCAPE = /&lt;|&smile;|<!\[CDATA\[|\]\]>/g;
const unescaped = (raw, start = 0) => Excerpt.of('/f', raw, start).unescape(ESCAPE, match => ESCAPES[match]);
const spelling = (raw, { start, end }) => raw.slice(start, end);

test('a range is found where the file spells it', () => {
  const raw = 'a&lt;b<![CDATA[cd]]>e';
  const excerpt = unescaped(raw);
  assert.is(excerpt.text, 'a<bcde');
  assert.equal(
    [
      [1, 2],
      [2, 3],
      [3, 5],
      [5, 6],
    ].map(([start, end]) => spelling(raw, excerpt.spanOf(start, end))),
    ['&lt;', 'b', 'cd', 'e'],
  );
});

test('an offset inside an escape gives its start', () => {
  assert.equal(
    [10, 11, 13, 15].map(offset => unescaped('a&lt;b', 10).indexOf(offset)),
    [0, 1, 1, 2],
  );
});

test('any slice maps to text that unescapes to it, and back', () => {
  const raws = fc
    .array(fc.constantFrom('a', 'bc', '\n', '&lt;', '<![CDATA[', ']]>'), { maxLength: 12 })
    .map(parts => parts.join(''));
  const property = fc.property(raws, fc.nat(), fc.nat(), (raw, a, b) => {
    const whole = unescaped(raw);
    const [start, end] = [a, b].map(number => number % (whole.text.length + 1)).sort((x, y) => x - y);
    const slice = whole.slice(start, end);
    assert.is(unescaped(spelling(raw, slice.at)).text, slice.text);
    assert.is(whole.indexOf(slice.at.start), start);
    for (let index = 0; index < slice.text.length; index++)
      assert.equal(slice.spanOf(index, index + 1), whole.spanOf(start + index, start + index + 1));
  });
  fc.assert(property, { seed: 7, numRuns: 2000 });
});

test('any excerpt is made again from its replacements', () => {
  const parts = fc.array(fc.constantFrom('a', '\\', '&lt;', '&smile;', '<![CDATA[', ']]>'), { maxLength: 12 });
  const property = fc.property(parts, fc.nat(), fc.nat(), (pieces, a, b) => {
    const raw = pieces.join('');
    const whole = unescaped(raw).unescape(/\\./g, match => match[1]);
    const slice = whole.slice(...[a, b].map(number => number % (whole.text.length + 1)).sort((x, y) => x - y));
    const again = Excerpt.replacing(raw, slice.at, slice.replacements);
    assert.is(again.text, slice.text);
    for (const { index } of slice.text.matchAll(/[a<]/g))
      assert.equal(again.spanOf(index, index + 1), slice.spanOf(index, index + 1));
  });
  fc.assert(property, { seed: 7, numRuns: 2000 });
});

test('LF, CRLF and a lone CR each end a line', () => {
  const lines = new Lines('a\nb\r\nc\rd');
  assert.equal(
    [0, 2, 5, 7].map(offset => lines.positionAt(offset).line),
    [0, 1, 2, 3],
  );
  assert.equal(lines.spanOf(1), { start: 2, end: 3 });
  assert.is(lines.offsetAt({ line: 1, column: 9 }), 3);
  assert.is(lines.offsetAt({ line: 9, column: 0 }), 8);
});

test.run();
