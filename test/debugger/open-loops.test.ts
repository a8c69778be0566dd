import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { startsBodyOfOpenLoop } from '../../server/src/debugger/breakpoints/open-loops.js';

test('a line that starts a loop and its body, and does not end it, is told from others', () => {
  const open = [
    '<% for (int i = 0; i < 3; i++) { %><li>${i}',
    "It's <% while (more()) { %>Al's",
    'for (int n : new int[] { 1, 2 }) { sum += n; /* } */',
    'do { out.print("}");',
    'a(); %> for (all) <% for (;;) { b(); %>',
    '<c:forEach items="${a > b ? a : b}" var="x"><li>',
  ];
  const others = [
    '<% for (int i = 0; i < 3; i++) { %>',
    'for (;;) { /* later */ // soon',
    '<% for (;;) { %>a<% } %>',
    '// for (;;) { a();',
    '<p>for (a while) { b <%= c %>',
    'for (;;) { for (;;) { a();',
    '<c:forEach items="${a > b ? a : b}" var="x">',
  ];
  assert.equal([...open, ...others].filter(startsBodyOfOpenLoop), open);
});

test.run();
