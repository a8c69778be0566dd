// Real servers, each serving one web root at "/" on loopback only, with a debug port. Maven fetches them once.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { freePort, LOOPBACK } from '../../server/src/jdwp/loopback.js';
import { Files } from '../../server/src/text/files.js';
import { cacheFile } from '../../server/src/text/installation.js';
import { javac } from '../support/debugging.js';
import { jdks } from '../support/dependencies.js';
import { folderWith, writeFiles } from '../support/project.js';
import { get, jdwpAgent, startTomcat } from '../support/tomcat.js';

const PLUGIN = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1';
const JVM = ['-Xmx768m', '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-Djava.net.preferIPv4Stack=true'];
const java = () => path.join(jdks()[0].home, 'bin', 'java');
const maven = (cwd, ...args) => execFileSync('mvn', ['-B', '-q', ...args], { cwd, stdio: ['ignore', 2, 2] });
const copy = (from, to) => fs.cpSync(from, to, { recursive: true });
const read = (...names) => fs.readFileSync(path.join(...names), 'utf8');

/** A server's configuration must really be changed, or it would listen on every address. */
function replaced(text, ...pairs) {
  return pairs.reduce((result, [shipped, wanted]) => {
    if (result.replaceAll(shipped, '') === result) throw new Error(`The configuration lacks ${shipped}.`);
    return result.replaceAll(shipped, wanted);
  }, text);
}

function cached(name, fill) {
  const folder = cacheFile('test-servers', name.replace(/[^\w.-]/g, '_'));
  if (fs.existsSync(folder)) return folder;
  fs.mkdirSync(path.dirname(folder), { recursive: true });
  const scratch = fs.mkdtempSync(`${folder}-`);
  fill(scratch);
  fs.renameSync(scratch, folder);
  return folder;
}

/** The jar, or the one folder in the archive. */
export function fetched(artifact) {
  const goal = `${PLUGIN}:${artifact.endsWith(':jar') ? 'copy' : 'unpack'}`;
  const folder = cached(artifact, scratch =>
    maven(
      scratch,
      goal,
      `-Dartifact=${artifact}`,
      `-DoutputDirectory=${scratch}/content`,
      `-Dproject.basedir=${scratch}`,
    ),
  );
  return path.join(folder, 'content', fs.readdirSync(path.join(folder, 'content'))[0]);
}

const jetty = (version, environment) => (base, root, port) => {
  const home = fetched(`org.eclipse.jetty:jetty-home:${version}:tar.gz`);
  copy(root, path.join(base, 'webapps', 'ROOT'));
  const setter = name => new RegExp(`<Set name="${name}"(?:[^>]*/>|>.*?</Set>)`, 'g');
  // Jetty 12 gives a property on the command line to the last environment only, and then listens on every address.
  const connector = replaced(
    read(home, 'etc', 'jetty-http.xml'),
    ...Object.entries({ host: LOOPBACK, port }).map(([name, value]) => [
      setter(name),
      `<Set name="${name}">${value}</Set>`,
    ]),
  );
  writeFiles(base, {
    'etc/jetty-http.xml': connector,
    ...(environment && { 'webapps/ROOT.properties': `environment=${environment}\n` }),
  });
  // Jetty 9 compiles pages as Java 7 unless told, and the fixture has a lambda.
  const defaults = environment ? [] : [`jetty.deploy.defaultsDescriptorPath=${base}/etc/webdefault.xml`];
  if (!environment)
    writeFiles(base, { 'etc/webdefault.xml': replaced(read(home, 'etc', 'webdefault.xml'), ['>1.7<', '>1.8<']) });
  const modules = ['deploy', 'jsp', 'jstl'].map(name => (environment ? `${environment}-${name}` : name));
  const places = [`-Djetty.home=${home}`, `-Djetty.base=${base}`, `-Djava.io.tmpdir=${base}/temp`];
  // The launcher may fork a second JVM, without the debug agent, so it only tells its command line.
  const dryRun = [
    ...places,
    '-jar',
    path.join(home, 'start.jar'),
    `--module=http,${modules}`,
    ...defaults,
    '--dry-run',
  ];
  const line = execFileSync(java(), dryRun, { cwd: base, encoding: 'utf8', stdio: 'pipe' }).replaceAll('\\\n', ' ');
  const [, ...args] = line.match(/(?:'[^']*'|\S)+/g).map(word => word.replaceAll("'", ''));
  if (!args.includes(path.join(base, 'etc', 'jetty-http.xml'))) throw new Error('Jetty would listen on every address.');
  return args;
};

export const bootPom = (version, more = '', dependencies = '') => `<project><modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-parent</artifactId><version>${version}</version>
  </parent>
  <artifactId>shop</artifactId>${more}
  <dependencies>${dependencies}
    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-web</artifactId></dependency>
    <dependency>
      <groupId>org.apache.tomcat.embed</groupId><artifactId>tomcat-embed-jasper</artifactId><scope>provided</scope>
    </dependency>
  </dependencies>
</project>`;

export const BOOT_MAIN = `package app;
@org.springframework.boot.autoconfigure.SpringBootApplication
public class Main {
  public static void main(String[] args) { org.springframework.boot.SpringApplication.run(Main.class, args); }
}`;

const boot = version => (base, root, port) => {
  const home = cached(`spring-boot-${version}`, folder => {
    writeFiles(folder, { 'pom.xml': bootPom(version), 'Main.java': BOOT_MAIN });
    maven(folder, `${PLUGIN}:copy-dependencies`, `-DoutputDirectory=${folder}/lib`);
    javac(['-proc:none', '-cp', `${folder}/lib/*`, '-d', `${folder}/classes`, `${folder}/Main.java`]);
  });
  copy(root, path.join(base, 'src', 'main', 'webapp'));
  const classpath = [home, path.join(root, 'WEB-INF')].flatMap(folder => [`${folder}/classes`, `${folder}/lib/*`]);
  return ['-cp', classpath.join(path.delimiter), 'app.Main', `--server.address=${LOOPBACK}`, `--server.port=${port}`];
};

function wildfly(base, root, port) {
  const home = fetched('org.wildfly:wildfly-dist:35.0.1.Final:tar.gz');
  copy(path.join(home, 'standalone', 'configuration'), path.join(base, 'configuration'));
  copy(root, path.join(base, 'deployments', 'ROOT.war'));
  writeFiles(base, {
    'configuration/standalone.xml': replaced(read(base, 'configuration', 'standalone.xml'), [
      /<https-listener [^>]*\/>/g,
      '',
    ]),
    'deployments/ROOT.war.dodeploy': '',
  });
  const opened = 'lang lang.invoke lang.reflect io net security util util.concurrent'.split(' ');
  return [
    ...[
      ...opened.map(name => `java.base/java.${name}`),
      'java.management/javax.management',
      'java.naming/javax.naming',
    ].map(name => `--add-opens=${name}=ALL-UNNAMED`),
    ...['--add-modules=java.se', `-Dlogging.configuration=file:${base}/configuration/logging.properties`],
    `-Dorg.jboss.boot.log.file=${base}/log/server.log`,
    ...['-jar', `${home}/jboss-modules.jar`, '-mp', `${home}/modules`, 'org.jboss.as.standalone'],
    ...[`-Djboss.home.dir=${home}`, `-Djboss.server.base.dir=${base}`, `-Djboss.http.port=${port}`],
    ...[`-Djboss.bind.address=${LOOPBACK}`, `-Djboss.bind.address.management=${LOOPBACK}`],
    '-Djboss.management.http.port=0',
  ];
}

function payara(base, root, port) {
  const jar = fetched('fish.payara.extras:payara-micro:6.2024.12:jar');
  const domain = replaced(
    new Files().archive(jar).read('MICRO-INF/domain/domain.xml').toString(),
    ['<network-listener ', `<network-listener address="${LOOPBACK}" `],
    ['port="8080"', `port="${port}"`],
    ['address="0.0.0.0"', `address="${LOOPBACK}"`],
    [
      '<hazelcast-config-specific-configuration enabled="true"',
      '<hazelcast-config-specific-configuration enabled="false"',
    ],
    ['<phone-home-runtime-configuration>', '<phone-home-runtime-configuration enabled="false">'],
  );
  writeFiles(base, { 'domain.xml': domain });
  copy(root, path.join(base, 'ROOT'));
  const quiet = ['--nohazelcast', '--disablephonehome'];
  return [
    '-jar',
    jar,
    '--domainconfig',
    `${base}/domain.xml`,
    ...quiet,
    '--deploy',
    `${base}/ROOT`,
    '--contextroot',
    '/',
  ];
}

/** `server debug` sets the property, and `server run` does not. */
export const liberty = writesSmaps => (base, root, port) => {
  const home = fetched('io.openliberty:openliberty-runtime:24.0.0.12:zip');
  copy(root, path.join(base, 'servers', 'stall', 'apps', 'ROOT.war'));
  writeFiles(path.join(base, 'servers', 'stall'), {
    'bootstrap.properties': 'command.port=-1\n',
    'server.xml': `<server>
      <featureManager><feature>pages-3.1</feature></featureManager>
      <httpEndpoint id="defaultHttpEndpoint" host="${LOOPBACK}" httpPort="${port}" httpsPort="-1"/>
      <webApplication location="ROOT.war" contextRoot="/"/>
    </server>`,
  });
  return [
    ...read(home, 'lib', 'platform', 'java', 'java9.options').match(/^[^#\s].*?(?=\s*$)/gm),
    ...(writesSmaps ? ['-Dwas.debug.mode=true'] : []),
    ...[`-javaagent:${home}/bin/tools/ws-javaagent.jar`, '-jar', `${home}/bin/tools/ws-server.jar`, 'stall'],
  ];
};

/** Makes a function that starts a server, of one that prepares its folder and gives the JVM's arguments. */
export const started = prepare => async root => {
  const [base, httpPort, debugPort] = [folderWith({ 'temp/.keep': '' }), await freePort(), await freePort()];
  writeFiles(root, { 'alive.txt': '' });
  const agent = jdwpAgent(`server=y,suspend=n,address=${LOOPBACK}:${debugPort}`);
  const args = [agent, ...JVM, `-Djava.io.tmpdir=${base}/temp`, ...prepare(base, root, httpPort)];
  // Classes are named after pages, whose names need not be ASCII.
  const jvm = spawn(java(), args, { cwd: base, env: { ...process.env, LC_ALL: 'C.UTF-8', WLP_USER_DIR: base } });
  const kill = () => jvm.kill('SIGKILL');
  const ended = once(jvm, 'close');
  process.once('exit', kill);
  let output = '';
  for (const stream of [jvm.stdout, jvm.stderr]) stream.on('data', chunk => (output += chunk));
  // Spring Boot serves no plain file from the web root unless told, and Payara answers 500 while it starts.
  const isUp = async () =>
    /Started Main/.test(output) || (await get(httpPort, '/alive.txt').catch(() => ({}))).status === 200;
  for (const deadline = Date.now() + 240_000; !(await isUp()); await delay(250)) {
    if (jvm.exitCode !== null || Date.now() > deadline) throw new Error(`The server did not start.\n${output}`);
  }
  return { base, debugPort, get: url => get(httpPort, url), stop: () => (kill(), ended) };
};

const tomcat = version => root =>
  startTomcat(root, {
    home: fetched(`org.apache.tomcat:tomcat:${version}:tar.gz`),
    debug: true,
    uriEncoding: 'UTF-8',
    // Tomcat 7 compiles pages as Java 6 unless told, and the fixture has a lambda.
    jspOptions: { compilerSourceVM: '1.8', compilerTargetVM: '1.8' },
  });

const JETTY_STOP = `<% ClassLoader loader = getClass().getClassLoader().getParent();
  Object context = loader.getClass().getMethod("getContext").invoke(loader);
  new Thread(() -> { try { context.getClass().getMethod("stop").invoke(context); } catch (Exception e) { e.printStackTrace(); } }).start(); %>`;

const inJetty = (...versions) => ({
  providesJstl: true,
  start: started(jetty(...versions)),
  files: { 'webapp/undeploy.jsp': JETTY_STOP },
  undeploy: server => server.get('/undeploy.jsp').catch(() => undefined),
});

/** `major` is the Tomcat whose namespace and JSTL fit. */
export const SERVERS = {
  tomcat7: { major: 9, start: tomcat('7.0.109') },
  'tomcat8.5': { major: 9, start: tomcat('8.5.100') },
  jetty9: { major: 9, ...inJetty('9.4.57.v20241219') },
  'jetty12-ee8': { major: 9, ...inJetty('12.0.16', 'ee8') },
  'jetty12-ee10': { major: 10, ...inJetty('12.0.16', 'ee10') },
  boot2: { major: 9, start: started(boot('2.7.18')) },
  boot3: { major: 10, start: started(boot('3.4.1')) },
  wildfly: {
    major: 10,
    providesJstl: true,
    start: started(wildfly),
    undeploy: ({ base }) => fs.rmSync(path.join(base, 'deployments', 'ROOT.war.deployed')),
  },
  payara: { major: 10, providesJstl: true, start: started(payara) },
  liberty: {
    major: 10,
    providesJstl: true,
    isLiberty: true,
    start: started(liberty(true)),
    undeploy({ base }) {
      const file = path.join(base, 'servers', 'stall', 'server.xml');
      fs.writeFileSync(file, replaced(read(file), [/<webApplication .*/g, '']));
    },
  },
};
