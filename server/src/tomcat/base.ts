import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { holdsEntry } from '../project/classpath.js';
import type { Mount } from '../project/web-root.js';
import { Files } from '../text/files.js';
import type { FilePath } from '../text/paths.js';

export interface Deployment {
  /** `/` or `/shop`. */
  readonly contextPath: string;
  /** Folders that are laid over each other, the one that wins first. Any but the first may be a WAR. */
  readonly webRoots: readonly FilePath[];
  /** Folders that are served further down. They lie beneath the first web root, and above the others. */
  readonly mounts?: readonly Mount[];
  /** Class folders and jars, beside those in `WEB-INF`. */
  readonly classpath?: readonly FilePath[];
  /** A folder whose files win over those of the web roots. */
  readonly overlay?: FilePath;
}

export interface BaseSettings {
  readonly home: FilePath;
  readonly deployments: readonly Deployment[];
  readonly httpPort: number;
  readonly shutdown: { readonly port: number; readonly word: string };
  /** Init parameters of the JSP servlet. */
  readonly jspOptions?: Readonly<Record<string, string>>;
  readonly virtualThreads?: boolean;
  /** Tomcat 7 reads URLs as ISO-8859-1 unless told, and later ones as UTF-8. */
  readonly uriEncoding?: string;
  /** The folder to use, in place of a new temporary one. */
  readonly base?: FilePath;
}

/** Within the base. It holds only errors, whatever the user's language calls them. */
export const ERROR_LOG = 'logs/errors.log';

const TOMCAT_7_LOADER = 'org/apache/catalina/loader/VirtualWebappLoader.class';

const JSP_SERVLET = '<servlet-class>org.apache.jasper.servlet.JspServlet</servlet-class>';

// Linux distributions install Tomcat's libraries without its configuration; these two stand in for it.
const MINIMAL_PROPERTIES = 'common.loader="${catalina.home}/lib","${catalina.home}/lib/*.jar"\n';
const MINIMAL_WEB_XML = `<web-app>
  <servlet>
    <servlet-name>default</servlet-name>
    <servlet-class>org.apache.catalina.servlets.DefaultServlet</servlet-class>
  </servlet>
  <servlet><servlet-name>jsp</servlet-name>${JSP_SERVLET}</servlet>
  <servlet-mapping><servlet-name>default</servlet-name><url-pattern>/</url-pattern></servlet-mapping>
  <servlet-mapping>
    <servlet-name>jsp</servlet-name><url-pattern>*.jsp</url-pattern><url-pattern>*.jspx</url-pattern>
  </servlet-mapping>
  <welcome-file-list><welcome-file>index.html</welcome-file><welcome-file>index.jsp</welcome-file></welcome-file-list>
</web-app>`;

const LOGGING = `handlers = java.util.logging.ConsoleHandler, java.util.logging.FileHandler
java.util.logging.FileHandler.level = SEVERE
java.util.logging.FileHandler.pattern = \${catalina.base}/${ERROR_LOG}
java.util.logging.FileHandler.formatter = org.apache.juli.OneLineFormatter
java.util.logging.FileHandler.encoding = UTF-8
java.util.logging.ConsoleHandler.formatter = org.apache.juli.OneLineFormatter
java.util.logging.ConsoleHandler.encoding = UTF-8
`;

/** Writes a CATALINA_BASE into a new temporary folder, so that the installation is never changed. */
export function createBase(settings: BaseSettings): FilePath {
  const base = settings.base ?? fs.mkdtempSync(path.join(os.tmpdir(), 'jspls-tomcat-'));
  const host = path.join('Catalina', 'localhost');
  for (const folder of ['logs', 'temp', 'webapps', 'work', path.join('conf', host)]) {
    fs.mkdirSync(path.join(base, folder), { recursive: true });
  }
  const write = (name: string, content: string | Buffer | undefined): void => {
    if (content !== undefined) fs.writeFileSync(path.join(base, 'conf', name), content);
  };
  const installed = (name: string): Buffer | undefined => readIfPresent(path.join(settings.home, 'conf', name));

  const isTomcat7 = holdsEntry(new Files(), path.join(settings.home, 'lib', 'catalina.jar'), TOMCAT_7_LOADER);
  write('server.xml', serverXml(settings, isTomcat7));
  write('web.xml', webXml(installed('web.xml')?.toString() ?? MINIMAL_WEB_XML, settings));
  write('catalina.properties', installed('catalina.properties') ?? MINIMAL_PROPERTIES);
  write('context.xml', installed('context.xml'));
  write('logging.properties', LOGGING);
  for (const deployment of settings.deployments) {
    const file = path.join(host, `${contextFileName(deployment.contextPath)}.xml`);
    write(file, isTomcat7 ? tomcat7ContextXml(deployment) : contextXml(deployment));
  }
  // A context file hides the application's own, with its data sources; as the host's default it still applies.
  const { overlay = [], webRoots = [] } = settings.deployments[0] ?? {};
  const ownContexts = [overlay, webRoots].flat().map(root => path.join(root, 'META-INF', 'context.xml'));
  write(path.join(host, 'context.xml.default'), ownContexts.map(readIfPresent).find(Boolean));
  return base;
}

function readIfPresent(file: FilePath): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

function escapeXml(text: string): string {
  return text.replace(/[<>&"'\t\r\n]/g, character => `&#${character.charCodeAt(0)};`);
}

function serverXml({ httpPort, shutdown, virtualThreads, uriEncoding }: BaseSettings, isTomcat7: boolean): string {
  const threads = virtualThreads ? 'useVirtualThreads="true"' : 'minSpareThreads="2"';
  const encoding = uriEncoding === undefined ? '' : ` URIEncoding="${uriEncoding}"`;
  // With bindOnInit off, the port opens only when the applications have started.
  return `<Server address="127.0.0.1" port="${shutdown.port}" shutdown="${shutdown.word}">
  ${isTomcat7 ? '<Listener className="org.apache.catalina.core.JasperListener"/>' : ''}
  <Service name="Catalina">
    <Connector address="127.0.0.1" port="${httpPort}" bindOnInit="false" ${threads}${encoding}/>
    <Engine name="Catalina" defaultHost="localhost">
      <Host name="localhost" appBase="webapps" autoDeploy="false"/>
    </Engine>
  </Service>
</Server>`;
}

function webXml(template: string, { jspOptions }: BaseSettings): string {
  // By default Jasper overlooks an edit for four seconds, and the page that runs is not the one on screen.
  const parameters = Object.entries({ modificationTestInterval: '0', ...jspOptions }).map(
    ([name, value]) =>
      `<init-param><param-name>${escapeXml(name)}</param-name><param-value>${escapeXml(value)}</param-value></init-param>`,
  );
  // Of two parameters with one name Tomcat takes the first, so ours go before the installation's.
  return template.replaceAll(JSP_SERVLET, () => JSP_SERVLET + parameters.join(''));
}

function contextFileName(contextPath: string): string {
  return contextPath.split(/[\\/]/).filter(Boolean).join('#') || 'ROOT';
}

/** Tomcat 7 has no resource sets. Its loader takes a class path, and it looks for annotations among its resources. */
function tomcat7ContextXml({
  webRoots: [docBase = '', ...underlays],
  mounts = [],
  classpath = [],
}: Deployment): string {
  const isFolder = (entry: FilePath): boolean => fs.statSync(entry, { throwIfNoEntry: false })?.isDirectory() ?? false;
  const extras = [
    // It scans only the first of these.
    ...classpath
      .filter(entry => isFolder(entry) && fs.readdirSync(entry).length > 0)
      .map(folder => `/WEB-INF/classes=${folder}`),
    ...mounts.map(({ folder, at }) => `${at}=${folder}`),
    ...underlays.filter(isFolder).map(folder => `/=${folder}`),
  ];
  const paths = extras.length > 0 ? `extraResourcePaths="${escapeXml(extras.join())}"` : '';
  return `<Context docBase="${escapeXml(docBase)}" allowLinking="${process.platform === 'linux'}" cachingAllowed="false">
  <Resources className="org.apache.naming.resources.VirtualDirContext" ${paths}/>
  <Loader className="org.apache.catalina.loader.VirtualWebappLoader" searchVirtualFirst="true"
    virtualClasspath="${escapeXml(classpath.join(';'))}"/>
  <JarScanner scanAllDirectories="true"/>
</Context>`;
}

function contextXml({
  webRoots: [docBase = '', ...underlays],
  mounts = [],
  classpath = [],
  overlay,
}: Deployment): string {
  const resources = [
    ...(overlay === undefined ? [] : [resource('PreResources', 'DirResourceSet', overlay, '/')]),
    ...classpath.flatMap(classpathResource),
    ...mounts.map(({ folder, at }) => resource('PostResources', 'DirResourceSet', folder, at)),
    ...underlays.map(layer =>
      resource('PostResources', layer.endsWith('.war') ? 'JarResourceSet' : 'DirResourceSet', layer, '/'),
    ),
  ];
  return `<Context docBase="${escapeXml(docBase)}">
  <Resources allowLinking="${process.platform === 'linux'}" cachingAllowed="false">
    ${resources.join('\n    ')}
  </Resources>
</Context>`;
}

function classpathResource(entry: FilePath, index: number, classpath: readonly FilePath[]): string[] {
  const stats = fs.statSync(entry, { throwIfNoEntry: false });
  if (!stats) return [];
  if (stats.isDirectory()) return [resource('PreResources', 'DirResourceSet', entry, '/WEB-INF/classes')];
  // Jars from different groups can have one name. Tomcat's list of jars to scan goes by how a name starts.
  const name = path.basename(entry);
  const isFirst = classpath.findIndex(other => path.basename(other) === name) === index;
  const mount = `/WEB-INF/lib/${isFirst ? name : `${path.parse(name).name}-${index}.jar`}`;
  return [resource('PostResources', 'FileResourceSet', entry, mount)];
}

function resource(element: string, kind: string, base: FilePath, mount: string): string {
  const className = `org.apache.catalina.webresources.${kind}`;
  return `<${element} className="${className}" base="${escapeXml(base)}" webAppMount="${escapeXml(mount)}"/>`;
}
