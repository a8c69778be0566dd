// Renames classes and members that pages use, in a copy of a project, and asks javac and Jasper what that has broken.
import fs from 'node:fs';
import path from 'node:path';
import { Command } from 'commander';
import fc from 'fast-check';
import { filesUnder } from '../../server/build/run.js';
import { groupBy } from '../../server/src/features/navigation/lists.js';
import { rename } from '../../server/src/features/rename/rename.js';
import { UserError } from '../../server/src/text/user-error.js';
import { documentsOf } from '../../server/src/workspace/units.js';
import { copyOf, folderWith } from '../support/project.js';
import { openWorkspace } from '../support/workspace.js';
import { compileSources, Jasper, settingsFor } from './jasper.js';
import { pagesOf } from './verdicts.js';

const DECLARATION = /^\s*public\s+(?:[\w<>[\],.? ]+\s+(\w+)\s*[(=]|(?:\w+\s+)*(?:class|interface|enum)\s+(\w+))/dgm;

const command = new Command('renames')
  .argument('<project>')
  .requiredOption('--jasper <major>', 'the Tomcat that judges the pages', Number)
  .option('--pages <folder>', 'the folder whose applications count, within the project', '.')
  .option('--count <n>', 'renames to carry out', Number, 20)
  .option('--seed <n>', 'the same seed gives the same renames', Number, 1)
  .parse();
const { jasper: major, count, seed, pages } = command.opts();
const root = copyOf(path.resolve(process.env.INIT_CWD ?? '.', command.args[0]));
const workspace = await openWorkspace(root, settingsFor(major));
const hosts = (await workspace.modules()).filter(host =>
  pagesOf(host).some(page => page.startsWith(path.join(root, pages))),
);
const read = file => fs.readFileSync(file, 'latin1');
const javaFilesOf = roots =>
  [...new Set(roots.map(({ folder }) => folder))].flatMap(filesUnder).filter(file => file.endsWith('.java'));

/** What javac says of every module and its tests, and what Jasper says of every page, without the names. */
async function verdicts() {
  const jasper = new Jasper(major);
  const all = workspace.projects.modules.map(module => module.java);
  const roots = all.flatMap(each => each.sourceRoots);
  const java = { sourceRoots: hosts.flatMap(host => host.module.java.sourceRoots) };
  const isOther = ({ folder }) => !java.sourceRoots.some(each => each.folder === folder);
  const classes = folderWith();
  // The build's own Servlet API comes first, since its classes may implement an old one.
  const libraries = workspace.projects.modules.flatMap(module => module.libraries);
  const classpath = [...new Set([...libraries, ...all.flatMap(each => each.classpath)]), ...jasper.libraries];
  const complaints = compileSources(jasper.tool('javac'), { java }, classpath, classes);
  if (complaints) throw new Error(`The Java does not compile:\n${complaints.slice(0, 3000)}`);
  // The libraries of tests, and of modules that no page uses, are not on the class path, so what counts there is the number of errors.
  const tests = { java: { sourceRoots: roots.filter(isOther) } };
  const options = ['-Xmaxerrs', '100000', '-XDshould-stop.ifError=FLOW', '-proc:none'];
  const ofTests = compileSources(jasper.tool('javac'), tests, [classes, ...classpath], folderWith(), options);
  const refused = [`${ofTests?.match(/: error: /g).length ?? 0} errors in tests and other modules`];
  for (const { module, ...host } of hosts) {
    const compiled = { ...module, java: { ...module.java, sourceRoots: [] } };
    await jasper.deploy({ module: compiled, files: workspace.files }, { extraClasspath: [classes] });
    for (const page of pagesOf(host)) if (await jasper.judge(module.webRoot.webPathOf(page))) refused.push(page);
  }
  jasper.stop();
  return refused;
}

/** The public names of the project that are also words of a page, or getters of such words. */
function candidates() {
  const words = new Set(
    hosts.flatMap(documentsOf).flatMap(
      page =>
        read(page)
          .toLowerCase()
          .match(/(?<=[.\s])\w+/g) ?? [],
    ),
  );
  const names = javaFilesOf(hosts.flatMap(host => host.module.java.sourceRoots)).flatMap(file =>
    [...read(file).matchAll(DECLARATION)].map(([, member, type]) => ({ file, name: member ?? type })),
  );
  const used = names.filter(({ name }) => words.has(name.replace(/^(?:get|set|is)(?=[A-Z])/, '').toLowerCase()));
  return fc.sample(fc.shuffledSubarray(used, { minLength: used.length }), { seed, numRuns: 1 })[0];
}

/** Gives the plan if it reaches a page, and undefined if it does not or is refused. */
async function planFor({ file, name }) {
  const text = workspace.linesOf(file)?.text ?? '';
  const [, member, type] = [...text.matchAll(DECLARATION)].find(match => match.includes(name))?.indices ?? [];
  const [offset] = member ?? type ?? [];
  try {
    const plan = offset && (await rename(workspace, { file, offset }, `${name}Anew`));
    return plan?.edits.some(({ at }) => /\.(?:jsp[xf]?|tagx?)$/.test(at.file)) ? plan : undefined;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    console.log(`refused ${name}: ${error.message}`);
  }
}

function carryOut({ edits, moves = [] }) {
  for (const [file, own] of groupBy(edits, ({ at }) => at.file)) {
    const before = workspace.linesOf(file).text;
    const after = own
      .toSorted((a, b) => b.at.start - a.at.start)
      .reduce((text, { at, text: put }) => text.slice(0, at.start) + put + text.slice(at.end), before);
    fs.writeFileSync(file, after, before === read(file) ? 'latin1' : 'utf8');
  }
  for (const { from, to } of moves) fs.renameSync(from, to);
  workspace.filesChanged([...edits.map(({ at }) => at.file), ...moves.flatMap(({ from, to }) => [from, to])]);
}

const before = await verdicts();
let done = 0;
for (const candidate of candidates()) {
  const plan = await planFor(candidate);
  if (!plan) continue;
  carryOut(plan);
  const files = new Set(plan.edits.map(({ at }) => at.file)).size;
  console.log(`${candidate.name} of ${path.basename(candidate.file)}: ${plan.edits.length} edits in ${files} files`);
  if (++done === count) break;
}
const after = await verdicts();
const changed = [...before, ...after].filter(page => before.includes(page) !== after.includes(page));
console.log(
  `${done} renames; the Java compiles; Jasper refused ${before.length - 1} pages; ${changed.length} verdicts differ`,
);
for (const page of changed) console.log(page);
await workspace.dispose();
process.exitCode = changed.length === 0 && done === count ? 0 : 1;
