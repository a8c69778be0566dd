// The URLs that Spring MVC serves.
import type { JavaAnnotation } from '../../search/java-outline.js';
import type { Excerpt } from '../../text/excerpt.js';
import type { XmlElement } from '../../text/xml.js';
import { COMPUTED, isComputed, withComputedMasked } from '../computed.js';
import { doubtIf, type Facts, type Route, type Sources, type StaticMapping } from '../facts.js';
import {
  annotationOf,
  placeOf,
  simpleNameOf,
  type JavaSources,
  type MethodScope,
  type PlacedCall,
  type SourceClass,
} from '../java-sources.js';
import type { NameReference } from '../reference.js';
import { patternsOf, registrationsOf } from '../servlet/registrations.js';
import { joinUrl, mountedAt } from '../url-patterns.js';
import { elementsIn, itemsOf, valuesOf } from '../xml-values.js';
import { beansIn, propertyValuesOf, type Bean } from './beans.js';
import { attributesOf, formOf } from './handler-models.js';
import { destinationNamed, destinationsOfHandler, MAPPING } from './view-names.js';

type Unmounted = Omit<Route, 'framework' | 'url'> & { readonly path: string };

const DISPATCHER = /^(?:org\.springframework\..*)?\bDispatcherServlet$/;
/** Ways to map URLs that are not followed. */
const OTHER_MAPPING = /(?<!\bRequestMapping|DefaultAnnotation|BeanNameUrl|SimpleUrl)HandlerMapping$/;
/** Served by Spring Security, Spring Boot and their usual companions, with no line in the project. */
const BUILT_IN = ['login', 'logout', 'error', 'j_*', 'oauth2', 'saml2', 'actuator', 'h2-console', 'swagger*', 'v3'];
const BOOT_LOCATIONS = ['META-INF/resources', 'resources', 'static', 'public'].map(folder => `classpath:/${folder}/`);

export function isBoot({ java }: Sources): boolean {
  return java.classes.some(each => annotationOf(each, /^(?:SpringBootApplication|EnableAutoConfiguration)$/));
}

export function describeRoutes(sources: Sources): Partial<Facts> {
  const { java } = sources;
  const beans = beansIn(sources);
  const found = [
    ...java.classes.filter(isController).flatMap(controller => handlersOf(controller, java)),
    ...beans.flatMap(bean => routesOfBean(bean, beans, java)),
    ...elementsIn(sources.xml('beans'), 'view-controller', 'redirect-view-controller').flatMap(viewControllerIn),
    ...java
      .callsOf('addViewController', 'addRedirectViewController')
      .flatMap(call => viewControllerAddedBy(call, java)),
  ];
  const given = mountsOf(sources);
  const mounts = given.length > 0 ? given : ['/'];
  const isInUse = given.length + found.length > 0 || isBoot(sources);
  const takesAnyExtension =
    !sources.hasLibrary(/^spring-webmvc-(?:5\.3|[6-9])/) ||
    java.callsOf('setUseSuffixPatternMatch').length + elementsIn(sources.xml('beans'), 'path-matching').length > 0;
  const urlsOf = (path: string): string[] => mountedAt(mounts, withPlaceholdersFilled(path, sources));
  return {
    routes: found.flatMap(({ path, ...route }) =>
      urlsOf(path).map(url => ({ ...route, framework: 'spring' as const, url, takesAnyExtension })),
    ),
    staticMappings: staticMappingsOf(sources).flatMap(mapping => urlsOf(mapping.url).map(url => ({ ...mapping, url }))),
    doubts: [
      ...doubtIf(isInUse && (mounts.some(isComputed) || hasOtherHandlers(sources, beans)), 'url'),
      ...(isInUse ? BUILT_IN : []).flatMap(name => doubtIf(true, 'url', `/${name}/**`)),
    ],
  };
}

function mountsOf(sources: Sources): string[] {
  const { java } = sources;
  const initializers = java.classes.flatMap(owner =>
    owner.methods.filter(({ name }) => name === 'getServletMappings').map(method => ({ owner, method })),
  );
  return [
    ...patternsOf(registrationsOf(sources, DISPATCHER)),
    ...initializers.flatMap(scope =>
      scope.method.returns.flatMap(value => java.stringsOf(value, scope)).map(each => each.text),
    ),
    ...sources.settings('spring.mvc.servlet.path').map(path => joinUrl(path, '*')),
  ];
}

/** A part that stays unknown may be any number of segments. */
function withPlaceholdersFilled(path: string, sources: Sources): string {
  return joinUrl(
    path.replace(/[$#]\{([^}:]*)[^}]*\}/g, (_, name: string) => {
      const values = new Set(sources.settings(name));
      return values.size === 1 ? [...values].join() : '**';
    }),
  );
}

function isController(owner: SourceClass): boolean {
  return !owner.isAbstract && owner.kind === 'class';
}

/** Those that it inherits too, since a prefix of its own applies to them. */
function handlersOf(controller: SourceClass, java: JavaSources): Unmounted[] {
  const lineage = java.lineageOf(controller);
  const mapped = java.methodsOf(controller).filter(({ method }) => annotationOf(method, MAPPING));
  const owner = lineage.find(each => annotationOf(each, MAPPING));
  const ofClass = owner && annotationOf(owner, MAPPING);
  const prefixes = owner ? java.stringsIn(ofClass, { owner }, 'value', 'path') : [];
  const isClient = lineage.some(each => annotationOf(each, /^FeignClient$/));
  if (owner && mapped.length === 0)
    return prefixes.map(prefix => ({ ...wholeClassHandler(controller, java), path: prefix.text, written: [prefix] }));
  return (isClient ? [] : mapped).flatMap(declared => {
    const { name, parameters } = declared.method;
    const overriding = java
      .methodsOf(controller)
      .filter(
        ({ method }) =>
          method.name === name &&
          method.parameters.map(each => simpleNameOf(each.type)).join() ===
            parameters.map(each => simpleNameOf(each.type)).join(),
      );
    if (overriding.find(({ method }) => annotationOf(method, MAPPING))?.method !== declared.method) return [];
    const scope = overriding[0] ?? declared;
    const mapping = annotationOf(declared.method, MAPPING);
    const paths = java.stringsIn(mapping, declared, 'value', 'path');
    const handler = handlerAt(scope, controller, java);
    const orNone = (texts: Excerpt[]): Excerpt[][] => (texts.length > 0 ? texts.map(text => [text]) : [[]]);
    return orNone(prefixes).flatMap(prefix =>
      orNone(paths).map(rest => {
        const written = [...prefix, ...rest];
        const path = joinUrl(...written.map(each => each.text));
        return {
          ...handler,
          path,
          written,
          methods: [...httpMethodsOf(ofClass), ...httpMethodsOf(mapping)],
          leadsTo: destinationsOfHandler(scope, controller, java, path),
        };
      }),
    );
  });
}

function handlerAt(
  scope: MethodScope,
  controller: SourceClass,
  java: JavaSources,
): Pick<Route, 'at' | 'label' | 'form' | 'attributes'> {
  return {
    at: placeOf(scope.method, scope),
    label: `${controller.name}.${scope.method.name}`,
    form: formOf(scope, java),
    attributes: attributesOf(scope, controller, java),
  };
}

/** A controller that implements Spring's interface, in which any method may select the view. */
function wholeClassHandler(controller: SourceClass, java: JavaSources): Omit<Unmounted, 'path' | 'written'> {
  const leadsTo = java.methodsOf(controller).flatMap(scope => destinationsOfHandler(scope, controller, java));
  return { at: placeOf(controller, { owner: controller }), label: controller.name, methods: [], leadsTo };
}

function httpMethodsOf(mapping: JavaAnnotation | undefined): string[] {
  if (mapping && mapping.name !== 'RequestMapping') return [mapping.name.replace('Mapping', '').toUpperCase()];
  return (mapping?.values.method ?? []).flat().map(term => simpleNameOf(term.text));
}

/** A bean may be named for its URL, or a SimpleUrlHandlerMapping may list URLs with their beans. */
function routesOfBean(bean: Bean, beans: readonly Bean[], java: JavaSources): Unmounted[] {
  const routeTo = (target: Bean | undefined, path: Excerpt): Unmounted => {
    const source = target && java.classNamed(target.className);
    const handler = source && wholeClassHandler(source, java);
    const views = target ? propertyValuesOf(target, /[vV]iew(?:Name)?$/).flatMap(destinationNamed) : [];
    return {
      at: path.at,
      label: simpleNameOf(target?.className ?? 'bean'),
      methods: [],
      ...handler,
      path: joinUrl(path.text),
      written: [path],
      leadsTo: [...views, ...(handler?.leadsTo ?? [])],
    };
  };
  const wordsIn = (list: Excerpt, word: RegExp): Excerpt[] =>
    [...list.text.matchAll(word)].map(({ 0: text, index }) => list.slice(index, index + text.length));
  const named = valuesOf(bean.element, 'name', 'id')
    .flatMap(names => wordsIn(names, /(?<![^\s,])\/[^\s,]*/g))
    .map(path => routeTo(bean, path));
  if (!bean.className.endsWith('SimpleUrlHandlerMapping')) return named;
  const beanCalled = (name: string | undefined): Bean | undefined =>
    beans.find(({ element: { attributes } }) => name && [attributes.id, attributes.name].includes(name));
  return bean.element.descendants().flatMap(entry => {
    const [key] = valuesOf(entry, 'key');
    if (key)
      return routeTo(
        beanCalled(entry.attributes['value-ref'] ?? entry.child('ref')?.attributes.bean ?? entry.text),
        key,
      );
    const lines =
      entry.name === 'value' && entry.writtenText ? wordsIn(entry.writtenText, /[^\s=]+[ \t]*=[ \t]*\S+/g) : [];
    return lines.map(line =>
      routeTo(beanCalled(line.text.replace(/.*=\s*/, '')), line.slice(0, line.text.search(/[\s=]/))),
    );
  });
}

function viewControllerIn(element: XmlElement): Unmounted[] {
  const leadsTo = [
    ...valuesOf(element, 'view-name').flatMap(destinationNamed),
    ...valuesOf(element, 'redirect-url').map(text => ({ kind: 'url' as const, text })),
  ];
  return valuesOf(element, 'path').map(path => viewController(path, leadsTo));
}

function viewControllerAddedBy(placed: PlacedCall, java: JavaSources): Unmounted[] {
  const { call, method } = placed;
  const following = method.calls[method.calls.indexOf(call) + 1];
  const leadsTo = [
    ...java
      .stringsOf(following?.name === 'setViewName' ? following.arguments[0] : undefined, placed)
      .flatMap(destinationNamed),
    ...java.stringsOf(call.arguments[1], placed).map(text => ({ kind: 'url' as const, text })),
  ];
  return java.stringsOf(call.arguments[0], placed).map(path => viewController(path, leadsTo));
}

/** One that names no view shows the one that is named like its URL. */
function viewController(path: Excerpt, named: readonly NameReference[]): Unmounted {
  const implied: NameReference = {
    kind: 'view',
    text: path.slice(Number(path.text.startsWith('/'))),
    isOptional: true,
    isImplied: true,
  };
  return {
    path: path.text,
    written: [path],
    methods: [],
    at: path.at,
    label: 'view controller',
    leadsTo: named.length > 0 ? named : [implied],
  };
}

function staticMappingsOf(sources: Sources): StaticMapping[] {
  const { java } = sources;
  const inXml = elementsIn(sources.xml('beans'), 'resources').map(({ attributes }) => ({
    url: attributes.mapping ?? '',
    locations: itemsOf(attributes.location),
  }));
  const inJava = java.callsOf('addResourceHandler').flatMap(placed => {
    const { call, method } = placed;
    const textsIn = (values: typeof call.arguments = []): string[] =>
      values.flatMap(value => java.stringsOf(value, placed)).map(each => withComputedMasked(each).text);
    const locations = textsIn(
      method.calls.find(each => each.start > call.start && each.name === 'addResourceLocations')?.arguments,
    );
    return textsIn(call.arguments).map(url => ({ url, locations: locations.length > 0 ? locations : [COMPUTED] }));
  });
  const configured = ['spring.web.resources.static-locations', 'spring.resources.static-locations']
    .flatMap(name => sources.settings(name))
    .flatMap(itemsOf);
  const [url = '/**'] = sources.settings('spring.mvc.static-path-pattern');
  return [
    ...inXml,
    ...inJava,
    ...(isBoot(sources) ? [{ url, locations: ['/', ...BOOT_LOCATIONS, ...configured] }] : []),
  ];
}

/** Whether URLs may be served by handlers that the sources do not show. */
function hasOtherHandlers(sources: Sources, beans: readonly Bean[]): boolean {
  const { java } = sources;
  const scanned = [
    ...elementsIn(sources.xml('beans'), 'component-scan').flatMap(({ attributes }) =>
      itemsOf(attributes['base-package']),
    ),
    ...java.classes.flatMap(owner => {
      const scan = annotationOf(owner, /^(?:ComponentScan|SpringBootApplication)$/);
      const named = java
        .stringsIn(scan, { owner }, 'value', 'basePackages', 'scanBasePackages')
        .flatMap(each => itemsOf(each.text));
      return scan && named.length === 0 ? [owner.outline.packageName] : named;
    }),
  ];
  const extendsMapping = (owner: SourceClass): boolean => owner.supertypes.some(name => /HandlerMapping$/.test(name));
  return (
    scanned.some(name => sources.librariesHold(name.replace(/\.?\*.*/, ''))) ||
    beans.some(
      ({ className }) =>
        OTHER_MAPPING.test(className) ||
        (className.endsWith('Controller') &&
          !className.startsWith('org.springframework.') &&
          !java.classNamed(className)),
    ) ||
    java.classes.some(
      owner =>
        extendsMapping(owner) ||
        (owner.kind === 'annotation' && annotationOf(owner, MAPPING)) ||
        owner.methods.some(
          ({ type, calls }) =>
            type.startsWith('RouterFunction') ||
            calls.some(
              ({ name, receiver }) =>
                receiver === 'new' && (OTHER_MAPPING.test(name) || name === 'SimpleUrlHandlerMapping'),
            ),
        ),
    ) ||
    java.callsOf('addPathPrefix', 'setPathPrefixes', 'registerMapping').length > 0 ||
    sources.hasLibrary(/^spring-(?:webflow|data-rest)/)
  );
}
