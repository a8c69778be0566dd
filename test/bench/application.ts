// How many of an application's literal references resolve, and how many faults planted in them are found.
// Usage: npm run bench:application -- FOLDER [--classpath JAR:JAR] [--planted 100] [--list]
import path from 'node:path';
import { parseArgs } from 'node:util';
import { applicationOf } from '../../server/src/application/application.js';
import { writtenPathOf } from '../../server/src/application/urls.js';
import { isComputed, isOutside } from '../../server/src/frameworks/computed.js';
import { jspAmong } from '../../server/src/languages/jsp/translator.js';
import { holds } from '../../server/src/project/folders.js';
import { applicationsWith } from '../../server/src/references/in-sources.js';
import { referencesOf, resolverOf } from '../../server/src/references/in-pages.js';
import { placeIn } from '../../server/src/references/resolver.js';
import { spanKey } from '../../server/src/text/span.js';
import { documentsOf } from '../../server/src/workspace/units.js';
import { openWorkspace } from '../support/workspace.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { classpath: { type: 'string' }, planted: { type: 'string', default: '100' }, list: { type: 'boolean' } },
});
const [folder] = positionals;
const classpath = values.classpath?.split(path.delimiter);
const workspace = await openWorkspace(folder, classpath ? { classpath } : {}, { untrusted: true });

/** Those that are checked at all: not optional, not computed, and not for another site. */
async function survey(isWanted) {
  const found = new Map();
  for (const host of (await workspace.modules()).filter(({ module }) => module.webRoot.folders.length > 0)) {
    const model = await applicationOf(workspace, host).model();
    const doubts = model.facts.doubts.filter(({ about, within }) => about !== 'url' || !within || within === '/**');
    if (values.list && !isWanted && doubts.length > 0)
      console.log(`doubts ${path.relative(folder, host.module.folder)}: ${JSON.stringify(doubts)}`);
    const jsp = jspAmong(host.sessions);
    const units = [
      ...new Set(
        documentsOf(host)
          .filter(isWanted ?? Boolean)
          .flatMap(file => jsp.entriesOf(file)),
      ),
    ].map(entry => jsp.unitOf(entry));
    const all = [
      ...model.facts.references.map(reference => [reference, { host, model }]),
      ...units
        .filter(unit => unit.kind !== 'fragment')
        .flatMap(unit => referencesOf(unit).map(reference => [reference, { ...placeIn(unit, host), model }])),
    ];
    for (const [reference, origin] of all) {
      const { text, at } = writtenPathOf(reference);
      const resolver = resolverOf(reference);
      if (
        reference.isOptional ||
        !resolver.faultIn ||
        !/\w/.test(text) ||
        isComputed(text) ||
        isOutside(text) ||
        at.file.includes('.jar!')
      )
        continue;
      if (!holds(host.module.folder, at.file) && (await applicationsWith(workspace, at.file)).length > 1) continue;
      const fault = resolver.faultIn(reference, origin);
      const handlers = reference.kind === 'action' ? model.routesOf(reference, origin.from) : [];
      const resolves = !fault && resolver.resolve(reference, origin).length + handlers.length > 0;
      // The fields of a form with a class are typed with EL, and a form object is no name that a fault can be planted in.
      const isCounted = reference.kind === 'field' ? resolves : reference.kind !== 'form-object';
      if ((fault || isCounted) && !found.get(spanKey(at))?.fault)
        found.set(spanKey(at), { kind: reference.kind, text, at, fault, resolves });
    }
  }
  return [...found.values()];
}

const placeOf = ({ file, start }) =>
  `${path.relative(folder, file)}:${workspace.linesOf(file).positionAt(start).line + 1}`;
const before = await survey();
for (const { kind, text, at, fault, resolves } of values.list ? before : []) {
  if (!resolves)
    console.log(fault ? `${fault.code} ${placeOf(at)} ${fault.message}` : `silent ${kind} ${placeOf(at)} ${text}`);
}

let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const chosen = before
  .filter(({ resolves, text, at }) => resolves && text.length === at.end - at.start)
  .map(each => ({ ...each, order: random() }))
  .sort((a, b) => a.order - b.order)
  .slice(0, Number(values.planted));
// The last letter before any extension is replaced, so that no offset moves.
for (const { text, at } of chosen) {
  const offset = at.start + text.search(/\w(?:\.(?:do|action|htm\w?|jspx?|css|js|png|gif|jpg))?\W*$/);
  const whole = workspace.linesOf(at.file).text;
  workspace.setBuffer(at.file, whole.slice(0, offset) + (whole[offset] === 'q' ? 'z' : 'q') + whole.slice(offset + 1));
}
const faulty = new Set(
  (await survey(file => workspace.files.buffer(file) !== undefined))
    .filter(({ fault }) => fault)
    .map(({ at }) => spanKey(at)),
);
const missed = chosen.filter(({ at }) => !faulty.has(spanKey(at)));
for (const { kind, text, at } of values.list ? missed : []) console.log(`missed ${kind} ${placeOf(at)} ${text}`);

const count = test => before.filter(test).length;
console.log(
  `${before.length} references: ${count(each => each.resolves)} resolve, ${count(each => each.fault)} warned of.`,
  `${chosen.length - missed.length} of ${chosen.length} planted faults found.`,
);
await workspace.dispose();
