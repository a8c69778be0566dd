import type { FilePath } from '../../text/paths.js';

/** In the order of their release. */
const PAGES_VERSIONS = ['2.2', '2.3', '3.1', '4.0'] as const;

/** The Pages version of the container: 2.2 is Tomcat 7, 2.3 is 8.5 and 9, 3.1 is 10.1 and 4.0 is 11. */
export type PagesVersion = (typeof PAGES_VERSIONS)[number];

export type Product = 'tomcat' | 'jetty' | 'wildfly' | 'liberty';

/** The JSP servlet's options, and the system properties, that change what it refuses. */
export interface JasperOptions {
  readonly trimSpaces: boolean;
  readonly strictQuoteEscaping: boolean;
  readonly quoteAttributeEl: boolean;
  readonly strictWhitespace: boolean;
  readonly strictGetProperty: boolean;
  readonly errorOnInvalidBeanClass: boolean;
  readonly skipIdentifierCheck: boolean;
}

/** The Java level at which the server compiles pages. */
export interface PageLevel {
  readonly release: number;
  readonly isGuessed: boolean;
}

/** The Java that the server runs on. */
export interface ServerJdk {
  readonly version: number;
  /** Undefined where none of that version is installed. */
  readonly home: FilePath | undefined;
  readonly isGuessed: boolean;
}

/** The server that runs an application's pages, which decides what is an error in them. */
export interface Container {
  /** As the `server` setting would name it. */
  readonly server: string;
  /** As a sentence names it: "Tomcat 8.5". */
  readonly title: string;
  readonly product: Product;
  /** What only this server refuses is then a warning. */
  readonly isGuessed: boolean;
  readonly pagesVersion: PagesVersion;
  /** The home of the Tomcat whose libraries are on the class path. */
  readonly tomcat: FilePath | undefined;
  /** A full Jakarta EE server or an IDE brings JSTL, although the class path may lack it. */
  readonly providesJstl: boolean;
  /** False for a server that Spring Boot embeds. */
  readonly readsWebXml: boolean;
  readonly options: JasperOptions;
  /** Undefined where the server's own configuration, which we do not see, decides. */
  readonly level: PageLevel | undefined;
  /** Undefined where nothing names one, so that ours stands in. */
  readonly jdk: ServerJdk | undefined;
}

/** Whether Tomcat's own ways of deploying hold. An application that is taken to get JSTL may be for any server. */
export function isTomcat({ product, isGuessed, providesJstl }: Container): boolean {
  return product === 'tomcat' && !(isGuessed && providesJstl);
}

export function isAtLeast(version: PagesVersion, first: PagesVersion): boolean {
  return PAGES_VERSIONS.indexOf(version) >= PAGES_VERSIONS.indexOf(first);
}

export function namespaceOf(version: PagesVersion): 'javax' | 'jakarta' {
  return isAtLeast(version, '3.1') ? 'jakarta' : 'javax';
}
