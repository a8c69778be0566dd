import { jstlNameOf } from '../frameworks/jstl/roles.js';
import { parseEl } from '../languages/jsp/el/parse.js';
import type { El, Text } from '../languages/jsp/syntax/tree.js';
import { allTags, type JspUnit, type Tag, type TagAttribute } from '../languages/jsp/unit/unit.js';
import { Excerpt } from '../text/excerpt.js';
import type { ProblemFix } from '../text/problem.js';
import type { FileSpan } from '../text/span.js';
import { insertion } from '../workspace/edits.js';
import type { Finding, Rule } from './rule.js';

export const testNeverTrue: Rule = {
  code: 'test-never-true',
  severity: 'warning',
  summary: 'A test has text outside its `${}`, or has no `${}` at all, so it is always false.',
  explanation:
    'Such a value is a string, and every string other than `true` converts to false. One space after the closing brace is enough.',
  example: {
    wrong: '<c:if test="${cart.count} > 0">Check out</c:if>',
    right: '<c:if test="${cart.count > 0}">Check out</c:if>',
  },
  check: ({ jsp }) =>
    jsp && !jsp.unit.settings.elIgnored
      ? allTags(jsp.unit.nodes).flatMap(tag => tag.attributes.flatMap(each => findingIn(each, tag, jsp.unit)))
      : [],
};

function findingIn({ name, declaration, value, written }: TagAttribute, tag: Tag, unit: JspUnit): Finding[] {
  const at = written?.value?.at;
  if (!at || !/^(?:boolean|java\.lang\.Boolean)$/.test(declaration?.type ?? '') || !declaration?.requestTime) return [];
  if (value.kind === 'literal') {
    const { text } = value.text;
    // JSTL 1.0 evaluates the EL in its attributes by itself.
    if (name.text !== 'test' || /^(?:true|false|)$/i.test(text) || text.includes('${') || !jstlNameOf(tag)) return [];
    return [
      { at, message: 'This test has no ${}, so it is only text, and always false.', fix: wrapping(value.text, unit) },
    ];
  }
  if (value.kind !== 'el') return [];
  const texts = value.parts.filter(part => part.kind === 'text');
  if (texts.every(({ content }) => 'true'.includes(content.text.toLowerCase()))) return [];
  if (value.parts.length - texts.length === 1 && texts.every(({ content }) => content.text.trim() === '')) {
    const fix = { title: 'Remove the space', edits: texts.map(text => ({ at: text.at, text: '' })), isSafe: true };
    return [{ at, message: `The space outside the braces makes '${name.text}' text, which is always false.`, fix }];
  }
  const message = `The text outside the braces makes '${name.text}' a string, which is always false. Put the whole test in one \${}.`;
  return [{ at, message, fix: merging(value.parts, at, unit) }];
}

function wrapping(text: Excerpt, unit: JspUnit): ProblemFix | undefined {
  const { file, start, end } = text.at;
  const title = 'Put the test in ${}';
  if (/^\{[^{}]+\}$/.test(text.text) && isEl(text.slice(1, text.text.length - 1), unit))
    return { title, edits: [insertion(file, start, '$')], isSafe: true };
  if (!isEl(text, unit)) return undefined;
  // A lone word may be meant as a value, such as 'yes'.
  return { title, edits: [insertion(file, start, '${'), insertion(file, end, '}')], isSafe: /\w\W+\w/.test(text.text) };
}

function merging(parts: readonly (Text | El)[], at: FileSpan, unit: JspUnit): ProblemFix | undefined {
  const source = unit.files.get(at.file)?.source.text ?? '';
  const pieces = parts.map(part => {
    const written = part.kind === 'text' ? part.at : part.code.at;
    const text = source.slice(written.start, written.end);
    return part.kind === 'el' && /\s/.test(text.trim()) ? `(${text})` : text;
  });
  const code = pieces.join('').trim();
  return isEl(Excerpt.of(at.file, code, 0), unit)
    ? { title: 'Put the whole test in one ${}', edits: [{ at, text: `\${${code}}` }] }
    : undefined;
}

function isEl(code: Excerpt, unit: JspUnit): boolean {
  return parseEl(code, unit.pagesVersion).problems.length === 0;
}
