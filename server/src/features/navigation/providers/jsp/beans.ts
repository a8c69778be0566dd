import { beanAccessOf } from '../../../../el/bean-access.js';
import { propertyPathsOf } from '../../../../el/property-paths.js';
import { actionName, literalOf, tagAttribute, type JspUnit, type Tag } from '../../../../languages/jsp/unit/unit.js';
import { symbolDeclaredBy, symbolNamed, type Occurrence } from '../../../../references/symbols.js';
import type { Excerpt } from '../../../../text/excerpt.js';
import { spanKey } from '../../../../text/span.js';
import { insertion, type Edit } from '../../../../workspace/edits.js';
import type { JavaNames } from '../java-names.js';

/** Where JSTL, Spring's and Struts' tags take the path of a property. */
const PROPERTY_PATHS = ['property', 'path', 'itemLabel', 'itemValue', 'labelProperty'];

/** What EL's typing knows of the bean whose property a tag names. */
type InferClasses = (tag: Tag) => Promise<readonly string[]>;

/** The beans and properties that jsp:useBean, jsp:getProperty, jsp:setProperty and c:set name. */
export async function beanOccurrences(
  tags: readonly Tag[],
  javaNames: JavaNames,
  infer: InferClasses,
): Promise<Occurrence[]> {
  const beans = new Map<string, Tag>();
  const found: Occurrence[] = [];
  for (const tag of tags) {
    const id = actionName(tag) === 'useBean' ? literalOf(tag, 'id') : undefined;
    if (id) {
      beans.set(id.text, tag);
      found.push({ at: id.at, symbol: symbolDeclaredBy('variable', id), role: 'declaration' });
    }
    const { name, property, role } = beanAccessOf(tag) ?? {};
    const bean = name && beans.get(name.text);
    const declared = bean && literalOf(bean, 'id');
    if (declared) found.push({ at: name.at, symbol: symbolDeclaredBy('variable', declared), role: 'read' });
    if (!role || !property || !javaNames.wants(property)) continue;
    const accessorsIn = async (classes: readonly string[]): Promise<Occurrence[]> =>
      (await Promise.all(classes.map(className => javaNames.accessors(className, property, role)))).flat();
    let accessors = await accessorsIn(bean ? classesOf(bean) : []);
    if (accessors.length === 0) accessors = await accessorsIn(await infer(tag));
    if (accessors.length === 0) found.push(unknownProperty(property, role));
    found.push(...accessors.map(each => ({ ...each, onRename: parameterKeeper(tag, property) })));
  }
  return found;
}

/** Unless a framework declares such a path, only the tag knows which object it starts from. */
export function undeclaredPaths(unit: JspUnit, tags: readonly Tag[]): Occurrence[] {
  const declared = new Set(propertyPathsOf(unit).map(({ text }) => spanKey(text.at)));
  const custom = tags.filter(tag => actionName(tag) === undefined && !beanAccessOf(tag));
  const paths = custom.flatMap(tag => PROPERTY_PATHS.flatMap(name => literalOf(tag, name) ?? []));
  return paths
    .filter(path => !path.text.includes('/') && !declared.has(spanKey(path.at)))
    .flatMap(path =>
      [...path.text.matchAll(/\p{ID_Continue}+/gu)].map(({ 0: name, index }) =>
        unknownProperty(path.slice(index, index + name.length), 'write'),
      ),
    );
}

function classesOf(bean: Tag): string[] {
  return ['type', 'class'].flatMap(name => literalOf(bean, name)?.text.replace(/<.*/s, '').trim() ?? []);
}

/** A jsp:setProperty with no value reads the request parameter of the property's name, which forms go on sending. */
function parameterKeeper(action: Tag, property: Excerpt): Edit | undefined {
  if (actionName(action) !== 'setProperty' || tagAttribute(action, 'value') || tagAttribute(action, 'param'))
    return undefined;
  const { file, end } = tagAttribute(action, 'property')?.written?.at ?? action.element.name.at;
  return insertion(file, end, ` param="${property.text}"`);
}

function unknownProperty({ text, at }: Excerpt, role: 'read' | 'write'): Occurrence {
  return { at, symbol: symbolNamed('unknown-member', text), role, asProperty: true };
}
