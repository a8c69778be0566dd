import { accessorOf } from '../../java/bean-names.js';
import { boxed, OBJECT } from '../../java/el-type.js';
import type { BindingKey } from '../../java/questions/symbols.js';
import type { TypeMember, TypeText, TypeView } from '../../java/questions/types.js';
import type { PagesVersion } from '../../project/container/model.js';
import { ownMember, STREAM } from './own-types.js';

/** A member that EL itself provides, such as a stream's `map`, has no key. */
export type Member = Omit<TypeMember, 'key'> & { readonly key?: BindingKey };

/** A type as EL's resolvers see it. */
export interface Shape {
  readonly text: TypeText;
  /** Undefined for EL's own types, and for a class that stands for its static members. */
  readonly view?: TypeView;
  /** The type of a map's values. Every property of a map is a key. */
  readonly keyed?: TypeText;
  /** The type of the elements of a list or an array. Every property of one must be a number. */
  readonly indexed?: TypeText;
  /** What a loop over it gives. */
  readonly element?: TypeText;
  readonly properties: ReadonlyMap<string, Member>;
  readonly setters: ReadonlyMap<string, Member>;
  readonly methods: readonly Member[];
}

const SEQUENCES = ['java.lang.Iterable', 'java.util.Iterator', 'java.util.Enumeration'];

export function shapeOf(view: TypeView, version: PagesVersion): Shape {
  const entry = argumentsOf(view, 'java.util.Map', 2);
  const keyed = entry?.[1] ?? (argumentsOf(view, 'java.util.ResourceBundle', 0) && OBJECT);
  const indexed = view.elementType ?? argumentsOf(view, 'java.util.List', 1)?.[0];
  const element = entry ? `java.util.Map.Entry<${entry.join(',')}>` : elementOf(view);
  const methods = methodsOf(view);
  const isBean = keyed === undefined && indexed === undefined;
  const hasLength = view.kind === 'array' && version === '4.0';
  return {
    text: view.text,
    view,
    keyed,
    indexed,
    element,
    methods,
    properties: isBean
      ? propertiesOf(view, methods, version)
      : new Map(hasLength ? [['length', ownMember('int length')]] : []),
    setters: isBean ? accessors(methods, isSetter) : new Map(),
  };
}

/** A class that is named in an expression. */
export function staticShapeOf(text: TypeText, view: TypeView): Shape {
  const members = view.members.filter(member => member.isStatic);
  return {
    text,
    properties: new Map(members.filter(member => member.kind !== 'method').map(field => [field.name, field])),
    setters: new Map(),
    methods: members.filter(member => member.kind === 'method'),
  };
}

/** The property that a method's name would stand for. */
export function propertyNameOf(method: Member): string | undefined {
  return accessorOf(method.name)?.property;
}

export function extendsType(view: TypeView, name: string): boolean {
  return view.supertypes.some(supertype => supertype.name === name);
}

function argumentsOf(view: TypeView, name: string, count: number): TypeText[] | undefined {
  const given = view.supertypes.find(supertype => supertype.name === name)?.arguments;
  return given && Array.from({ length: count }, (_, index) => (given[index] ?? '?').replace(/^\?$/, OBJECT));
}

function elementOf(view: TypeView): TypeText | undefined {
  if (view.text === 'java.lang.String') return view.text;
  return view.elementType ?? SEQUENCES.map(name => argumentsOf(view, name, 1)?.[0]).find(element => element);
}

function methodsOf(view: TypeView): Member[] {
  const methods = view.members.filter(member => member.kind === 'method').map(withHttpTypes);
  const element = view.elementType ?? argumentsOf(view, 'java.util.Collection', 1)?.[0];
  if (element === undefined) return methods;
  const others = methods.filter(method => method.name !== 'stream' || method.parameters.length > 0);
  return [{ ...ownMember('void stream()'), type: `${STREAM}<${boxed(element)}>` }, ...others];
}

// PageContext declares the general types, but a page is only ever served over HTTP.
function withHttpTypes(method: TypeMember): TypeMember {
  if (!method.key.includes('.servlet.jsp.PageContext#')) return method;
  return { ...method, type: method.type.replace(/\.Servlet(Request|Response)$/, '.http.HttpServlet$1') };
}

function propertiesOf(view: TypeView, methods: readonly Member[], version: PagesVersion): Map<string, Member> {
  if (view.kind !== 'record' || version !== '4.0') return accessors(methods, isGetter);
  // Tomcat 11 reads a record's property by calling the method of that very name, and never a getter.
  const readers = methods.filter(method => method.parameters.length === 0 && method.type !== 'void');
  return new Map(readers.map(method => [method.name, method]));
}

function accessors(methods: readonly Member[], isAccessor: (method: Member) => boolean): Map<string, Member> {
  const byProperty = new Map<string, Member>();
  for (const method of methods) {
    const name = !method.isStatic && isAccessor(method) ? propertyNameOf(method) : undefined;
    if (name && (!byProperty.has(name) || method.name.startsWith('is'))) byProperty.set(name, method);
  }
  return byProperty;
}

function isGetter({ name, parameters, type }: Member): boolean {
  return (
    parameters.length === 0 && (name.startsWith('get') ? type !== 'void' : name.startsWith('is') && type === 'boolean')
  );
}

function isSetter({ name, parameters }: Member): boolean {
  return parameters.length === 1 && name.startsWith('set');
}
