import { readsAttribute } from '../frameworks/taint/calls.js';
import type { IdentityComparison, ValueId } from '../java/questions/flows.js';
import type { JspTranslation } from '../languages/jsp/translate/translation.js';
import { codeTokens } from '../text/java-tokens.js';
import type { Span } from '../text/span.js';
import type { Finding, Rule } from './rule.js';
import { javaOfUnit, sourceSpanOf, type JavaContents } from './taint/java-contents.js';

export const stringIdentity: Rule = {
  code: 'string-identity',
  severity: 'warning',
  summary: "A page's Java compares strings with `==` or `!=`, which asks whether they are one object.",
  explanation:
    'Text from a request, a database or a concatenation is a new object, so `==` a literal is false, or true only by an accident of one server. A variable that only ever holds literals is not reported. In EL, `==` does compare the text.',
  example: {
    wrong: '<% if (request.getParameter("mode") == "edit") { %>Editing<% } %>',
    right: '<% if ("edit".equals(request.getParameter("mode"))) { %>Editing<% } %>',
  },
  followsValues: true,
  async check({ jsp, app }) {
    const java = jsp && (await javaOfUnit(app, jsp, mayCompareText));
    return jsp && java ? java.flows.comparisons.flatMap(each => findingOn(each, java, jsp)) : [];
  },
};

function mayCompareText(code: string): boolean {
  const tokens = /[=!]=/.test(code) ? [...codeTokens(code)] : [];
  const isNoText = (index: number): boolean =>
    tokens[index]?.kind === 'character' || /^(?:null|true|false|-|\d.*)$/.test(tokens[index]?.text ?? '');
  return tokens.some(
    ({ text }, index) =>
      (text === '=' || text === '!') && tokens[index + 1]?.text === '=' && !isNoText(index - 1) && !isNoText(index + 2),
  );
}

function findingOn(comparison: IdentityComparison, contents: JavaContents, { java, unit }: JspTranslation): Finding[] {
  const { isNegated, leftValue, rightValue } = comparison;
  const [left, right] = [comparison.left, comparison.right].map(span => sourceSpanOf(java, span));
  if (!left || left.file !== right?.file || ![leftValue, rightValue].some(id => mayBeNewObject(id, contents)))
    return [];
  const at = { ...left, end: right.end };
  const source = unit.files.get(at.file)?.source.text ?? '';
  const [a, b] = [left, right].map(({ start, end }) => source.slice(start, end));
  const isLiteral = ({ start, end }: Span): boolean => /^"(?:[^"\\]|\\.)*"$/.test(java.text.slice(start, end));
  // A literal goes first, so that null still gives false.
  const call = isLiteral(comparison.right)
    ? `${b}.equals(${a})`
    : isLiteral(comparison.left)
      ? `${a}.equals(${b})`
      : `java.util.Objects.equals(${a}, ${b})`;
  const isPlain = /^\s*[=!]=\s*$/.test(source.slice(left.end, right.start));
  const fix = {
    title: 'Compare with equals',
    edits: [{ at, text: `${isNegated ? '!' : ''}${call}` }],
    isSafe: isPlain,
  };
  return [
    {
      at,
      message: `${isNegated ? '!=' : '=='} compares the identity of strings, and not their text. Use equals.`,
      fix,
    },
  ];
}

/** Java keeps one object for each literal, so comparing those works. An attribute may hold one too. */
function mayBeNewObject(id: ValueId, java: JavaContents): boolean {
  const origins = java.ancestorsOf(id, ({ kind }) => kind !== 'call' && kind !== 'join');
  return origins.some(
    value =>
      value.kind === 'join' ||
      (value.kind === 'call' && value.name !== 'intern' && !readsAttribute(java.callOf(value))),
  );
}
