// The properties and fields that JPA's orm.xml and Hibernate's mappings name.
import type { XmlElement } from '../../text/xml.js';
import type { MemberReference } from '../facts.js';
import type { Framework } from '../framework.js';
import { valuesOf } from '../xml-values.js';

const CLASSES = /^(?:entity|mapped-superclass|embeddable|class|(?:joined-|union-)?subclass)$/;
const MEMBERS =
  /^(?:id|embedded(?:-id)?|basic|version|timestamp|transient|property|(?:one|many)-to-(?:one|many)|element-collection|set|bag|idbag|list|map|array|component|composite-id|key-property|key-many-to-one|any)$/;

export const persistence: Framework = {
  members: { trigger: /<(?:entity-mappings|hibernate-mapping)\b/, inXml: membersInMapping },
};

function membersInMapping(root: XmlElement): MemberReference[] {
  if (root.name !== 'entity-mappings' && root.name !== 'hibernate-mapping') return [];
  const packageName = root.attributes.package ?? root.textOf('package');
  const access = root.attributes['default-access'] ?? root.descendants().find(({ name }) => name === 'access')?.text;
  return root.children.flatMap(element => membersIn(element, { packageName, access }));
}

interface Mapping {
  readonly packageName: string | undefined;
  readonly access: string | undefined;
  readonly className?: string;
}

function membersIn(element: XmlElement, outer: Mapping): MemberReference[] {
  const isClass = CLASSES.test(element.name);
  const access = element.attributes.access ?? outer.access;
  const [type] = valuesOf(element, 'class', ...(isClass ? ['name'] : []));
  const className =
    type && (type.text.includes('.') || !outer.packageName ? type.text : `${outer.packageName}.${type.text}`);
  const names = MEMBERS.test(element.name) ? valuesOf(element, 'name') : [];
  const isField = outer.className !== undefined && access?.toLowerCase() === 'field';
  // Within a component that names no class, the properties are not those of the class around it.
  const inner = { ...outer, access, className: className ?? (names.length > 0 ? undefined : outer.className) };
  return [
    ...(type && className && !type.text.includes('.') ? [{ kind: 'class' as const, text: type, className }] : []),
    ...names.map((text): MemberReference =>
      isField
        ? { kind: 'field', text, className: outer.className }
        : { kind: 'property', text, className: outer.className },
    ),
    ...element.children.flatMap(child => membersIn(child, inner)),
  ];
}
