// Joins the flows of a unit with those of its controllers, of the pages that include it, and of its tag files.
import { valueFlowsOfFile } from '../../application/value-flows.js';
import { PageInspector } from '../../el/inspect.js';
import type { Value } from '../../el/timeline.js';
import type { AttributeWrite } from '../../frameworks/flows/model.js';
import { MAY_READ_REQUEST, type SinkKind } from '../../frameworks/taint/calls.js';
import type { ValueId } from '../../java/questions/flows.js';
import { jspTranslationOf, type JspTranslation } from '../../languages/jsp/translate/translation.js';
import type { AttributeScope } from '../../languages/plugins/api/tags.js';
import type { FilePath } from '../../text/paths.js';
import { encloses, spanKey, type FileSpan } from '../../text/span.js';
import { UserError } from '../../text/user-error.js';
import { unitsHolding } from '../../workspace/units.js';
import type { Finding, RuleContext } from '../rule.js';
import { JavaContents, javaOfUnit } from './java-contents.js';
import { PageFlows } from './page-flows.js';
import { continued, passing, type Sink, type Step, type Trace } from './trace.js';
import { mayCarryData, wantsStored } from './triggers.js';

/** A sink, and the ways of data to it. */
export interface Reach extends Sink {
  /** Where the harm is done, if that is in a tag file. `at` is then the attribute that the data is handed over in. */
  readonly inTagFile?: FileSpan;
}

/** Each has to be translated, and maybe compiled. */
const MAX_OTHER_PAGES = 12;
const MAX_DEPTH = 3;

const reaches = new WeakMap<RuleContext, Promise<readonly Reach[]>>();

/** The sinks of a unit that request data or stored data reaches. The rules about them share one search. */
export function reachesIn(context: RuleContext): Promise<readonly Reach[]> {
  const found =
    reaches.get(context) ??
    (context.jsp ? new Search(context, [context.jsp.unit.entry.file]).reaches(context.jsp) : Promise.resolve([]));
  reaches.set(context, found);
  return found;
}

class Search {
  constructor(
    private readonly context: RuleContext,
    /** The units on the way to this one, which is the last. */
    private readonly way: readonly FilePath[],
  ) {}

  async reaches(jsp: JspTranslation): Promise<Reach[]> {
    const sinks = await this.sinksOf(jsp);
    const resolved = await Promise.all(
      sinks.map(async sink => ({ ...sink, traces: await this.resolveAll(sink.traces, jsp) })),
    );
    return resolved.filter(({ traces }) => traces.length > 0);
  }

  private get wantsStored(): boolean {
    return wantsStored(this.context.app.host.module);
  }

  private async flowsOf(jsp: JspTranslation): Promise<PageFlows> {
    const { app } = this.context;
    const isWorthAsking = (code: string): boolean => mayCarryData(code, jsp.unit, app.host.module);
    const [{ timeline }, java] = await Promise.all([PageInspector.of(app, jsp), javaOfUnit(app, jsp, isWorthAsking)]);
    return new PageFlows(jsp.unit, timeline, java, file => writesBodyOf(this.textOf(file)));
  }

  /** With those in its tag files that its values reach. */
  private async sinksOf(jsp: JspTranslation): Promise<Reach[]> {
    const { sinks, tagArguments } = await this.flowsOf(jsp);
    const found: Reach[] = [...sinks];
    const ofTagFiles = new Map<FilePath, Reach[]>();
    for (const { tagFile, name, at, traces: given } of tagArguments) {
      // A tag file is read only for the sake of data that is known to be there.
      const own = given.filter(({ origin }) => origin.kind === 'argument');
      if (own.length === 0 && (await this.resolveAll(given, jsp)).length === 0) continue;
      const inner = ofTagFiles.get(tagFile) ?? (await this.within(tagFile, (search, tag) => search.sinksOf(tag)));
      ofTagFiles.set(tagFile, inner);
      const handed = passing(
        { text: '', traces: given },
        { at, message: `It is handed to the tag file as '${name}'.` },
      );
      for (const sink of inner) {
        const taken = sink.traces.filter(({ origin }) => origin.kind === 'argument' && origin.name === name);
        const traces = taken.flatMap(later => handed.traces.map(earlier => continued(earlier, later)));
        if (traces.length > 0) found.push({ ...sink, at, traces, inTagFile: sink.inTagFile ?? sink.at });
      }
    }
    return found;
  }

  /** The ways that start at request data, or at stored text. */
  private async resolveAll(traces: readonly Trace[], jsp: JspTranslation): Promise<Trace[]> {
    return (await Promise.all(traces.map(trace => this.resolve(trace, jsp)))).flat();
  }

  private async resolve(trace: Trace, jsp: JspTranslation): Promise<Trace[]> {
    const { origin } = trace;
    if (origin.kind === 'argument') return [];
    if (origin.kind === 'stored') return this.wantsStored && (await this.isText(origin.value, jsp)) ? [trace] : [];
    const earlier =
      origin.kind === 'attribute'
        ? await this.ofAttribute(origin.name, origin.scopes, jsp)
        : await this.ofGiven(origin.parameter, jsp);
    return earlier?.map(each => continued(each, trace)) ?? [trace];
  }

  private async isText(value: Value | undefined, jsp: JspTranslation): Promise<boolean> {
    if (!value) return true;
    const inspector = await PageInspector.of(this.context.app, jsp);
    return inspector.ask(page => page.typeOf(value).candidates.includes('java.lang.String'), this.context.signal);
  }

  /** Undefined unless a page that includes this one gives the parameter. That is how layouts get their title. */
  private async ofGiven(parameter: string | undefined, jsp: JspTranslation): Promise<Trace[] | undefined> {
    const givers = parameter ? (await this.context.app.pageLinks()).pagesGiving(parameter, jsp.unit.entry.file) : [];
    if (givers.length === 0) return undefined;
    const mayHaveData = givers.filter(page =>
      /\bparam\s*[.[]|getParameter|:param\b[^>]*(?:\$\{|<%)/.test(this.textOf(page)),
    );
    return this.fromPages(mayHaveData, flows =>
      flows.parameters.flatMap(({ name, traces }) => (name === parameter ? traces : [])),
    );
  }

  private async ofAttribute(name: string, scopes: readonly AttributeScope[], jsp: JspTranslation): Promise<Trace[]> {
    const { app, signal } = this.context;
    const inspector = await PageInspector.of(app, jsp);
    const isText = ({ type }: AttributeWrite): boolean =>
      type.candidates.every(each => /^java\.lang\.String/.test(each));
    const { inPages, ofJava } = await inspector.ask(page => {
      const shared = page.names.outside.attributes()?.find(name, scopes);
      const writes = shared?.isTraced && !page.timeline.suspects.has(name) ? shared.writes.filter(isText) : [];
      const isJava = ({ at }: AttributeWrite): boolean => at.file.endsWith('.java');
      return {
        inPages: writes.filter(write => !isJava(write)),
        ofJava: writes.filter(isJava).flatMap(write => this.ofJavaWrite(write)),
      };
    }, signal);
    const pages = [...new Set(inPages.map(({ at }) => at.file))];
    return [
      ...ofJava,
      ...(await this.fromPages(pages, flows => inPages.flatMap(({ at }) => flows.storedAt(at)?.traces ?? []))),
    ];
  }

  /** Within `Lookups.settle`. */
  private ofJavaWrite({ at, name }: AttributeWrite): Trace[] {
    const { file } = at;
    const flows = MAY_READ_REQUEST.test(this.textOf(file))
      ? valueFlowsOfFile(this.context.app, file, each => this.textOf(each))
      : undefined;
    if (!flows) return [];
    const java = new JavaContents(flows, span => ({ file, ...span }));
    const names = (id: ValueId | undefined): boolean => {
      const place = java.placeOf(flows.values[id ?? 0]);
      return place !== undefined && encloses(place, at);
    };
    // The value follows the name, in setAttribute as in a model's methods and constructors.
    const values = java.calls.flatMap(({ parts }) => parts.filter((_, index) => index > 1 && names(parts[index - 1])));
    const step: Step = { at, message: `It is stored in the attribute '${name}'.` };
    return values
      .slice(0, 1)
      .flatMap(id => passing(java.contentOf(id), step).traces)
      .filter(({ origin }) => origin.kind === 'request');
  }

  private async fromPages(
    pages: readonly FilePath[],
    select: (flows: PageFlows) => readonly Trace[],
  ): Promise<Trace[]> {
    const ask = async (search: Search, jsp: JspTranslation): Promise<Trace[]> =>
      search.resolveAll(select(await search.flowsOf(jsp)), jsp);
    return (await Promise.all(pages.slice(0, MAX_OTHER_PAGES).map(page => this.within(page, ask)))).flat();
  }

  private async within<Item>(
    file: FilePath,
    ask: (search: Search, jsp: JspTranslation) => Promise<Item[]>,
  ): Promise<Item[]> {
    const [unit] = unitsHolding(this.context.app.host, file);
    if (!unit || this.way.includes(unit.entry) || this.way.length > MAX_DEPTH) return [];
    const translation = await unit.session.translate(unit.entry).catch((error: unknown) => {
      // A page that cannot be read is reported where it is checked.
      if (!(error instanceof UserError)) throw error;
      return undefined;
    });
    const jsp = jspTranslationOf(translation);
    return jsp ? ask(new Search(this.context, [...this.way, unit.entry]), jsp) : [];
  }

  private textOf(file: FilePath): string {
    return this.context.workspace.linesOf(file)?.text ?? '';
  }
}

/** Whether a tag file has a `jsp:doBody` without attributes, which writes the body as it is. */
function writesBodyOf(tagFile: string): boolean {
  return /<jsp:doBody\s*\/?>/.test(tagFile);
}

/** The first way to each sink that `explain` has a message for, with its steps. */
export async function findingsAt(
  context: RuleContext,
  kind: SinkKind,
  origin: 'request' | 'stored',
  explain: (trace: Trace, sink: Reach) => string | undefined,
): Promise<Finding[]> {
  const findings = (await reachesIn(context)).flatMap(sink => {
    const traces = sink.kind === kind ? sink.traces.filter(trace => trace.origin.kind === origin) : [];
    const trace = traces.find(each => explain(each, sink) !== undefined);
    const message = trace && explain(trace, sink);
    if (!trace || !message) return [];
    const last = sink.inTagFile ? [{ at: sink.inTagFile, message: 'The tag file uses it here.' }] : [];
    const related = [...trace.steps.filter(({ at }) => at.file !== sink.at.file || !encloses(sink.at, at)), ...last];
    return { at: sink.at, message, ...(related.length > 0 && { related, flowLength: related.length }) };
  });
  return [...new Map(findings.toReversed().map(finding => [spanKey(finding.at), finding])).values()].reverse();
}
