import type { ExpressionFacts, MethodFacts } from '../../java/questions/types.js';
import type { JavaFile } from '../../java/source.js';
import type { PlacedView } from '../flows/conventions.js';
import { classDeclares, isPagePath, namesIn, viewNamed } from '../flows/method-facts.js';
import type { ViewUse } from '../flows/model.js';
import type { Framework } from '../framework.js';
import { describeServlets } from './application.js';
import { ATTRIBUTE_READERS, attributeCallsOn, type Holders } from './attributes.js';
import { REGISTRATION_TRIGGER } from './registrations.js';

const HOLDERS: Holders = [
  [/\.servlet\.jsp\.JspContext$/, 'page'],
  [/\.servlet\.ServletRequest$/, 'request'],
  [/\.servlet\.http\.HttpSession$/, 'session'],
  [/\.servlet\.ServletContext$/, 'application'],
];
const RUNS_FOR_EVERY_REQUEST = /^(?:doFilter(?:Internal)?|requestInitialized)$/;
const CALL_WITH_PAGE = /([\w$]+)\s*\((?:[^()";]|\(\))*"[^"\n]*\.jspx?[?"]/g;
const PAGE_CALLS = ['getRequestDispatcher', 'forward', 'include', 'sendRedirect'];

/** The Servlet API, and the helpers that projects write around it. */
export const servlet: Framework = {
  attributes: {
    exception: 'java.lang.Throwable',
    'javax.servlet.error.exception': 'java.lang.Throwable',
    'jakarta.servlet.error.exception': 'java.lang.Throwable',
  },
  application: {
    trigger: new RegExp(
      String.raw`${REGISTRATION_TRIGGER.source}|\b(?:getRequestDispatcher|sendRedirect|setAttribute)\b`,
    ),
    xmlRoots: ['web-app', 'web-fragment'],
    describe: describeServlets,
  },
  java: {
    trigger: /\b(?:setAttribute|getRequestDispatcher)\b|\.jspx?[?"]/,
    globalTrigger: /\bdoFilter\w*\b|(?:ession|ontext|pplication)(?:\(\w*\))?\.setAttribute/,
    calls: text => ['setAttribute', ...ATTRIBUTE_READERS, ...PAGE_CALLS, ...ownPageCallsIn(text)],
    read: (methods, source) => method => ({
      ...attributeCallsOn(HOLDERS, method, source.text),
      views: pagesNamedIn(method, source),
      precedes: classDeclares(method, methods, RUNS_FOR_EVERY_REQUEST) ? 'all' : undefined,
    }),
  },
};

/** Such as a project's own `show(request, "/a.jsp")`. */
function ownPageCallsIn(text: string): string[] {
  return text.includes('.jsp') ? [...text.matchAll(CALL_WITH_PAGE)].map(([, name = '']) => name) : [];
}

function pagesNamedIn(method: MethodFacts, { file, text }: JavaFile): PlacedView[] {
  const pagesIn = (value: ExpressionFacts, kind: ViewUse['kind'], offset: number): PlacedView[] =>
    namesIn(value, text)
      .filter(isPagePath)
      .map(name => viewNamed(name, { file, kind, offset }));
  const passed = method.calls.flatMap(({ name, arguments: values, start }) => {
    const kind = /forward|dispatch|include|render|show|view|display|go/i.test(name) ? 'path' : 'redirect';
    return values.flatMap(value => pagesIn(value, kind, start));
  });
  return [...passed, ...method.returns.flatMap(value => pagesIn(value, 'path', value.start))];
}
