import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MappedWriter } from '../../../server/src/mapping/mapped-writer.js';
import { deriveSmap } from '../../../server/src/mapping/smap/derive.js';
import { writeSmap } from '../../../server/src/mapping/smap/writer.js';
import { Excerpt } from '../../../server/src/text/excerpt.js';
import { smapText, sourcesOf } from './samples.js';

const [page, part] = [path.resolve('/web/page.jsp'), path.resolve('/web/inc/part.jspf')];
const sources = new Map([
  [page, '<p>\r\n<% a();\r\n\r\n   b(); %>\r\n<x:tag\r\n  value="c&#10;d"/>'],
  [part, 'one\ntwo'],
]);
const excerpt = (file, text) => Excerpt.of(file, text, sources.get(file).indexOf(text));
const derive = java =>
  deriveSmap({
    generated: java.finish(),
    generatedFile: 'page_jsp.java',
    stratum: 'JSP',
    sources,
    pathOf: file => path.relative(path.resolve('/web'), file).replaceAll(path.sep, '/'),
  });

test('copies map line by line, constructs to their first line, and scaffolding to nothing', () => {
  const java = new MappedWriter().write('class A {\n');
  java.copy(excerpt(page, ' a();\r\n\r\n   b(); ')).write('\nend();\n');
  const endRegion = java.beginRegion(excerpt(page, '<x:tag\r\n  value="c&#10;d"/>').at);
  const value = excerpt(page, 'c&#10;d').unescape(/&#10;/g, () => '\n');
  java.write('Tag t;\nt.start();\nt.set(').copy(value).write(');\nt.end();\n');
  endRegion();
  assert.is(sourcesOf(derive(java.write('}')), 'JSP', 1, 11).replaceAll('page.jsp:', ''), '- 2 3 4 - 5 5 6 6 5 -');
});

test('a file that is copied twice has one id and two ranges, in as few entries as will do', () => {
  const java = new MappedWriter();
  for (let copies = 0; copies < 2; copies++) java.copy(excerpt(part, 'one\ntwo')).write('\n;\n');
  assert.is(
    writeSmap(derive(java)),
    smapText(
      'SMAP | page_jsp.java | JSP | *S JSP | *F | + 0 page.jsp | page.jsp | + 1 part.jspf | inc/part.jspf | ' +
        '*L | 1#1,2:1 | 1,2:4 | *E',
    ),
  );
});

test.run();
