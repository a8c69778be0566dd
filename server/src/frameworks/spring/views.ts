// How Spring's Java selects a view.
import path from 'node:path';
import type { AnnotationFacts, ExpressionFacts, MethodFacts } from '../../java/questions/types.js';
import type { JavaFile } from '../../java/source.js';
import type { PlacedView, SpannedName } from '../flows/conventions.js';
import { annotationNamed, calleesOf, isPagePath, namesIn, stringsOf, viewNamed } from '../flows/method-facts.js';
import { answersWithBody, isHandler } from './handlers.js';

export const VIEW_CALLS = ['ModelAndView', 'setViewName'];
const PREFIX = /^(?:forward|redirect):/;

/** The methods whose result is a view's name: the handlers, and helpers as in `return form(model)`. */
export function methodsNamingViews(methods: readonly MethodFacts[], text: string): Set<MethodFacts> {
  const naming = new Set(methods.filter(method => isHandler(method) && !answersWithBody(method)));
  for (const method of naming) {
    const returned = method.returns.map(({ start, end }) => text.slice(start, end).replace(/^this\./, ''));
    for (const callee of calleesOf(method, methods)) {
      if (returned.some(each => each.startsWith(`${callee.name}(`))) naming.add(callee);
    }
  }
  return new Set([...naming].filter(method => !annotationNamed(method.annotations, /^ModelAttribute$/)));
}

/** The views that a method itself selects. `returnsViews` says that any string which it returns names one. */
export function viewsIn(method: MethodFacts, returnsViews: boolean, { file, text }: JavaFile): PlacedView[] {
  const placed = (names: readonly SpannedName[], offset: number): PlacedView[] =>
    names.map(name => {
      const prefix = PREFIX.exec(name.name)?.[0] ?? '';
      const kind = prefix === '' ? 'view' : prefix === 'forward:' ? 'path' : 'redirect';
      return viewNamed(name, { file, kind, offset }, prefix.length);
    });
  const prefixedPagesIn = (value: ExpressionFacts): SpannedName[] =>
    namesIn(value, text).filter(name => PREFIX.test(name.name) && isPagePath(name));
  const passed = method.calls.flatMap(({ name, arguments: values, start }) =>
    placed(VIEW_CALLS.includes(name) && values[0] ? namesIn(values[0], text) : values.flatMap(prefixedPagesIn), start),
  );
  const returned = method.returns.flatMap(value =>
    placed(returnsViews ? namesIn(value, text) : prefixedPagesIn(value), value.start),
  );
  const injected = method.name === 'setViewName' ? annotationNamed(method.annotations, /^Value$/) : undefined;
  return [...passed, ...returned, ...placed(namesIn(stringsOf(injected), text), method.start)];
}

/** A handler that names no view shows the one that is named like its URL. */
export function viewsFromUrl(method: MethodFacts): PlacedView[] {
  const selectsView = /\b(?:String|View|ModelAndView|Object)$/.test(method.type);
  if (!isHandler(method) || selectsView || answersWithBody(method)) return [];
  const urlsOf = (annotations: readonly AnnotationFacts[]): string[] => {
    const { value = [], path = [] } = annotationNamed(annotations, /Mapping$/)?.values ?? {};
    return value.length + path.length > 0 ? [...value, ...path].map(url => url.value) : [''];
  };
  const urls = urlsOf(method.classAnnotations).flatMap(base =>
    urlsOf(method.annotations).map(url => path.posix.join('/', base, url)),
  );
  return urls.map(url => ({
    kind: 'view',
    name: url.replace(/^\/|\.\w+$|\/$/g, ''),
    at: undefined,
    isLiteral: false,
    offset: method.start,
  }));
}
