import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { ignoreRefusal } from '../../jdwp/protocol.js';
import type { Id } from '../../jdwp/values.js';
import { PAGE_FILE } from '../../project/survey.js';
import type { FilePath } from '../../text/paths.js';
import { isPageClass } from '../../tomcat/class-names.js';
import { isInContext } from '../classes/contexts.js';
import { outerNameOf } from '../classes/packages.js';
import type { Debuggee } from '../debuggee.js';
import { Turns } from '../threads/turns.js';
import { bindEntries, type Binding } from './binding.js';
import type { Breakpoint, BreakpointStatus, LineWish } from './breakpoint.js';
import { loadedClassesNaming, pagesNaming, watchForFile } from './class-search.js';
import { FileInFamily } from './file-in-family.js';
import { MESSAGES } from './messages.js';
import { faultOfRules, Trigger } from './trigger.js';

/** What became of a breakpoint in one family of classes. */
interface Outcome {
  readonly status: BreakpointStatus;
  readonly differs?: boolean;
  readonly binding?: Binding;
}

interface Tracked {
  readonly breakpoint: Breakpoint<LineWish>;
  readonly trigger: Trigger;
  /** By family, the newest last. A fragment is compiled into every page that includes it. */
  readonly outcomes: Map<string, Outcome & { readonly loader: Id }>;
}

/** Binds the breakpoints in source files, in the classes that are loaded and in each that is loaded later. */
export class LineBreakpoints {
  private readonly byFile = new Map<FilePath, Tracked[]>();
  private readonly turns = new Turns();
  private readonly told = new Set<string>();

  constructor(private readonly debuggee: Debuggee) {
    debuggee.classes.listeners.add(type => this.turns.take(() => this.bindAll([type], [...this.byFile])));
    debuggee.obsolete.listeners.add(loader => void this.turns.take(() => Promise.resolve(this.release(loader))));
  }

  /** Replaces the breakpoints of a file. */
  set(file: FilePath, breakpoints: readonly Breakpoint<LineWish>[]): Promise<void> {
    return this.turns.take(async () => {
      const old = this.byFile.get(file) ?? [];
      for (const { breakpoint, outcomes } of old) {
        if (!breakpoints.includes(breakpoint)) for (const { binding } of outcomes.values()) binding?.clear();
      }
      const tracked = breakpoints.flatMap(wanted => old.find(each => each.breakpoint === wanted) ?? this.track(wanted));
      this.byFile.delete(file);
      if (tracked.length === 0) return;
      this.byFile.set(file, tracked);
      await this.bindAll(await this.classesFor(file), [[file, tracked]]);
      if (PAGE_FILE.test(file) && this.debuggee.classes.pages.length === 0) this.searchUnknownContainer(file);
    });
  }

  /** The lines from `first` to `last` that can take a breakpoint; by their looks where no class tells yet. */
  async linesWithCode(file: FilePath, first: number, last: number): Promise<number[]> {
    const families = await this.familiesOf(await this.classesFor(file));
    const found = await Promise.all([...families.values()].map(family => FileInFamily.of(this.debuggee, file, family)));
    const code = found.filter(each => each instanceof FileInFamily).at(-1);
    const text = this.debuggee.sources.textOf(file);
    if (!code || (await code.differs())) return text.likelyCode(first, last);
    const lines: number[] = [];
    for (const line of text.numbers(first, last)) {
      if (code.hasCode(line) || (!text.looksCodeless(line) && !(await code.accountsFor(line)))) lines.push(line);
    }
    return lines;
  }

  private track(breakpoint: Breakpoint<LineWish>): Tracked[] {
    const fault = faultOfRules(breakpoint.wish);
    breakpoint.status = fault ?? { state: 'pending', message: MESSAGES.notLoaded(breakpoint.wish.file) };
    return fault
      ? []
      : [{ breakpoint, trigger: new Trigger(this.debuggee, breakpoint, 'breakpoint'), outcomes: new Map() }];
  }

  private async classesFor(file: FilePath): Promise<LoadedClass[]> {
    const { debuggee } = this;
    const [, named] = await Promise.all([
      watchForFile(debuggee, file),
      PAGE_FILE.test(file) ? [] : loadedClassesNaming(debuggee, file),
      debuggee.sources.learn(file),
      debuggee.classes.ready,
    ]);
    return [...named, ...(await pagesNaming(debuggee, file))];
  }

  /** No class has a name that we know for a page's, so each is asked. That takes a while, and nobody waits for it. */
  private searchUnknownContainer(file: FilePath): void {
    loadedClassesNaming(this.debuggee, file)
      .then(types => this.turns.take(() => this.bindAll(types, [[file, this.byFile.get(file) ?? []]])))
      .catch(ignoreRefusal);
  }

  private async familiesOf(types: readonly LoadedClass[]): Promise<Map<string, LoadedClass[]>> {
    const { classes, maps } = this.debuggee;
    const describe = async (type: LoadedClass): Promise<[string, LoadedClass[]]> => {
      const [map, family] = await Promise.all([maps.of(type), classes.familyOf(type)]);
      // The anonymous classes of generated Java carry no SMAP, so the JVM would not report them by their source.
      if (map.smaps.length > 0 && !isPageClass(type.name))
        await classes.watch({ classMatch: `${outerNameOf(type.name)}$*` });
      return [map.family, family];
    };
    return new Map(await Promise.all(types.map(describe)));
  }

  private async bindAll(types: readonly LoadedClass[], files: readonly [FilePath, Tracked[]][]): Promise<void> {
    if (files.length === 0) return;
    const families = [...(await this.familiesOf(types))];
    const bindFile = async ([file, tracked]: [FilePath, Tracked[]]): Promise<unknown> => {
      const found = await Promise.all(families.map(([, family]) => this.codeOf(file, family)));
      for (const [index, [key, [member]]] of families.entries()) {
        const code = found[index];
        if (!code || !member) continue;
        const loader = await this.debuggee.obsolete.watch(member);
        for (const each of tracked) await this.bind(each, key, loader, code);
      }
      await Promise.all(tracked.flatMap(({ outcomes }) => [...outcomes.values()].flatMap(o => o.binding?.ready ?? [])));
      return tracked.map(showBestOutcome);
    };
    await Promise.all(files.map(bindFile));
  }

  private async codeOf(file: FilePath, family: readonly LoadedClass[]): Promise<FileInFamily | 'no-smap' | undefined> {
    const code = await FileInFamily.of(this.debuggee, file, family);
    return code && family[0] && (await isInContext(this.debuggee, family[0])) ? code : undefined;
  }

  private async bind(tracked: Tracked, family: string, loader: Id, code: FileInFamily | 'no-smap'): Promise<void> {
    const outcome =
      code === 'no-smap'
        ? this.refusal(MESSAGES.noSmap(tracked.breakpoint.wish.file))
        : await this.place(tracked, code);
    // The new requests are made before the old ones go, so that no other thread slips through in between.
    tracked.outcomes.get(family)?.binding?.clear();
    tracked.outcomes.set(family, { ...outcome, loader });
  }

  private release(loader: Id): void {
    for (const tracked of [...this.byFile.values()].flat()) {
      for (const [family, outcome] of tracked.outcomes) {
        if (outcome.loader !== loader) continue;
        outcome.binding?.clear();
        tracked.outcomes.delete(family);
      }
      showBestOutcome(tracked);
    }
  }

  private async place({ breakpoint, trigger }: Tracked, code: FileInFamily): Promise<Outcome> {
    const { file, line: wanted, column } = breakpoint.wish;
    if (!code.hasLineNumbers) return this.refusal(MESSAGES.noLineNumbers(file));
    const [line, differs] = await Promise.all([code.lineToBreakOn(wanted), code.differs()]);
    const warning = differs ? MESSAGES.differs(file) : undefined;
    if (line === undefined) {
      const isFinal = !differs && (await code.accountsFor(wanted));
      const message = warning ?? (isFinal ? MESSAGES.noCode(wanted) : MESSAGES.noCodeYet(wanted));
      return { differs, status: { state: isFinal ? 'unbindable' : 'pending', message } };
    }
    const spot = column === undefined || line !== wanted ? undefined : await code.entriesAt(line, column);
    const binding = bindEntries(this.debuggee.router, spot?.entries ?? code.entriesOf(line), suspension => {
      if (warning) this.tellOnce(warning);
      return trigger.hit(suspension);
    });
    const message = warning ?? (line === wanted ? undefined : MESSAGES.moved(wanted, line));
    // A breakpoint that an outdated class has moved would stay moved in the editor.
    return {
      differs,
      binding,
      status: { state: 'bound', line: differs ? wanted : line, column: spot?.column, message },
    };
  }

  private refusal(message: string): Outcome {
    this.tellOnce(message);
    return { status: { state: 'unbindable', message } };
  }

  private tellOnce(message: string): void {
    if (!this.told.has(message)) this.debuggee.tell(message);
    this.told.add(message);
  }
}

/** An old version of a page may still be running, and one bound class is enough. */
function showBestOutcome({ breakpoint, outcomes }: Tracked): void {
  const newestFirst = [...outcomes.values()].reverse();
  const bound = newestFirst.filter(outcome => outcome.binding);
  const best = bound.find(outcome => !outcome.differs) ?? bound[0] ?? newestFirst[0];
  if (best) breakpoint.status = best.status;
}
