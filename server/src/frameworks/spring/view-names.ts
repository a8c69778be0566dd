// The view names in Spring's Java, and how they are resolved.
import { Excerpt } from '../../text/excerpt.js';
import { isComputed } from '../computed.js';
import { doubtIf, type Declared, type Facts, type Sources } from '../facts.js';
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
import { destinationsOf, dispatchTo } from '../servlet/application.js';
import { withoutExtension } from '../url-patterns.js';
import { elementsIn, valuesOf } from '../xml-values.js';
import { beansIn, propertyValuesOf } from './beans.js';

type ViewResolver = Facts['viewResolvers'][number];

export const MAPPING = /^(?:Request|Get|Post|Put|Delete|Patch)Mapping$/;
const BY_URL = /^(?:InternalResource|UrlBased)ViewResolver$/;
/** These find nothing but pages, beans and Tiles definitions. */
const FOLLOWED = /^(?:InternalResource|UrlBased|BeanName|ContentNegotiating|Tiles|)ViewResolver$/;
const OTHER_TEMPLATES = /^(?:thymeleaf-spring|spring-boot-starter-(?:thymeleaf|freemarker|mustache|groovy))/;

export function destinationNamed(text: Excerpt): NameReference[] {
  if (text.text.startsWith('forward:')) return [dispatchTo(text.slice('forward:'.length))];
  if (text.text.startsWith('redirect:')) return [{ kind: 'url', text: text.slice('redirect:'.length) }];
  return text.text === '' ? [] : [{ kind: 'view', text }];
}

/** With its `path`, a handler that names no view is taken to show the one that is named like that. */
export function destinationsOfHandler(
  scope: MethodScope,
  controller: SourceClass,
  java: JavaSources,
  path?: string,
): NameReference[] {
  const helpers = java.withHelpers(scope, controller);
  const named = [
    ...returnedViewsOf(scope, controller, java),
    ...helpers.flatMap(each => [
      ...each.method.calls.flatMap(call => viewsPassedIn({ ...each, call }, java)),
      ...destinationsOf(each, java),
    ]),
  ];
  const asksForItsView = helpers.some(({ method }) =>
    method.calls.some(({ name }) => name === 'getViewName' || name === 'handleRequest'),
  );
  if (asksForItsView) return [...named, ...java.methodsOf(controller).flatMap(each => injectedViewsOf(each, java))];
  const { type, parameters } = scope.method;
  const answersItself =
    answersWithBody(scope, controller) || parameters.some(each => /Response|Writer|OutputStream/.test(each.type));
  if (path === undefined || named.length > 0 || answersItself || /\b(?:String|View|ModelAndView|Object)\b/.test(type))
    return named;
  const at = placeOf(scope.method, scope);
  const text = Excerpt.replacing('', at, [{ ...at, text: withoutExtension(path).slice(1) }]);
  return [{ kind: 'view', text, isOptional: true, isImplied: true }];
}

export function describeViews(sources: Sources): Partial<Facts> {
  const { java } = sources;
  const beans = beansIn(sources);
  const methods = java.classes.flatMap(owner => owner.methods.map(method => ({ owner, method })));
  const resolverClasses = [
    ...beans.map(bean => simpleNameOf(bean.className)),
    ...methods.flatMap(({ method }) => method.calls.filter(call => call.receiver === 'new').map(call => call.name)),
    ...java.classes
      .filter(owner => owner.supertypes.some(name => name.endsWith('ViewResolver')))
      .map(() => 'OwnViewResolver'),
  ].filter(name => name.endsWith('ViewResolver'));
  const resolvers = resolversIn(sources, methods);
  const registered = elementsIn(sources.xml('beans'), 'view-resolvers').flatMap(each => each.children);
  const hasOthers =
    resolverClasses.some(name => !FOLLOWED.test(name)) ||
    registered.some(({ name }) => /^(?:freemarker|velocity|groovy|script-template)$/.test(name)) ||
    java.callsOf('freeMarker', 'velocity', 'groovy', 'scriptTemplate').length > 0 ||
    sources.hasLibrary(OTHER_TEMPLATES) ||
    resolvers.some(({ prefix, suffix }) => isComputed(prefix + suffix));
  // An interceptor may put a folder or a layout before every name.
  const rewritesNames = methods.some(
    ({ method }) =>
      method.name === 'postHandle' &&
      method.calls.some(call => call.name === 'setViewName' && method.calls.some(({ name }) => name === 'getViewName')),
  );
  const usesTiles =
    resolverClasses.includes('TilesViewResolver') ||
    registered.some(({ name }) => name === 'tiles') ||
    java.callsOf('tiles').length > 0;
  return {
    viewResolvers: [...resolvers, ...(usesTiles ? [{ prefix: '', suffix: '' }] : [])],
    declarations: viewBeansIn(sources, methods),
    references: [
      ...methods.flatMap(scope => [
        ...(annotationOf(scope.method, /^ExceptionHandler$/) ? returnedViewsOf(scope, scope.owner, java) : []),
        ...injectedViewsOf(scope, java),
      ]),
      ...java
        .callsOf('ModelAndView', 'setViewName', 'RedirectView', 'setDefaultErrorView')
        .flatMap(call => viewsPassedIn(call, java)),
      ...beans
        .filter(bean => bean.className.endsWith('MappingExceptionResolver'))
        .flatMap(bean =>
          propertyValuesOf(bean, /^(?:defaultErrorView|exceptionMappings)$/).filter(({ text }) => !text.includes('=')),
        )
        .flatMap(destinationNamed),
    ],
    doubts: doubtIf(hasOthers || rewritesNames, 'view'),
  };
}

function answersWithBody({ method }: MethodScope, controller: SourceClass): boolean {
  return (
    [method, controller].some(each => annotationOf(each, /^(?:ResponseBody|RestController)/)) ||
    /\b(?:Response|Http)Entity\b/.test(method.type)
  );
}

/** Also through helpers, as in `return form(model)`. */
function returnedViewsOf(start: MethodScope, controller: SourceClass, java: JavaSources): NameReference[] {
  const { type } = start.method;
  const isView = /^(?:java\.lang\.)?(?:String|Object)$/.test(type) && !annotationOf(start.method, /^ModelAttribute$/);
  // Without the usual annotation on its class, one of the project's own may say that it answers with a body.
  const isPlainController = java
    .lineageOf(controller)
    .some(each => annotationOf(each, /^(?:Controller|ControllerAdvice)$/));
  if (!isView || java.lineageOf(controller).some(each => answersWithBody(start, each))) return [];
  const scopes = new Map([[start.method, start]]);
  const found: NameReference[] = [];
  for (const scope of scopes.values()) {
    for (const terms of scope.method.returns.flat()) {
      const [only] = terms.length === 1 ? terms : [];
      const isOwn =
        only?.kind === 'call' &&
        scope.method.calls.some(call => call.name === only.text && ['', 'this', 'super'].includes(call.receiver));
      const helpers = isOwn ? java.methodsOf(controller).filter(({ method }) => method.name === only.text) : [];
      for (const helper of helpers) if (!scopes.has(helper.method)) scopes.set(helper.method, helper);
      if (helpers.length === 0) found.push(...java.stringsOf([terms], scope).flatMap(destinationNamed));
    }
  }
  return isPlainController ? found : found.map(each => ({ ...each, isOptional: true }));
}

function viewsPassedIn(placed: PlacedCall, java: JavaSources): NameReference[] {
  const {
    name,
    arguments: [first, second],
  } = placed.call;
  if (name === 'RedirectView')
    return java
      .stringsOf(first, placed)
      .map(text => ({ kind: 'url', text, isFromHost: second?.[0]?.[0]?.text !== 'true' }));
  return /^(?:ModelAndView|set(?:ViewName|DefaultErrorView|FormView|SuccessView))$/.test(name)
    ? java.stringsOf(first, placed).flatMap(destinationNamed)
    : [];
}

/** What the class does with a path there is its own business. */
function injectedViewsOf(scope: MethodScope, java: JavaSources): NameReference[] {
  const names =
    scope.method.name === 'setViewName' ? java.stringsIn(annotationOf(scope.method, /^Value$/), scope, 'value') : [];
  const makesItsOwnView = (): boolean =>
    java
      .methodsOf(scope.owner)
      .some(({ method }) => method.calls.some(({ name }) => /^(?:Redirect|InternalResource)View$/.test(name)));
  return names.flatMap(text =>
    text.text.startsWith('/') || makesItsOwnView()
      ? { kind: 'url' as const, text, isOptional: true }
      : destinationNamed(text),
  );
}

function resolversIn(sources: Sources, methods: readonly MethodScope[]): ViewResolver[] {
  const { java } = sources;
  const each = (prefixes: readonly string[], suffixes: readonly string[]): ViewResolver[] =>
    (prefixes.length > 0 ? prefixes : ['']).flatMap(prefix =>
      (suffixes.length > 0 ? suffixes : ['']).map(suffix => ({ prefix, suffix })),
    );
  const textsOf = (texts: readonly Excerpt[]): string[] => texts.map(({ text }) => text);
  const inJava = (scope: MethodScope): ViewResolver[] => {
    const given = (name: string, index = 0): string[] =>
      scope.method.calls
        .filter(call => call.name === name)
        .flatMap(call => textsOf(java.stringsOf(call.arguments[index], scope)));
    const has = (name: RegExp): boolean => scope.method.calls.some(call => name.test(call.name));
    if (has(BY_URL))
      return each(
        [...given('setPrefix'), ...given('InternalResourceViewResolver')],
        [...given('setSuffix'), ...given('InternalResourceViewResolver', 1)],
      );
    if (scope.method.name !== 'configureViewResolvers' || !has(/^jsp$/)) return [];
    const [prefixes, suffixes] = [
      [...given('jsp'), ...given('prefix')],
      [...given('jsp', 1), ...given('suffix')],
    ];
    return each(prefixes.length > 0 ? prefixes : ['/WEB-INF/'], suffixes.length > 0 ? suffixes : ['.jsp']);
  };
  const [prefixes = [], suffixes = []] = ['prefix', 'suffix'].map(name =>
    [`spring.mvc.view.${name}`, `spring.view.${name}`].flatMap(setting => sources.settings(setting)),
  );
  return [
    ...beansIn(sources)
      .filter(bean => BY_URL.test(simpleNameOf(bean.className)))
      .flatMap(bean => each(textsOf(propertyValuesOf(bean, /^prefix$/)), textsOf(propertyValuesOf(bean, /^suffix$/)))),
    ...elementsIn(sources.xml('beans'), 'jsp').map(({ attributes: { prefix = '/WEB-INF/', suffix = '.jsp' } }) => ({
      prefix,
      suffix,
    })),
    ...methods.flatMap(inJava),
    ...(prefixes.length + suffixes.length > 0 ? each(prefixes, suffixes) : []),
  ];
}

/** The beans that a BeanNameViewResolver can find. */
function viewBeansIn(sources: Sources, methods: readonly MethodScope[]): Declared[] {
  const { java } = sources;
  const isView = (className: string): boolean => java.namesOfLineage(className).some(name => name.endsWith('View'));
  const named = (name: string, scope: MethodScope | { owner: SourceClass; method?: undefined }): Excerpt => {
    const at = placeOf(scope.method ?? scope.owner, scope);
    return Excerpt.replacing('', at, [{ ...at, text: name }]);
  };
  const names = [
    ...beansIn(sources)
      .filter(({ className, element }) => element.attributes.parent ?? isView(className))
      .flatMap(({ element }) => valuesOf(element, 'id', 'name')),
    ...methods
      .filter(({ method }) => annotationOf(method, /^Bean$/) && isView(method.type))
      .flatMap(scope => [
        named(scope.method.name, scope),
        ...java.stringsIn(annotationOf(scope.method, /^Bean$/), scope, 'value', 'name'),
      ]),
    ...java.classes
      .filter(owner => isView(owner.qualifiedName))
      .flatMap(owner => [
        named(
          owner.name.replace(/^./, first => first.toLowerCase()),
          { owner },
        ),
        ...java.stringsIn(annotationOf(owner, /^(?:Component|Service|Named)$/), { owner }, 'value'),
      ]),
  ];
  return names.map(name => ({ space: 'view-bean', name }));
}
