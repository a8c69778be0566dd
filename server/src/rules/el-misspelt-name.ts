import { isSlip } from '../text/suggest.js';
import type { Finding, Rule } from './rule.js';
import { unsetNames, type UnsetName } from './support/unset-names.js';

export const elMisspeltName: Rule = {
  code: 'el-misspelt-name',
  severity: 'warning',
  summary: 'Nothing in the project sets a name that EL reads, and a name that is one letter away is set for this page.',
  explanation:
    'EL takes an unknown name for null, so the page shows nothing there, and its test is false. If a library does set the name, say so with an `@elvariable` comment.',
  example: {
    wrong: '<c:set var="total" value="3"/>${totl}',
    right: '<c:set var="total" value="3"/>${total}',
  },
  el: unsetNames(() => true, nearMissOf),
};

function nearMissOf({ name, moment, page, survey }: UnsetName): Finding | undefined {
  if (page.timeline.assignments.has(name.text) || survey?.filesWithString(name.text).length) return undefined;
  const suggestion = page.names.visibleAt(moment).find(known => isSlip(name.text, known));
  if (suggestion === undefined) return undefined;
  return { at: name.at, message: `Nothing sets '${name.text}'. Did you mean '${suggestion}'?`, suggestion };
}
