import path from 'node:path';
import type { JavaContext } from '../../java/context.js';
import type { FilePath } from '../../text/paths.js';
import { libraryNameOf } from '../classpath.js';
import { holds } from '../folders.js';
import { CONTENT_ROOT } from '../hosted.js';
import type { Inputs } from '../inputs.js';
import type { Layout } from '../layout.js';
import type { Provenance } from '../module.js';
import type { Settings } from '../settings/settings.js';
import type { WebRoot } from '../web-root.js';
import { withApis } from './apis.js';
import { findServer, isForFullServer, type FoundServer, type ServerEvidence } from './find-server.js';
import { namespaceOf, type Container } from './model.js';
import {
  jasperOptionsOf,
  OPTIONS_OF_SLING,
  optionsIn,
  optionsOfEmbedded,
  optionsOfTomcat,
  parametersIn,
  type OptionSource,
} from './options.js';
import { decidePagesVersion } from './pages-version.js';
import { fixedVersionOf, profileOf, type Profile } from './profiles.js';
import { serverJavaOf } from './server-java.js';
import { tomcatAround, tomcatAt, tomcatOfEnvironment } from './tomcat.js';
import { descriptorOf, pagesVersionOfWebXml } from './web-xml.js';

/** An application's container, with what follows from it and how it was found. */
export interface FoundContainer {
  readonly container: Container;
  /** The application's class path with what the container adds, and the Java that its pages are compiled as. */
  readonly java: Omit<JavaContext, 'sourceRoots' | 'runsProjectCode'>;
  readonly origins: Omit<Provenance, 'layout'>;
  readonly classpathProblems: readonly string[];
  readonly notices: readonly string[];
}

export interface Deployable {
  readonly layout: Layout;
  readonly webRoot: WebRoot;
  readonly settings: Settings;
  readonly classpath: readonly FilePath[];
  readonly sourceFolders: readonly FilePath[];
}

export function containerFor(application: Deployable, inputs: Inputs): FoundContainer {
  const { layout, settings, classpath } = application;
  const named = settings.tomcat;
  const location = layout.webFolders[0] ?? layout.folder;
  const ownTomcat = named === undefined ? tomcatAround(location, inputs) : tomcatAt(named, inputs);
  const evidence = { layout, classpath, ownTomcat, defaultTomcat: ownTomcat ? undefined : tomcatOfEnvironment(inputs) };
  const { server, profile, versionOrigin } = serverOf(application, evidence, inputs);
  const { isGuessed, isEmbedded } = server;
  const tomcat = [ownTomcat, evidence.defaultTomcat].find(each => each?.name === profile.name && !isEmbedded);
  const readsWebXml = !(isEmbedded && classpath.some(entry => libraryNameOf(entry) === 'spring-boot'));
  const options = optionsIn(optionSourcesOf(application, tomcat?.home, readsWebXml, inputs), profile, isGuessed);
  const java = serverJavaOf(
    {
      ...{ settings, profile, isGuessed, options, ofBuild: layout.release, folder: layout.folder },
      tomcat: tomcat === ownTomcat ? tomcat?.home : undefined,
    },
    inputs,
  );
  const hasFixedApis = !isGuessed && !isEmbedded && fixedVersionOf(profile.name) !== undefined;
  // A guess at an old Tomcat must not make errors of what a later one has.
  const mayBeLater = isGuessed && namespaceOf(profile.pagesVersion) === 'javax';
  const apis = withApis(classpath, mayBeLater ? profileOf('tomcat-9', '2.3') : profile, hasFixedApis, tomcat, inputs);
  const mayBeFullServer = isGuessed && !tomcat && isForFullServer(evidence, profile.pagesVersion, inputs);
  const notTomcat = `${named} is not a Tomcat: it has no lib/servlet-api.jar. Correct the 'tomcat' setting.`;
  const whyUnused = settings.server
    ? `the 'server' setting names ${profile.title}`
    : `${versionOrigin} is for ${namespaceOf(profile.pagesVersion)}`;
  return {
    container: {
      server: profile.name,
      title: profile.title,
      product: profile.product,
      isGuessed,
      pagesVersion: profile.pagesVersion,
      tomcat: tomcat?.home,
      providesJstl: (profile.product !== 'tomcat' && !isEmbedded) || mayBeFullServer || (layout.deploysJstl ?? false),
      readsWebXml,
      options: jasperOptionsOf(options),
      level: java.level,
      jdk: java.jdk,
    },
    java: { classpath: apis.classpath, ...java.context },
    origins: {
      server: server.origin,
      pagesVersion: versionOrigin,
      api: apis.origin,
      options: options.map(({ name, value, origin }) => `${name}=${value}, from ${origin}`),
      ...java.origins,
    },
    classpathProblems: [
      ...(named !== undefined && !ownTomcat ? [notTomcat] : []),
      ...java.problems,
      ...apis.classpathProblems,
    ],
    notices: ownTomcat && !tomcat ? [`The Tomcat in ${ownTomcat.home} is not used: ${whyUnused}.`] : [],
  };
}

function serverOf(
  { layout, webRoot, settings, classpath, sourceFolders }: Deployable,
  evidence: ServerEvidence,
  inputs: Inputs,
): { server: FoundServer; profile: Profile; versionOrigin: string } {
  const { files } = inputs;
  const named = settings.server && { name: settings.server, isGuessed: false, origin: "the 'server' setting" };
  const fixed = named && fixedVersionOf(named.name);
  const decided = fixed
    ? { version: fixed, origin: named.origin }
    : decidePagesVersion(files, {
        ...{ ...evidence, classpath, sourceFolders },
        webFolders: layout.webFolders.filter(folder => files.isFolder(folder)),
        ofBuild: layout.pagesVersion,
        ofWebXml: pagesVersionOfWebXml(descriptorOf(webRoot, 'web.xml', inputs)),
      });
  const server = named ?? findServer(evidence, decided, inputs);
  return { server, profile: profileOf(server.name, decided.version), versionOrigin: decided.origin };
}

/** The one that wins comes first. */
function optionSourcesOf(
  { layout, webRoot, settings, sourceFolders }: Deployable,
  tomcat: FilePath | undefined,
  readsWebXml: boolean,
  inputs: Inputs,
): OptionSource[] {
  const resourceFolders = sourceFolders
    .filter(folder => holds(layout.folder, folder))
    .map(folder => path.join(folder, '..', 'resources'));
  return [
    { origin: "the 'jspOptions' setting", values: settings.jspOptions ?? {} },
    ...(readsWebXml
      ? ['web.xml', 'tomcat-web.xml'].map(name => parametersIn(descriptorOf(webRoot, name, inputs), name))
      : optionsOfEmbedded(resourceFolders, inputs)),
    ...(tomcat === undefined ? [] : optionsOfTomcat(tomcat, inputs)),
    ...(path.basename(layout.webFolders[0] ?? '') === CONTENT_ROOT ? [OPTIONS_OF_SLING] : []),
  ];
}
