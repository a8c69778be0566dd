// Plants faults in a copy of a project, takes each jar away in turn, and counts how many of the faults are still found.
import fs from 'node:fs';
import path from 'node:path';
import { Command } from 'commander';
import { Files } from '../../server/src/text/files.js';
import { UserError } from '../../server/src/text/user-error.js';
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
const workspace = await openWorkspace(root);
const [host] = (await workspace.modules()).toSorted((a, b) => pagesOf(b).length - pagesOf(a).length);
const originals = pagesOf(host).filter(page => page.endsWith('.jsp'));
const problems = await problemsByPage(workspace, originals);
const sound = originals.filter(page => errorsAmong(problems.get(page)).length === 0);

const planted = Array.from({ length: command.opts().count }, (_, index) => {
  const page = sound[(index * 7) % sound.length];
  const file = path.join(path.dirname(page), `planted${index}.jsp`);
  fs.writeFileSync(file, `${fs.readFileSync(page, 'latin1')}\n${FAULTS[index % FAULTS.length]}\n`, 'latin1');
  return file;
});

workspace.filesChanged(planted);

// A jar that cannot be read is a missing one whatever the build, and the shared repository's jars must stay whole.
let lost;
const { archive } = Files.prototype;
Files.prototype.archive = function (file) {
  if (file === lost) throw new UserError(`${file} is lost.`);
  return archive.call(this, file);
};

const wanted = new RegExp(command.opts().jars);
const jars = host.module.libraries.filter(entry => entry.endsWith('.jar') && wanted.test(path.basename(entry)));
let worst = 1;
for (const jar of jars) {
  lost = jar;
  await workspace.open(root);
  if (workspace.projects.knownModuleOf(sound[0]).java.classpath.includes(jar)) throw new Error(`${jar} is still used.`);
  const found = await problemsByPage(workspace, [...sound, ...planted]);
  const errorsOf = page => errorsAmong(found.get(page));
  const missed = planted.filter(page => errorsOf(page).length === 0).map(page => planted.indexOf(page) % FAULTS.length);
  const falseErrors = sound.flatMap(errorsOf).map(problem => describeProblem(workspace, problem));
  console.log(
    `without ${path.basename(jar)}: ${missed.length} of ${planted.length} missed, ${falseErrors.length} false errors`,
  );
  for (const line of new Set([...missed.map(index => FAULTS[index]), ...falseErrors.slice(0, 3)]))
    console.log(`    ${line}`);
  worst = falseErrors.length > 0 ? 0 : Math.min(worst, 1 - missed.length / planted.length);
}
console.log(`${jars.length} jars; at worst, ${Math.round(worst * 100)}% of the faults were found`);
await workspace.dispose();
process.exitCode = jars.length > 0 && worst >= REQUIRED_SHARE ? 0 : 1;
