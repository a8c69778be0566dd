// Plants faults in a copy of a project, takes each jar away in turn, and counts how many of the faults are still found.
import fs from 'node:fs';
import path from 'node:path';
import { Command } from 'commander';
import { copyOf } from '../support/project.js';
import { openWorkspace } from '../support/workspace.js';
import { describeProblem, errorsAmong, pagesOf, problemsByPage } from './verdicts.js';

const REQUIRED_SHARE = 0.9;
/** None involves a library. */
const FAULTS = [
  '<% Strng planted = null; %>',
  '<% java.util.ArrayLisst planted = null; %>',
  '<%= "planted".lenght() %>',
  '<%= plantedVariable %>',
  '<% int planted = "text"; %>',
  '<% request.getParamter("planted"); %>',
  '<% if (true) { %>',
  '<%@ include file="planted.jspf" %>',
  '<jsp:include pgae="planted.jsp"/>',
  '<%@ page import="java.util.Dat" %>',
  '<%= Integr.parseInt("1") %>',
  '<jsp:useBean id="planted" class="java.util.Dte"/>',
];

const command = new Command('missing-jar')
  .argument('<project>')
  .option('--count <n>', 'faults to plant, each in a copy of a sound page', Number, 36)
  .option('--jars <pattern>', 'a regular expression for the jars to take away', '.')
  .parse();
const root = copyOf(path.resolve(process.env.INIT_CWD ?? '.', command.args[0]));
const whole = await openWorkspace(root);
const [host] = (await whole.modules()).toSorted((a, b) => pagesOf(b).length - pagesOf(a).length);
const originals = pagesOf(host).filter(page => page.endsWith('.jsp'));
const problems = await problemsByPage(whole, originals);
const sound = originals.filter(page => errorsAmong(problems.get(page)).length === 0);
await whole.dispose();

const planted = Array.from({ length: command.opts().count }, (_, index) => {
  const page = sound[(index * 7) % sound.length];
  const file = path.join(path.dirname(page), `planted${index}.jsp`);
  fs.writeFileSync(file, `${fs.readFileSync(page, 'latin1')}\n${FAULTS[index % FAULTS.length]}\n`, 'latin1');
  return file;
});

// A damaged jar is a missing one whatever the build, and the shared repository's jars must stay whole.
const { java, webRoot } = host.module;
const jars = java.classpath.filter(entry => entry.endsWith('.jar') && !/tomcat-\w+-api\.jar$/.test(entry));
const bare = copyOf(webRoot.folders[0]);
fs.rmSync(path.join(bare, 'WEB-INF', 'lib'), { recursive: true, force: true });
for (const other of [...webRoot.folders.slice(1), ...webRoot.underlays].filter(folder =>
  fs.statSync(folder).isDirectory(),
))
  fs.cpSync(other, bare, { recursive: true, force: false });
const moved = page => path.join(bare, webRoot.webPathOf(page));
let worst = 1;
for (const jar of jars.filter(each => new RegExp(command.opts().jars).test(path.basename(each)))) {
  const damaged = path.join(root, path.basename(jar));
  fs.writeFileSync(damaged, 'no archive');
  const workspace = await openWorkspace(bare, {
    classpath: java.classpath.filter(entry => fs.existsSync(entry)).map(entry => (entry === jar ? damaged : entry)),
    sourcePath: java.sourceRoots.map(({ folder }) => folder),
  });
  const found = await problemsByPage(workspace, [...sound, ...planted].map(moved));
  const errorsOf = page => errorsAmong(found.get(moved(page)));
  const missed = planted.filter(page => errorsOf(page).length === 0).map(page => planted.indexOf(page) % FAULTS.length);
  const falseErrors = sound.flatMap(errorsOf).map(problem => describeProblem(workspace, problem));
  console.log(
    `without ${path.basename(jar)}: ${missed.length} of ${planted.length} missed, ${falseErrors.length} false errors`,
  );
  for (const line of new Set([...missed.map(index => FAULTS[index]), ...falseErrors.slice(0, 3)]))
    console.log(`    ${line}`);
  worst = falseErrors.length > 0 ? 0 : Math.min(worst, 1 - missed.length / planted.length);
  await workspace.dispose();
}
process.exitCode = worst >= REQUIRED_SHARE ? 0 : 1;
