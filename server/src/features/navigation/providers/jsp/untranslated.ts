import type { JspTranslation } from '../../../../languages/jsp/translate/translation.js';
import { allScripts } from '../../../../languages/jsp/unit/unit.js';
import { symbolNamed, type Occurrence } from '../../../../references/symbols.js';
import { javaTokens } from '../../../../text/java-tokens.js';

/** The wanted names in code that the container leaves out, such as the body of a jsp:useBean with only a type. */
export function untranslatedNames(
  { unit, java }: JspTranslation,
  names: ReadonlySet<string> = new Set(),
): Occurrence[] {
  const wanted = [...names];
  const scripts = allScripts(unit.nodes).filter(({ code }) => wanted.some(name => code.text.includes(name)));
  return scripts.flatMap(({ code }) =>
    [...javaTokens(code.text)].flatMap(({ text, start, end }) => {
      if (!names.has(text)) return [];
      const at = code.spanOf(start, end);
      const isTranslated = java.map.toGenerated(at.file, at.start, 'navigation').length > 0;
      return isTranslated ? [] : { at, symbol: symbolNamed('unknown-member', text), role: 'read' as const };
    }),
  );
}
