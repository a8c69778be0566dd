import { isPerVisitor } from '../frameworks/taint/calls.js';
import type { ValueId } from '../java/questions/flows.js';
import { settingOf } from '../languages/jsp/app/directives-of.js';
import type { Script } from '../languages/jsp/syntax/tree.js';
import { allScripts } from '../languages/jsp/unit/unit.js';
import { encloses } from '../text/span.js';
import type { Finding, Rule } from './rule.js';
import { javaOfUnit, type JavaContents } from './taint/java-contents.js';

export const requestDataInField: Rule = {
  code: 'request-data-in-field',
  severity: 'warning',
  summary: "A scriptlet keeps one visitor's data in a field of `<%! %>`, which all requests share.",
  explanation:
    "A server has one instance of each page. When two requests overlap, one visitor is shown the other's data. Declare the variable in a scriptlet, where it is local.",
  example: {
    wrong: '<%! String user; %><% user = request.getParameter("user"); %>',
    right: '<% String user = request.getParameter("user"); %>',
  },
  followsValues: true,
  async check({ jsp, app }) {
    if (jsp?.unit.kind !== 'page' || /^false$/i.test(settingOf(jsp.unit.directives, 'isThreadSafe')?.text ?? ''))
      return [];
    const scripts = allScripts(jsp.unit.nodes);
    if (
      !scripts.some(({ kind }) => kind === 'declaration') ||
      scripts.some(({ code }) => /\bsynchronized\s*\(/.test(code.text))
    )
      return [];
    const java = await javaOfUnit(app, jsp, code => /\b(?:request|session)\b/.test(code));
    const scriptlets = scripts.filter(({ kind }) => kind === 'scriptlet');
    if (!java) return [];
    const writes = java.flows.fieldWrites.map(id => [id, java.flows.values[id]?.name] as const);
    return [...writes, ...additionsIn(java)].flatMap(([id, field]) => findingOn(id, field, java, scriptlets));
  },
};

/** Calls that fill a field's list. A map, or a collection that is made for threads, is shared on purpose. */
function additionsIn(java: JavaContents): (readonly [ValueId, string | undefined])[] {
  return java.flows.values.flatMap((value, id) => {
    const isAddition = value.kind === 'call' && /^(?:add|addAll)$/.test(value.name ?? '');
    if (!isAddition || !/^java\.util\.\w*List$/.test(value.owner ?? '')) return [];
    const field = java
      .ancestorsOf(value.parts[0] ?? 0, ({ kind }) => kind === 'use')
      .find(({ kind }) => kind === 'field');
    return field ? [[id, field.name] as const] : [];
  });
}

function findingOn(
  id: ValueId,
  field: string | undefined,
  java: JavaContents,
  scriptlets: readonly Script[],
): Finding[] {
  const write = java.flows.values[id];
  const at = java.placeOf(write);
  if (!at || !scriptlets.some(({ code }) => code.at.file === at.file && encloses(code.at, at))) return [];
  // The application's own objects are the same for all, whichever request they are reached through.
  const values = java.ancestorsOf(id, ({ name }) => name !== 'getServletContext');
  if (!values.some(value => value.kind === 'call' && isPerVisitor(java.callOf(value)))) return [];
  const message = `All requests share the field '${field}', so another visitor may see this value. Make it a local variable.`;
  return [{ at, message }];
}
