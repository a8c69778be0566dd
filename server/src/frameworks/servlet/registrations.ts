// The servlets and filters of an application, from web.xml, annotations and initializers.
import type { Excerpt } from '../../text/excerpt.js';
import type { FileSpan } from '../../text/span.js';
import type { XmlElement } from '../../text/xml.js';
import type { Sources } from '../facts.js';
import { annotationOf, placeOf, type JavaSources, type PlacedCall, type SourceClass } from '../java-sources.js';
import { textsOf } from '../xml-values.js';

export interface Registration {
  readonly kind: 'servlet' | 'filter';
  /** The class, and those of its supertypes that the sources show. Empty where it is not known. */
  readonly lineage: readonly string[];
  readonly source: SourceClass | undefined;
  readonly patterns: readonly Excerpt[];
  readonly parameters: ReadonlyMap<string, string>;
  /** For a page that web.xml declares as a servlet. */
  readonly page?: Excerpt;
  readonly at: FileSpan;
}

export const REGISTRATION_TRIGGER =
  /\b(?:WebServlet|WebFilter|ApplicationPath|addServlet|addFilter|\w+RegistrationBean|getServletMappings)\b/;

const REGISTERING = ['addServlet', 'addFilter', 'ServletRegistrationBean', 'FilterRegistrationBean'];
const MAPPING = /^(?:addMapping(?:ForUrlPatterns)?|(?:add|set)Url(?:Mappings|Patterns))$/;
const known = new WeakMap<Sources, readonly Registration[]>();

export function descriptorsOf(sources: Sources): XmlElement[] {
  return [...sources.xml('web-app'), ...sources.xml('web-fragment')];
}

export function registrationsIn(sources: Sources): readonly Registration[] {
  const { java } = sources;
  const found = known.get(sources) ?? [
    ...descriptorsOf(sources).flatMap(root => [
      ...inDescriptor(root, 'servlet', java),
      ...inDescriptor(root, 'filter', java),
    ]),
    ...java.classes.flatMap(owner => annotatedIn(owner, java)),
    ...java.callsOf(...REGISTERING).flatMap(call => registeredBy(call, java)),
  ];
  known.set(sources, found);
  return found;
}

/** Those whose class, or a superclass of it, matches. */
export function registrationsOf(sources: Sources, className: RegExp): Registration[] {
  return registrationsIn(sources).filter(({ lineage }) => lineage.some(name => className.test(name)));
}

export function patternsOf(registrations: readonly Registration[]): string[] {
  return registrations.flatMap(({ patterns }) => patterns.map(pattern => pattern.text));
}

/** The `context-param`s or `init-param`s of an element. */
export function parametersOf(element: XmlElement, name: string): Map<string, string> {
  return new Map(element.all(name).map(each => [each.textOf('param-name') ?? '', each.textOf('param-value') ?? '']));
}

function inDescriptor(root: XmlElement, kind: Registration['kind'], java: JavaSources): Registration[] {
  const nameOf = (element: XmlElement): string | undefined => element.textOf(`${kind}-name`);
  const mappings = root.all(`${kind}-mapping`);
  const declarations = root.all(kind);
  // A mapping may be for a servlet that the container or an annotation declares.
  const undeclared = mappings.filter(mapping => declarations.every(each => nameOf(each) !== nameOf(mapping)));
  return [...declarations, ...undeclared.filter(each => !/^(?:default|jsp)$/.test(nameOf(each) ?? ''))].map(
    element => ({
      kind,
      ...classFacts(element.textOf(`${kind}-class`), java),
      patterns: mappings.filter(each => nameOf(each) === nameOf(element)).flatMap(each => textsOf(each, 'url-pattern')),
      parameters: parametersOf(element, 'init-param'),
      page: element.child('jsp-file')?.writtenText,
      at: element.child(`${kind}-name`)?.textAt ?? element.at,
    }),
  );
}

function annotatedIn(owner: SourceClass, java: JavaSources): Registration[] {
  const annotation = annotationOf(owner, /^Web(?:Servlet|Filter)$/);
  if (!annotation) return [];
  const patterns = java.stringsIn(annotation, { owner }, 'urlPatterns', 'value');
  const kind = annotation.name === 'WebServlet' ? 'servlet' : 'filter';
  return [
    { kind, ...classFacts(owner.qualifiedName, java), patterns, parameters: new Map(), at: placeOf(owner, { owner }) },
  ];
}

/** Its patterns are those that its method gives before it registers anything else. */
function registeredBy(placed: PlacedCall, java: JavaSources): Registration[] {
  const { call, method } = placed;
  const later = method.calls.slice(method.calls.indexOf(call) + 1);
  const next = later.findIndex(({ name }) => REGISTERING.includes(name));
  const own = next < 0 ? later : later.slice(0, next);
  const isBean = call.receiver === 'new';
  const given = [
    ...(isBean ? call.arguments.slice(1) : []),
    ...own
      .filter(({ name }) => MAPPING.test(name))
      .flatMap(each => each.arguments.slice(each.name.includes('For') ? 2 : 0)),
  ];
  const made =
    call.arguments[isBean ? 0 : 1] ?? own.find(({ name }) => /^set(?:Servlet|Filter)$/.test(name))?.arguments[0];
  return [
    {
      kind: call.name.includes('Servlet') ? 'servlet' : 'filter',
      ...classFacts(java.classIn(made, placed), java),
      patterns: given.flatMap(value => java.stringsOf(value, placed)),
      parameters: new Map(),
      at: placeOf(call, placed),
    },
  ];
}

function classFacts(name: string | undefined, java: JavaSources): Pick<Registration, 'lineage' | 'source'> {
  return { lineage: name ? java.namesOfLineage(name) : [], source: name ? java.classNamed(name) : undefined };
}
