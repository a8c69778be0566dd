import type { Problem } from '../../../text/problem.js';
import { encloses } from '../../../text/span.js';
import { lacksInclude, type JspUnit, type Tag } from '../unit/unit.js';

/** After one of these, the tree may nest otherwise than the user meant, or lack a part. */
const STRUCTURAL = new Set([
  ...['unclosed-scriptlet', 'unclosed-expression', 'unclosed-declaration', 'unclosed-comment', 'unclosed-tag'],
  ...['missing-end-tag', 'unmatched-end-tag', 'syntax', 'xml-syntax', 'limit', 'unreadable'],
]);

/** A missing file may hold the taglib directive or the bean whose absence would be these. */
const NEEDS_WHOLE_UNIT = new Set(['unbound-prefix', 'unknown-bean', 'misplaced-action']);

export function isStructural({ code }: Problem): boolean {
  return STRUCTURAL.has(code) || code.startsWith('include-');
}

/** The problems of a unit that are sure to be faults, and not guesses that rest on another. */
export function standing(problems: readonly Problem[], unit: JspUnit): Problem[] {
  // Only what is wrong in whichever page might include it. Even its EL may be text there.
  if (unit.kind === 'fragment')
    return problems.filter(({ code }) => STRUCTURAL.has(code) || code === 'attribute-syntax');
  const illFormed = [...unit.files].flatMap(([file, { tree }]) =>
    tree.problems.some(({ code }) => code === 'xml-syntax') ? [file] : [],
  );
  const lacksPart = lacksInclude(unit);
  const blocksAreInDoubt = problems.some(isStructural);
  return problems.filter(({ code, at }) => {
    if (illFormed.includes(at.file)) return code === 'xml-syntax';
    if (lacksPart && NEEDS_WHOLE_UNIT.has(code)) return false;
    return code !== 'unbalanced-brace' || !blocksAreInDoubt;
  });
}

/** The complaints of libraries' own checks, but for those about a tag that already has an error of ours. */
export function newComplaints(
  complaints: readonly Problem[],
  ours: readonly Problem[],
  tags: readonly Tag[],
): Problem[] {
  const errors = ours.filter(({ severity }) => severity === 'error');
  return complaints.filter(({ at, message }) => {
    // A fault such as an attribute with an unbound prefix leaves the XML view ill-formed.
    if (message.includes('SAXParseException')) return errors.length === 0;
    const startTag = tags.find(({ element }) => element.name.at === at)?.element.startTag ?? at;
    return !errors.some(error => error.at.file === at.file && encloses(startTag, error.at));
  });
}
