import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LineMap } from '../../../server/src/mapping/smap/line-map.js';
import { stratumOf } from '../../../server/src/mapping/smap/model.js';
import { readSmap } from '../../../server/src/mapping/smap/reader.js';
import { resolveSmap } from '../../../server/src/mapping/smap/resolve.js';
import { writeSmap } from '../../../server/src/mapping/smap/writer.js';
import { anyStratum, FUZZ, smapOf, smapText, sourcesOf, TWO_STEPS } from './samples.js';

test("the specification's example resolves to the entries that it gives", () => {
  assert.is(
    writeSmap(readSmap(TWO_STEPS)),
    smapText(
      'SMAP | Main.java | Java | *S First | *F | 1 main.one | 2 part.one | *L | 1#1:1 | 2,4:6,2 | 1#2,2:2,2 | ' +
        '*S Middle | *F | 1 main.mid | 2 part.mid | *L | 1#1:1 | 1#2,4:2 | 3#1,8:6 | *E',
    ),
  );
});

test('a chain of three resolves from the inside out, and the default is the outermost that is stated', () => {
  const smap = readSmap(
    smapText(
      'SMAP | a_jsp.java |  | *O JSP | SMAP | a.jsp | Template | *O Template | ' +
        'SMAP | a.tmpl | Model | *S Model | *F | 0 a.model | *L | 9:1,3 | *E | *C Template | ' +
        '*S Template | *F | 0 a.tmpl | *L | 2,2:1,2 | *E | *C JSP | *S JSP | *F | 0 a.jsp | *L | 1,5:10 | *E',
    ),
  );
  assert.equal(
    smap.strata.map(stratum => stratum.name),
    ['Model', 'Template', 'JSP'],
  );
  assert.is(smap.defaultStratum, 'Template');
  assert.is(sourcesOf(smap, 'Template', 10, 14), 'a.tmpl:2 a.tmpl:2 a.tmpl:3 a.tmpl:3 -');
  assert.is(sourcesOf(smap, 'Model', 10, 14), 'a.model:9 a.model:9 a.model:9 a.model:9 -');
});

test('a computed stratum gets the vendor and unknown sections of its parts, and a resolved SMAP has a default', () => {
  const inner = '*S X | *F | 1 a.x | *L | 1#1:1 | *V | com.shop | *Q | ?';
  const outer = '*S Y | *F | 1 a.y | *L | 1#1:1 | *V | org.other';
  assert.is(
    writeSmap(readSmap(smapText(`SMAP | A.java |  | *O Y | SMAP | a.y |  | ${inner} | *E | *C Y | ${outer} | *E`))),
    smapText(`SMAP | A.java | X | ${inner} | ${outer} | *E`),
  );
});

test('increment 0 survives on either side', () => {
  const resolved = (inner, outer) =>
    readSmap(
      smapText(
        `SMAP | A.java | X | *O Y | SMAP | a.y | X | *S X | *F | 0 a.x | *L | ${inner} | *E | *C Y | ` +
          `*S Y | *F | 0 a.y | *L | ${outer} | *E`,
      ),
    );
  assert.is(sourcesOf(resolved('4,3:2,0', '1,3:10,2'), 'X', 11, 14), '- a.x:4 a.x:4 -');
  assert.is(sourcesOf(resolved('4,3:1', '1,3:10,0'), 'X', 9, 11), '- a.x:4 -');
});

for (const middle of ['Y', 'JSP']) {
  test(`a resolved stratum gives what the two maps give in turn, through overlaps in ${middle}`, () => {
    const overlapping = name => anyStratum(name, { overlap: true });
    fc.assert(
      fc.property(overlapping('X'), overlapping(middle), (inner, outer) => {
        const embedded = [{ stratum: middle, smaps: [smapOf(`a.${middle}`, [inner])] }];
        const direct = new LineMap(stratumOf(resolveSmap(smapOf('A.java', [outer], embedded)), 'X'));
        const describe = source => source && `${source.file.name}:${source.line}`;
        for (let line = 1; line < 100; line++) {
          const between = new LineMap(outer).toSource(line);
          const expected = between?.file.id === 0 ? new LineMap(inner).toSource(between.line) : undefined;
          assert.is(describe(direct.toSource(line)), describe(expected));
        }
      }),
      FUZZ,
    );
  });
}

test.run();
