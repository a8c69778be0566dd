import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { withoutStatementsAfter } from '../../server/src/application/shorten-java.js';
import { unmark } from '../support/project.js';

function shortened(marked) {
  const { text, cursor } = unmark(marked);
  return withoutStatementsAfter(text, cursor);
}

test('keeps what comes before, the ends of open blocks, and the other members', () => {
  assert.is(
    shortened(
      'class A { void m() { a(); try { do { ‸b(";}"); c(); if (d) { e(); } } while (f); g(); } catch (E e) { h(); } } int i; int j; }',
    ),
    'class A { void m() { a(); try { do { b(";}");} while (f);} catch (E e) { h(); } } int i; int j; }',
  );
});

test('leaves a class whose braces do not close as it is', () => {
  assert.is(shortened('class A { void m() { ‸a(); b();'), 'class A { void m() { a(); b();');
});

test.run();
