// The values in a web.xml that Tomcat refuses to start with.
import type { FileSpan } from '../../../text/span.js';
import type { XmlElement } from '../../../text/xml.js';

export interface FaultyValue {
  readonly at: FileSpan;
  /** It follows "since". */
  readonly reason: string;
}

const NUMBERS = ['session-config/session-timeout', 'servlet/load-on-startup', 'error-page/error-code'];
const PATHS = [
  'error-page/location',
  'servlet/jsp-file',
  'login-config/form-login-config/form-login-page',
  'login-config/form-login-config/form-error-page',
];
const PATTERNS = [
  'servlet-mapping/url-pattern',
  'filter-mapping/url-pattern',
  'jsp-config/jsp-property-group/url-pattern',
  'security-constraint/web-resource-collection/url-pattern',
];
/** Each needs one of these children. */
const NEEDED = {
  servlet: ['servlet-name'],
  filter: ['filter-name'],
  'filter-mapping': ['url-pattern', 'servlet-name'],
};

/** A build may still put something in place of `${name}` or `@name@`. */
export const isPlaceholder = (text: string): boolean => /\$\{|@.+@/.test(text);

const isPattern = (text: string): boolean =>
  text === '' || (text.startsWith('*.') ? !text.includes('/') : text.startsWith('/') && !text.includes('*.'));

/** Servlet 2.2 had paths without their slash. */
export function faultyValuesIn(root: XmlElement, mindsPaths: boolean): FaultyValue[] {
  const at = (route: string): XmlElement[] =>
    route.split('/').reduce((parents, name) => parents.flatMap(parent => parent.all(name)), [root]);
  const faults = (
    routes: readonly string[],
    reasonOf: (element: XmlElement, route: string) => string | false,
  ): FaultyValue[] =>
    routes.flatMap(route =>
      at(route).flatMap(element => {
        const reason = !isPlaceholder(element.text) && reasonOf(element, route);
        return reason ? { at: element.textAt, reason } : [];
      }),
    );
  const incomplete = Object.entries(NEEDED).flatMap(([name, children]) =>
    faults([name], element => !element.child(...children) && `this <${name}> has no <${children.join('> or <')}>.`),
  );
  return [
    ...incomplete,
    ...faults(NUMBERS, ({ name, text }) => !/^(?:[+-]?\d+)?$/.test(text) && `<${name}> must be a whole number.`),
    ...faults(
      mindsPaths ? PATHS : [],
      ({ name, text }) => !text.startsWith('/') && `<${name}> must start with a slash.`,
    ),
    ...faults(
      mindsPaths ? PATTERNS : [],
      ({ text }, route) =>
        !isPattern(text) &&
        !(text === '*' && route.startsWith('filter')) &&
        `'${text}' is no URL pattern. Write a path, a folder as in /shop/*, or an ending as in *.do.`,
    ),
  ];
}
