import path from 'node:path';
import type { Files } from '../../text/files.js';
import type { FilePath } from '../../text/paths.js';
import { PAGE_FILE } from '../survey.js';
import { namespaceOf, type PagesVersion } from './model.js';
import { namespaceOfFiles, namespaceOfLibraries, type Namespace } from './namespace-use.js';
import { pagesVersionOfApi, type Tomcat } from './tomcat.js';

/** All that can tell which container an application is for. */
export interface Evidence {
  readonly classpath: readonly FilePath[];
  readonly sourceFolders: readonly FilePath[];
  readonly webFolders: readonly FilePath[];
  readonly ofBuild: PagesVersion | undefined;
  readonly ofWebXml: PagesVersion | undefined;
  /** The Tomcat that was named for this application, or that it is deployed in. */
  readonly ownTomcat: Tomcat | undefined;
  /** CATALINA_HOME, which serves every project on the machine and so says little about this one. */
  readonly defaultTomcat: Tomcat | undefined;
}

export interface DecidedVersion {
  readonly version: PagesVersion;
  readonly origin: string;
}

export function decidePagesVersion(files: Files, evidence: Evidence): DecidedVersion {
  const apis = evidence.classpath.flatMap(entry => {
    const version = pagesVersionOfApi(files, entry);
    return version ? [{ version, origin: path.basename(entry) }] : [];
  });
  const { namespace, origin } = decideNamespace(files, evidence, apis);
  if (namespace === 'javax') return { version: '2.3', origin };
  const { ownTomcat, defaultTomcat, ofBuild, ofWebXml } = evidence;
  const versions = [
    ownTomcat?.pagesVersion,
    ...apis.map(api => api.version),
    ofBuild,
    ofWebXml === '4.0' ? ofWebXml : undefined,
    defaultTomcat?.pagesVersion,
  ];
  return { version: versions.find(version => version && namespaceOf(version) === 'jakarta') ?? '3.1', origin };
}

function decideNamespace(
  files: Files,
  { classpath, sourceFolders, webFolders, ofBuild, ofWebXml, ownTomcat, defaultTomcat }: Evidence,
  apis: readonly DecidedVersion[],
): { namespace: Namespace; origin: string } {
  const of = (version: PagesVersion | undefined): Namespace | undefined => version && namespaceOf(version);
  // A stray transitive dependency often brings in the other namespace's API.
  const apisAgree = new Set(apis.map(api => of(api.version))).size === 1;
  const classFolders = classpath.filter(entry => files.isFolder(entry));
  const witnesses: [origin: string, ask: () => Namespace | undefined][] = [
    [`${apis[0]?.origin} on the class path`, () => (apisAgree ? of(apis[0]?.version) : undefined)],
    [`the Tomcat in ${ownTomcat?.home}`, () => of(ownTomcat?.pagesVersion)],
    ['the server that the build names', () => of(ofBuild)],
    ['the libraries', () => namespaceOfLibraries(files, classpath)],
    ['the version of web.xml', () => (ofWebXml === '2.3' ? undefined : of(ofWebXml))],
    ['the Java sources', () => namespaceOfFiles(files, sourceFolders, /\.java$/)],
    ['the compiled classes', () => namespaceOfFiles(files, classFolders, /\.class$/)],
    ['the pages', () => namespaceOfFiles(files, webFolders, PAGE_FILE)],
    ['CATALINA_HOME', () => of(defaultTomcat?.pagesVersion)],
    // New containers accept an old web.xml, so many migrated applications still have one.
    ['the version of web.xml', () => of(ofWebXml)],
  ];
  for (const [origin, ask] of witnesses) {
    const namespace = ask();
    if (namespace) return { namespace, origin };
  }
  return { namespace: 'jakarta', origin: 'the default, as nothing names a namespace' };
}
