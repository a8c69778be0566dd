// Runs `check --fix` on a copy of a project, and asks Jasper whether it still accepts the pages that have changed.
// Usage: npm run fixes -- PATH --jasper 9 [the flags of `jspls check`]
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Command } from 'commander';
import { filesUnder } from '../../server/build/run.js';
import { launchSettingsOf, withSettingsFlags } from '../../server/src/cli/settings-flags.js';
import { Workspace } from '../../server/src/workspace/workspace.js';
import { jspls } from '../support/cli.js';
import { copyOf, folderWith } from '../support/project.js';
import { Jasper } from './jasper.js';
import { pagesOf } from './verdicts.js';

process.chdir(process.env.INIT_CWD ?? '.');
const command = withSettingsFlags(new Command('fixes'))
  .argument('<project>')
  .requiredOption('--jasper <major>', 'the Tomcat that judges the pages', Number)
  .parse();
const original = path.resolve(command.args[0]);
const root = copyOf(original);
const flags = process.argv.slice(2).filter((word, index, all) => ![word, all[index - 1]].includes('--jasper'));
const fix = async () => {
  const words = flags.map(word => (word === command.args[0] ? root : word));
  const { stdout, stderr } = await jspls(['check', '--fix', '--format', 'json', ...words]);
  if (stdout === '') throw new Error(stderr);
  return JSON.parse(stdout).fixed;
};
const fixed = await fix();
const before = file => fs.readFileSync(path.join(original, path.relative(root, file)));
const changed = filesUnder(original)
  .map(file => path.join(root, path.relative(original, file)))
  .filter(file => !fs.readFileSync(file).equals(before(file)));
const fixedAgain = fixed > 0 ? await fix() : 0;

const workspace = new Workspace(launchSettingsOf(command));
await workspace.open(root);
const jasper = new Jasper(command.opts().jasper);
const applications = [];
for (const host of await workspace.modules()) {
  const pages = pagesMadeOf(changed, host);
  if (pages.length > 0) applications.push({ host, pages, classes: compileDespiteErrors(host.module.java) });
}
const after = await refusals(() => true);
for (const file of changed) fs.writeFileSync(file, before(file));
const earlier = await refusals(page => after.has(page));
jasper.stop();
await workspace.dispose();

const broken = [...after].filter(([page]) => !earlier.has(page));
for (const [page, why] of broken) console.log(`broken: ${path.relative(root, page)}\n    ${why.slice(0, 600)}`);
for (const [page, why] of earlier) console.log(`refused before: ${path.relative(root, page)} ${why.slice(0, 300)}`);
const count = applications.reduce((sum, { pages }) => sum + pages.length, 0);
console.log(
  `${fixed} fixes in ${changed.length} files, and ${fixedAgain} in a second run.`,
  `Of ${count} pages that they touch, Jasper refused ${earlier.size} before; ${broken.length} are broken.`,
);
if (broken.length > 0 || fixedAgain > 0) process.exitCode = 1;

/** Jasper compiles a tag file with a page that uses it, so where one has changed, every page is judged. */
function pagesMadeOf(files, host) {
  const own = files.filter(file => host.module.webRoot.webPathOf(file) !== undefined);
  const entries = own.flatMap(file => host.sessions.flatMap(session => session.entriesOf(file)));
  return pagesOf(host).filter(page => entries.includes(page) || entries.some(entry => /\.tagx?$/.test(entry)));
}

async function refusals(isWanted) {
  const found = new Map();
  for (const { host, pages, classes } of applications.filter(each => each.pages.some(isWanted))) {
    const module = { ...host.module, java: { ...host.module.java, sourceRoots: [] } };
    await jasper.deploy({ module, files: workspace.files }, { extraClasspath: [classes] });
    for (const page of pages.filter(isWanted)) {
      const complaint = await jasper.judge(module.webRoot.webPathOf(page));
      if (complaint) found.set(page, complaint);
    }
  }
  return found;
}

/** Tomcat's own compiler writes classes even where a library is missing, so that Jasper can judge most pages. */
function compileDespiteErrors({ sourceRoots, classpath }) {
  const classes = folderWith();
  const folders = sourceRoots.map(({ folder }) => folder).filter(folder => fs.existsSync(folder));
  const compiler = ['-XX:TieredStopAtLevel=1', '-cp', jasper.libraries.join(path.delimiter)];
  const level = jasper.major >= 10 ? '-17' : '-8';
  const options = [level, '-proceedOnError', '-nowarn', '-proc:none', '-d', classes];
  const encoding = ['-encoding', sourceRoots[0]?.encoding ?? 'ISO-8859-1'];
  const libraries = ['-cp', [...classpath, ...jasper.libraries].filter(fs.existsSync).join(path.delimiter)];
  const words = [...compiler, 'org.eclipse.jdt.internal.compiler.batch.Main', ...options, ...encoding, ...libraries];
  if (folders.length > 0) spawnSync(jasper.tool('java'), [...words, ...folders], { stdio: 'ignore' });
  return classes;
}
