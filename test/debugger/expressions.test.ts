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
