import { importsOf } from '../languages/jsp/app/directives-of.js';
import type { Directive } from '../languages/jsp/syntax/tree.js';
import type { JspUnit } from '../languages/jsp/unit/unit.js';
import type { Excerpt } from '../text/excerpt.js';
import type { Edit } from '../workspace/edits.js';
import type { Finding, Rule } from './rule.js';
import { occurrencesIn, removalOfDirective, selfContainedUnit } from './support/unused.js';

export const unusedImport: Rule = {
  code: 'unused-import',
  severity: 'hint',
  summary: 'A page imports a class that it never names.',
  explanation:
    'Imports that end in `*`, and those in a file that other pages include, are not reported. "Organize imports" in an editor removes those too.',
  example: { wrong: '<%@ page import="java.util.List" %>\n<p>Hello</p>', right: '<p>Hello</p>' },
  check(context) {
    const unit = selfContainedUnit(context);
    return (
      unit?.directives.flatMap(directive =>
        directive.at.file === unit.entry.file ? findingsIn(directive, unit) : [],
      ) ?? []
    );
  },
};

function findingsIn(directive: Directive, unit: JspUnit): Finding[] {
  const names = importsOf([directive]).filter(({ text }) => text !== '');
  const unused = names.filter(({ text }) => {
    const simpleName = /^[\w.]+\.(\w+)$/.exec(text)?.[1];
    return simpleName !== undefined && occurrencesIn(unit, simpleName) === 1;
  });
  if (unused.length === 0) return [];
  const kept = names.filter(name => !unused.includes(name));
  // All share one fix, since each would have to edit the same list.
  const edits = removalsFrom(directive, names, kept, unit);
  const fix = { title: `Remove the unused import${unused.length > 1 ? 's' : ''}`, edits, isSafe: true };
  return unused.map(({ at, text }) => ({
    at,
    message: `${text} is imported, but never used.`,
    isUnnecessary: true,
    fix: edits.length > 0 ? fix : undefined,
  }));
}

function removalsFrom(
  directive: Directive,
  names: readonly Excerpt[],
  kept: readonly Excerpt[],
  unit: JspUnit,
): Edit[] {
  const [attribute, ...others] = directive.attributes.filter(({ name }) => name.text === 'import');
  if (!attribute || others.length > 0) return [];
  const [firstKept] = kept;
  if (!firstKept && directive.attributes.length === 1) return [removalOfDirective(directive, unit)];
  if (!firstKept)
    return [
      { at: { ...attribute.at, start: unit.entry.text.slice(0, attribute.at.start).trimEnd().length }, text: '' },
    ];
  // A name goes with the comma before it, or at the head of the list with the one after it.
  return names.flatMap((name, index) => {
    if (kept.includes(name)) return [];
    const leads = name.at.start < firstKept.at.start;
    const span = leads
      ? { end: names[index + 1]?.at.start ?? name.at.end }
      : { start: names[index - 1]?.at.end ?? name.at.start };
    return { at: { ...name.at, ...span }, text: '' };
  });
}
