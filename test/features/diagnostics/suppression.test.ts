import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Suppressions } from '../../../server/src/features/diagnostics/suppression.js';
import { unmark } from '../../support/project.js';

function isSilenced(marked) {
  const { text, cursor } = unmark(marked);
  return Suppressions.in(text)?.cover({ at: { start: cursor, end: cursor }, code: 'some-code' }) ?? false;
}

test('a comment of any language silences its codes on the next line', () => {
  const comments = [
    '<%-- jspls-ignore some-code --%>',
    '<%--jspls-ignore some-code--%>',
    '<!-- jspls-ignore other, some-code: the reason -->',
    'a(); // jspls-ignore some-code',
    '/* jspls-ignore */',
    '# jspls-ignore some-code\r',
    '<%-- jspls-ignore some-code --%>\n<%-- jspls-ignore other --%>',
  ];
  for (const comment of comments) assert.ok(isSilenced(`${comment}\n ‸x`), comment);
});

test('one for the file holds before and after it', () => {
  assert.ok(isSilenced('‸x\n\n<%-- jspls-ignore-file some-code --%>'));
  assert.not.ok(isSilenced('‸x\n\n<%-- jspls-ignore-file other --%>'));
});

test('other codes, other lines and plain text are not silenced', () => {
  const texts = [
    '<%-- jspls-ignore some --%>\n‸x',
    '<%-- jspls-ignore some-code-too --%>\n‸x',
    '<%-- jspls-ignore some-code --%>\n\n‸x',
    '<%-- jspls-ignore-all --%>\n‸x',
    'write jspls-ignore some-code\n‸x',
  ];
  for (const text of texts) assert.not.ok(isSilenced(text), text);
});

test.run();
