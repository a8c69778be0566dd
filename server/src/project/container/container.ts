import path from 'node:path';
import type { FilePath } from '../../text/paths.js';
import type { Inputs } from '../inputs.js';
import { isPlatformApi, withApis } from './apis.js';
import { namespaceOf, type Container, type PagesVersion } from './model.js';
import { decidePagesVersion, type Evidence } from './pages-version.js';
import { tomcatAround, tomcatAt, tomcatOfEnvironment } from './tomcat.js';

/** An application's container, with what follows from it and how it was found. */
export interface FoundContainer {
  readonly container: Container;
  /** The application's class path with what the container adds. */
  readonly classpath: readonly FilePath[];
  readonly origins: { readonly pagesVersion: string; readonly api: string };
  readonly classpathProblems: readonly string[];
  readonly notices: readonly string[];
}

export interface Deployable extends Omit<Evidence, 'ownTomcat' | 'defaultTomcat'> {
  /** Its folder or WAR file. */
  readonly location: FilePath;
  /** The `tomcat` setting. */
  readonly tomcat: FilePath | undefined;
}

const FULL_SERVER_DESCRIPTORS = [
  'glassfish-web.xml',
  'sun-web.xml',
  'jboss-web.xml',
  'weblogic.xml',
  'ibm-web-ext.xml',
];

export function containerFor(application: Deployable, inputs: Inputs): FoundContainer {
  const named = application.tomcat;
  const ownTomcat = named === undefined ? tomcatAround(application.location, inputs) : tomcatAt(named, inputs);
  const defaultTomcat = ownTomcat ? undefined : tomcatOfEnvironment(inputs);
  const { version, origin } = decidePagesVersion(inputs.files, { ...application, ownTomcat, defaultTomcat });
  const tomcat = [ownTomcat, defaultTomcat].find(candidate => candidate?.pagesVersion === version);
  const apis = withApis(application.classpath, version, tomcat, inputs);
  const notTomcat = `${named} is not a Tomcat: it has no lib/servlet-api.jar. Correct the 'tomcat' setting.`;
  return {
    container: {
      pagesVersion: version,
      tomcat: tomcat?.home,
      providesJstl: !tomcat && isForFullServer(application, version, inputs),
    },
    classpath: apis.classpath,
    origins: { pagesVersion: origin, api: apis.origin },
    classpathProblems: [...(named !== undefined && !ownTomcat ? [notTomcat] : []), ...apis.classpathProblems],
    notices:
      ownTomcat && !tomcat
        ? [`The Tomcat in ${ownTomcat.home} is not used: ${origin} is for ${namespaceOf(version)}.`]
        : [],
  };
}

function isForFullServer({ classpath, webFolders }: Deployable, version: PagesVersion, inputs: Inputs): boolean {
  const descriptors = webFolders.flatMap(folder =>
    FULL_SERVER_DESCRIPTORS.map(name => path.join(folder, 'WEB-INF', name)),
  );
  return (
    descriptors.some(file => inputs.isFile(file)) ||
    classpath.some(entry => isPlatformApi(inputs.files, entry, version))
  );
}
