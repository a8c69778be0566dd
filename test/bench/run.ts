// jspls beside its peers, and at scale: npm run bench [-- editing check scale endurance]
import os from 'node:os';
import path from 'node:path';
import { fetchWithMaven, filesUnder, inRepository } from '../../server/build/run.js';
import { jspls } from '../support/cli.js';
import { folderWith, writeFiles } from '../support/project.js';
import { median, medianOf, megabytesOf, range, timed } from './measure.js';
import { applicationWith, distinctPages, EDITED_LINE, pageOf } from './pages.js';
import { eclipseProjectWith, jdtLauncher, runJspC } from './peers.js';
import { Session, startJspls } from './session.js';

const STARTS = 3;
const EDITS = 40;

function print(work, unit, ours, peer) {
  const beside = peer === undefined ? '' : `, peer ${Math.round(peer)} ${unit}: ${(peer / ours).toFixed(1)}x`;
  console.log(`${work}: ${Math.round(ours)} ${unit}${beside}`);
}

async function editingFigures(launch, file) {
  const runs = [];
  while (runs.length < STARTS) {
    const session = new Session();
    const start = await session.start(launch, file);
    const edit = await medianOf(EDITS, () => session.editJava());
    const completion = await medianOf(EDITS, () => session.editAndComplete());
    runs.push([start, edit, completion, megabytesOf(session.client.process.pid, 'VmHWM')]);
    await session.stop();
  }
  return range(4).map(index => median(runs.map(run => run[index])));
}

async function editing() {
  const root = applicationWith({ 'page.jsp': pageOf(300, { middle: EDITED_LINE }) });
  const ours = await editingFigures(() => startJspls(root), 'page.jsp');
  const { stdout: java } = await jspls(['translate', 'page.jsp'], { cwd: root });
  const jars = [inRepository('dist', 'api', '3.1'), path.join(root, 'WEB-INF', 'lib')].flatMap(filesUnder);
  const file = 'src/org/apache/jsp/page_jsp.java';
  const project = eclipseProjectWith(file, java, [...jars, path.join(root, 'WEB-INF', 'classes')]);
  const launchJdt = jdtLauncher();
  const peer = await editingFigures(() => launchJdt(project), file);
  print('Start to first Java diagnostic, 300-line page', 'ms', ours[0], peer[0]);
  print('Edit to diagnostics', 'ms', ours[1], peer[1]);
  print('Edit, then member completion', 'ms', ours[2], peer[2]);
  print('Peak memory, all processes', 'MB', ours[3], peer[3]);
}

async function timeCheck(root, cache = folderWith()) {
  return timed(async () => {
    const { status, stdout, stderr } = await jspls(['check'], { cwd: root, env: { XDG_CACHE_HOME: cache } });
    if (status !== 0) throw new Error(stdout + stderr);
  });
}

async function check() {
  const root = applicationWith(distinctPages(990));
  print(
    'check of 990 pages, nothing cached',
    'ms',
    await medianOf(3, () => timeCheck(root)),
    await timed(() => runJspC(root)),
  );
  const cache = folderWith();
  await timeCheck(root, cache);
  await printRepeatedCheck(root, cache);
}

async function printRepeatedCheck(root, cache) {
  const again = await medianOf(3, round => {
    writeFiles(root, { 'd0/page0.jsp': pageOf(30, { middle: `<% int changed = ${round}; %>` }) });
    return timeCheck(root, cache);
  });
  print('The same after one page has changed', 'ms', again);
}

async function scale() {
  for (const lines of [300, 3000, 5000]) {
    const session = new Session();
    const root = applicationWith({ 'page.jsp': pageOf(lines, { middle: EDITED_LINE }) });
    await session.start(() => startJspls(root), 'page.jsp');
    print(`Edit of Java, ${lines}-line page`, 'ms', await medianOf(20, () => session.editJava()));
    print(`Edit of template text, ${lines}-line page`, 'ms', await medianOf(20, () => session.editProse()));
    print(`Peak memory, ${lines}-line page`, 'MB', megabytesOf(session.client.process.pid, 'VmHWM'));
    await session.stop();
  }

  const includers = range(500).map(seed => [
    `page${seed}.jsp`,
    pageOf(30, { seed, middle: '<%@ include file="part.jspf" %>' }),
  ]);
  const included = applicationWith({ 'part.jspf': EDITED_LINE, ...Object.fromEntries(includers) });
  const session = new Session();
  await session.start(() => startJspls(included), 'part.jspf');
  print(
    'Edit of a fragment with 500 includers, to its own diagnostics',
    'ms',
    await medianOf(20, () => session.editJava()),
  );
  await session.stop();

  const [many, cache] = [applicationWith(distinctPages(9900)), folderWith()];
  print('check of 9,900 pages, nothing cached', 'ms', await timeCheck(many, cache));
  await printRepeatedCheck(many, cache);
}

async function endurance() {
  const session = new Session();
  const root = applicationWith({ 'page.jsp': pageOf(100, { middle: EDITED_LINE }) });
  await session.start(() => startJspls(root), 'page.jsp');
  for (const edits of [1000, 5000, 10_000]) {
    while (session.edits < edits) await session.editJava();
    print(`Memory after ${edits} edits, 100-line page`, 'MB', megabytesOf(session.client.process.pid, 'VmRSS'));
  }
  await session.stop();
}

const PARTS = { editing, check, scale, endurance };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find(name => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part '${unknown}'. Choose from ${Object.keys(PARTS).join(', ')}.`);
fetchWithMaven(inRepository('test', 'pom.xml'), inRepository('.deps', '.test'), 'The benchmark needs it.');
console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.versions.node}`);
for (const name of chosen) await PARTS[name]();
