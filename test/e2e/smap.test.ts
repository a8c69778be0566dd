import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inRepository } from '../../server/build/run.js';
import { LineMap } from '../../server/src/mapping/smap/line-map.js';
import { sourcePathOf, stratumOf } from '../../server/src/mapping/smap/model.js';
import { readSmap } from '../../server/src/mapping/smap/reader.js';
import { writeSmap } from '../../server/src/mapping/smap/writer.js';
import { anyStratum, JASPER, smapOf, smapText, TWO_STEPS } from '../mapping/smap/samples.js';
import { jspls } from '../support/cli.js';
import { jdkTool } from '../support/java.js';
import { folderWith, writeFiles } from '../support/project.js';

const cwd = folderWith({
  'jasper.smap': JASPER,
  'two.smap': TWO_STEPS,
  'bad.smap': JASPER.replace('2:127,2', '2;127'),
  'undefaulted.smap': JASPER.replace('*S JSP', '*S Page'),
  'emoji.smap': smapText('SMAP | Main.java | X | *S X | *F | 0 梨😀.x | *L | 7:1 | *E'),
  'Main.java': `class Main { static long n = 1L << 40; public static void main(String[] a) {${' n++;\n'.repeat(60)}}}`,
});
const smap = (...args) => jspls(['smap', ...args], { cwd });
const printed = async (...args) => (await smap(...args)).stdout;

test.before(() => void jdkTool('javac', ['Main.java'], { cwd }));

test('a generated line is printed as source:line, in the default stratum or the one named', async () => {
  assert.equal(await smap('jasper.smap', '--line', '138'), {
    status: 0,
    stdout: 'WEB-INF/jspf/banner.jspf:1\n',
    stderr: '',
  });
  assert.is(await printed('two.smap', '--line', '4', '--stratum', 'First'), 'part.one:2\n');
  assert.is(await printed('two.smap', '--line', '4'), 'Main.java:4\n');
});

test('without a line, the resolved map is printed, or one stratum of it', async () => {
  assert.is(await printed('two.smap'), writeSmap(readSmap(TWO_STEPS)));
  assert.equal((await printed('two.smap', '--stratum', 'First')).match(/^\*S.*/gm), ['*S First']);
});

for (const [args, cause] of [
  [['bad.smap'], "bad.smap: Malformed SMAP at line 12: expected 'line[#file][,count]:line[,increment]'"],
  [['none.smap'], 'There is no file none.smap'],
  [['Main.class'], 'Main.class: This class has no SMAP'],
  [['two.smap', '--stratum', 'JSP'], 'one of: First, Middle, Java'],
  [['jasper.smap', '--line', '3'], 'Line 3 has no source'],
  [['jasper.smap', '--line', 'x'], 'whole numbers'],
  [['undefaulted.smap', '--into', 'Main.class'], "no stratum 'JSP'"],
  [['two.smap', '--into', 'Main.class', 'Main.java'], 'Main.java: This is not a sound class file'],
]) {
  test(`smap ${args.join(' ')} fails in one line, and changes nothing`, async () => {
    const before = fs.readFileSync(path.join(cwd, 'Main.class'));
    const { status, stdout, stderr } = await smap(...args);
    assert.equal([status, stdout, stderr.trim().split('\n').length], [2, '', 1]);
    assert.ok(stderr.includes(cause), stderr);
    assert.ok(before.equals(fs.readFileSync(path.join(cwd, 'Main.class'))));
  });
}

test('a map that is stored in a class reads back from it', async () => {
  assert.is((await smap('emoji.smap', '--into', 'Main.class')).status, 0);
  assert.is(await printed('Main.class', '--line', '1'), '梨😀.x:7\n');
});

test("the JDK's debugger interface reads the same lines from a class as we do", async () => {
  const sample = (name, seed) => fc.sample(anyStratum(name, { overlap: true }), { seed, numRuns: 1 })[0];
  const strata = Array.from({ length: 25 }, (_, index) => sample(`S${index}`, index));
  const embedded = [{ stratum: 'S3', smaps: [smapOf('a.S3', [sample('Inner', 99)])] }];
  const otherSections = [{ heading: '*V', lines: ['com.shop', '1:1'] }];
  writeFiles(cwd, { 'many.smap': writeSmap({ ...smapOf('Main.java', strata, embedded), otherSections }) });
  assert.is((await smap('many.smap', '--into', 'Main.class')).status, 0);

  const ours = readSmap(await printed('Main.class'));
  const reader = inRepository('test', 'e2e', 'fixtures', 'jdi', 'JdiLines.java');
  const [defaultStratum, ...rows] = jdkTool('java', [
    '-Dfile.encoding=UTF-8',
    '-Dstdout.encoding=UTF-8',
    reader,
    cwd,
    'Main',
  ])
    .trim()
    .split(/\r?\n/);
  assert.is(defaultStratum, ours.defaultStratum);
  const expected = ['Java', ...ours.strata.map(({ name }) => name)].flatMap(name => {
    const map = new LineMap(stratumOf(ours, name));
    return Array.from({ length: 61 }, (_, index) => [index + 1, map.toSource(index + 1)])
      .filter(([, source]) => source)
      .map(([line, source]) => `${name}\t${line}\t${sourcePathOf(source.file)}:${source.line}`);
  });
  assert.equal(
    rows.filter(row => !expected.includes(row)),
    [],
  );
  // It lists only the first of the generated lines that follow each other for one source line.
  const sourceLines = all => new Set(all.map(row => row.replace(/\t\d+/, '')));
  assert.equal(sourceLines(rows), sourceLines(expected));
});

test.run();
