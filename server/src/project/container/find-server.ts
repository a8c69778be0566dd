import path from 'node:path';
import type { FilePath } from '../../text/paths.js';
import { inEntry, libraryNameOf } from '../classpath.js';
import type { Inputs } from '../inputs.js';
import type { Layout } from '../layout.js';
import { isPlatformApi } from './apis.js';
import { namespaceOf, type PagesVersion } from './model.js';
import { fixedVersionOf, jettyNamed, TOMCAT_OF_VERSION, type ServerName } from './profiles.js';
import { tomcatOfJars, type Tomcat } from './tomcat.js';

export interface FoundServer {
  readonly name: ServerName;
  readonly isGuessed: boolean;
  readonly origin: string;
  /** It is among the application's own libraries, and is started by its main method. */
  readonly isEmbedded?: boolean;
}

export interface ServerEvidence {
  readonly layout: Layout;
  readonly classpath: readonly FilePath[];
  readonly ownTomcat: Tomcat | undefined;
  readonly defaultTomcat: Tomcat | undefined;
}

/** Files of an application that only one server reads. */
const DESCRIPTORS: Readonly<Record<string, ServerName>> = {
  'jboss-web.xml': 'wildfly',
  'jboss-deployment-structure.xml': 'wildfly',
  'ibm-web-ext.xml': 'liberty',
  'ibm-web-bnd.xml': 'liberty',
  'ibm-web-ext.xmi': 'liberty',
  'ibm-web-bnd.xmi': 'liberty',
};
const OTHER_FULL_SERVERS = ['glassfish-web.xml', 'payara-web.xml', 'sun-web.xml', 'weblogic.xml'];

/** The server for an application that is known to be for a Pages version, where no setting names one. */
export function findServer(
  { layout, classpath, ownTomcat, defaultTomcat }: ServerEvidence,
  decided: { version: PagesVersion; origin: string },
  inputs: Inputs,
): FoundServer {
  const embedded = embeddedServerIn(classpath, inputs);
  const descriptors = Object.entries(DESCRIPTORS).filter(([file]) => hasDescriptor(layout, file, inputs));
  const candidates: (FoundServer | undefined)[] = [
    ownTomcat && { name: ownTomcat.name, isGuessed: false, origin: `the Tomcat in ${ownTomcat.home}` },
    // A WAR that can run by itself is often deployed on another server too.
    embedded && { ...embedded, isGuessed: !layout.isPackagedAsJar, isEmbedded: layout.isPackagedAsJar },
    layout.server,
    ...descriptors.map(([file, name]) => ({ name, isGuessed: true, origin: `WEB-INF/${file}` })),
    defaultTomcat?.pagesVersion === decided.version || namespaceOf(decided.version) === 'javax'
      ? defaultTomcat && { name: defaultTomcat.name, isGuessed: true, origin: 'CATALINA_HOME' }
      : undefined,
  ];
  const fits = ({ name }: FoundServer): boolean =>
    namespaceOf(fixedVersionOf(name) ?? decided.version) === namespaceOf(decided.version);
  const usual = { name: TOMCAT_OF_VERSION[decided.version], isGuessed: true, origin: decided.origin };
  return candidates.find(each => each && fits(each)) ?? usual;
}

export function isForFullServer(evidence: ServerEvidence, version: PagesVersion, inputs: Inputs): boolean {
  return (
    (evidence.layout.isInEar ?? false) ||
    OTHER_FULL_SERVERS.some(file => hasDescriptor(evidence.layout, file, inputs)) ||
    evidence.classpath.some(entry => isPlatformApi(inputs.files, entry, version))
  );
}

function hasDescriptor({ webFolders }: Layout, name: string, inputs: Inputs): boolean {
  return webFolders.some(folder => inputs.isFile(inEntry(inputs.files, folder, `WEB-INF/${name}`)));
}

function embeddedServerIn(classpath: readonly FilePath[], inputs: Inputs): Omit<FoundServer, 'isGuessed'> | undefined {
  const jarOf = (library: string): FilePath | undefined => classpath.find(entry => libraryNameOf(entry) === library);
  const [jetty, tomcat] = [jarOf('jetty-server'), jarOf('tomcat-embed-core')];
  const jettyMajor = Number(/-(\d+)\./.exec(path.basename(jetty ?? ''))?.[1]);
  const hasJettyPages = classpath.some(entry => /^(?:jetty-ee\d+-)?apache-jsp$/.test(libraryNameOf(entry)));
  if (jetty && jettyMajor && hasJettyPages) {
    return { name: jettyNamed(jettyMajor), origin: `${path.basename(jetty)} on the class path` };
  }
  const name = tomcat === undefined ? undefined : tomcatOfJars([tomcat], inputs.files);
  return name && { name, origin: `${path.basename(tomcat ?? '')} on the class path` };
}
