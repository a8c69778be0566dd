import type { FilePath } from '../../text/paths.js';

/** In the order of their release. */
const PAGES_VERSIONS = ['2.3', '3.1', '4.0'] as const;

/** The Pages version of the container: 2.3 is Tomcat 9 (javax), 3.1 is Tomcat 10 and 4.0 is Tomcat 11. */
export type PagesVersion = (typeof PAGES_VERSIONS)[number];

export const TOMCAT_RELEASES: Readonly<Record<PagesVersion, string>> = { '2.3': '9', '3.1': '10.1', '4.0': '11' };

/** The server that runs an application's pages, which decides what is an error in them. */
export interface Container {
  readonly pagesVersion: PagesVersion;
  /** The home of the Tomcat whose libraries are on the class path. */
  readonly tomcat: FilePath | undefined;
  /** A full Jakarta EE server or an IDE brings JSTL, although the class path may lack it. */
  readonly providesJstl: boolean;
}

export function isAtLeast(version: PagesVersion, first: PagesVersion): boolean {
  return PAGES_VERSIONS.indexOf(version) >= PAGES_VERSIONS.indexOf(first);
}

export function namespaceOf(version: PagesVersion): 'javax' | 'jakarta' {
  return isAtLeast(version, '3.1') ? 'jakarta' : 'javax';
}
