import { EventEmitter, on } from 'node:events';
import { setImmediate as nextTurn, setTimeout as delay } from 'node:timers/promises';
import { decodeUndeclared } from '../../text/encoding.js';
import type { FilePath } from '../../text/paths.js';
import type { Problem } from '../../text/problem.js';
import { ifReadable, UserError } from '../../text/user-error.js';
import { within } from '../../text/within.js';
import { requiredUnits, unitKey, type Unit } from '../../workspace/units.js';
import type { Workspace } from '../../workspace/workspace.js';
import { Backlog } from './backlog.js';
import {
  checkUnits,
  compileUnits,
  finishChecks,
  hasVanished,
  type CompiledCheck,
  type UnitReport,
} from './check-units.js';
import { KeptFindings } from './kept-findings.js';
import { PageEffects } from './page-effects.js';
import { ReportStore } from './report-store.js';
import { isSharedInput, reachOf, unitsReportingOn, watchedUnits } from './scope.js';

/** Long enough for the completion request that follows a keystroke to reach the compiler first. */
const KEYSTROKE_MS = 4;
/** Other files wait until the user has paused for this long. */
const PAUSE_MS = 250;
/** A pass over every page is costly, so after an edit to Java or a descriptor it waits for this much more rest. */
const REST_MS = 2000;
const STALL_MS = 5000;
const PATIENCE_MS = 10_000;
const PATIENCE_WITH_ERRORS_MS = 1000;
const FIRST_RETRY_MS = 3000;
/** Units checked at once; also how many of a fragment's includers are heard before its problems are first shown. */
const BATCH_SIZE = 8;

interface LiveEvents {
  /** The problems in a file are now those of its present text, and may have changed. */
  problems: [file: FilePath];
  failure: [error: unknown];
}

/**
 * Keeps the problems of a workspace up to date while it is edited. One task does the work, the most pressing first.
 * Every change abandons that task and starts another; what is still to do is kept in fields until it is done.
 */
export class LiveDiagnostics extends EventEmitter<LiveEvents> {
  private readonly store = new ReportStore();
  private readonly effects = new PageEffects();
  private readonly kept = new KeptFindings();
  private readonly backlog: Backlog;
  /** Files that somebody is waiting for, the most recent last. */
  private readonly urgent = new Set<FilePath>();
  /** Open files that a change elsewhere may have touched. */
  private readonly doubtful = new Set<FilePath>();
  /** Files that may have become, or ceased to be, a unit of their own. */
  private readonly regrouped = new Set<FilePath>();
  /** Shared inputs whose buffers have been other than their saved text. */
  private readonly unsaved = new Set<FilePath>();
  private everythingIsStale = true;
  private sharedInputIsEdited = false;
  private compilerFailure: string | undefined;
  private task: AbortController | undefined = new AbortController();

  constructor(private readonly workspace: Workspace) {
    super();
    this.setMaxListeners(0);
    this.backlog = new Backlog(workspace.activities);
    workspace.on('edited', file => this.onEdited(file));
    workspace.on('changed', files => this.onChanged(files));
    workspace.on('modelRead', () => {
      for (const file of workspace.files.openFiles) this.doubtful.add(file);
      this.restart();
    });
    workspace.on('modules', () => {
      this.everythingIsStale = true;
      for (const file of workspace.files.openFiles) this.urgent.add(file);
      this.restart();
    });
  }

  /** As of the latest check. */
  problemsIn(file: FilePath): Problem[] {
    return this.store.problemsIn(file);
  }

  /** Waits only where the file has been edited since its latest check. */
  async currentProblemsIn(file: FilePath, signal?: AbortSignal): Promise<Problem[]> {
    return this.urgent.has(file) ? this.freshProblemsIn(file, signal) : this.problemsIn(file);
  }

  /** Waits for a check of the file's present text. */
  async freshProblemsIn(file: FilePath, signal?: AbortSignal): Promise<Problem[]> {
    const wasIdle = this.urgent.size === 0;
    this.urgent.add(file);
    if (wasIdle) this.restart();
    for await (const [checked] of on(this, 'problems', { signal })) if (checked === file) break;
    return this.problemsIn(file);
  }

  dispose(): void {
    this.task?.abort();
    this.task = undefined;
  }

  private onEdited(file: FilePath): void {
    this.sharedInputIsEdited ||= isSharedInput(file, this.workspace) && this.hasEverDiffered(file);
    this.invalidate(file);
    this.urgent.delete(file);
    this.urgent.add(file);
    for (const open of this.workspace.files.openFiles) this.doubtful.add(open);
    this.restart();
  }

  /** Opening a file counts as an edit too, though most often it changes nothing. */
  private hasEverDiffered(file: FilePath): boolean {
    const { files } = this.workspace;
    const saved = (): Buffer => ifReadable(() => files.bytes(file)) ?? Buffer.alloc(0);
    if (!this.unsaved.has(file) && files.buffer(file) !== decodeUndeclared(saved())) this.unsaved.add(file);
    return this.unsaved.has(file);
  }

  private onChanged(files: readonly FilePath[]): void {
    const felt = files
      .map(file => ({ file, reach: reachOf(file, this.workspace, this.store) }))
      .filter(({ reach }) => reach !== 'nothing');
    if (felt.length === 0) return;
    const reaches = new Set(felt.map(({ reach }) => reach));
    this.everythingIsStale ||= reaches.has('everything');
    // A page that is saved may have begun, or ceased, to use something that the application declares.
    this.requeue(report => report.unit.isApplication === true);
    if (reaches.has('faulty')) this.requeue(report => report.problems.length > 0);
    for (const { file } of felt.filter(each => this.workspace.files.buffer(each.file) === undefined)) {
      this.invalidate(file);
      this.doubtful.delete(file);
      this.unsaved.delete(file);
      this.regrouped.add(file);
    }
    for (const open of this.workspace.files.openFiles) this.doubtful.add(open);
    this.restart();
  }

  private invalidate(file: FilePath): void {
    this.effects.fileChanged(file, this.store.concerning(file));
    this.backlog.addFirst(this.store.outdateProblemsIn(file));
    this.backlog.addFirst(this.store.concerning(file).map(report => report.unit));
  }

  private requeue(isStale: (report: UnitReport) => boolean): void {
    this.backlog.addFirst(this.store.all.filter(isStale).map(report => report.unit));
  }

  private restart(): void {
    if (!this.task) return;
    this.task.abort();
    const { signal } = (this.task = new AbortController());
    this.run(signal).catch((error: unknown) => signal.aborted || this.emit('failure', error));
  }

  private async run(signal: AbortSignal): Promise<void> {
    await delay(KEYSTROKE_MS, undefined, { signal });
    for (let file; (file = [...this.urgent].at(-1)) !== undefined;) await this.checkFile(file, signal);
    await delay(PAUSE_MS, undefined, { signal });
    for (const file of this.doubtful) await this.checkFile(file, signal);
    if (this.everythingIsStale) await this.queueEverything(signal);
    for (let wait = FIRST_RETRY_MS; ; wait *= 2) {
      await this.workOffBacklog(signal);
      const affected = await this.effects.takeAffected(this.store.all, signal);
      this.backlog.addFirst(affected.map(report => report.unit));
      await this.workOffBacklog(signal);
      if (this.sharedInputIsEdited) {
        await delay(REST_MS, undefined, { signal });
        await this.queueEverything(signal);
        await this.workOffBacklog(signal);
      }
      if (this.compilerFailure === undefined) return;
      await delay(wait, undefined, { signal });
      this.requeue(report => report.compilerFailure !== undefined);
    }
  }

  private async checkFile(file: FilePath, signal: AbortSignal): Promise<void> {
    const units = await this.regroup(file, signal);
    const checks = await this.compile(this.mostTelling(units, file), file, signal);
    const compiled = checks.map(check => check.report);
    const text = this.workspace.files.buffer(file);
    const withKept = this.urgent.has(file) ? this.kept.whileTyping(file, text, compiled) : undefined;
    const finishing = finishChecks(checks, signal, { skipsFlows: withKept !== undefined });
    const whole = await (this.urgent.has(file) ? within(this.patienceWith(compiled), finishing) : finishing);
    signal.throwIfAborted();
    const reports = (whole ?? compiled).map(report => withKept?.(report) ?? report);
    if (this.urgent.has(file) || this.kept.isOf(file)) this.kept.note(file, text, reports);
    const touched = this.record(reports);
    this.urgent.delete(file);
    if (whole && !withKept) this.doubtful.delete(file);
    else this.doubtful.add(file);
    this.announce([file, ...touched]);
  }

  /** Where the compiler may be hung, what needs none is shown meanwhile. A first check can rightly be slow. */
  private async compile(units: readonly Unit[], file: FilePath, signal: AbortSignal): Promise<CompiledCheck[]> {
    const compiling = compileUnits(this.workspace, units, { signal });
    if (!units.every(unit => this.store.get(unit)) || (await within(STALL_MS, compiling))) return compiling;
    const uncompiled = compileUnits(this.workspace, units, { signal, skipsCompiler: true });
    const early = await Promise.race([compiling.then(() => undefined), uncompiled]);
    if (early) {
      this.record(early.map(check => check.report));
      this.emit('problems', file);
    }
    return compiling;
  }

  /** How long to wait for the rules. An error that has come or gone is news that should not wait for them. */
  private patienceWith(reports: readonly UnitReport[]): number {
    const both = reports.flatMap(report => [report, this.store.get(report.unit)]);
    const errs = both.some(report => report?.problems.some(problem => problem.severity === 'error'));
    return errs ? PATIENCE_WITH_ERRORS_MS : PATIENCE_MS;
  }

  /** Of a fragment's includers: those in which it failed, then those that are open, then the others. */
  private mostTelling(units: readonly Unit[], file: FilePath): Unit[] {
    const rankOf = (unit: Unit): number => {
      if (this.store.failedIn(unit, file)) return 0;
      return this.workspace.files.buffer(unit.entry) === undefined ? 2 : 1;
    };
    return units.toSorted((a, b) => rankOf(a) - rankOf(b)).slice(0, BATCH_SIZE);
  }

  /** Gives the units that hold a file now, queues those never checked, and forgets the file's own if that is gone. */
  private async regroup(file: FilePath, signal: AbortSignal): Promise<Unit[]> {
    const units = await unitsReportingOn(this.workspace, file).catch((error: unknown) => {
      this.emit('failure', error);
      return [];
    });
    signal.throwIfAborted();
    const keys = new Set(units.map(unitKey));
    const own = this.store.concerning(file).filter(({ unit }) => unit.entry === file);
    const gone = own.map(report => report.unit).filter(unit => !keys.has(unitKey(unit)));
    for (const unit of gone) this.effects.reportReplaced(this.store.get(unit), undefined);
    this.backlog.finish(gone);
    this.backlog.addFirst(units.filter(unit => !this.store.get(unit)));
    this.regrouped.delete(file);
    this.announce(gone.flatMap(unit => this.store.remove(unit)));
    return units;
  }

  private async queueEverything(signal: AbortSignal): Promise<void> {
    const units = await watchedUnits(this.workspace, this.store);
    signal.throwIfAborted();
    const keys = new Set(units.map(unitKey));
    const gone = this.store.all.filter(({ unit }) => !keys.has(unitKey(unit)));
    this.announce(gone.flatMap(({ unit }) => this.store.remove(unit)));
    this.backlog.replaceWith(units);
    this.regrouped.clear();
    this.effects.reset();
    this.everythingIsStale = false;
    this.sharedInputIsEdited = false;
  }

  private async workOffBacklog(signal: AbortSignal): Promise<void> {
    while (this.backlog.size + this.regrouped.size > 0) {
      await this.workspace.activities.giveWay();
      signal.throwIfAborted();
      for (const file of this.regrouped) await this.regroup(file, signal);
      const batch = this.backlog.next(BATCH_SIZE);
      this.announce(this.record(await checkUnits(this.workspace, batch, { signal, inBackground: true })));
      await nextTurn(undefined, { signal });
    }
  }

  /** Gives the files whose problems may have changed. */
  private record(reports: readonly UnitReport[]): FilePath[] {
    for (const { unit, failure } of reports)
      if (unit.isApplication && failure) this.emit('failure', new UserError(failure));
    for (const report of reports) for (const file of this.store.regroupedBy(report)) this.regrouped.add(file);
    for (const report of reports) this.effects.reportReplaced(this.store.get(report.unit), report);
    const touched = reports.flatMap(report =>
      hasVanished(report) ? this.store.remove(report.unit) : this.store.put(report),
    );
    const required = reports.flatMap(({ unit, requires }) => requiredUnits(unit, requires));
    this.backlog.addFirst(required.filter(unit => !this.store.get(unit)));
    this.backlog.finish(reports.map(report => report.unit));
    this.noteCompilerFailure(reports);
    return touched;
  }

  /** The first cause stands for as long as any unit goes uncompiled, so that the user is told once. */
  private noteCompilerFailure(reports: readonly UnitReport[]): void {
    if (this.compilerFailure === undefined)
      this.compilerFailure = reports.find(report => report.compilerFailure !== undefined)?.compilerFailure;
    else if (this.store.all.every(report => report.compilerFailure === undefined)) this.compilerFailure = undefined;
    this.workspace.setSetupProblems('compiler', this.compilerFailure === undefined ? [] : [this.compilerFailure]);
  }

  private announce(files: readonly FilePath[]): void {
    for (const file of new Set(files)) if (!this.urgent.has(file)) this.emit('problems', file);
  }
}
