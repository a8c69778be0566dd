import type { FilePath } from '../text/paths.js';
import type { Rule } from './rule.js';
import { matchesInOutput } from './support/output.js';

/** Not the end of `width=100%>`. */
const CLOSER = /(?<!\d)(?:--)?%>/g;

export const strayDelimiter: Rule = {
  code: 'stray-delimiter',
  severity: 'warning',
  summary: 'A `%>` or `--%>` closes nothing, so it is sent to the browser.',
  explanation: 'It is mostly left over from an edit, or from a JSP comment inside another one: comments do not nest.',
  example: { wrong: '<% if (open) { %> Open <% } %> %>', right: '<% if (open) { %> Open <% } %>' },
  check({ jsp }) {
    if (jsp?.unit.entry.syntax !== 'standard') return [];
    // A page that shows JSP to its reader, or holds a client-side template, escapes only the opener.
    const quotesJsp = (file: FilePath): boolean =>
      /<\\%|&(?:lt|#0*60);%/.test(jsp.unit.files.get(file)?.source.text ?? '');
    return matchesInOutput(jsp.unit, CLOSER)
      .filter(({ landing }) => landing.kind === 'text' || (landing.kind === 'attribute' && landing.quote !== ''))
      .filter(({ text }) => !quotesJsp(text.at.file))
      .map(({ text: { at, text } }) => ({
        at,
        message: `This '${text}' closes nothing, so it is sent to the browser.`,
        fix: { title: `Remove ${text}`, edits: [{ at, text: '' }] },
      }));
  },
};
