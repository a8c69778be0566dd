// What struts.xml declares, and what actions refer to.
import type { Excerpt } from '../../text/excerpt.js';
import type { XmlElement } from '../../text/xml.js';
import { doubtIf, type Facts, type Route, type Sources } from '../facts.js';
import { placeOf, simpleNameOf, type JavaSources } from '../java-sources.js';
import type { MessageReference, NameReference } from '../reference.js';
import { parametersOf, registrationsOf, descriptorsOf } from '../servlet/registrations.js';
import { hasWildcard, joinUrl } from '../url-patterns.js';
import { elementsIn, itemsOf, valuesOf } from '../xml-values.js';

/** Each finds actions that no struts.xml names. */
const OTHER_ACTIONS = /^struts\.(?:convention\.|mapper\.(?:class|composite|prefixMapping)|patternMatcher|rest\.)/;
const CONVENTION_PLUGIN = /^struts2-(?:convention|rest|codebehind)-plugin/;

export function struts2Message(text: Excerpt, isOptional = false): MessageReference {
  // A text that is no key is shown as it is, which pages rely on.
  return { kind: 'message', text, framework: 'struts2', isOptional: isOptional || /\s/.test(text.text) };
}

export function describeStruts2(sources: Sources): Partial<Facts> {
  const { java } = sources;
  const filters = registrationsOf(sources, /\b(?:Struts\w*Filter|FilterDispatcher)$/);
  const roots = sources.xml('struts');
  if (filters.length === 0 && !roots.some(({ at }) => !at.file.endsWith('struts-plugin.xml'))) return {};
  const constants = [
    ...elementsIn(roots, 'constant')
      .filter(({ at }) => !at.file.endsWith('struts-plugin.xml'))
      .map(({ attributes }) => [attributes.name ?? '', attributes.value ?? '']),
    ...filters.flatMap(({ parameters }) => [...parameters]),
    ...descriptorsOf(sources).flatMap(root => [...parametersOf(root, 'context-param')]),
  ];
  const valuesOfConstant = (name: string): string[] => [
    ...constants.filter(([each]) => each === name).map(([, value = '']) => value),
    ...sources.settings(name),
  ];
  const extensions = (valuesOfConstant('struts.action.extension')[0] ?? 'action,,').split(',').map(each => each.trim());
  const packages = roots.flatMap(root => root.all('package'));
  const hasOtherActions =
    roots.length === 0 ||
    sources.hasLibrary(CONVENTION_PLUGIN) ||
    sources.hasWebFolder('/WEB-INF/content') ||
    constants.some(([name = '']) => OTHER_ACTIONS.test(name)) ||
    elementsIn(roots, 'bean').some(
      ({ attributes }) =>
        /(?:UnknownHandler|ActionMapper|Provider)$/.test(attributes.type ?? '') &&
        java.classNamed(attributes.class ?? ''),
    ) ||
    java.classes.some(({ outline }) => outline.imports.some(name => name.includes('.struts2.convention.')));
  const hasOwnTexts =
    constants.some(([name = '']) => /textProvider/i.test(name)) ||
    java.classes.some(({ supertypes }) => supertypes.some(name => /TextProvider(?:Support|Factory)?$/.test(name)));
  const chained = new Set(
    elementsIn(packages, 'result')
      .filter(({ attributes }) => attributes.type === 'chain')
      .map(result => result.text || parameterOf(result, 'actionName')?.text),
  );
  return {
    routes: packages.flatMap(owner =>
      owner.all('action').flatMap(action => routesOf(action, owner, { packages, extensions, chained }, java)),
    ),
    references: [
      ...packages.flatMap(owner =>
        elementsIn(owner.all('global-results'), 'result').flatMap(result => destinationsIn(result, owner, packages)),
      ),
      ...elementsIn(packages, 'default-action-ref')
        .flatMap(each => valuesOf(each, 'name'))
        .map(text => ({ kind: 'action' as const, framework: 'struts2' as const, text, isOptional: true })),
      ...java
        .callsOf('getText')
        .filter(({ call }) => call.receiver === '' || call.receiver === 'this')
        .flatMap(placed =>
          java
            .stringsOf(placed.call.arguments[0], placed)
            .map(text => struts2Message(text, placed.call.arguments.length > 1)),
        ),
      ...elementsIn(sources.xml('validators'), 'message').flatMap(message =>
        valuesOf(message, 'key').map(text => struts2Message(text, message.text !== '')),
      ),
    ],
    bundles: valuesOfConstant('struts.custom.i18n.resources')
      .flatMap(itemsOf)
      .map(baseName => ({ framework: 'struts2', baseName })),
    doubts: [
      ...doubtIf(hasOtherActions, 'url'),
      ...doubtIf(hasOtherActions, 'action', 'struts2'),
      ...doubtIf(hasOwnTexts, 'message', 'struts2'),
      ...['/struts/**', '/static/**'].flatMap(url => doubtIf(true, 'url', url)),
    ],
  };
}

interface Settings {
  readonly packages: readonly XmlElement[];
  readonly extensions: readonly string[];
  /** The actions that another may precede, which then stays on the stack. */
  readonly chained: ReadonlySet<string | undefined>;
}

function routesOf(
  action: XmlElement,
  owner: XmlElement,
  { packages, extensions, chained }: Settings,
  java: JavaSources,
): Route[] {
  const name = action.writtenValue('name');
  if (!name) return [];
  const namespace = owner.writtenValue('namespace');
  const lineage = lineageOf(owner, packages);
  const className =
    action.attributes.class ??
    lineage.map(each => each.child('default-class-ref')?.attributes.class).find(each => each);
  const source = className === undefined ? undefined : java.classNamed(className);
  const scope =
    source && java.methodsOf(source).find(({ method }) => method.name === (action.attributes.method ?? 'execute'));
  const own = action.all('result');
  const shared = lineage
    .flatMap(each => elementsIn(each.all('global-results'), 'result').map(result => ({ result, each })))
    .filter(({ result }) =>
      own.every(other => (other.attributes.name ?? 'success') !== (result.attributes.name ?? 'success')),
    );
  const stack = source && !chained.has(name.text) ? stackOf(source.qualifiedName, java) : undefined;
  const route = {
    framework: 'struts2' as const,
    written: namespace ? [namespace, name] : [name],
    methods: [],
    at: scope ? placeOf(scope.method, scope) : source ? placeOf(source, { owner: source }) : name.at,
    label: source ? [source.name, scope?.method.name].filter(part => part).join('.') : `action ${name.text}`,
    // A pattern such as `Login_*` also matches `Login`.
    action: { name: name.text, namespace: namespace?.text ?? '', alias: /^(.+)[^*]\*$/.exec(name.text)?.[1] },
    stack,
    form: { classes: stack ?? [] },
    leadsTo: [
      ...own.flatMap(result => destinationsIn(result, owner, packages)),
      ...shared.flatMap(({ result, each }) => destinationsIn(result, each, packages)),
    ],
  };
  return [...new Set(extensions)].map(extension => ({
    ...route,
    url: joinUrl(route.action.namespace, name.text) + (extension && `.${extension}`),
  }));
}

/** A model-driven action has its model above it. */
function stackOf(className: string, java: JavaSources): string[] | undefined {
  const source = java.classNamed(className);
  if (!source || !java.namesOfLineage(className).some(name => simpleNameOf(name).endsWith('ModelDriven')))
    return [className];
  const getter = java.methodsOf(source).find(({ method }) => method.name === 'getModel');
  const model = getter && java.classNamed(java.qualify(getter.method.type, getter.owner));
  return model && [model.qualifiedName, className];
}

function lineageOf(start: XmlElement, packages: readonly XmlElement[]): XmlElement[] {
  const lineage = new Set([start]);
  for (const { attributes } of lineage) {
    for (const each of packages)
      if (itemsOf(attributes.extends).includes(each.attributes.name ?? '')) lineage.add(each);
  }
  return [...lineage];
}

function parameterOf(result: XmlElement, name: string): Excerpt | undefined {
  return result.all('param').find(({ attributes }) => attributes.name === name)?.writtenText;
}

function destinationsIn(result: XmlElement, owner: XmlElement, packages: readonly XmlElement[]): NameReference[] {
  const lineage = lineageOf(owner, packages);
  const usual = elementsIn(
    lineage.flatMap(each => each.all('result-types')),
    'result-type',
  ).find(({ attributes }) => attributes.default === 'true')?.attributes.name;
  const type = result.attributes.type ?? usual ?? 'dispatcher';
  const text = result.writtenText ?? parameterOf(result, 'location') ?? parameterOf(result, 'actionName');
  if (!text) return [];
  if (type === 'tiles') return [{ kind: 'declared', space: 'definition', text, isOptional: hasWildcard(text.text) }];
  if (/^(?:chain|redirect-?action)$/i.test(type))
    return [
      {
        kind: 'action',
        framework: 'struts2',
        text,
        namespace: parameterOf(result, 'namespace')?.text,
        isOptional: hasWildcard(text.text) || text.text.includes('/'),
      },
    ];
  if (type !== 'dispatcher' && type !== 'redirect') return [];
  // A relative location starts at the action's own URL.
  const base = text.text.startsWith('/') ? undefined : joinUrl(owner.attributes.namespace ?? '');
  return [
    {
      kind: 'url',
      text,
      base,
      isDispatch: type === 'dispatcher',
      isOptional: base !== undefined && !owner.attributes.namespace,
    },
  ];
}
