import type { JspUnit, TaglibBinding } from '../languages/jsp/unit/unit.js';
import { encloses } from '../text/span.js';
import type { Finding, Rule } from './rule.js';
import { occurrencesIn, removalOfDirective, selfContainedUnit } from './support/unused.js';

export const unusedTaglib: Rule = {
  code: 'unused-taglib',
  severity: 'hint',
  summary: 'No tag or function of a page uses the prefix of one of its `taglib` directives.',
  explanation: 'Directives in a file that other pages include are not reported, since those pages may need them.',
  example: { wrong: '<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %>\n<p>Hello</p>', right: '<p>Hello</p>' },
  check(context) {
    const unit = selfContainedUnit(context);
    return unit?.taglibs.flatMap(binding => findingOn(binding, unit)) ?? [];
  },
};

function findingOn({ prefix, library }: TaglibBinding, unit: JspUnit): Finding[] {
  const directive = unit.directives.find(({ at }) => at.file === prefix.at.file && encloses(at, prefix.at));
  // A library without tags or functions is there for its validator.
  if (directive?.at.file !== unit.entry.file || !library || library.tagNames().length + library.functions.size === 0)
    return [];
  if (occurrencesIn(unit, prefix.text, /:[A-Za-z_]|\s*:\s*\w+\s*\(/y) > 0) return [];
  const fix = {
    title: 'Remove the unused taglib directive',
    edits: [removalOfDirective(directive, unit)],
    isSafe: true,
  };
  return [{ at: directive.at, message: `The prefix '${prefix.text}' is never used.`, isUnnecessary: true, fix }];
}
