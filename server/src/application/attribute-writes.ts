import type { JavaFlows, JavaWrite } from '../frameworks/flows/model.js';
import { unique } from '../project/folders.js';
import type { FilePath } from '../text/paths.js';
import type { JavaSurvey } from './java-survey.js';
import type { Lookup } from './lookups.js';
import { addTo } from './scans.js';
import type { Site } from './site.js';

const known = new WeakMap<Site, WeakMap<object, Map<string, AttributeWrites>>>();

/** The writes of one attribute in all of a module's Java. A name such as `list` has thousands, most for other pages. */
export class AttributeWrites {
  /** Those that may reach any page. */
  private readonly open: JavaWrite[] = [];
  /** The others, by the pages that they lead to and by their class, which may be a tag's. */
  private readonly bound = new Map<string, JavaWrite[]>();

  private constructor(
    readonly all: readonly JavaWrite[],
    site: Site,
  ) {
    for (const write of all) {
      const { views, scope, classKey } = write;
      const targets = typeof views === 'string' || scope !== 'request' ? [] : views.map(view => site.pagesOf(view).all);
      if (targets.length === 0 || targets.some(pages => pages.length === 0)) this.open.push(write);
      else for (const key of [classKey, ...targets.flat()]) addTo(this.bound, key, write);
    }
  }

  /** A lookup. */
  static of(
    name: string,
    { survey, site, flowsOf }: { survey: JavaSurvey; site: Site; flowsOf: Lookup<JavaFlows> },
  ): AttributeWrites | undefined {
    const ofSite = known.get(site) ?? new WeakMap<object, Map<string, AttributeWrites>>();
    const byName = ofSite.get(flowsOf) ?? new Map<string, AttributeWrites>();
    known.set(site, ofSite.set(flowsOf, byName));
    if (!byName.has(name)) {
      const flows = survey.filesSetting(name).map(flowsOf);
      if (flows.includes(undefined)) return undefined;
      const writes = flows.flatMap(each => each?.writes.filter(write => write.name === name) ?? []);
      byName.set(name, new AttributeWrites(writes, site));
    }
    return byName.get(name);
  }

  /** All but those that surely lead to other pages than these, from other classes than these. */
  near(pages: Iterable<FilePath>, classKeys: Iterable<string>): JavaWrite[] {
    return unique([...[...pages, ...classKeys].flatMap(key => this.bound.get(key) ?? []), ...this.open]);
  }
}
