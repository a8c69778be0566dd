// Message keys that are missing, untranslated or unused.
import path from 'node:path';
import { applicationOf } from '../application/application.js';
import type { BundleFile, Bundles } from '../application/bundles.js';
import type { ApplicationModel } from '../application/model.js';
import type { Reference } from '../frameworks/reference.js';
import { holds, unique } from '../project/folders.js';
import { referenceAt } from '../references/in-pages.js';
import { sourceReferenceAt } from '../references/in-sources.js';
import { archiveEntryOf } from '../text/paths.js';
import { insertion } from '../workspace/edits.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Fix } from './fix.js';
import type { ApplicationContext, Finding, Rule } from './rule.js';
import { referenceChecks } from './support/reference-faults.js';

/** Frameworks make up these keys by themselves, from the names of errors, constraints and fields. */
const OF_FRAMEWORKS =
  /^(?:typeMismatch|methodInvocation|errors?|struts|xwork|invalid|javax|jakarta|org|stripes|validation|converter|\p{Lu}\w+)(?:\.|$)/u;

export const unknownMessage: Rule = {
  ...referenceChecks('unknown-message'),
  severity: 'warning',
  summary: 'A message key is in none of the bundles that JSTL, Spring or Struts would look in.',
  explanation:
    'JSTL shows `???key???` and Struts 2 the key itself. With Spring and Struts 1 the page fails. The fix adds the key to its bundle.',
  example: { wrong: '<spring:message code="button.svae"/>', right: '<spring:message code="button.save"/>' },
  fix: async ({ at }, { workspace, page }) =>
    addKey(referenceAt(page, at.start), await applicationOf(workspace, page.host).model(), workspace),
  async fixInSource({ at }, workspace) {
    const found = await sourceReferenceAt(workspace, { file: at.file, offset: at.start });
    return found ? addKey(found.reference, found.origin.model, workspace) : [];
  },
};

export const missingTranslation: Rule = {
  code: 'missing-translation',
  severity: 'hint',
  summary: 'A key of a message bundle is missing from some of its translations.',
  explanation:
    'Users of that language get the default text. Where the default bundle lacks the key too, they get none.',
  example: {
    wrong: '# labels_de.properties\n',
    right: '# labels_de.properties\nrooms.title=Zimmer',
    language: 'properties',
  },
  async checkApplication(context) {
    const { bundles } = await context.app.model();
    return [...groupsOf(bundles, context).values()].flatMap(files => untranslatedIn(files, bundles));
  },
};

export const unusedMessage: Rule = {
  code: 'unused-message',
  severity: 'hint',
  summary: 'No page, script, Java or XML file names a key of a message bundle.',
  explanation:
    'It may be left over, and cost its translators work. A key that comes from a database or from another application is reported too, so look before you delete it.',
  example: { wrong: 'rooms.title=Rooms\nrooms.oldTitle=Chambers', right: 'rooms.title=Rooms', language: 'properties' },
  async checkApplication(context) {
    const { bundles, sources } = await context.app.model();
    const groups = [...groupsOf(bundles, context).values()];
    if (groups.length === 0 || sources.resources.hasOtherCode) return [];
    const isUsed = await context.app.mentionTest();
    return groups.flatMap(([first]) =>
      [...(first ? bundles.entriesOf(first).values() : [])]
        .filter(({ key }) => !OF_FRAMEWORKS.test(key) && !isUsed(key))
        .map(({ key, start, end }) => ({
          at: { file: first?.file ?? '', start, end },
          message: `Nothing in the application names the key '${key}'.`,
          isUnnecessary: true,
        })),
    );
  },
};

/** The module's own bundles that are in use, each with its translations. */
function groupsOf(bundles: Bundles, { app }: ApplicationContext): Map<string, BundleFile[]> {
  const own = bundles.inUse.filter(({ file }) => !archiveEntryOf(file) && holds(app.host.module.folder, file));
  return new Map(
    unique(own.map(({ baseName }) => baseName)).map(name => [name, own.filter(({ baseName }) => baseName === name)]),
  );
}

/** A country's file needs only what differs from its language's, and an empty file says that the default is in its language. */
function untranslatedIn(files: readonly BundleFile[], bundles: Bundles): Finding[] {
  const isVariant = ({ locale }: BundleFile): boolean =>
    files.some(other => other.locale !== '' && locale.startsWith(`${other.locale}_`));
  const whole = files.filter(file => !isVariant(file) && bundles.entriesOf(file).size > 0);
  const seen = new Set<string>();
  return whole.flatMap(bundle =>
    [...bundles.entriesOf(bundle).values()].flatMap(({ key, start, end }) => {
      const lacking = seen.has(key) ? [] : whole.filter(other => !bundles.entriesOf(other).has(key));
      seen.add(key);
      const message = `The key '${key}' is missing from ${lacking.map(({ file }) => path.basename(file)).join(', ')}.`;
      return lacking.length > 0 ? { at: { file: bundle.file, start, end }, message } : [];
    }),
  );
}

/** To the bundle whose keys are most like it. */
function addKey(reference: Reference | undefined, { bundles }: ApplicationModel, workspace: Workspace): Fix[] {
  if (reference?.kind !== 'message') return [];
  const key = (reference.prefix ?? '') + reference.text.text;
  const likeness = (other: string): number => [...key].findIndex((letter, index) => letter !== other[index]) >>> 0;
  const own = bundles.choiceFor(reference).files.filter(({ file }) => !archiveEntryOf(file));
  const scoreOf = (bundle: BundleFile): number =>
    [...bundles.entriesOf(bundle).keys()].reduce((best, other) => Math.max(best, likeness(other)), 0);
  const [best] = own.map(bundle => ({ bundle, score: scoreOf(bundle) })).sort((a, b) => b.score - a.score);
  if (!best) return [];
  const translations = bundles.translationsOf(best.bundle);
  // A translation falls back on the default bundle, if there is one.
  const files = (translations[0]?.locale === '' ? translations.slice(0, 1) : translations).map(({ file }) => file);
  const escaped = key
    .replace(/[\s=:\\]|^[#!]/g, '\\$&')
    .replace(/[^\0-~]/g, letter => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const edits = files.map(file => {
    const text = workspace.linesOf(file)?.text ?? '';
    const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
    return insertion(file, text.length, `${/(?:^|\n)$/.test(text) ? '' : lineEnd}${escaped}=${escaped}${lineEnd}`);
  });
  return [{ title: `Add '${key}' to ${files.map(file => path.basename(file)).join(', ')}`, edits }];
}
