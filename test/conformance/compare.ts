// Runs real Jasper and jspls on a project, web root or WAR, and prints the pages on which they disagree.
import path from 'node:path';
import { Command } from 'commander';
import { fetchWithMaven, inRepository } from '../../server/build/run.js';
import { launchSettingsOf, withSettingsFlags } from '../../server/src/cli/settings-flags.js';
import { Projects } from '../../server/src/project/projects.js';
import { Files } from '../../server/src/text/files.js';
import { Workspace } from '../../server/src/workspace/workspace.js';
import { Jasper, settingsFor, TOMCAT_OF_PAGES_VERSION } from './jasper.js';
import { disagreements, pagesOf } from './verdicts.js';

process.chdir(process.env.INIT_CWD ?? '.');
const command = withSettingsFlags(new Command('conformance'))
  .argument('<path>', 'a project, web root or WAR')
  .option('--jasper <major>', 'the Tomcat to compare with: 7, 8, 9, 10 or 11 (default: the one that fits)')
  .option('--classes <list>', "the application's compiled classes, where plain javac cannot build its sources")
  .parse();
const { jasper: chosen, classes } = command.opts();
fetchWithMaven(inRepository('test', 'pom.xml'), inRepository('.deps', '.test'), 'An installed Tomcat will be used.');

const launch = launchSettingsOf(command);
const target = path.resolve(command.args[0]);
const major = Number(chosen ?? (await fittingTomcat()));
const workspace = new Workspace({ ...launch, flags: { ...launch.flags, ...settingsFor(major) } });
await workspace.open(target);
for (const problem of workspace.setupProblems) console.log(`jspls: ${problem}`);

for (const host of await workspace.modules()) {
  const pages = pagesOf(host).filter(page => page.startsWith(target));
  if (pages.length === 0) continue;
  const jasper = new Jasper(major);
  const complaints = await jasper.deploy(host, {
    extraClasspath: classes?.split(path.delimiter).map(entry => path.resolve(entry)),
  });
  if (complaints && !classes)
    console.log(`The sources do not compile, so Jasper may lack their classes:\n${complaints.slice(0, 1500)}`);
  const { differing, refused } = await disagreements(workspace, host, jasper, pages);
  jasper.stop();
  for (const { page, kind, reason } of differing)
    console.log(`${kind}: ${path.relative('.', page)}\n    ${reason.slice(0, 600)}`);
  const count = kind => differing.filter(each => each.kind === kind).length;
  console.log(
    `${path.relative('.', host.module.folder) || '.'}: ${pages.length} pages, of which Tomcat ${major} refuses ${refused}; ` +
      `${count('false error')} false errors, ${count('missed')} missed`,
  );
  if (differing.length > 0) process.exitCode = 1;
}
await workspace.dispose();

async function fittingTomcat() {
  const modules = await new Projects(new Files(), launch).open(target);
  const { container } = modules.find(({ webRoot }) => webRoot.folders.length > 0) ?? modules[0];
  return container.server === 'tomcat-8.5' ? 8 : TOMCAT_OF_PAGES_VERSION[container.pagesVersion];
}
