import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { format } from '../../../server/src/features/editing/formatting/format.js';
import { applyEdits, CORE, SHOP, shopEditor, TAGS } from '../../support/editing.js';

// Formatting needs no compiler.
const open = shopEditor(test, { javaHome: SHOP });

async function formatted(marked, oneLevel = '  ') {
  const { page, text, ranges } = await open(marked);
  return applyEdits(text, format(page, oneLevel, ranges[0]));
}

/** The lines are as wanted, whatever indentation they come with; `·` is a space that must be left alone. */
async function assertLayout(...lines) {
  const wanted = lines.join('\n').replaceAll('·', ' ');
  for (const indentation of ['', '\t     ']) {
    const given = lines.map(line =>
      line.startsWith('·') || line === '' ? line.replaceAll('·', ' ') : indentation + line.trimStart(),
    );
    assert.is(await formatted(given.join('\n').trimStart()), wanted);
  }
}

test('HTML, actions and blocks across scriptlets nest together', () =>
  assertLayout(
    CORE,
    '<ul>',
    '  <% for (int i = 0; i < 3; i++) { %>',
    '    <c:if test="${a}"><li>',
    '      <br>',
    '',
    '      <c:out value="a"',
    '        default="b"',
    '      />',
    '    </li></c:if>',
    '  <% } if (b) { %>',
    '    <p>no end tag',
    '  <%',
    '    }',
    '  %>',
    '</ul>',
  ));

test('an element may open in one action and close in another', () =>
  assertLayout(`${CORE}<c:if test="a">`, '  <div>', '</c:if>', '    text', '  </div>', 'after'));

test('Java is indented by its braces, cases and continued statements', () =>
  assertLayout(
    '<div>',
    '  <%!',
    '    /**',
    '     * A "{" in a comment.',
    '     */',
    '    @Override',
    '    public String toString()',
    '    {',
    '      int[] a = {',
    '        1,',
    '        2',
    '      };',
    '      switch (a[0]) {',
    '        case 1:',
    '          // }',
    '          break;',
    '        default:',
    '          run(() -> {',
    '            go();',
    '          });',
    '      }',
    '      if (a == null &&',
    '        b) {',
    '        return "}"',
    '          + 1;',
    '      } else',
    '        return f(',
    '          2',
    '        );',
    '    }',
    '  %>',
    '</div>',
  ));

test('CSS is indented by its braces', () =>
  assertLayout('<style>', '  a {', '    content: "}";', '    top: ${top}px;', '  }', '</style>'));

test('what is content is left alone', async () => {
  const kept = [
    ['<pre>', '</pre>'],
    ['<TEXTAREA>', '</TEXTAREA>'],
    ['<script>', '</script>'],
    ['<script type="text/html"><b>', '</b></script>'],
    ['<p style="white-space: pre-wrap">', '</p>'],
    ['<a title="', '">'],
    ['<a title="<c:out value="x"/>', '">'],
    ['<c:out value="', '"/>'],
    ['<c:set var="a">', '</c:set>'],
    ['<t:panel><jsp:attribute name="title">', '</jsp:attribute></t:panel>'],
    ['<% String a = """', '"""; %>'],
    ["${'", "'}"],
    ['<%--', '--%>'],
    ['<!--', '-->'],
    ['<% /*', '*/ %>'],
  ];
  for (const [opener, closer] of kept)
    await assertLayout(`${CORE}${TAGS}<div>`, `  ${opener}`, '·····a', `·${closer}`, '</div>');
  await assertLayout('<div>', '  <pre><%', '·····if (a) {', '·} %></pre>', '</div>');
  await assertLayout('the end of', '·····something</pre>');
});

test('text that is not markup keeps its indentation', () =>
  assertLayout('<%@ page contentType="text/plain" %><% if (a) { %>', '·····text', '·<%', '  }', '%>'));

test('a JSP document', () =>
  assertLayout(
    '<html xmlns:jsp="http://java.sun.com/JSP/Page">',
    '  <jsp:scriptlet>',
    '    if (a &lt; b) {',
    '  </jsp:scriptlet>',
    '    <script/>',
    '    <jsp:text>',
    '·a',
    '·</jsp:text>',
    '    <![CDATA[',
    '·b]]>',
    '  <jsp:scriptlet>}</jsp:scriptlet>',
    '</html>',
  ));

test('a range, with tabs and CRLF', async () => {
  assert.is(await formatted('<a>\r\n<b>\r\n«c\r\n</b>\r\n»   </a>', '\t'), '<a>\r\n<b>\r\n\t\tc\r\n\t</b>\r\n   </a>');
});

test.run();
