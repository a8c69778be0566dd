import type { Rule } from './rule.js';
import { absentMembers } from './support/absent-members.js';

export const elUnknownMethod: Rule = {
  code: 'el-unknown-method',
  severity: 'warning',
  summary: "EL calls a method that the value's type lacks. See [el.md](el.md).",
  explanation:
    'EL looks for a public method of that name and number of arguments when the page runs, and throws if there is none.',
  example: { wrong: '${cart.items.count()}', right: '${cart.items.size()}' },
  el: absentMembers('method'),
};
