import type { Rule } from './rule.js';
import { absentMembers } from './support/absent-members.js';

export const elUnknownProperty: Rule = {
  code: 'el-unknown-property',
  severity: 'warning',
  summary: "EL, or the `path` of a form's field, names a property that the value's type lacks. See [el.md](el.md).",
  explanation:
    'A property `total` needs a public `getTotal()`. Without one, the page fails when the expression is reached.',
  example: { wrong: '${cart.totl}', right: '${cart.total}' },
  el: absentMembers('property'),
};
