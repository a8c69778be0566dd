import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LineMap } from '../../../server/src/mapping/smap/line-map.js';
import { sourcePathOf, sourceStratumOf, stratumOf } from '../../../server/src/mapping/smap/model.js';
import { MalformedSmap, parseSmap, readSmap } from '../../../server/src/mapping/smap/reader.js';
import { writeSmap } from '../../../server/src/mapping/smap/writer.js';
import { anyStratum, FUZZ, JASPER, smapOf, smapText, sourcesOf, TWO_STEPS } from './samples.js';

const HEAD = 'SMAP | A.java | X | *S X | *F | 0 a.x | 2 b.x | *L';
const withLines = lines => readSmap(smapText(`${HEAD} | ${lines} | *E`));

test('every form of line entry is read, and the file id carries over', () => {
  const smap = withLines('5:1 | 7,2:2 | 1#2:4,2 | 3,2:6,2 | 9 #0 , 2 : 10 , 1 | 20,0:12');
  assert.is(sourcesOf(smap, 'X', 1, 12), 'a.x:5 a.x:7 a.x:8 b.x:1 b.x:1 b.x:3 b.x:3 b.x:4 b.x:4 a.x:9 a.x:10 -');
});

test("the specification's example of a line section gives the ranges of its table", () => {
  const map = new LineMap(stratumOf(withLines('123:207 | 130,3:210 | 140:250,7 | 160,3:300,2')));
  assert.equal(
    [123, 130, 131, 132, 133, 140, 160, 161, 162].flatMap(line =>
      map.toGenerated(0, line).map(({ first, last }) => `${first}-${last}`),
    ),
    ['207-207', '210-210', '211-211', '212-212', '250-256', '300-301', '302-303', '304-305'],
  );
});

test("the specification's example of a page with an include gives the lines that it lists", () => {
  const smap = readSmap(
    smapText('SMAP | A.java | JSP | *S JSP | *F | 1 a | 2 b | *L | 1#1,5:10,2 | 1#2,2:20,2 | 7#1,2:24,2 | *E'),
  );
  assert.is(
    sourcesOf(smap, undefined, 9, 28),
    '- a:1 a:1 a:2 a:2 a:3 a:3 a:4 a:4 a:5 a:5 b:1 b:1 b:2 b:2 a:7 a:7 a:8 a:8 -',
  );
  assert.is(sourcesOf(smap, 'Java', 19, 19), 'A.java:19');
});

test('a number ends at the first other character, and there is no line 0', () => {
  assert.is(
    sourcesOf(readSmap(smapText('SMAP | A.java | X | *S X | *F | 12a.x | *L | 0#12,2:1 | *E')), 'X', 1, 2),
    '- a.x:1',
  );
});

test('a line that two entries claim goes to the first, but in the JSP stratum to the later', () => {
  assert.is(sourcesOf(withLines('1,2:1 | 8:2'), 'X', 1, 2), 'a.x:1 a.x:2');
  assert.is(sourcesOf(readSmap(JASPER), 'JSP', 135, 138), 'banner.jspf:6 twice.jsp:3 twice.jsp:4 banner.jspf:1');
});

test('a file that is included twice has two ranges for each line', () => {
  const map = new LineMap(stratumOf(readSmap(JASPER)));
  assert.equal(map.toGenerated(1, 1), [
    { first: 129, last: 129 },
    { first: 138, last: 138 },
  ]);
  assert.equal(map.toGenerated(0, 6), [{ first: 146, last: 148 }]);
  assert.equal([map.comesFrom(138, 1, 1), map.comesFrom(138, 0, 5), map.comesFrom(145, 0, 5)], [true, false, true]);
});

test('with increment 0 the source lines share one generated line', () => {
  const smap = withLines('15,3:137,0 | 18:137,0 | 19:138');
  const map = new LineMap(stratumOf(smap));
  assert.is(sourcesOf(smap, 'X', 136, 139), '- a.x:15 a.x:19 -');
  assert.equal(
    [14, 15, 17, 18, 19].map(line => map.comesFrom(137, 0, line)),
    [false, true, true, true, false],
  );
});

test('the default stratum may be any, plain Java, or left open', () => {
  const withDefault = name => readSmap(smapText(`SMAP | A.java | ${name} | *S X | *F | *L | *S Y | *F | *L | *E`));
  assert.equal(
    ['Y', 'Java', ''].map(name => [stratumOf(withDefault(name)).name, sourceStratumOf(withDefault(name)).name]),
    [
      ['Y', 'Y'],
      ['Java', 'X'],
      ['X', 'X'],
    ],
  );
  assert.is(sourcesOf(withDefault('Y'), 'Java', 9, 9), 'A.java:9');
  assert.is(stratumOf(withDefault('Y'), 'Z'), undefined);
});

test('vendor and unknown sections are kept, wherever they stand', () => {
  const smap = readSmap(
    smapText('SMAP | A.java | X | *V | com.shop | 1:2 | *S X | *L | 4#1:1 | *Q new | ? | *F | 1 a.x | *E'),
  );
  assert.is(sourcesOf(smap, 'X', 1, 1), 'a.x:4');
  assert.is(
    writeSmap(smap),
    smapText('SMAP | A.java | X | *V | com.shop | 1:2 | *S X | *F | 1 a.x | *L | 4#1:1 | *Q new | ? | *E'),
  );
});

test('all three line ends, leading blanks, a byte order mark and a missing last line end are accepted', () => {
  for (const text of [JASPER.replaceAll('\n', '\r\n'), JASPER.replaceAll('\n', '\r \t'), `\uFEFF${JASPER.trim()}`]) {
    assert.equal(readSmap(text), readSmap(JASPER));
  }
});

test("Kotlin's forms are read: *E after each stratum, and a class in place of the path", () => {
  const files = '*F | + 1 Cart.kt | shop/CartKt';
  const smap = readSmap(
    smapText(
      `SMAP | Cart.kt | Kotlin | *S Kotlin | ${files} | *L | 1#1,9:1 | *E | *S KotlinDebug | ${files} | *L | *E`,
    ),
  );
  assert.equal(
    smap.strata.map(({ name, files }) => `${name} ${sourcePathOf(files[0])}`),
    ['Kotlin shop/Cart.kt', 'KotlinDebug shop/Cart.kt'],
  );
});

test('bytes are read as UTF-8, as modified UTF-8, or else as Latin-1', () => {
  const nameIn = bytes => {
    const [before, after] = smapText('SMAP | A.java | X | *S X | *F | 0 ? | *L | *E').split('?');
    return readSmap(Buffer.concat([Buffer.from(before), bytes, Buffer.from(after)])).strata[0].files[0].name;
  };
  assert.is(nameIn(Buffer.from('梨é😀.x')), '梨é😀.x');
  assert.is(nameIn(Buffer.from('eda0bdedb880c3a9', 'hex')), '😀é');
  assert.is(nameIn(Buffer.from('café.jsp', 'latin1')), 'café.jsp');
});

for (const [rows, line, reason] of [
  ['', 1, "expected 'SMAP'"],
  ['SMAP | A.java', 2, 'ends before the default stratum'],
  ['SMAP | A.java | *S X | *E', 3, 'expected the default stratum'],
  ['SMAP | A.java | X | 1:1', 4, 'expected a section'],
  ['SMAP | A.java | X | *F | *E', 4, "'*S' must come first"],
  ['SMAP | A.java | X | *S | *E', 4, 'needs the name'],
  ['SMAP | A.java | X | *S X | *S X | *E', 5, 'comes twice'],
  ['SMAP | A.java | X | *S X | *F | a.x | *E', 6, 'expected a file'],
  ['SMAP | A.java | X | *S X | *F | 1 a.x | 1 b.x | *E', 7, 'id 1 comes twice'],
  ['SMAP | A.java | X | *S X | *F | + 1 a.x | *L | *E', 7, "expected the path of 'a.x'"],
  [`${HEAD} | 1:1 | 2-2 | *E`, 10, "found '2-2'"],
  [`${HEAD} | 1:1 | 2#5:2 | *E`, 10, 'no file with the id 5'],
  [`${HEAD} | 1:99999999999 | *E`, 9, 'too large'],
  [`${HEAD} | 1:1`, 9, "ends before '*E'"],
  ['SMAP | A.java | X | *O X | SMAP | a.x | Y | *E | *C Z | *E', 9, "'*C X'"],
  ['SMAP | A.java | X | *O X | SMAP | a.x | Y | *C X | *E', 8, "is an '*E' missing"],
  ['SMAP | A.java | X | *O Z | *C Z | *S X | *E', 4, "'Z', which has no '*S'"],
  ['SMAP | A.java | X | *S X | *F | 12 | *E', 6, "found '12'"],
  ['SMAP | A.java | X | *O X | '.repeat(5000), 404, 'limit of 100'],
]) {
  test(`a malformed SMAP names line ${line}: ${reason}`, () => {
    assert.throws(
      () => readSmap(smapText(rows)),
      error => error instanceof MalformedSmap && error.line === line && error.message.includes(reason),
    );
  });
}

test('the writer gives the shortest forms, which are those of Jasper', () => {
  assert.is(writeSmap(readSmap(JASPER)), JASPER);
  assert.is(writeSmap(parseSmap(TWO_STEPS)), TWO_STEPS);
});

test('what is written reads back the same', () => {
  fc.assert(
    fc.property(anyStratum('X', { overlap: true }), anyStratum('Y'), (outer, inner) => {
      const smap = smapOf('A.java', [outer], [{ stratum: 'X', smaps: [smapOf('a.X', [inner])] }]);
      assert.equal(parseSmap(writeSmap(smap)), structuredClone(smap));
    }),
    FUZZ,
  );
});

test('damaged text is read or refused with a line, and never crashes or hangs', () => {
  const scrap = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 3 }),
    fc.constantFrom('\n', '*', '#', ',', ':', '0', '2147483647', '\n*E\n', '\nSMAP\n', '\n*O Middle\n', '\n*L\n', '+'),
  );
  const edits = fc.array(fc.tuple(fc.nat(250), fc.nat(4), scrap), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(fc.constantFrom(JASPER, TWO_STEPS), edits, (sound, changes) => {
      const text = changes.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), sound);
      try {
        const smap = readSmap(Buffer.from(text));
        for (const { name } of smap.strata) assert.not.match(sourcesOf(smap, name, 1, 150), /NaN|Infinity/);
      } catch (error) {
        if (!(error instanceof MalformedSmap)) throw error;
        assert.ok(error.line >= 1 && error.line <= text.split(/\r\n?|\n/).length);
      }
    }),
    { ...FUZZ, numRuns: FUZZ.numRuns * 5 },
  );
});

test.run();
