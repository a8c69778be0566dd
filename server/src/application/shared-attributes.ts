import type { AttributeWrite, JavaFlows, JavaWrite, ViewUse } from '../frameworks/flows/model.js';
import { atMost, unionOf, UNKNOWN, type Confidence, type ElType } from '../java/el-type.js';
import type { AttributeScope } from '../languages/plugins/api/tags.js';
import type { FilePath } from '../text/paths.js';
import { AttributeWrites } from './attribute-writes.js';
import type { JavaSurvey } from './java-survey.js';
import type { Lookup } from './lookups.js';
import type { Site } from './site.js';

/** Each lookup gives undefined until its answer has come. */
export interface FlowSources {
  readonly survey: JavaSurvey;
  readonly site: Site;
  readonly flowsOf: Lookup<JavaFlows>;
  /** Absent while one page is typed for the sake of another, so that pages never wait for each other in a circle. */
  readonly writesOfPage?: (page: FilePath) => readonly AttributeWrite[] | undefined;
}

export interface Reader {
  readonly entry: FilePath;
  /** The files of its unit, whose own writes it follows by itself. */
  readonly files: ReadonlySet<FilePath>;
  /** The handler classes of the tags that it uses. */
  readonly tagClasses: ReadonlySet<string>;
}

export interface SharedAttribute {
  readonly type: ElType;
  readonly writes: readonly AttributeWrite[];
  /** Whether some write is known to reach the page. */
  readonly isTraced: boolean;
}

/** How a write stands to the page that reads the attribute. */
type Tie =
  /** It is on the way to the page. */
  | 'traced'
  /** It outlives the request, or runs for every request. */
  | 'global'
  /** Where the request goes next is not known. */
  | 'loose'
  /** It leads to another page, from a file that also leads to this one. */
  | 'sibling'
  | 'elsewhere';

interface TiedWrite {
  readonly write: AttributeWrite;
  readonly tie: Tie;
}

/** For the closest tie that some write has: the writes that count, and how far their types are trusted. */
const VERDICTS: readonly (readonly [closest: Tie, counted: readonly Tie[], Confidence])[] = [
  ['traced', ['traced', 'global', 'loose'], 'certain'],
  ['global', ['global', 'loose', 'sibling'], 'certain'],
  ['sibling', ['sibling'], 'likely'],
  ['loose', ['loose'], 'likely'],
  ['elsewhere', ['elsewhere'], 'guess'],
];
/** Each has to be translated and typed. */
const MAX_SETTING_PAGES = 12;

/** The attributes that Java and other pages leave for one page. */
export class SharedAttributes {
  private readonly entrances: ReadonlySet<FilePath>;
  /** The Java files that select a view which shows the page. Undefined while some have yet to be compiled. */
  private readonly controllers: ReadonlyMap<FilePath, JavaFlows> | undefined;

  /**
   * A quick search stops at the writes that are traced to the page. A thorough one compiles every file that may set
   * the attribute; it is worth its cost only to make sure of a warning.
   */
  constructor(
    private readonly sources: FlowSources,
    private readonly reader: Reader,
    private readonly effort: 'quick' | 'thorough',
  ) {
    const { site, survey } = sources;
    this.entrances = site.links.entrancesOf(reader.entry);
    const clues = new Set([...this.entrances].flatMap(page => site.cluesTo(page)));
    const candidates = this.flowsOfAll([...clues].flatMap(clue => survey.filesWithString(clue)));
    this.controllers = candidates && new Map([...candidates].filter(([, flows]) => this.showsPage(flows.views)));
  }

  /** Whether attributes reach the page under names that cannot be known. */
  get hasUnnamed(): boolean {
    return [...(this.controllers?.values() ?? [])].some(flows => this.showsPage(flows.viewsWithUnnamedWrites));
  }

  /** The names of those that are known to reach the page. */
  get names(): string[] {
    const { survey, site } = this.sources;
    const flows = this.flowsOfAll([...(this.controllers?.keys() ?? []), ...survey.filesSettingForAll]);
    const writes = [...(flows?.values() ?? [])].flatMap(each => each.writes);
    const fromJava = writes.filter(write => ['traced', 'global'].includes(this.tieOf(write))).map(write => write.name);
    const entrances = [...this.entrances].filter(page => !this.reader.files.has(page));
    const fromPages = entrances.flatMap(page =>
      site.links.scans.get(page)?.sets.length ? (this.sources.writesOfPage?.(page) ?? []) : [],
    );
    return [...new Set([...fromJava, ...fromPages.map(write => write.name)])];
  }

  /** Undefined where nothing is known to set it. */
  find(name: string, scopes: readonly AttributeScope[]): SharedAttribute | undefined {
    const { controllers } = this;
    if (!controllers) return undefined;
    const pages = this.sources.site.links.pagesSetting(name).filter(page => !this.reader.files.has(page));
    const own = [...controllers.values()].flatMap(each => each.writes.filter(write => write.name === name));
    const gather = (others: readonly JavaWrite[], setters: readonly FilePath[]): TiedWrite[] => {
      const inJava = [...own, ...others.filter(({ at }) => !controllers.has(at.file))];
      const tied = [...inJava.map(write => ({ write, tie: this.tieOf(write) })), ...this.pageWrites(setters, name)];
      return tied.filter(({ write }) => scopes.includes(write.scope));
    };

    const entrances = pages.filter(page => this.entrances.has(page));
    if (this.effort === 'quick') {
      const traced = gather([], entrances).filter(({ tie }) => tie === 'traced');
      if (traced.length > 0) return attributeOf(traced, this.trustIn(name, entrances));
    }
    const inJava = AttributeWrites.of(name, this.sources);
    if (!inJava) return undefined;
    const setters = [...new Set([...entrances, ...pages])];
    const near = gather(inJava.near(this.entrances, this.reader.tagClasses), setters);
    // Beside a write that is traced to the page, those for other pages count for nothing.
    const all = near.some(({ tie }) => tie === 'traced') ? near : gather(inJava.all, setters);
    const [closest, counted, confidence] = VERDICTS.find(([tie]) => all.some(each => each.tie === tie)) ?? [];
    if (!closest || !counted || !confidence) return undefined;
    // Where no way to the page is known, any of those that seem to lead elsewhere may be one.
    const countsAll = this.effort === 'thorough' && closest !== 'traced' && controllers.size === 0;
    const writes = all.filter(({ tie }) => countsAll || counted.includes(tie));
    if (confidence === 'certain') return attributeOf(writes, this.trustIn(name, pages));
    // An untraced name that has different types in different places may have any of them here.
    const everywhere = unionOf(all.map(({ write }) => write.type));
    return attributeOf(
      writes,
      everywhere.confidence !== 'guess' && everywhere.candidates.length === 1 ? confidence : 'guess',
    );
  }

  /** What a tag's handler class sets under the name that one of its attributes gives. */
  resultOfTag(handlerClass: string, attribute: string): ElType {
    const flows = this.flowsOfAll(this.sources.survey.filesNaming(handlerClass));
    const results = [...(flows?.values() ?? [])].flatMap(each => each.tagResults);
    const types = results
      .filter(each => each.classKey === handlerClass && each.attribute === attribute)
      .map(each => each.type);
    // Its superclass may set the variable too.
    return types.length > 0 ? atMost(unionOf(types), 'likely') : UNKNOWN;
  }

  private trustIn(name: string, pages: readonly FilePath[]): Confidence {
    const mayBeOverwritten = [...(this.controllers?.values() ?? [])].some(
      flows => flows.namesHandedOn.includes(name) || this.showsPage(flows.viewsWithVariableKeys),
    );
    return mayBeOverwritten || pages.length > (this.sources.writesOfPage ? MAX_SETTING_PAGES : 0)
      ? 'likely'
      : 'certain';
  }

  private pageWrites(pages: readonly FilePath[], name: string): TiedWrite[] {
    return pages.slice(0, MAX_SETTING_PAGES).flatMap(page => {
      const writes = this.sources.writesOfPage?.(page)?.filter(write => write.name === name) ?? [];
      const tieOf = ({ scope }: AttributeWrite): Tie =>
        this.entrances.has(page) ? 'traced' : scope === 'request' ? 'loose' : 'global';
      return writes.map(write => ({ write, tie: tieOf(write) }));
    });
  }

  private tieOf({ scope, views, classKey, at }: JavaWrite): Tie {
    if (this.reader.tagClasses.has(classKey)) return 'traced';
    if (scope === 'page') return 'elsewhere';
    if (typeof views !== 'string' && this.showsPage(views)) return 'traced';
    if (views === 'all' || scope !== 'request') return 'global';
    if (views === 'none') return 'elsewhere';
    // A helper or a superclass selects no view, but the page's controller names its class.
    const isHelper = views.length === 0 && !this.controllers?.has(at.file);
    if (isHelper && this.sources.survey.filesNaming(classKey).some(file => this.controllers?.has(file)))
      return 'traced';
    // A forward to a path that is no page goes to another servlet or handler, which may go anywhere.
    const leadsOn = (view: ViewUse): boolean =>
      view.kind !== 'redirect' && this.sources.site.pagesOf(view).all.length === 0;
    if (this.controllers?.has(at.file) && !views.some(leadsOn) && views.length > 0) return 'sibling';
    return views.length === 0 || views.some(leadsOn) ? 'loose' : 'elsewhere';
  }

  private showsPage(views: readonly ViewUse[]): boolean {
    return views.some(
      view => view.kind !== 'redirect' && this.sources.site.pagesOf(view).all.some(page => this.entrances.has(page)),
    );
  }

  private flowsOfAll(files: readonly FilePath[]): Map<FilePath, JavaFlows> | undefined {
    const all = new Map(files.map(file => [file, this.sources.flowsOf(file)]));
    return [...all.values()].includes(undefined) ? undefined : (all as Map<FilePath, JavaFlows>);
  }
}

function attributeOf(tied: readonly TiedWrite[], confidence: Confidence): SharedAttribute {
  const writes = tied.map(({ write }) => write);
  const type = atMost(unionOf(writes.map(write => write.type)), confidence);
  const isTraced = tied.some(({ tie }) => tie === 'traced' || tie === 'global');
  return { writes, isTraced, type };
}
