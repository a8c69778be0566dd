// Literals, operators and casts, against what javac and the JVM make of the same text.
import path from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseLogMessage } from '../../server/src/debugger/breakpoints/log-message.js';
import { parseJava } from '../../server/src/debugger/evaluation/java/parse.js';
import { UserError } from '../../server/src/text/user-error.js';
import { javac } from '../support/debugging.js';
import { folderWith } from '../support/project.js';
import { sharedPrograms } from './programs.js';

const programs = sharedPrograms(test);

const INTEGERS = String.raw`0 7 -3 1_000 0x7fff_ffff 0xFFFFFFFF 0b1010 017 0_7 -2147483648 40L 0x8000000000000000L
  -9223372036854775808L 'a' '\n' '\u00e9' '\177' '\'' '\\' (byte)200 (short)70000`.split(/\s+/);
const FLOATS = `0.1 .5 3. 1e7 1e-4 123456789.125 1.1f 3f 2d 1_0.0_1e+1 0x1.8p1 0x.8P-1f 0X1p-1074 0x1.fffffffffffffp1023
  0x1.000001p0f 0x1.000003p0f 0x1.0000010000001p0f 0x1p-149F 0xAp+2D -0.0 1e10f 09.5`.split(/\s+/);
const OTHERS =
  String.raw`"a\tb\0\s\u0041\"" + 'c' + 1 + 2;1 + 2 + "x" + null + true;1 / 0.0;0.0 / 0;true ^ false & true;!(1 < 2) || 3 >= 3;
  true ? 'a' : 0;false ? 1 : 2L;1 + 2 * 3 - 4 / 2 % 3 << 1 | 1;(int) 1e20;(long) -1e30f;(char) 65.9;(int) (0.0 / 0)`.split(
    ';',
  );

const { numeric } = fc.letrec(tie => {
  const joined = (operand, operators) =>
    fc.tuple(operand, fc.constantFrom(...operators.split(' ')), operand).map(parts => `(${parts.join(' ')})`);
  const prefixed = (prefixes, operand) =>
    fc.tuple(fc.constantFrom(...prefixes.split(' ')), operand).map(parts => `(${parts.join(' ')})`);
  return {
    integral: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...INTEGERS),
      joined(tie('integral'), '+ - * & | ^ << >> >>>'),
      fc.tuple(tie('integral'), fc.constantFrom('/ 7', '% -3', '/ -1L')).map(parts => `(${parts.join(' ')})`),
      prefixed('- ~ +', tie('integral')),
      prefixed('(byte) (short) (char) (int) (long)', tie('numeric')),
    ),
    numeric: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(...FLOATS),
      tie('integral'),
      joined(tie('numeric'), '+ - *'),
      prefixed('(float) (double) -', tie('numeric')),
    ),
  };
});

test('constant expressions have the type and value that Java gives them', async () => {
  const expressions = [...INTEGERS, ...FLOATS, ...OTHERS, ...fc.sample(numeric, { seed: 45, numRuns: 250 })];
  const folder = folderWith({
    'Truth.java': `public class Truth {
      static Object[] values = { ${expressions.join(', ').replaceAll('\n', '')} };
      public static void main(String[] args) {
        return;
      }
    }`,
  });
  javac(['-g', path.join(folder, 'Truth.java')]);
  const { editor } = await programs.debug(folder, ['-cp', folder, 'Truth'], { 'Truth.java': [4] });
  const stop = await editor.nextStop();
  const differing = [];
  for (const [index, expression] of expressions.entries()) {
    const verdict = await stop.evaluate(`values[${index}].equals(${expression})`);
    if (verdict !== 'true') differing.push([expression, verdict, await stop.evaluate(`values[${index}]`)]);
  }
  assert.equal(differing, []);
  for (const literal of FLOATS)
    assert.is(await stop.evaluate(`"" + ${literal}`), await stop.evaluate(`String.valueOf(${literal})`));
});

const MEMBERS = `
  static class Base { String name = "base"; static String kind() { return "B"; } private int own() { return 1; }
    String who() { return "base"; } Base self() { return this; } class Part { String owner() { return name; } } }
  static class Child extends Base { String name = "child"; double weight = 2; static String kind() { return "C"; }
    private int own() { return 2; } String who() { return "child"; } }
  static class Box<T> { T value; T get() { return value; } }
  class Inner {}
  static String of(Object x) { return "Object"; } static String of(String x) { return "String"; }
  static String run(Runnable r) { return "run"; } static String run(Supplier<Object> s) { return "got " + s.get(); }
  static Object anything() { return "text"; }`;
const LOCALS = `Child child = new Child(); Base base = child; Base[] bases = new Child[] {child}; Object[] texts = new String[] {"a"};
  Box<String> box = new Box<>(); box.value = "v"; boolean yes = true; byte small = 1; short medium = 2; Integer boxed = 7;
  Long wide = 8L; Collection<Integer> numbers = new ArrayList<>(List.of(5, 6));`;
const BY_DECLARED_TYPES =
  `base.name;((Base) child).name;child.name;base.self().name;bases[0].name;base.kind();base.own();base.who();
  of(anything());of(texts[0]);of(box.value);of(box.get());of(List.of("a").get(0));numbers.remove(0);
  yes ? boxed : 2.5;yes ? boxed : wide;yes ? small : medium;yes ? 'a' : 100000;yes ? 1 : child.weight;yes ? 1 : texts.length * 2L;
  (Comparable<String> & java.io.Serializable) "a";child.new Part().owner();anything() instanceof final String s && s.isEmpty();
  run(() -> 5);run(() -> {});run(() -> "a".length());Stream.generate(Inner::new).limit(2).count();Stream.of(2).map(int[]::new).toList().get(0).length;
  Stream.of("b", "a").min(Comparator.comparingInt(String::length).thenComparing(String::toString)).get()`.split(/;\s*/);

test('members, overloads and branches go by declared types, as in compiled code', async () => {
  const source = `import java.util.*; import java.util.function.*; import java.util.stream.*;
    public class Typed { ${MEMBERS}
      public static void main(String[] args) { new Typed().check(); }
      void check() { ${LOCALS}
        Object[] values = { ${BY_DECLARED_TYPES.join(', ')} };
        return; } }`;
  const folder = folderWith({ 'Typed.java': source });
  javac(['-g', path.join(folder, 'Typed.java')]);
  const { editor } = await programs.debug(folder, ['-cp', folder, 'Typed'], {
    'Typed.java': [source.split('\n').length],
  });
  const stop = await editor.nextStop();
  for (const [index, expression] of BY_DECLARED_TYPES.entries()) {
    assert.is(await stop.evaluate(`values[${index}].equals(${expression})`), 'true', expression);
  }
  assert.is(await stop.evaluate('base.weight'), '2.0');
  const fields = await stop.children((await stop.locals()).base);
  assert.equal(Object.keys(fields), ['name', 'weight', 'name (Typed$Base)']);
  for (const { evaluateName, value } of Object.values(fields)) assert.is(await stop.evaluate(evaluateName), value);
});

test('what cannot be read is refused with its place', () => {
  const messages = {
    'a +': 'Expected an expression at the end.',
    'f(1 2)': "Expected ',' or ')' at column 5, not '2'.",
    '"open': 'The quote is never closed at column 1.',
    2147483648: 'The number 2147483648 is malformed, or does not fit its type.',
    "name == 'pear'": "'pear' is not one character. Java puts strings in double quotes.",
    'new Object() {}': 'An anonymous class cannot be evaluated. Use a lambda.',
    ['('.repeat(5000)]: 'The expression is nested more than 200 deep.',
  };
  for (const [text, message] of Object.entries(messages))
    assert.throws(
      () => parseJava(text),
      error => error.message === message,
      message,
    );
});

test('any text is parsed or refused, and nothing else', () => {
  const pieces =
    `a b.c ( ) { } [ ] < > >> , ; . :: -> ? : = += ++ - ! 1 0x 1e 'c' "s" new int for if return instanceof switch case default yield try catch finally |`.split(
      ' ',
    );
  const isHandled = words => {
    try {
      return parseJava(words.join(' ')).kind === 'block';
    } catch (error) {
      return error instanceof UserError;
    }
  };
  fc.assert(fc.property(fc.array(fc.constantFrom(...pieces)), isHandled), { seed: 45, numRuns: 3000 });
});

test("a logpoint's message splits at Java and EL", () => {
  const parts = parseLogMessage('a {new int[] {1}[0]} ${m["}"]} \\{b {open').map(({ text, isExpression }) =>
    isExpression ? [text] : text,
  );
  assert.equal(parts, ['a ', ['new int[] {1}[0]'], ' ', ['${m["}"]}'], ' ', '{', 'b {open']);
});

test.run();
