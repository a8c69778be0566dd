import { scriptsOf } from '../page/scripts/scripts.js';
import type { Rule } from './rule.js';
import { writesKnownHtml } from './support/known-html.js';

export const htmlSyntax: Rule = {
  code: 'html-syntax',
  severity: 'warning',
  summary: "An HTML tag lacks its `>`, or an attribute's value its closing quote.",
  explanation:
    'The browser reads on to the next `>` or quote, so the elements in between are lost. A tag that branches or loops put together is not judged.',
  example: {
    wrong: '<p class="note>One</p><p class="last">Two</p>',
    right: '<p class="note">One</p><p class="last">Two</p>',
  },
  check({ jsp }) {
    if (!jsp || !writesKnownHtml(jsp.unit)) return [];
    const { faults, rendering } = scriptsOf(jsp.unit);
    return faults.flatMap(({ message, ...span }) => {
      const at = rendering.toSource(span);
      return at ? { at, message } : [];
    });
  },
};
