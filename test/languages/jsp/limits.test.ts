import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MAX_FILE_BYTES } from '../../../server/src/text/file-limit.js';
import { jspls } from '../../support/cli.js';
import { jstlJars } from '../../support/dependencies.js';
import { jspWithoutJava } from '../../support/jsp.js';
import { folderWith } from '../../support/project.js';

const CORE = '<%@ taglib prefix="c" uri="http://java.sun.com/jsp/jstl/core" %>';
const nested = (depth, inside) => CORE + '<c:if test="true">'.repeat(depth) + inside + '</c:if>'.repeat(depth);
const include = file => `<%@ include file="${file}" %>`;

test('input past a limit gets a diagnostic that names it, and all else is still checked', async () => {
  const cwd = folderWith({
    'huge.jsp': 'a'.repeat(16 * 1024 * 1024 + 1),
    'huger.jsp': '',
    'dense.jsp': `<%@ page pageEncoding="UTF-8" %>${'<td><%= a %></td>'.repeat(800_000)}${include('leaf.jspf')}`,
    'java.jsp': `<% ${'out.print(1);'.repeat(400_000)} %>`,
    'dense.jspx': `<tr>${'<td/>'.repeat(100_000)}</tr>`,
    'dense-by-include.jsp': include('comments.jspf').repeat(200),
    'comments.jspf': '<%-- --%>'.repeat(1000),
    'long-by-include.jsp': include('long.jspf').repeat(200),
    'long.jspf': 'a'.repeat(100_000),
    'deep.jsp': nested(1001, ''),
    'deepest-allowed.jsp': nested(1000, '${a}'),
    'deep-by-include.jsp': nested(600, include('deep.jspf')),
    'deep.jspf': nested(600, ''),
    'many.jsp': include('hundred.jspf').repeat(101),
    'hundred.jspf': include('leaf.jspf').repeat(100),
    'leaf.jspf': '',
    'sound.jsp': '<%= missing %>',
  });
  fs.truncateSync(path.join(cwd, 'huger.jsp'), MAX_FILE_BYTES + 1);
  const args = ['check', '--format', 'json', '--classpath', jstlJars().join(path.delimiter)];
  const { stdout, status } = await jspls(args, { cwd, env: { NODE_OPTIONS: '--max-old-space-size=512' } });
  const errors = JSON.parse(stdout).diagnostics.filter(({ code }) => code !== 'page-too-large');
  assert.equal(
    errors.map(({ file, code, message }) => [file, code, /\d+(?: MB)?/.exec(message)?.[0]]),
    [
      ['deep.jsp', 'limit', '1000'],
      ['deep.jspf', 'limit', '1000'],
      ['dense-by-include.jsp', 'limit', '100000'],
      ['dense.jsp', 'limit', '100000'],
      ['dense.jspx', 'limit', '100000'],
      ['huge.jsp', 'limit', '16 MB'],
      ['huger.jsp', 'limit', '16 MB'],
      ['hundred.jspf', 'limit', '10000'],
      ['java.jsp', 'limit', '4 MB'],
      ['long-by-include.jsp', 'limit', '16 MB'],
      ['sound.jsp', 'java', undefined],
    ],
  );
  assert.is(status, 1);
});

test('Java at the deepest nesting allowed is translated', async () => {
  const { translate } = jspWithoutJava({ 'a.jsp': nested(1000, '<%= 1 %>') }, { classpath: jstlJars() });
  const { java, problems } = await translate('a.jsp');
  assert.match(java.text, 'out.print( 1 )');
  assert.equal(
    problems.map(({ code }) => code),
    ['page-too-large'],
  );
});

test.run();
