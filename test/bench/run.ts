// jspls beside its peers, and at scale: npm run bench [-- editing check monolith scale endurance]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fetchWithMaven, filesUnder, inRepository } from '../../server/build/run.js';
import { jspls } from '../support/cli.js';
import { folderWith, writeFiles } from '../support/project.js';
import { unpackedWiki, WIKI_METHOD, WIKI_PAGE, wikiProject, wikiWar } from './jspwiki.js';
import { median, medianOf, megabytesOf, range, timed } from './measure.js';
import { COMMON_GETTER, monolith } from './monolith.js';
import { applicationWith, distinctPages, EDITED_LINE, pageOf } from './pages.js';
import { eclipseProjectWith, jdtLauncher, runJspC } from './peers.js';
import { Session, startJspls } from './session.js';

const STARTS = 3;
const EDITS = 20;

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
    const memory = megabytesOf(session.client.process.pid, 'VmHWM');
    await session.stop();
    runs.push([start, edit, completion, memory, await session.firstReferences(launch, file, WIKI_METHOD)]);
    await session.stop();
  }
  return range(5).map(index => median(runs.map(run => run[index])));
}

async function editing() {
  const root = wikiProject();
  const { stdout: java } = await jspls(['translate', WIKI_PAGE], { cwd: root });
  const jars = [inRepository('dist', 'api', '2.3'), path.join(root, 'web', 'WEB-INF', 'lib')].flatMap(filesUnder);
  const file = 'src/org/apache/jsp/Edit_jsp.java';
  const launchJdt = jdtLauncher();
  const project = eclipseProjectWith(file, java, jars);
  fs.cpSync(path.join(root, 'src'), path.join(project, 'src'), { recursive: true });
  const ours = await editingFigures(() => startJspls(root), WIKI_PAGE);
  const peer = await editingFigures(() => launchJdt(project), file);
  print('JSPWiki: launch to the first Java diagnostic', 'ms', ours[0], peer[0]);
  print('Edit to diagnostics', 'ms', ours[1], peer[1]);
  print('Edit, then member completion', 'ms', ours[2], peer[2]);
  print('Peak memory, all processes', 'MB', ours[3], peer[3]);
  print('Launch to the first references', 'ms', ours[4], peer[4]);
}

async function timeCheck(root, cache = folderWith(), { target = '.', env } = {}) {
  return timed(async () => {
    const { status, stderr } = await jspls(['check', target], { cwd: root, env: { XDG_CACHE_HOME: cache, ...env } });
    if (status !== 0 && status !== 1) throw new Error(`check ended with ${status}: ${stderr}`);
  });
}

async function check() {
  const unpacked = unpackedWiki();
  print(
    "check of JSPWiki's WAR, nothing cached",
    'ms',
    await medianOf(3, () => timeCheck(folderWith(), folderWith(), { target: wikiWar() })),
    await timed(() => runJspC(unpacked, 9)),
  );
  const root = applicationWith(distinctPages(990));
  print(
    'check of 990 pages, nothing cached',
    'ms',
    await medianOf(3, () => timeCheck(root)),
    await timed(() => runJspC(root)),
  );
  const cache = folderWith();
  await timeCheck(root, cache);
  const again = await medianOf(3, round => {
    writeFiles(root, { 'd0/page0.jsp': pageOf(30, { middle: `<% int changed = ${round}; %>` }) });
    return timeCheck(root, cache);
  });
  print('The same after one page has changed', 'ms', again);
}

/** Node's heap is held to 512 MB, as in a small container. */
async function monolithFigures(pages, modules) {
  const [root, cache, env] = [monolith(pages, modules), folderWith(), { NODE_OPTIONS: '--max-old-space-size=512' }];
  const cold = await timeCheck(root, cache, { env });
  const again = await medianOf(3, () => timeCheck(root, cache, { env }));
  const session = new Session();
  const file = path.join(modules > 1 ? 'module0' : '.', COMMON_GETTER.file);
  const launch = () => startJspls(root, { checkClosedFiles: false }, env);
  const first = await session.firstReferences(launch, file, COMMON_GETTER.at);
  const repeated = await medianOf(3, () => timed(() => session.references(file, COMMON_GETTER.at)));
  const renaming = { ...session.client.at(file, COMMON_GETTER.at), newName: 'getShownName' };
  const rename = await timed(() => session.client.request('textDocument/rename', renaming));
  await session.stop();
  return {
    'check, nothing cached': cold,
    'check again': again,
    'launch to the references of a getter that every page uses': first,
    'those references again': repeated,
    'its rename': rename,
  };
}

async function monolithGrowth() {
  const [small, large] = [await monolithFigures(500, 1), await monolithFigures(5000, 1)];
  for (const work of Object.keys(small)) {
    const [few, many] = [small[work], large[work]].map(Math.round);
    console.log(`Monolith, ${work}: ${few} ms at 500 pages, ${many} ms at 5,000: ${(many / few).toFixed(1)}x`);
  }
  for (const [work, time] of Object.entries(await monolithFigures(5000, 30)))
    print(`In 30 modules, ${work}`, 'ms', time);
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

const PARTS = { editing, check, monolith: monolithGrowth, scale, endurance };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find(name => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part '${unknown}'. Choose from ${Object.keys(PARTS).join(', ')}.`);
fetchWithMaven(inRepository('test', 'pom.xml'), inRepository('.deps', '.test'), 'The benchmark needs it.');
console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.versions.node}`);
for (const name of chosen) await PARTS[name]();
