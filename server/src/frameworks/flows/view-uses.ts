import path from 'node:path';
import type { AnnotationFacts, ExpressionFacts, MethodFacts } from '../../java/questions/types.js';
import type { JavaFile } from '../../java/source.js';
import { isHandler, namesIn, type SpannedName } from './attribute-calls.js';
import type { ViewUse } from './model.js';

export interface PlacedView extends ViewUse {
  /** The offset of the call or the `return` that selects it. */
  readonly offset: number;
}

const VIEW_CALLS = ['ModelAndView', 'setViewName'];
const PAGE_PATH = /\.jspx?(?:$|\?)/;
const CALL_WITH_PAGE = /([\w$]+)\s*\((?:[^()";]|\(\))*"[^"\n]*\.jspx?[?"]/g;
const PAGE_CALLS = ['getRequestDispatcher', 'forward', 'include', 'sendRedirect'];

/** The names of the calls that may select a view, a project's own `show(request, "/a.jsp")` among them. */
export function viewCallsIn(text: string): string[] {
  const own = text.includes('.jsp') ? [...text.matchAll(CALL_WITH_PAGE)].map(([, name = '']) => name) : [];
  return [...VIEW_CALLS, ...PAGE_CALLS, ...own];
}

export function annotationNamed(annotations: readonly AnnotationFacts[], name: RegExp): AnnotationFacts | undefined {
  return annotations.find(annotation => name.test(annotation.name.slice(annotation.name.lastIndexOf('.') + 1)));
}

/** The strings of `value`, or of one of its aliases. */
export function stringsOf(annotation: AnnotationFacts | undefined): Pick<ExpressionFacts, 'strings'> {
  return { strings: ['value', 'name', 'names', 'path'].flatMap(element => annotation?.values[element] ?? []) };
}

export function answersWithBody(method: MethodFacts): boolean {
  const isMarked = annotationNamed(
    [...method.annotations, ...method.classAnnotations],
    /^(?:ResponseBody|RestController)/,
  );
  return isMarked !== undefined || /\bResponseEntity\b/.test(method.type);
}

/** The views that a method itself selects. `isSpring` says that the strings which it returns are view names. */
export function viewsIn(method: MethodFacts, isSpring: boolean, { file, text }: JavaFile): PlacedView[] {
  const placed = (names: readonly SpannedName[], kind: ViewUse['kind'], offset: number): PlacedView[] =>
    names.map(name => ({ ...viewUseOf(file, name, kind), offset }));
  const pagesIn = (value: ExpressionFacts): SpannedName[] =>
    namesIn(value, text).filter(({ name }) => PAGE_PATH.test(name));

  const called = method.calls.flatMap(({ name, arguments: values, start }) => {
    if (VIEW_CALLS.includes(name)) return values[0] ? placed(namesIn(values[0], text), 'view', start) : [];
    const kind = /forward|dispatch|include|render|show|view|display|go/i.test(name) ? 'path' : 'redirect';
    return placed(values.flatMap(pagesIn), kind, start);
  });
  const returned = method.returns.flatMap(value =>
    isSpring ? placed(namesIn(value, text), 'view', value.start) : placed(pagesIn(value), 'path', value.start),
  );
  const injected =
    method.name === 'setViewName' ? stringsOf(annotationNamed(method.annotations, /^Value$/)) : undefined;
  const views = [...called, ...returned, ...(injected ? placed(namesIn(injected, text), 'view', method.start) : [])];
  return views.length > 0 ? views : viewsFromUrl(method);
}

function viewUseOf(file: string, { name, start, end, isLiteral }: SpannedName, kind: ViewUse['kind']): ViewUse {
  const [, prefix = '', target = ''] = /^(forward:|redirect:)?([^?]*)/.exec(name) ?? [];
  const at = isLiteral
    ? { file, start: start + prefix.length, end: start + prefix.length + target.length }
    : { file, start, end };
  return { kind: prefix === '' ? kind : prefix === 'forward:' ? 'path' : 'redirect', name: target, at, isLiteral };
}

/** A handler that names no view shows the one that is named like its URL. */
function viewsFromUrl(method: MethodFacts): PlacedView[] {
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
