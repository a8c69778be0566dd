import type { MethodFacts } from '../../java/questions/types.js';
import { codeTokens, contentOf, type JavaToken } from '../../text/java-tokens.js';
import { mergeFacts } from '../facts.js';
import type { MethodFlows } from '../flows/conventions.js';
import { annotationNamed, classDeclares } from '../flows/method-facts.js';
import type { Framework } from '../framework.js';
import { attributesForAll, rejectedFieldsIn } from './handler-models.js';
import { answersWithBody, isModelMethod } from './handlers.js';
import { describeMessages } from './messages.js';
import { MODEL_CALLS, modelFlowsOf } from './model.js';
import { describeRoutes } from './routes.js';
import { referencesThroughTagFile } from './tag-references.js';
import { SPRING_LIBRARIES } from './tags.js';
import { describeViews } from './view-names.js';
import { methodsNamingViews, VIEW_CALLS, viewsFromUrl, viewsIn } from './views.js';

const PREFIX_TAKERS = ['setPrefix', 'jsp', 'InternalResourceViewResolver'];
const PREFIX_IN_CONFIGURATION = /\bprefix\W{1,20}(?:value\W{1,4})?(\/[\w\-./]*)/g;

/** Spring MVC, Spring Boot and Spring Security. */
export const spring: Framework = {
  libraries: () => SPRING_LIBRARIES,
  referencesThroughTagFile,
  attributes: {
    _csrf: 'org.springframework.security.web.csrf.CsrfToken',
    SPRING_SECURITY_LAST_EXCEPTION: 'java.lang.Throwable',
    SPRING_SECURITY_CONTEXT: 'org.springframework.security.core.context.SecurityContext',
    springMacroRequestContext: 'org.springframework.web.servlet.support.RequestContext',
  },
  readConfiguration: text => ({
    viewPrefixes: Array.from(text.matchAll(PREFIX_IN_CONFIGURATION), ([, prefix = '']) => prefix),
  }),
  application: {
    trigger:
      /Mapping\b|@(?:Controller|ComponentScan|SpringBootApplication|EnableAuto|Bean\b)|ModelAndView|View(?:Resolver|Controller|Name|\s*\{)|RouterFunction|addResourceHandler|addPathPrefix|MessageSource|\breject(?:Value|IfEmpty\w*)?\s*\(/,
    xmlRoots: ['beans'],
    describe: sources =>
      mergeFacts([
        describeRoutes(sources),
        describeViews(sources),
        describeMessages(sources),
        { globalAttributes: attributesForAll(sources.java) },
      ]),
  },
  members: { trigger: /\b(?:reject(?:Value|IfEmpty)|(?:has|get)Field(?:Error|Value))/, inJava: rejectedFieldsIn },
  java: {
    trigger: /\b(?:add(?:Flash)?Attribute|addObject|ModelA\w+|ModelMap|setViewName)\b|@\w*Mapping\b/,
    globalTrigger: /@ControllerAdvice|\b(?:preHandle|postHandle)\b/,
    calls: () => [...MODEL_CALLS, ...VIEW_CALLS],
    viewPrefixesIn: text => (text.includes('ViewResolver') ? prefixesInJava(text) : []),
    read(methods, source) {
      const naming = methodsNamingViews(methods, source.text);
      return method => ({
        ...modelFlowsOf(method, source.text),
        views: viewsIn(method, naming.has(method), source),
        defaultViews: viewsFromUrl(method),
        precedes: viewsPrecededBy(method, methods),
        answersWithBody: answersWithBody(method),
        // A controller that extends one of Spring's is given its view once, and asks for it with `getViewName()`.
        configuresClass: method.name === 'setViewName' || method.key.includes('#<init>'),
      });
    },
  },
};

function viewsPrecededBy(method: MethodFacts, methods: readonly MethodFacts[]): MethodFlows['precedes'] {
  if (isModelMethod(method)) return annotationNamed(method.classAnnotations, /^ControllerAdvice$/) ? 'all' : 'class';
  return classDeclares(method, methods, /^(?:preHandle|postHandle)$/) ? 'all' : undefined;
}

function prefixesInJava(code: string): string[] {
  const tokens = [...codeTokens(code)];
  const isPrefix = ({ kind }: JavaToken, index: number): boolean =>
    kind === 'string' && tokens[index - 1]?.text === '(' && PREFIX_TAKERS.includes(tokens[index - 2]?.text ?? '');
  return tokens.filter(isPrefix).map(contentOf);
}
