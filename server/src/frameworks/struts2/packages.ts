// The packages of struts.xml, and what all actions have in common, however they are declared.
import type { Excerpt } from '../../text/excerpt.js';
import type { XmlElement } from '../../text/xml.js';
import type { Route } from '../facts.js';
import { simpleNameOf, type JavaSources } from '../java-sources.js';
import type { NameReference } from '../reference.js';
import { hasWildcard, joinUrl } from '../url-patterns.js';
import { elementsIn, itemsOf } from '../xml-values.js';

export interface Settings {
  readonly packages: readonly XmlElement[];
  readonly extensions: readonly string[];
  /** The actions that another may precede, which then stays on the stack. */
  readonly chained: ReadonlySet<string | undefined>;
  /** The value of a constant, from wherever it is set. */
  constant(name: string): string | undefined;
}

/** A result, as XML or an annotation gives it. */
export interface Result {
  readonly type: string;
  readonly text: Excerpt | undefined;
  /** That of the action which it leads to. */
  readonly namespace?: string;
}

/** One route for each of the extensions. */
export function routesOfAction(
  name: string,
  namespace: string,
  facts: Pick<Route, 'written' | 'at' | 'label' | 'leadsTo' | 'stack' | 'templates'>,
  { extensions }: Settings,
): Route[] {
  return [...new Set(extensions)].map(extension => ({
    ...facts,
    framework: 'struts2',
    url: joinUrl(namespace, name) + (extension && `.${extension}`),
    takesNoExtension: extension === '',
    methods: [],
    // A pattern such as `Login_*` also matches `Login`.
    action: { name, namespace, alias: /^(.+)[^*]\*$/.exec(name)?.[1] },
    form: { classes: facts.stack ?? [] },
  }));
}

/** A model-driven action has its model above it. */
export function stackOf(className: string, java: JavaSources): string[] | undefined {
  const source = java.classNamed(className);
  if (!source || !java.namesOfLineage(className).some(name => simpleNameOf(name).endsWith('ModelDriven')))
    return [className];
  const getter = java.methodsOf(source).find(({ method }) => method.name === 'getModel');
  const model = getter && java.classNamed(java.qualify(getter.method.type, getter.owner));
  return model && [model.qualifiedName, className];
}

/** The package, and then those that it extends. */
export function lineageOf(start: XmlElement, packages: readonly XmlElement[]): XmlElement[] {
  const lineage = new Set([start]);
  for (const { attributes } of lineage) {
    for (const each of packages)
      if (itemsOf(attributes.extends).includes(each.attributes.name ?? '')) lineage.add(each);
  }
  return [...lineage];
}

export function usualResultTypeIn(lineage: readonly XmlElement[]): string {
  const types = elementsIn(
    lineage.flatMap(each => each.all('result-types')),
    'result-type',
  );
  return types.find(({ attributes }) => attributes.default === 'true')?.attributes.name ?? 'dispatcher';
}

export function resultOf(element: XmlElement, owner: XmlElement, packages: readonly XmlElement[]): Result {
  const parameter = (name: string): Excerpt | undefined =>
    element.all('param').find(({ attributes }) => attributes.name === name)?.writtenText;
  return {
    type: element.attributes.type ?? usualResultTypeIn(lineageOf(owner, packages)),
    text: element.writtenText ?? parameter('location') ?? parameter('actionName'),
    namespace: parameter('namespace')?.text,
  };
}

export function destinationsIn(
  element: XmlElement,
  owner: XmlElement,
  packages: readonly XmlElement[],
): NameReference[] {
  // A relative location starts at the action's own URL.
  return destinationsOf(resultOf(element, owner, packages), owner.attributes.namespace);
}

/** Where the global results of some packages lead, but for those whose names an action has taken. */
export function globalDestinationsIn(
  lineage: readonly XmlElement[],
  taken: readonly string[],
  packages: readonly XmlElement[],
): NameReference[] {
  return lineage.flatMap(owner =>
    elementsIn(owner.all('global-results'), 'result')
      .filter(({ attributes }) => !taken.includes(attributes.name ?? 'success'))
      .flatMap(result => destinationsIn(result, owner, packages)),
  );
}

/** `folder` is where a relative location starts, if that is known. */
export function destinationsOf({ type, text, namespace }: Result, folder: string | undefined): NameReference[] {
  if (!text) return [];
  if (type === 'tiles') return [{ kind: 'declared', space: 'definition', text, isOptional: hasWildcard(text.text) }];
  if (/^(?:chain|redirect-?action)$/i.test(type)) {
    const isOptional = hasWildcard(text.text) || text.text.includes('/');
    return [{ kind: 'action', framework: 'struts2', text, namespace, isOptional }];
  }
  if (type !== 'dispatcher' && type !== 'redirect') return [];
  const base = text.text.startsWith('/') ? undefined : joinUrl(folder ?? '');
  return [{ kind: 'url', text, base, isDispatch: type === 'dispatcher', isOptional: base !== undefined && !folder }];
}
