import type { Rule } from './rule.js';
import { absentMembers } from './support/absent-members.js';

export const elUnknownMethod: Rule = {
  code: 'el-unknown-method',
  severity: 'warning',
  summary: "EL calls a method that the value's type lacks. See [el.md](el.md).",
  el: absentMembers('method'),
};
