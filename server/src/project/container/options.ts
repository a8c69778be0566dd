import path from 'node:path';
import type { FilePath } from '../../text/paths.js';
import type { XmlElement } from '../../text/xml.js';
import type { Inputs } from '../inputs.js';
import { isAtLeast, type Container, type JasperOptions } from './model.js';
import type { Profile } from './profiles.js';

/** Init parameters of the JSP servlet, and system properties, from one place. */
export interface OptionSource {
  readonly origin: string;
  readonly values: Readonly<Record<string, string>>;
}

export interface Option {
  readonly name: string;
  readonly value: string;
  readonly origin: string;
}

const QUOTES = 'org.apache.jasper.compiler.Parser.STRICT_QUOTE_ESCAPING';
const WHITESPACE = 'org.apache.jasper.compiler.Parser.STRICT_WHITESPACE';
const GET_PROPERTY = 'org.apache.jasper.compiler.Generator.STRICT_GET_PROPERTY';
const IDENTIFIERS = 'org.apache.el.parser.SKIP_IDENTIFIER_CHECK';
const PARAMETERS = ['compilerSourceVM', 'trimSpaces', 'quoteAttributeEL', 'errorOnUseBeanInvalidClassAttribute'];

/** Sling carries the EL of Tomcat 6, which takes Java's keywords for names. */
export const OPTIONS_OF_SLING: OptionSource = { origin: 'Sling', values: { [IDENTIFIERS]: 'true' } };

const JSP_SERVLET = /\.(?:JspServlet|JettyJspServlet)$/;

/** The options that bear on what is an error, each from the first source that has it. */
export function optionsIn(
  sources: readonly OptionSource[],
  { pagesVersion }: Pick<Profile, 'pagesVersion'>,
  isGuessed: boolean,
): Option[] {
  // These were system properties first. A guessed server may be of either time.
  const either = (parameter: string, property: string, isParameter: boolean): string[] =>
    isGuessed ? [parameter, property] : [isParameter ? parameter : property];
  const names = [
    ...PARAMETERS,
    IDENTIFIERS,
    ...either('strictQuoteEscaping', QUOTES, isAtLeast(pagesVersion, '2.3')),
    ...either('strictWhitespace', WHITESPACE, isAtLeast(pagesVersion, '3.1')),
    ...either('strictGetProperty', GET_PROPERTY, isAtLeast(pagesVersion, '3.1')),
  ];
  return names.flatMap(name => {
    const source = sources.find(({ values }) => Object.hasOwn(values, name));
    return source ? [{ name, value: source.values[name] ?? '', origin: source.origin }] : [];
  });
}

export function jasperOptionsOf(options: readonly Option[]): JasperOptions {
  const is = (wanted: string, ...names: string[]): boolean =>
    options.some(({ name, value }) => names.includes(name) && value.toLowerCase() === wanted);
  return {
    trimSpaces: is('true', 'trimSpaces') || is('extended', 'trimSpaces'),
    quoteAttributeEl: !is('false', 'quoteAttributeEL'),
    errorOnInvalidBeanClass: !is('false', 'errorOnUseBeanInvalidClassAttribute'),
    strictQuoteEscaping: !is('false', 'strictQuoteEscaping', QUOTES),
    strictWhitespace: !is('false', 'strictWhitespace', WHITESPACE),
    strictGetProperty: !is('false', 'strictGetProperty', GET_PROPERTY),
    skipIdentifierCheck: is('true', IDENTIFIERS),
  };
}

/** The options for a page whose own servlet has these init parameters. The `jspOptions` setting still wins. */
export function optionsWith(
  container: Container,
  parameters: OptionSource['values'],
  ofSetting: OptionSource['values'] = {},
): JasperOptions {
  const values = { ...parameters, ...ofSetting };
  const [own, usual] = [
    jasperOptionsOf(optionsIn([{ origin: '', values }], container, container.isGuessed)),
    jasperOptionsOf([]),
  ];
  return {
    ...container.options,
    ...Object.fromEntries(Object.entries(own).filter(([name, value]) => value !== usual[name as keyof JasperOptions])),
  };
}

/** The names of a descriptor's servlets that are Jasper, with the one that every server declares. */
export function jspServletNames(roots: readonly XmlElement[]): string[] {
  const declared = roots
    .flatMap(root => root.all('servlet'))
    .filter(servlet => JSP_SERVLET.test(servlet.textOf('servlet-class') ?? ''));
  return ['jsp', ...declared.map(servlet => servlet.textOf('servlet-name') ?? '')];
}

/** The init parameters of the servlet that a descriptor has for `*.jsp`. */
export function parametersIn(root: XmlElement | undefined, origin: string): OptionSource {
  const mapped = root
    ?.all('servlet-mapping')
    .find(mapping => mapping.all('url-pattern').some(({ text }) => text === '*.jsp'));
  const name = mapped?.textOf('servlet-name') ?? 'jsp';
  const servlet = root?.all('servlet').find(each => each.textOf('servlet-name') === name);
  return { origin, values: parametersOf(servlet) };
}

export function parametersOf(servlet: XmlElement | undefined): OptionSource['values'] {
  const entries = (servlet?.all('init-param') ?? []).map(
    each => [each.textOf('param-name') ?? '', each.textOf('param-value') ?? ''] as const,
  );
  return Object.fromEntries(entries.reverse());
}

export function optionsOfTomcat(home: FilePath, inputs: Inputs): OptionSource[] {
  const webXml = path.join(home, 'conf', 'web.xml');
  const scripts = ['setenv.sh', 'setenv.bat'].map(name => path.join(home, 'bin', name));
  return [
    parametersIn(inputs.xml(webXml)?.root, webXml),
    assignmentsIn(path.join(home, 'conf', 'catalina.properties'), /^\s*(org\.apache\.[\w.]+)\s*[=:]\s*(\w+)/gm, inputs),
    ...scripts.map(script => assignmentsIn(script, /-D(org\.apache\.[\w.]+)=["']?(\w+)/g, inputs)),
  ];
}

/** An embedded server takes them from `server.servlet.jsp.init-parameters`, in properties or in YAML. */
export function optionsOfEmbedded(resourceFolders: readonly FilePath[], inputs: Inputs): OptionSource[] {
  return resourceFolders
    .flatMap(folder => ['properties', 'yml', 'yaml'].map(ending => path.join(folder, `application.${ending}`)))
    .filter(file => /init-?parameters/i.test(inputs.text(file) ?? ''))
    .map(file => assignmentsIn(file, /^[ \t]*(?:[\w.-]+\.)?(\w+)[ \t]*[=:][ \t]*["']?([\w.]+)/gm, inputs));
}

function assignmentsIn(file: FilePath, assignment: RegExp, inputs: Inputs): OptionSource {
  const text = (inputs.text(file) ?? '').replace(/^\s*(?:#|@?rem\b|::).*/gim, '');
  const entries = [...text.matchAll(assignment)].map(([, name = '', value = '']) => [name, value] as const);
  return { origin: file, values: Object.fromEntries(entries) };
}
