import type { Directive } from '../../languages/jsp/syntax/tree.js';
import { jspOf } from '../../languages/jsp/translator.js';
import type { JspUnit } from '../../languages/jsp/unit/unit.js';
import { removalOf } from '../../page/layout.js';
import { Lines } from '../../text/lines.js';
import { archiveEntryOf } from '../../text/paths.js';
import type { Edit } from '../../workspace/edits.js';
import { unitsHolding } from '../../workspace/units.js';
import type { RuleContext } from '../rule.js';
import { isHtml } from './output.js';

/**
 * The unit, where what its entry declares can be judged by it alone: no other page includes the entry, and nothing of
 * it is missing or half typed.
 */
export function selfContainedUnit({ jsp, app, hasErrors }: RuleContext): JspUnit | undefined {
  if (!jsp || hasErrors || jsp.unit.entry.syntax !== 'standard') return undefined;
  const { file } = jsp.unit.entry;
  const holders = unitsHolding(app.host, file);
  return holders.every(({ entry, session }) => entry === file && jspOf(session)) && !archiveEntryOf(file)
    ? jsp.unit
    : undefined;
}

/** How often a name stands in the unit's files before what a sticky pattern matches. Comments count, which errs towards "used". */
export function occurrencesIn({ files }: JspUnit, name: string, after = /(?![\w$])/y): number {
  let count = 0;
  for (const {
    source: { text },
  } of name === '' ? [] : files.values()) {
    for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
      after.lastIndex = at + name.length;
      if (!/[\w$]/.test(text[at - 1] ?? '') && after.test(text)) count++;
    }
  }
  return count;
}

/** Outside HTML, the line end after a directive is part of the data, so it stays. */
export function removalOfDirective({ at }: Directive, unit: JspUnit): Edit {
  return { at: isHtml(unit) ? { ...at, ...removalOf(new Lines(unit.entry.text), at) } : at, text: '' };
}
