// The share of an application's EL property accesses that get a type: npm run bench:el -- [--list] [--classpath LIST] FOLDER...
import path from 'node:path';
import { parseArgs } from 'node:util';
import { applicationOf } from '../../server/src/application/application.js';
import { PageInspector } from '../../server/src/el/inspect.js';
import { jspTranslationOf } from '../../server/src/languages/jsp/translate/translation.js';
import { spanKey } from '../../server/src/text/span.js';
import { distinctUnits, documentsOf, translate, unitsHolding } from '../../server/src/workspace/units.js';
import { elWarningsOf } from '../el/support.js';
import { openWorkspace } from '../support/workspace.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { list: { type: 'boolean' }, classpath: { type: 'string' } },
});

function gradeOf({ receiver, resolution }) {
  if (resolution.outcome === 'unknown') return 'untyped';
  return receiver.confidence === 'guess' ? 'guessed' : 'typed';
}

async function accessesIn(workspace, { host, translation }) {
  const inspector = await PageInspector.of(applicationOf(workspace, host), jspTranslationOf(translation));
  const accesses = await inspector.ask(page =>
    page.timeline.evaluations.flatMap(each => page.findingsOf(each).accesses),
  );
  return accesses.filter(({ use }) => use.kind !== 'call');
}

async function measure(folder) {
  const workspace = await openWorkspace(folder, { classpath: values.classpath?.split(path.delimiter) });
  const hosts = await workspace.modules();
  const units = distinctUnits(hosts.flatMap(host => documentsOf(host).flatMap(file => unitsHolding(host, file))));
  const pages = (await Promise.all(units.map(unit => translate(unit)))).filter(each =>
    jspTranslationOf(each.translation),
  );
  const started = performance.now();
  const warnings = (await Promise.all(pages.map(page => elWarningsOf(page, workspace)))).flat();
  const seconds = (performance.now() - started) / 1000;

  // A place in a fragment counts once, as its first includer types it.
  const accesses = (await Promise.all(pages.map(page => accessesIn(workspace, page)))).flat();
  const places = [...new Map(accesses.reverse().map(access => [spanKey(access.name.at), access])).values()].reverse();
  const distinctWarnings = [...new Map(warnings.map(warning => [spanKey(warning.at), warning])).values()];
  const show = ({ file, start, end }, text) => {
    const lines = workspace.linesOf(file);
    const chain = /[\w.[\]'()]*$/.exec(lines.text.slice(Math.max(0, start - 80), end))[0];
    console.log(`${path.relative(folder, file)}:${lines.positionAt(start).line + 1} ${chain} ${text}`);
  };
  if (values.list) for (const each of places) if (gradeOf(each) !== 'typed') show(each.name.at, gradeOf(each));
  if (values.list) for (const { at, message } of distinctWarnings) show(at, `warning: ${message}`);
  await workspace.dispose();

  const share = grade =>
    `${((100 * places.filter(each => gradeOf(each) === grade).length) / (places.length || 1)).toFixed(0)}%`;
  const [typed, guessed] = ['typed', 'guessed'].map(share);
  return {
    application: path.basename(folder),
    accesses: places.length,
    typed,
    guessed,
    warnings: distinctWarnings.length,
    seconds: seconds.toFixed(1),
  };
}

const rows = [];
for (const folder of positionals) rows.push(await measure(path.resolve(folder)));
console.table(rows);
