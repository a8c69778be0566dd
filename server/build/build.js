import fs from 'node:fs';
import path from 'node:path';
import { tsImport } from 'tsx/esm/api';
import { trainCodeCache } from './code-cache.js';
import { buildExecutable } from './executable.js';
import { fetchWithMaven, filesUnder, inRepository, run, whenChanged } from './run.js';

function jdkTool(name) {
  return process.env.JAVA_HOME ? path.join(process.env.JAVA_HOME, 'bin', name) : name;
}

/** `--release` hides javac's internals, so the one package that needs them is compiled first, without it. */
function buildEngine() {
  const sources = filesUnder(inRepository('server', 'engine', 'src')).filter(file => file.endsWith('.java'));
  const manifest = inRepository('server', 'engine', 'MANIFEST.MF');
  whenChanged([manifest, ...sources], inRepository('dist', '.engine'), () => {
    const classes = inRepository('server', 'engine', 'target');
    const remedy = 'Building needs a JDK, 17 or later, in JAVA_HOME or on the PATH.';
    const internals = sources.filter(file => path.basename(path.dirname(file)) === 'internals');
    const others = sources.filter(file => !internals.includes(file));
    const opened = fs.readFileSync(manifest, 'utf8').match(/jdk\.compiler\/\S+/g);
    const exports = opened.map(name => `--add-exports=${name}=ALL-UNNAMED`);
    // Concatenation through invokedynamic would slow the engine's start.
    const options = ['-J-XX:TieredStopAtLevel=1', '-encoding', 'UTF-8', '-XDstringConcat=inline', '-Werror'];
    const compile = (...args) => run(jdkTool('javac'), [...options, '-cp', classes, '-d', classes, ...args], remedy);
    fs.rmSync(classes, { recursive: true, force: true });
    fs.mkdirSync(classes);
    compile('-source', '17', '-target', '17', '-Xlint:all,-options', ...exports, ...internals);
    compile('--release', '17', '-Xlint:all', ...others);
    const jar = inRepository('dist', 'engine.jar');
    run(jdkTool('jar'), ['--create', '--file', jar, '--manifest', manifest, '-C', classes, '.'], remedy);
  });
}

/** The product makes one for itself when it has the time. This one serves a checkout from its first run. */
async function archiveEngineClasses() {
  const load = name => tsImport(`../src/java/${name}.ts`, import.meta.url);
  const [{ findJdk }, { builtArchives, ClassArchive }] = await Promise.all(['jdk', 'engine/class-archive'].map(load));
  const archive = new ClassArchive(findJdk());
  if (archive.jvmOptions.length > 0) return;
  fs.rmSync(builtArchives(), { recursive: true, force: true });
  await archive.make(builtArchives());
}

function copyApiJars() {
  const fetched = inRepository('.deps', 'api');
  fetchWithMaven(
    inRepository('server', 'engine', 'pom.xml'),
    inRepository('.deps', '.api'),
    'jspls will take the Servlet and JSP APIs from an installed Tomcat.',
  );
  if (fs.existsSync(fetched)) fs.cpSync(fetched, inRepository('dist', 'api'), { recursive: true, dereference: true });
}

/** These files hold nothing but types, so each is its own declaration file. */
function copyPluginTypes() {
  fs.mkdirSync(inRepository('dist', 'types'), { recursive: true });
  // Both kinds of module can import the types of a CommonJS one.
  fs.writeFileSync(inRepository('dist', 'types', 'package.json'), '{ "type": "commonjs" }\n');
  for (const file of filesUnder(inRepository('server', 'src', 'languages', 'plugins', 'api'))) {
    fs.copyFileSync(file, inRepository('dist', 'types', `${path.basename(file, '.ts')}.d.ts`));
  }
}

/** In an editor, each diagnostic links to the text of its rule. */
function splitRulesPage() {
  const [, ...entries] = fs.readFileSync(inRepository('docs', 'rules.md'), 'utf8').split(/^### /m);
  fs.mkdirSync(inRepository('dist', 'rules'), { recursive: true });
  for (const entry of entries) {
    const withoutLinks = entry.replace(/\[([^[\]]+)\]\([\w-]+\.md[\w#-]*\)/g, '$1');
    fs.writeFileSync(inRepository('dist', 'rules', `${entry.split(/\s/, 1)[0]}.md`), `# ${withoutLinks}`);
  }
}

fs.mkdirSync(inRepository('dist'), { recursive: true });
await buildExecutable();
buildEngine();
await archiveEngineClasses();
copyApiJars();
copyPluginTypes();
splitRulesPage();
fs.copyFileSync(inRepository('server', 'jspls.schema.json'), inRepository('dist', 'jspls.schema.json'));
await trainCodeCache();
