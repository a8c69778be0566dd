import { namespaceOf } from '../../../project/container/model.js';
import { javaTokens } from '../../../text/java-tokens.js';
import { warningAt } from '../../../text/problem.js';
import type { UnitContext } from '../tags/handler.js';
import { allScripts } from '../unit/unit.js';

/**
 * Names from the other side of the move from javax to jakarta. Those in Java code fail to compile anyway; these are
 * the ones in strings and EL, such as the attribute javax.servlet.error.status_code, which silently yield null.
 */
export function checkNamespace({ unit, tags, report }: UnitContext): void {
  const right = namespaceOf(unit.pagesVersion);
  const wrong = right === 'javax' ? 'jakarta' : 'javax';
  const javaStrings = allScripts(unit.nodes)
    .filter(({ code }) => code.text.includes(`${wrong}.`))
    .flatMap(({ code }) =>
      javaTokens(code.text)
        .filter(token => token.kind === 'string')
        .map(token => code.slice(token.start, token.end)),
    );
  const literals = tags.flatMap(tag =>
    tag.element.localName === 'useBean'
      ? []
      : tag.attributes.flatMap(({ value }) => (value.kind === 'literal' ? [value.text] : [])),
  );
  const excerpts = [...javaStrings, ...literals, ...Array.from(unit.expressions.keys(), el => el.code)];
  for (const excerpt of excerpts.filter(({ text }) => text.includes(wrong))) {
    for (const { 0: name, index } of excerpt.text.matchAll(new RegExp(`\\b${wrong}\\.(?:servlet|el)\\.[\\w.]+`, 'g'))) {
      const message = `This application uses ${right}, where the name is ${name.replace(wrong, right)}.`;
      report(warningAt(excerpt.spanOf(index, index + name.length), 'wrong-namespace', message));
    }
  }
}
