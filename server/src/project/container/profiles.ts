import { isAtLeast, type PagesVersion, type Product } from './model.js';

/** What a server is like as it is shipped. */
export interface Profile {
  readonly name: ServerName;
  readonly title: string;
  readonly product: Product;
  readonly pagesVersion: PagesVersion;
  /** The Java level at which it compiles pages. Undefined where that is set outside the application, and so unknown. */
  readonly javaLevel: number | undefined;
  readonly oldestJdk: number;
  /** The folder of its APIs among those that we ship. */
  readonly apis: string;
}

/** The values of the `server` setting. */
export const SERVER_NAMES = [
  'tomcat-7',
  'tomcat-8.5',
  'tomcat-9',
  'tomcat-10.1',
  'tomcat-11',
  'jetty-9',
  'jetty-10',
  'jetty-11',
  'jetty-12',
  'wildfly',
  'liberty',
] as const;

export type ServerName = (typeof SERVER_NAMES)[number];

interface Row {
  readonly title: string;
  /** Absent where the server runs several, so that the application decides. */
  readonly pagesVersion?: PagesVersion;
  readonly javaLevel?: number;
  readonly oldestJdk: number;
  readonly apis?: string;
}

// Tomcat's levels are Jasper's defaults. Jetty's are those of its webdefault.xml.
const ROWS: Readonly<Record<ServerName, Row>> = {
  'tomcat-7': { title: 'Tomcat 7', pagesVersion: '2.2', javaLevel: 6, oldestJdk: 8 },
  'tomcat-8.5': { title: 'Tomcat 8.5', pagesVersion: '2.3', javaLevel: 7, oldestJdk: 8, apis: 'servlet-3.1' },
  'tomcat-9': { title: 'Tomcat 9', pagesVersion: '2.3', javaLevel: 8, oldestJdk: 8 },
  'tomcat-10.1': { title: 'Tomcat 10.1', pagesVersion: '3.1', javaLevel: 11, oldestJdk: 11 },
  'tomcat-11': { title: 'Tomcat 11', pagesVersion: '4.0', javaLevel: 17, oldestJdk: 17 },
  'jetty-9': { title: 'Jetty 9', pagesVersion: '2.3', javaLevel: 7, oldestJdk: 8, apis: 'servlet-3.1' },
  'jetty-10': { title: 'Jetty 10', pagesVersion: '2.3', javaLevel: 8, oldestJdk: 11 },
  'jetty-11': { title: 'Jetty 11', pagesVersion: '3.1', javaLevel: 8, oldestJdk: 11 },
  'jetty-12': { title: 'Jetty 12', javaLevel: 8, oldestJdk: 17 },
  wildfly: { title: 'WildFly', oldestJdk: 8 },
  liberty: { title: 'Liberty', oldestJdk: 8 },
};

export const TOMCAT_OF_VERSION: Readonly<Record<PagesVersion, ServerName>> = {
  '2.2': 'tomcat-7',
  '2.3': 'tomcat-9',
  '3.1': 'tomcat-10.1',
  '4.0': 'tomcat-11',
};

export function fixedVersionOf(name: ServerName): PagesVersion | undefined {
  return ROWS[name].pagesVersion;
}

/** `ofApplication` counts for a server that runs several versions. */
export function profileOf(name: ServerName, ofApplication: PagesVersion): Profile {
  const { title, pagesVersion = ofApplication, javaLevel, oldestJdk, apis = pagesVersion } = ROWS[name];
  const product = name.replace(/-.*/, '') as Product;
  const oldest = Math.max(oldestJdk, isAtLeast(pagesVersion, '3.1') ? 11 : 8);
  return { name, title, product, pagesVersion, javaLevel, oldestJdk: oldest, apis };
}

/** The profile that is nearest to a major version of Tomcat. */
export function tomcatNamed(major: number): ServerName {
  if (major <= 7) return 'tomcat-7';
  return (['tomcat-8.5', 'tomcat-9', 'tomcat-10.1'] as const)[major - 8] ?? 'tomcat-11';
}

export function jettyNamed(major: number): ServerName {
  return (['jetty-9', 'jetty-10', 'jetty-11'] as const)[Math.max(0, major - 9)] ?? 'jetty-12';
}
