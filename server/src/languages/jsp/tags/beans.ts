import { accessorOf } from '../../../java/bean-names.js';
import type { JavaClass, JavaMethod } from '../../plugins/api/java.js';
import type { ClassFacts } from './facts.js';

function byProperty(methods: readonly JavaMethod[]): Map<string, JavaMethod[]> {
  const properties = new Map<string, JavaMethod[]>();
  for (const method of methods) {
    const name = accessorOf(method.name)?.property;
    if (!method.isStatic && name !== undefined) properties.set(name, [...(properties.get(name) ?? []), method]);
  }
  return properties;
}

const accessors = new WeakMap<JavaClass, Record<'getters' | 'setters', Map<string, JavaMethod[]>>>();

/** The getters and setters of a class by property. A setter may be overloaded. */
export function accessorsOf(
  summary: JavaClass,
): Record<'getters' | 'setters', ReadonlyMap<string, readonly JavaMethod[]>> {
  const isGetter = ({ name, parameterTypes, returnType }: JavaMethod): boolean =>
    parameterTypes.length === 0 &&
    (name.startsWith('get') ? returnType !== 'void' : name.startsWith('is') && returnType === 'boolean');
  const isSetter = ({ name, parameterTypes, returnType }: JavaMethod): boolean =>
    name.startsWith('set') && parameterTypes.length === 1 && returnType === 'void';
  const found = accessors.get(summary) ?? {
    getters: byProperty(summary.methods.filter(isGetter)),
    setters: byProperty(summary.methods.filter(isSetter)),
  };
  accessors.set(summary, found);
  return found;
}

/** The setters that a container might choose: the one that matches the getter, if there is one. */
export function settersOf(summary: JavaClass, property: string): readonly JavaMethod[] {
  const { getters, setters } = accessorsOf(summary);
  const all = setters.get(property) ?? [];
  const paired = all.filter(setter => setter.parameterTypes[0] === getters.get(property)?.[0]?.returnType);
  return paired.length > 0 ? paired : all;
}

const beanInfos = new WeakMap<JavaClass, readonly string[]>();

/** A class of one of these names may describe the bean's properties in any way that it likes. */
function beanInfoNames(summary: JavaClass): readonly string[] {
  const names =
    beanInfos.get(summary) ??
    [summary.canonicalName, ...summary.supertypes]
      .filter(name => !/^(?:java|javax|jakarta)\./.test(name))
      .map(name => `${name}BeanInfo`);
  beanInfos.set(summary, names);
  return names;
}

/** The classes to look up for a bean: its own and, once that is known, those that might describe it. */
export function withBeanInfo(className: string, facts: ClassFacts): string[] {
  const summary = facts.classNamed(className);
  return [className, ...(summary ? beanInfoNames(summary) : [])];
}

/** The class, where it is whole and its properties are just what its getters and setters say. */
export function plainBean(className: string, facts: ClassFacts): JavaClass | undefined {
  const summary = facts.classNamed(className);
  const isPlain =
    summary?.missingSupertypes.length === 0 && !beanInfoNames(summary).some(name => facts.classNamed(name));
  return isPlain ? summary : undefined;
}
