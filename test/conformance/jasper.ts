import { isUtf8 } from 'node:buffer';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import readline from 'node:readline';
import { filesUnder, inRepository } from '../../server/build/run.js';
import { installedJdks } from '../../server/src/java/installed-jdks.js';
import { jdks, tomcatHome } from '../support/dependencies.js';
import { folderWith, writeFiles } from '../support/project.js';

export const TOMCAT_OF_PAGES_VERSION = { '2.2': 7, '2.3': 9, '3.1': 10, '4.0': 11 };

/** Tomcat 7 and 8.5 run on Java 8, whose library is the last that Tomcat 7's compiler can read. */
function javaHomeFor(major) {
  if (major >= 9) return jdks()[0].home;
  const java8 = installedJdks().find(({ version }) => version === 8);
  if (!java8) throw new Error(`Tomcat ${major} needs a JDK 8: install one, or name it in JAVA8_HOME.`);
  return java8.home;
}

/** What a user would tell jspls of that server: where it is, and where its JDK is. */
export const settingsFor = major => ({ tomcat: tomcatHome(major), serverJavaHome: javaHomeFor(major) });

/** Source text for one Tomcat: fixtures are written for jakarta, and those before 10 have javax. */
export const inNamespaceOf = (major, text) =>
  major <= 9 ? text.replace(/\bjakarta\.(servlet|el)\b/g, 'javax.$1') : text;

/** Real Jasper, kept running. */
export class Jasper {
  constructor(major) {
    const home = tomcatHome(major);
    this.major = major;
    this.tool = name => path.join(javaHomeFor(major), 'bin', name);
    this.libraries = [...filesUnder(path.join(home, 'lib')), path.join(home, 'bin', 'tomcat-juli.jar')].filter(file =>
      file.endsWith('.jar'),
    );
    const source = fs.readFileSync(inRepository('test', 'conformance', 'JasperJudge.java'), 'utf8');
    const folder = folderWith({ 'JasperJudge.java': inNamespaceOf(major, source) });
    const classpath = [...this.libraries, folder].join(path.delimiter);
    // Java 8 cannot run a source file.
    const judge = major >= 9 ? path.join(folder, 'JasperJudge.java') : 'JasperJudge';
    if (major < 9) execFileSync(this.tool('javac'), ['-cp', classpath, 'JasperJudge.java'], { cwd: folder });
    const options = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xss4m', '-Duser.language=en'];
    this.process = spawn(this.tool('java'), [...options, '-cp', classpath, judge, home], {
      // Jasper names class files after pages, so file names must be Unicode.
      env: { ...process.env, LC_ALL: 'C.UTF-8' },
      stdio: ['pipe', 'pipe', 'pipe'],
    });
    this.process.stderr.on('data', chunk => (this.log = `${this.log ?? ''}${chunk}`.slice(-4000)));
    this.answers = readline.createInterface({ input: this.process.stdout })[Symbol.asyncIterator]();
  }

  /** Serves a module's files with its class path, and takes nothing else from jspls. Gives javac's complaints, if any. */
  async deploy({ module, files }, { extraClasspath = [] } = {}) {
    const classes = folderWith();
    const classpath = [...extraClasspath, classes, ...module.java.classpath].map(entry => this.visible(entry, module));
    const complaints = compileSources(this.tool('javac'), module, [...classpath, ...this.libraries], classes);
    const refusal = await this.ask('deploy', flatten(module.webRoot, files), folderWith(), ...classpath);
    if (refusal) throw new Error(`Jasper cannot deploy ${module.folder}: ${refusal}`);
    return complaints;
  }

  /** Tomcat 7 looks for no TLD in a jar that lies in another application's WEB-INF/lib. */
  visible(entry, { webRoot }) {
    const isForeign = /WEB-INF[\\/]lib/.test(entry) && !webRoot.folders.some(folder => entry.startsWith(folder));
    if (this.major > 7 || !isForeign) return entry;
    const name = path.basename(entry);
    return path.join(folderWith({ [name]: fs.readFileSync(entry) }), name);
  }

  /** Jasper's complaint about a page, or undefined where it translates and compiles. */
  judge(webPath) {
    return this.ask('judge', webPath);
  }

  async ask(...words) {
    this.process.stdin.write(`${words.join('\t')}\n`);
    const { value, done } = await this.answers.next();
    if (done) throw new Error(`Jasper has ended: ${this.log}`);
    return value === 'ok' ? undefined : value;
  }

  stop() {
    this.process.stdin.end();
  }
}

/** Jasper wants one folder, so overlays and the entries of a WAR are copied together. */
function flatten({ folders, underlays }, files) {
  const layers = [...folders, ...underlays];
  if (layers.length === 1 && fs.existsSync(layers[0])) return layers[0];
  const flat = folderWith();
  for (const layer of layers.toReversed()) {
    for (const file of files.walk(layer)) writeFiles(flat, { [path.relative(layer, file)]: files.bytes(file) });
  }
  return flat;
}

export function compileSources(javac, { java }, classpath, classes, options = []) {
  const sources = java.sourceRoots
    .flatMap(({ folder }) => (fs.existsSync(folder) ? filesUnder(folder) : []))
    .filter(file => file.endsWith('.java') && !file.endsWith('module-info.java'));
  if (sources.length === 0) return undefined;
  // Old projects declare no encoding, and a wrong guess at one only garbles their comments and strings.
  const isInUtf8 = sources.every(file => isUtf8(fs.readFileSync(file)));
  const encoding = java.sourceRoots[0].encoding ?? (isInUtf8 ? 'UTF-8' : 'ISO-8859-1');
  const words = [
    '-nowarn',
    ...options,
    '-encoding',
    encoding,
    '-d',
    classes,
    '-cp',
    classpath.join(path.delimiter),
    ...new Set(sources),
  ];
  const argumentFile = path.join(
    folderWith({ arguments: words.map(word => JSON.stringify(word)).join('\n') }),
    'arguments',
  );
  const { status, stderr } = spawnSync(javac, ['-J-XX:TieredStopAtLevel=1', `@${argumentFile}`], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return status === 0 ? undefined : stderr;
}
