import { allScripts } from '../languages/jsp/unit/unit.js';
import { javaTokens } from '../text/java-tokens.js';
import type { Rule } from './rule.js';
import { javaVariablesOf } from './support/java-variables.js';
import { selfContainedUnit } from './support/unused.js';

export const unusedVariable: Rule = {
  code: 'unused-variable',
  severity: 'hint',
  summary: 'A scriptlet declares a variable that the page never names again.',
  explanation: 'There is no fix, since the value may come from a call that has to be made.',
  example: { wrong: '<% int total = 3; %><p>3 items</p>', right: '<% int total = 3; %><p><%= total %> items</p>' },
  check(context) {
    const unit = selfContainedUnit(context);
    if (!unit) return [];
    const counts = new Map<string, number>();
    const ofEl = Array.from(unit.expressions.keys(), el => el.code);
    for (const code of [...allScripts(unit.nodes).map(script => script.code), ...ofEl]) {
      for (const { text } of javaTokens(code.text)) counts.set(text, (counts.get(text) ?? 0) + 1);
    }
    return javaVariablesOf(unit)
      .filter(
        ({ name, isInParentheses }) =>
          !isInParentheses && name.at.file === unit.entry.file && counts.get(name.text) === 1,
      )
      .map(({ name }) => ({ at: name.at, message: `The variable '${name.text}' is never used.`, isUnnecessary: true }));
  },
};
