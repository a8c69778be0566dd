import { allScripts } from '../languages/jsp/unit/unit.js';
import type { Excerpt } from '../text/excerpt.js';
import type { Finding, Rule } from './rule.js';
import { javaVariablesOf } from './support/java-variables.js';
import { unsetNames, type UnsetName } from './support/unset-names.js';

export const elScriptletVariable: Rule = {
  code: 'el-scriptlet-variable',
  severity: 'warning',
  summary: 'EL reads the name of a Java variable. It sees only attributes, so the value is null.',
  explanation: 'Write the variable with `<%= %>`, or store it as an attribute first.',
  example: {
    wrong: '<% int total = 3; %>${total}',
    right: '<% int total = 3; pageContext.setAttribute("total", total); %>${total}',
  },
  el: unsetNames((_, unit) => javaVariablesOf(unit).length > 0, variableBehind),
};

function variableBehind({ name, page, survey }: UnsetName): Finding | undefined {
  const isEarlier = ({ at }: Excerpt): boolean => at.file === name.at.file && at.start < name.at.start;
  const variable = javaVariablesOf(page.unit).find(each => each.name.text === name.text && isEarlier(each.name));
  if (!variable || page.timeline.assignments.has(name.text) || survey?.filesWithString(name.text).length)
    return undefined;
  // The page reads an attribute of that name too, so its author knows of one.
  if (allScripts(page.unit.nodes).some(({ code }) => code.text.includes(`Attribute("${name.text}"`))) return undefined;
  return {
    at: name.at,
    message: `EL does not see the Java variable '${name.text}', and nothing sets an attribute of that name.`,
    related: [{ at: variable.name.at, message: 'The variable is declared here.' }],
  };
}
