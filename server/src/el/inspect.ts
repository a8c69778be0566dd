import { LRUCache } from 'lru-cache';
import type { Application } from '../application/application.js';
import { SharedAttributes } from '../application/shared-attributes.js';
import type { AttributeWrite } from '../frameworks/flows/model.js';
import { jspTranslationOf, type JspTranslation } from '../languages/jsp/translate/translation.js';
import type { FilePath } from '../text/paths.js';
import { UserError } from '../text/user-error.js';
import { unitsHolding } from '../workspace/units.js';
import { PageTyper } from './page-typer.js';
import { callsOfInterest, NO_SCRIPT_FACTS, scriptFactsOf } from './script-facts.js';
import { tagHandlersOf } from './tag-variables.js';
import type { Timeline } from './timeline.js';
import { readTimeline } from './timeline-reader.js';

/**
 * How far to look for what sets a page's attributes. `shallow` leaves other pages out, and `thorough` takes in
 * whatever could make a warning false.
 */
export type Effort = 'shallow' | 'quick' | 'thorough';

/** A keystroke brings several questions about one translation: its warnings, completion, hints. */
const RECENT = new LRUCache<FilePath, PageInspector>({ max: 4 });

/** The EL of one unit, ready to be asked about. */
export class PageInspector {
  private constructor(
    private readonly app: Application,
    private readonly translation: JspTranslation,
    private readonly calls: string,
    readonly timeline: Timeline,
  ) {}

  static async of(app: Application, translation: JspTranslation, { wantsReads = false } = {}): Promise<PageInspector> {
    const { unit, java } = translation;
    const calls = callsOfInterest(unit, wantsReads);
    const recent = RECENT.get(unit.entry.file);
    if (recent?.translation === translation && recent.app === app && recent.calls === calls.join()) return recent;
    const scripts =
      java && calls.length > 0 ? scriptFactsOf(await app.java.methodsOfUnit(java, calls), java) : NO_SCRIPT_FACTS;
    const timeline = readTimeline(translation, tagHandlersOf(app.host.module), scripts);
    const inspector = new PageInspector(app, translation, calls.join(), timeline);
    RECENT.set(unit.entry.file, inspector);
    return inspector;
  }

  /** Runs `question` until it has had all the types that it asks for, so it must have no effects. */
  ask<Answer>(question: (page: PageTyper) => Answer, signal?: AbortSignal, effort: Effort = 'quick'): Promise<Answer> {
    return this.app.lookups.settle(() => question(this.typer(effort)), signal);
  }

  private typer(effort: Effort): PageTyper {
    const { app, timeline } = this;
    const { unit } = this.translation;
    const { catalog, flowsOf } = app.java;
    const reader = { entry: unit.entry.file, files: new Set(unit.files.keys()), tagClasses: timeline.tagClasses };
    const writesOfPage = (page: FilePath): readonly AttributeWrite[] | undefined =>
      app.writesOfPage(page, each => findWritesOf(app, each));
    let attributes: SharedAttributes | undefined;
    return new PageTyper(unit, timeline, catalog, {
      attributes: () => {
        const surveys = attributes ? undefined : app.surveys();
        const sources = surveys && { ...surveys, flowsOf, ...(effort !== 'shallow' && { writesOfPage }) };
        return (attributes ??=
          sources && new SharedAttributes(sources, reader, effort === 'thorough' ? effort : 'quick'));
      },
      model: () => app.knownModel(),
      isShared: fragment => effort === 'thorough' && unitsHolding(app.host, fragment).length > 1,
      isSetByOtherPages: name =>
        effort === 'thorough' &&
        (app.surveys()?.site.links.pagesSetting(name) ?? []).some(page => !unit.files.has(page)),
    });
  }
}

/** What one file sets in the request, the session and the application. */
async function findWritesOf(app: Application, file: FilePath): Promise<AttributeWrite[]> {
  const [unit] = unitsHolding(app.host, file);
  const translated = await unit?.session.translate(unit.entry).catch((error: unknown) => {
    // A page that cannot be read is reported where it is checked.
    if (!(error instanceof UserError)) throw error;
    return undefined;
  });
  const translation = jspTranslationOf(translated);
  if (!translation) return [];
  const inspector = await PageInspector.of(app, translation);
  const assignments = [...inspector.timeline.assignments.values()].flat();
  const lasting = assignments.filter(each => each.scope !== 'page' && each.at.file === file && !each.endsWithBlock);
  const writesIn = (page: PageTyper): AttributeWrite[] =>
    lasting.map(({ name, at, isLiteral, scope, value }) => ({ name, at, isLiteral, scope, type: page.typeOf(value) }));
  return inspector.ask(writesIn, undefined, 'shallow');
}
