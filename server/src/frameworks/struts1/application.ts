// What struts-config.xml declares, and what actions refer to.
import type { Excerpt } from '../../text/excerpt.js';
import type { XmlElement } from '../../text/xml.js';
import { doubtIf, mergeFacts, type Declared, type Facts, type Form, type Route, type Sources } from '../facts.js';
import { placeOf, simpleNameOf, type JavaSources, type PlacedCall } from '../java-sources.js';
import type { MessageReference, NameReference } from '../reference.js';
import { patternsOf, registrationsOf } from '../servlet/registrations.js';
import { hasWildcard, joinUrl, mountedAt } from '../url-patterns.js';
import { elementsIn, itemsOf, valuesOf } from '../xml-values.js';

/** The configuration files that share a prefix. */
interface StrutsModule {
  readonly prefix: string;
  readonly roots: readonly XmlElement[];
  /** The settings of its controller. */
  readonly settings: Readonly<Record<string, string | undefined>>;
  readonly hasActionIds: boolean;
}

export function strutsMessage(text: Excerpt, bundleId?: string, isOptional = false): MessageReference {
  return { kind: 'message', text, framework: 'struts1', bundleId, isOptional };
}

export function describeStruts1(sources: Sources): Partial<Facts> {
  const { java } = sources;
  const servlets = registrationsOf(sources, /\bActionServlet$/);
  const roots = sources.xml('struts-config');
  if (roots.length === 0) return { doubts: doubtIf(servlets.length > 0, 'url') };
  const listed = servlets.flatMap(({ parameters }) => [...parameters]).filter(([name]) => /^config(?:\/|$)/.test(name));
  const prefixOf = ({ at }: XmlElement): string =>
    listed
      .find(([, files]) => itemsOf(files).some(file => joinUrl(file) === sources.webPathOf(at.file)))?.[0]
      .slice('config'.length) ?? '';
  const modules = [...new Set(roots.map(prefixOf))].map(prefix =>
    moduleOf(
      prefix,
      roots.filter(root => prefixOf(root) === prefix),
    ),
  );
  const mounts = servlets.length > 0 ? patternsOf(servlets) : ['*.do'];
  const lacksFile = listed
    .flatMap(([, files]) => itemsOf(files))
    .some(file => !roots.some(({ at }) => at.file.replaceAll('\\', '/').endsWith(joinUrl(file))));
  const hasFallback = elementsIn(roots, 'action').some(({ attributes }) => attributes.unknown === 'true');
  const actionTypes = new Set(elementsIn(roots, 'action').map(({ attributes }) => attributes.type));
  // A base class may ask for a forward that only some of its mappings have, and do without it elsewhere.
  const forwardsIn = (placed: PlacedCall): NameReference[] =>
    java.stringsOf(placed.call.arguments[0], placed).map(text => ({
      kind: 'declared',
      space: 'forward',
      text,
      isOptional: lacksFile || !actionTypes.has(placed.owner.qualifiedName),
    }));
  const messagesInJava = java
    .callsOf('ActionMessage', 'ActionError')
    .filter(({ call }) => call.arguments[1]?.[0]?.[0]?.text !== 'false');
  return mergeFacts([
    ...modules.map(module => describeModule(module, mounts, java)),
    {
      references: [
        ...java.callsOf('findForward').flatMap(forwardsIn),
        // The page that shows it chooses the bundle.
        ...messagesInJava
          .flatMap(placed => java.stringsOf(placed.call.arguments[0], placed))
          .map(text => strutsMessage(text, '*')),
        ...elementsIn(sources.xml('form-validation'), 'msg', 'arg', 'arg0', 'arg1', 'arg2', 'arg3')
          .filter(({ attributes }) => attributes.resource !== 'false')
          .flatMap(each => valuesOf(each, 'key'))
          .map(text => strutsMessage(text, '*', true)),
      ],
      doubts: [
        ...doubtIf(lacksFile || hasFallback, 'url'),
        ...doubtIf(lacksFile || hasFallback, 'action', 'struts1'),
        ...doubtIf(
          lacksFile ||
            elementsIn(roots, 'message-resources').some(
              ({ attributes: { factory } }) => factory && !factory.endsWith('.PropertyMessageResourcesFactory'),
            ),
          'message',
          'struts1',
        ),
      ],
    },
  ]);
}

function moduleOf(prefix: string, roots: readonly XmlElement[]): StrutsModule {
  const settings = roots
    .flatMap(root => root.all('controller'))
    .flatMap(controller => [
      ...Object.entries(controller.attributes),
      ...controller
        .all('set-property')
        .map(({ attributes: { property = '', value = '' } }) => [property, value] as const),
    ]);
  return {
    prefix,
    roots,
    settings: Object.fromEntries(settings),
    hasActionIds: elementsIn(roots, 'action').some(action => idOf(action)),
  };
}

/** Since Struts 1.3.6, a tag may name an action by an id in place of its path. */
function idOf(action: XmlElement): string | undefined {
  const given = action.all('set-property').find(({ attributes }) => attributes.property === 'actionId');
  return action.attributes.actionId ?? given?.attributes.value;
}

function describeModule(module: StrutsModule, mounts: readonly string[], java: JavaSources): Partial<Facts> {
  const { roots } = module;
  const beans = elementsIn(roots, 'form-bean');
  const forms = new Map(beans.map(bean => [bean.attributes.name, formOf(bean, beans, java)]));
  const declared = (space: Declared['space'], element: XmlElement, more: Partial<Declared>): Declared[] =>
    valuesOf(element, 'name').map(name => ({ space, name, ...more }));
  const actions = elementsIn(roots, 'action');
  const byPath = new Map(actions.map(action => [action.attributes.path, action]));
  return {
    routes: actions.flatMap(action =>
      routesOf(
        lineageOf(action, name => byPath.get(name)),
        { ...module, mounts, forms },
        java,
      ),
    ),
    declarations: [
      ...beans.flatMap(bean =>
        declared('form-bean', bean, { description: bean.attributes.type, form: forms.get(bean.attributes.name) }),
      ),
      ...beans.flatMap(bean =>
        fieldsOf(bean, beans).flatMap(field =>
          declared(`field of ${bean.attributes.name}`, field, { description: field.attributes.type }),
        ),
      ),
      ...elementsIn(roots, 'global-forwards', 'action').flatMap(parent => {
        const owner =
          parent.name === 'action' ? (java.classNamed(parent.attributes.type ?? '')?.file ?? '') : undefined;
        return parent.all('forward').flatMap(forward =>
          declared('forward', forward, {
            owner,
            description: forward.attributes.path,
            leadsTo: destinationsIn(forward, module, 'path'),
          }),
        );
      }),
    ],
    references: [
      ...elementsIn(roots, 'exception').flatMap(each => [
        ...destinationsIn(each, module, 'path'),
        ...valuesOf(each, 'key').map(text => strutsMessage(text, '*', true)),
      ]),
      ...actions
        .flatMap(action => valuesOf(action, 'name'))
        .filter(({ text }) => !hasWildcard(text))
        .map(text => ({ kind: 'declared' as const, space: 'form-bean' as const, text })),
    ],
    bundles: elementsIn(roots, 'message-resources').map(({ attributes }) => ({
      framework: 'struts1',
      baseName: attributes.parameter ?? '',
      id: attributes.key,
    })),
  };
}

/** The element, and then those that it extends. */
function lineageOf(element: XmlElement, find: (name: string) => XmlElement | undefined): XmlElement[] {
  const lineage = new Set([element]);
  for (const { attributes } of lineage)
    lineage.add((attributes.extends !== undefined && find(attributes.extends)) || element);
  return [...lineage];
}

function lineageOfBean(bean: XmlElement, beans: readonly XmlElement[]): XmlElement[] {
  return lineageOf(bean, name => beans.find(each => each.attributes.name === name));
}

function fieldsOf(bean: XmlElement, beans: readonly XmlElement[]): XmlElement[] {
  return lineageOfBean(bean, beans).flatMap(each => each.all('form-property'));
}

/** A lazy form takes any field. */
function formOf(bean: XmlElement, beans: readonly XmlElement[], java: JavaSources): Form {
  const type = lineageOfBean(bean, beans).find(each => each.attributes.type)?.attributes.type ?? '';
  const names = java.namesOfLineage(type).map(simpleNameOf);
  if (names.some(name => /^(?:Lazy|BeanValidator)/.test(name))) return { classes: [] };
  const isDynamic = names.some(name => name.startsWith('Dyna')) || fieldsOf(bean, beans).length > 0;
  return isDynamic ? { classes: [], fields: `field of ${bean.attributes.name}` } : { classes: [type] };
}

function routesOf(
  lineage: readonly XmlElement[],
  module: StrutsModule & { readonly mounts: readonly string[]; readonly forms: ReadonlyMap<string | undefined, Form> },
  java: JavaSources,
): Route[] {
  const path = lineage[0]?.writtenValue('path');
  // No request has two slashes in its path, so such a mapping is only there to be extended.
  if (!path || path.text.startsWith('//')) return [];
  const inherited = (name: string): XmlElement | undefined =>
    lineage.find(({ attributes }) => attributes[name] !== undefined);
  const type = inherited('type')?.attributes.type;
  const source = type === undefined ? undefined : java.classNamed(type);
  const takesPath = /\.(?:Forward|Include)Action$/.test(type ?? '');
  const inputIsForward = module.settings.inputForward === 'true';
  const own = ['forward', 'include', ...(inputIsForward ? [] : ['input']), ...(takesPath ? ['parameter'] : [])];
  const globals = module.roots.flatMap(root => root.all('global-forwards')).flatMap(each => each.all('forward'));
  const locals = lineage.flatMap(each => each.all('forward'));
  const asked = (source ? java.methodsOf(source) : [])
    .flatMap(scope =>
      scope.method.calls
        .filter(call => call.name === 'findForward')
        .flatMap(call => java.stringsOf(call.arguments[0], scope)),
    )
    .map(({ text }) => text);
  const forwards = [
    ...locals,
    ...globals.filter(
      ({ attributes: { name = '' } }) => asked.includes(name) && locals.every(each => each.attributes.name !== name),
    ),
  ];
  const target = takesPath ? inherited('parameter')?.attributes.parameter : inherited('forward')?.attributes.forward;
  const isPlain = target?.startsWith('/') && /\{\d\}/.test(target) && module.settings.forwardPattern === undefined;
  const pageTemplate = isPlain && module.prefix === '' ? target : undefined;
  const route = {
    framework: 'struts1' as const,
    written: [path],
    methods: [],
    at: source ? placeOf(source, { owner: source }) : path.at,
    label: type === undefined || hasWildcard(type) ? `action ${path.text}` : simpleNameOf(type),
    action: { name: path.text, namespace: module.prefix, alias: lineage[0] && idOf(lineage[0]) },
    templates: path.text.includes('*') ? { className: takesPath ? undefined : type, page: pageTemplate } : undefined,
    form: module.forms.get(inherited('name')?.attributes.name),
    leadsTo: [
      ...own.flatMap(name => {
        const owner = inherited(name);
        return owner ? destinationsIn(owner, module, name) : [];
      }),
      ...forwards.flatMap(forward => destinationsIn(forward, module, 'path')),
    ],
  };
  return mountedAt(module.mounts, joinUrl(module.prefix, path.text)).map(url => ({ ...route, url }));
}

/** A path starts at its module. What has no slash before it is a Tiles definition, or the id of an action. */
function destinationsIn(element: XmlElement, module: StrutsModule, attribute: string): NameReference[] {
  const { contextRelative, redirect, module: other } = element.attributes;
  const hasPattern = module.settings.forwardPattern !== undefined;
  const base = contextRelative === 'true' ? '' : (other ?? module.prefix);
  return valuesOf(element, attribute).map((text): NameReference =>
    text.text.startsWith('/') || /^\w+:/.test(text.text)
      ? { kind: 'url', text, base, isDispatch: redirect !== 'true', isOptional: hasPattern }
      : {
          kind: 'declared',
          space: 'definition',
          text,
          isOptional: text.text === '' || /[/?{]|\.(?:jsp|do)$/.test(text.text) || module.hasActionIds,
        },
  );
}
