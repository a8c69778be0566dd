import { STRING } from '../frameworks/tag-table.js';
import { NOTHING } from '../java/el-type.js';
import { named, settingOf } from '../languages/jsp/app/directives-of.js';
import { valueOf, type Directive } from '../languages/jsp/syntax/tree.js';
import type { AttributeDeclaration } from '../languages/jsp/taglib/model.js';
import { declarationOfAttribute } from '../languages/jsp/taglib/tag-file.js';
import type { JspUnit } from '../languages/jsp/unit/unit.js';
import { namespaceOf } from '../project/container/model.js';
import type { FileSpan } from '../text/span.js';
import type { Assignment, Moment } from './timeline.js';

type Variable = Omit<Assignment, keyof Moment>;

/** What a tag file is given before its first line runs. */
export function tagFileVariablesOf({ kind, directives, pagesVersion }: JspUnit): Variable[] {
  if (kind !== 'tag-file') return [];
  const variable = (name: string, at: FileSpan, text: string): Variable => ({
    name,
    at,
    isLiteral: true,
    scope: 'page',
    value: { kind: 'named', text },
  });
  const typeOf = (attribute: AttributeDeclaration): string => {
    if (attribute.fragment) return `${namespaceOf(pagesVersion)}.servlet.jsp.tagext.JspFragment`;
    return attribute.deferredValue ?? (attribute.deferredMethod === undefined ? (attribute.type ?? STRING) : 'Object');
  };
  const attributes = named(directives, 'attribute').flatMap(directive => {
    const attribute = declarationOfAttribute(directive);
    // Where the caller leaves it out, an attribute of the request shows through.
    return attribute?.at
      ? [{ ...variable(attribute.name, attribute.at, typeOf(attribute)), isDoubtful: !attribute.required }]
      : [];
  });
  const dynamic = settingOf(directives, 'dynamic-attributes');
  const map = dynamic ? [variable(dynamic.text, dynamic.at, 'java.util.Map<String, Object>')] : [];
  return [...attributes, ...map, ...named(directives, 'variable').flatMap(exportedBy)];
}

/** A variable directive gives no value, but it is where the name is declared. */
function exportedBy(directive: Directive): Variable[] {
  const given = valueOf(directive, 'name-given');
  const name = given ?? valueOf(directive, 'alias');
  if (!name) return [];
  const value = { kind: 'typed', type: NOTHING } as const;
  return [
    {
      name: name.text,
      at: name.at,
      isLiteral: true,
      scope: 'page',
      value,
      isDoubtful: true,
      isExported: given !== undefined,
    },
  ];
}
