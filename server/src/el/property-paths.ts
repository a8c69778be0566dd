// Frameworks' tags name a bean's property by a path, such as `depots[0].town`. It becomes EL's tree, and is typed as EL is.
import type { ExpressionReference } from '../frameworks/reference.js';
import { tagReferencesOf } from '../frameworks/tag-references.js';
import type { ElExpression } from '../languages/jsp/el/tree.js';
import type { JspUnit, Tag } from '../languages/jsp/unit/unit.js';
import type { Excerpt } from '../text/excerpt.js';

/** An index, which may hold EL with brackets of its own, or a name up to the next dot or index. */
const STEP = /(\[(?:\$\{[^}]*\}|<%=[^]*?%>|[^\]])*\])|(?:^|\.)([\p{ID_Continue}$]*)(?=[.[]|$)/duy;

/** As far as the path is written out: it ends before a wildcard or a computed name. */
export function parsePropertyPath(path: Excerpt): ElExpression {
  let node: ElExpression = { kind: 'implied', at: path.spanOf(0, 0) };
  STEP.lastIndex = 0;
  for (let step = STEP.exec(path.text); step; step = step[0] === '' ? null : STEP.exec(path.text)) {
    const at = path.spanOf(0, STEP.lastIndex);
    const name = step.indices?.[2];
    node = name
      ? { kind: 'property', at, receiver: node, name: path.slice(...name) }
      : { kind: 'index', at, receiver: node, key: { kind: 'missing', at: path.spanOf(step.index, STEP.lastIndex) } };
  }
  return node;
}

export function propertyPathsOf(unit: JspUnit): (ExpressionReference & { readonly tag: Tag | undefined })[] {
  return tagReferencesOf(unit).flatMap(({ tag, reference }) =>
    reference.kind === 'expression' ? { ...reference, tag } : [],
  );
}

/** The text of all that a unit's timeline will type, for deciding without it whether it is worth reading. */
export function typedTextsOf(unit: JspUnit): Excerpt[] {
  return [...[...unit.expressions.keys()].map(el => el.code), ...propertyPathsOf(unit).map(path => path.text)];
}
