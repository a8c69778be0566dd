// What struts.xml declares, and what actions refer to.
import type { Excerpt } from '../../text/excerpt.js';
import type { XmlElement } from '../../text/xml.js';
import { doubtIf, type Facts, type Route, type Sources } from '../facts.js';
import { placeOf, type JavaSources, type SourceClass } from '../java-sources.js';
import type { MessageReference } from '../reference.js';
import { descriptorsOf, parametersOf, registrationsOf } from '../servlet/registrations.js';
import { elementsIn, itemsOf, valuesOf } from '../xml-values.js';
import { Convention, pathOfResult } from './convention.js';
import {
  destinationsIn,
  globalDestinationsIn,
  lineageOf,
  resultOf,
  routesOfAction,
  stackOf,
  type Settings,
} from './packages.js';

/** Each of these constants and plug-ins finds actions in a way that is not followed. */
const OTHER_ACTIONS = [
  'mapper.class',
  'mapper.composite',
  'mapper.prefixMapping',
  'patternMatcher',
  'convention.actionNameBuilder',
  'convention.result.flatLayout',
].map(name => `struts.${name}`);
const OTHER_PLUGINS = /^struts2-(?:rest|codebehind)-plugin/;
/** WebLogic packs an application's own classes into a jar of this name. */
const NO_LIBRARY = /^false$|_wl_cls_gen/;
const SUPPORT = /(?:^|\.(?:xwork2?|struts2)\.)ActionSupport$/;
/** Interfaces that an action implements, and that bring no method to ask for. */
const WITHOUT_ACTIONS = /(?:Aware|(?:^|\.)(?:Action|Preparable|(?:Scoped)?ModelDriven|Serializable|Validateable))$/;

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
  const chained = new Set(
    packages
      .flatMap(owner => elementsIn([owner], 'result').map(result => resultOf(result, owner, packages)))
      .flatMap(({ type, text }) => (type === 'chain' ? text?.text : [])),
  );
  const settings = { packages, extensions, chained, constant: (name: string) => valuesOfConstant(name)[0] };
  const declared = packages.flatMap(owner =>
    owner.all('action').flatMap(action => routesOf(action, owner, settings, java)),
  );
  const global = globalDestinationsIn(packages, [], packages);
  const named = new Set([...declared.flatMap(({ leadsTo }) => leadsTo), ...global].map(pathOfResult));
  const convention = new Convention(sources, settings);
  // The plug-in's jar may be among those that are missing.
  const isByConvention =
    sources.hasLibrary(/^struts2-convention-plugin/) ||
    constants.some(([name = '']) => name.startsWith('struts.convention.')) ||
    java.classes.some(({ outline }) => outline.imports.some(name => name.includes('.struts2.convention.'))) ||
    convention.hasPagesBeside(named);
  const routes = [...declared, ...(isByConvention ? convention.routes(named) : [])];
  const hasOtherActions =
    (roots.length === 0 && !isByConvention) ||
    convention.isUnsure ||
    sources.hasLibrary(OTHER_PLUGINS) ||
    itemsOf(settings.constant('struts.convention.action.includeJars')).some(pattern => !NO_LIBRARY.test(pattern)) ||
    OTHER_ACTIONS.some(name => settings.constant(name) !== undefined) ||
    packages.some(({ attributes }) => /\b(?:rest|codebehind)-default/.test(attributes.extends ?? '')) ||
    elementsIn(roots, 'bean').some(
      ({ attributes }) =>
        /(?:UnknownHandler|ActionMapper|ConfigurationProvider|PackageProvider|Builder)$/.test(attributes.type ?? '') &&
        java.classNamed(attributes.class ?? ''),
    );
  const hasOwnTexts =
    constants.some(([name = '']) => /textProvider/i.test(name)) ||
    java.classes.some(({ supertypes }) => supertypes.some(name => /TextProvider(?:Support|Factory)?$/.test(name)));
  return {
    routes,
    references: [
      ...global,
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
      // With the convention plug-in, an index action answers at any URL that nothing else serves.
      ...doubtIf(hasOtherActions || (isByConvention && routes.some(({ action }) => action?.name === 'index')), 'url'),
      ...doubtIf(hasOtherActions, 'action', 'struts2'),
      ...doubtIf(hasOwnTexts, 'message', 'struts2'),
      ...['/struts/**', '/static/**'].flatMap(url => doubtIf(true, 'url', url)),
    ],
  };
}

function routesOf(action: XmlElement, owner: XmlElement, settings: Settings, java: JavaSources): Route[] {
  const { packages, chained } = settings;
  const name = action.writtenValue('name');
  if (!name) return [];
  const namespace = owner.writtenValue('namespace');
  const lineage = lineageOf(owner, packages);
  const className =
    action.attributes.class ??
    lineage.map(each => each.child('default-class-ref')?.attributes.class).find(each => each);
  const source = className === undefined ? undefined : java.classNamed(className);
  const { method } = action.attributes;
  const scope = source && java.methodsOf(source).find(each => each.method.name === (method ?? 'execute'));
  const own = action.all('result');
  const names = own.map(({ attributes }) => attributes.name ?? 'success');
  const [success] = own
    .filter((_, index) => names[index] === 'success' && method === undefined)
    .flatMap(result => destinationsIn(result, owner, packages))
    .filter(({ kind, text }) => kind === 'url' && /\{\d\}/.test(text.text));
  const facts = {
    written: namespace ? [namespace, name] : [name],
    at: scope ? placeOf(scope.method, scope) : source ? placeOf(source, { owner: source }) : name.at,
    label: source ? [source.name, scope?.method.name].filter(part => part).join('.') : `action ${name.text}`,
    stack: source && !chained.has(name.text) ? stackOf(source.qualifiedName, java) : undefined,
    templates: name.text.includes('*')
      ? {
          className: SUPPORT.test(className ?? '') ? undefined : className,
          method,
          page: success && pathOfResult(success),
          methodsOf: (each: SourceClass) => methodsOf(each, java),
        }
      : undefined,
    leadsTo: [
      ...own.flatMap(result => destinationsIn(result, owner, packages)),
      ...globalDestinationsIn(lineage, names, packages),
    ],
  };
  return routesOfAction(name.text, namespace?.text ?? '', facts, settings);
}

function methodsOf(source: SourceClass, java: JavaSources): string[] | undefined {
  const isInSight = (name: string): boolean =>
    java.classNamed(name) !== undefined || SUPPORT.test(name) || WITHOUT_ACTIONS.test(name);
  return java.namesOfLineage(source.qualifiedName).every(isInSight)
    ? ['execute', 'input', 'doDefault', ...java.methodsOf(source).map(({ method }) => method.name)]
    : undefined;
}
