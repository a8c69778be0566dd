// A check that somebody waits for leaves out what was sound before. One in the background is always whole.
import path from 'node:path';
import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { onEachJdk, unitWith } from '../support/engine.js';

const RUNS = Number(process.env.JSPLS_FUZZ_RUNS ?? 60);

const BODY = `
String name = "a"; int total = 0; final int one = 1; final List<String> all = new ArrayList<>();
String later; later = name.trim(); use(later.length());
byte small = one; var inferred = name; use(inferred.length());
total += name.length(); total++; all.add(name); count = name.length();
int fixed = 2; Runnable run = () -> use(fixed); use(fixed);
try { read(); read(); new java.io.FileReader(name); use(total); } catch (java.io.IOException e) { e.getCause(); }
try { use(1); Thread.sleep(1); Thread.sleep(1); } catch (InterruptedException e) { use(2); } finally { use(3); }
try (java.io.Reader in = new java.io.StringReader(name)) { in.read(); in.read(); } catch (java.io.IOException | Error e) { use(4); }
for (String each : all) { use(each.length()); name = each; } for (int i = 0; i < 2; i++) use(i);
{ String count = "b"; use(count.length()); } use(count);
Object any = name; if (any instanceof String text) { use(text.length()); } use(text.intValue());
switch (total) { case 0: int shared = 1; use(shared); break; default: use(total); }
Box box = new Box(); use(box.size()); use(new Box().size());`;

const WHOLE = unitWith(BODY, {
  imports: 'import java.util.*;',
  members: `int count; Integer text; static void use(int n) {} void read() throws java.io.IOException {}
    static class Box { int size() { return 0; } }
    void careful() { try { read(); use(5); read(); } catch (java.io.IOException e) {} }
    void again() throws java.io.IOException { try { use(6); read(); read(); } catch (Exception e) { use(7); throw e; } }`,
});

/** Each makes errors in code that it does not touch. */
const FAR_REACHING = [
  ['String name', 'Object name'],
  ['String name = "a";', 'String name;'],
  ['String name', 'final String name'],
  ['String name = "a";', ''],
  ['one = 1', 'one = 1000'],
  ['inferred = name', 'inferred = total'],
  ['later = name.trim();', ''],
  ['List<String> all', 'List<Integer> all'],
  ['int total = 0;', 'int total = 0; Runnable late = () -> use(total);'],
  ['use(fixed); use(fixed);', 'use(fixed); fixed++;'],
  ['total++;', 'total++; return;'],
  ['String each', 'Object each'],
  ['{ String count = "b"; use(count.length()); }', 'String count = "b"; use(count.length());'],
  ['if (any instanceof String text) {', 'if (!(any instanceof String text)) return; {'],
  ['default: use(total);', 'default: use(shared);'],
  ['Box box', 'class Box {} Box box'],
  ['static void use(int n)', 'static void use(long n, int m)'],
  ['import java.util.*;', ''],
  ['void careful()', 'static void careful()'],
  ['catch (java.io.IOException e) {} }', 'finally {} }'],
  ['use(6);', 'use(6); Thread.sleep(1);'],
  ['use(7);', 'e = null;'],
  ['Thread.sleep(1); Thread.sleep(1);', ''],
];

const pieces = WHOLE.text.match(/\s*(?:\w+|\S)/g);
const statements = BODY.match(/[^;{}()]*(?:\([^;{}]*\))?;/g);
const edits = fc.record({
  at: fc.nat({ max: pieces.length }),
  removed: fc.constantFrom(0, 1, 1, 2, 5),
  inserted: fc.oneof(fc.constant(''), fc.constantFrom(...pieces), fc.constantFrom(...statements)),
});

onEachJdk((test, open) => {
  async function errorsAfterEdit(compiler, text) {
    const [[quick], [whole]] = [
      await compiler.check([{ ...WHOLE, text }]),
      await compiler.background.check([{ ...WHOLE, text }]),
    ];
    assert.equal(quick, whole, text);
    return whole;
  }

  test('an edit brings the errors that it causes elsewhere, and undoing it takes them away', async () => {
    const { compiler } = open();
    for (const [before, after] of FAR_REACHING) {
      assert.equal(await errorsAfterEdit(compiler, WHOLE.text), []);
      assert.ok((await errorsAfterEdit(compiler, WHOLE.text.replace(before, after))).length > 0, after);
    }
  });

  test('after any edit, the errors are those of a whole check', async () => {
    const { compiler } = open();
    for (const { at, removed, inserted } of fc.sample(edits, { seed: 10, numRuns: RUNS, unbiased: true })) {
      await compiler.check([WHOLE]);
      await errorsAfterEdit(compiler, pieces.toSpliced(at, removed, ` ${inserted}`).join(''));
    }
  });

  test('a change to a class of the project reaches code that has not changed', async () => {
    const { compiler, files, folder } = open({ 'Cart.java': 'package shop; public class Cart { public int total; }' });
    const unit = unitWith('new shop.Cart().total++;');
    assert.equal(await compiler.check([unit]), [[]]);
    files.setBuffer(path.join(folder, 'Cart.java'), 'package shop; public class Cart {}');
    assert.is((await compiler.check([unit]))[0].length, 1);
  });
});
