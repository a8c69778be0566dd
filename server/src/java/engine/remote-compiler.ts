import { digest } from '../../text/digest.js';
import {
  COMPILER_FAILURE,
  type CheckedUnit,
  type ClassSummary,
  type JavaCompiler,
  type JavaDiagnostic,
} from '../compiler.js';
import type * as Editing from '../questions/editing.js';
import type { Compilation, RunRequest, RunResult } from '../questions/execution.js';
import type { CallPatterns, ValueFlows } from '../questions/flows.js';
import type { BindingKey, ClassOutline, JavaLocation, JavaSymbol, SourceIndex } from '../questions/symbols.js';
import type { MethodFacts, TypeText, TypeView } from '../questions/types.js';
import type { JavaSource, JavaUnit } from '../source.js';
import type { ContextState } from './context-state.js';
import { RequestFailure } from './failure.js';
import { decodeCompilation, type EncodedCompilation, type Runner } from './runner.js';
import type { Supervisor } from './supervisor.js';

/** Files share a new compiler, which costs as much as dozens of them, and keeps others waiting meanwhile. */
const FILES_IN_A_REQUEST = 100;
/** Nobody is typing in more units than this at once. */
const MAX_INTERACTIVE_UNITS = 8;

export interface Services {
  readonly supervisor: Supervisor;
  readonly runner: Runner;
  /** Tells one JDK and one build of the engine from another. */
  readonly identity: string;
}

/** A context's compiler, which lives in the engine's process. */
export class RemoteCompiler implements JavaCompiler {
  readonly background: RemoteCompiler;

  constructor(
    readonly state: ContextState,
    private readonly services: Services,
    private readonly foreground?: RemoteCompiler,
  ) {
    this.background = foreground ? this : new RemoteCompiler(state, services, this);
  }

  get revision(): number {
    return this.state.revision;
  }

  get declarationsRevision(): number {
    return this.state.declarationsRevision;
  }

  fingerprint(): string {
    return digest(this.services.identity, this.state.fingerprint());
  }

  check(units: readonly JavaUnit[], signal?: AbortSignal): Promise<JavaDiagnostic[][]> {
    const asker = units.length > MAX_INTERACTIVE_UNITS ? this.background : this;
    return Promise.all(
      units.map(unit => asker.askAbout<JavaDiagnostic[]>('check', unit, {}, signal).catch(failureAsDiagnostic)),
    );
  }

  checkWithFlows(unit: JavaUnit, patterns: CallPatterns, signal?: AbortSignal): Promise<CheckedUnit> {
    return this.askAbout<CheckedUnit>('checkWithFlows', unit, patterns, signal).catch(async (error: unknown) => {
      const mayCheck = error instanceof RequestFailure && error.kind === 'threw';
      return { errors: mayCheck ? (await this.check([unit], signal)).flat() : failureAsDiagnostic(error) };
    });
  }

  summarize(classNames: readonly string[]): Promise<(ClassSummary | undefined)[]> {
    return this.askForEach('summarize', { classNames });
  }

  index(sources: readonly JavaSource[], names?: readonly string[], signal?: AbortSignal): Promise<SourceIndex[]> {
    return this.askAboutEach('index', sources, { names }, signal);
  }

  indexAt(source: JavaSource, offset: number, signal?: AbortSignal): Promise<SourceIndex> {
    return this.askAbout('indexAt', source, { offset }, signal);
  }

  locate(keys: readonly BindingKey[]): Promise<(JavaLocation | undefined)[]> {
    return this.askForEach('locate', { keys });
  }

  lookUp(name: string): Promise<JavaSymbol[]> {
    return this.ask('lookUp', { name });
  }

  declaredMembers(key: BindingKey): Promise<JavaSymbol[]> {
    return this.ask('declaredMembers', { key });
  }

  subtypes(key: BindingKey, signal?: AbortSignal): Promise<JavaSymbol[]> {
    return this.ask('subtypes', { key }, signal);
  }

  outline(key: BindingKey): Promise<ClassOutline | undefined> {
    return this.ask('outline', { key });
  }

  viewTypes(types: readonly TypeText[], imports?: readonly string[]): Promise<(TypeView | undefined)[]> {
    return this.askForEach('viewTypes', { types, imports });
  }

  methodFacts(
    sources: readonly JavaSource[],
    names: readonly string[],
    signal?: AbortSignal,
  ): Promise<MethodFacts[][]> {
    return this.askAboutEach('methodFacts', sources, { names }, signal);
  }

  valueFlows(sources: readonly JavaSource[], patterns: CallPatterns, signal?: AbortSignal): Promise<ValueFlows[]> {
    return this.askAboutEach('valueFlows', sources, patterns, signal);
  }

  complete(source: JavaSource, offset: number, signal?: AbortSignal): Promise<Editing.JavaCompletions> {
    return this.askAbout('complete', source, { offset }, signal);
  }

  hover(source: JavaSource, offset: number, signal?: AbortSignal): Promise<Editing.JavaHover | undefined> {
    return this.askAbout('hover', source, { offset }, signal);
  }

  signatureHelp(
    source: JavaSource,
    offset: number,
    signal?: AbortSignal,
  ): Promise<Editing.JavaSignatureHelp | undefined> {
    return this.askAbout('signatureHelp', source, { offset }, signal);
  }

  documentation(key: BindingKey): Promise<Editing.Documentation | undefined> {
    return this.ask('documentation', { key });
  }

  classesNamed(name: string): Promise<string[]> {
    return this.ask('classesNamed', { name });
  }

  completeClassName(prefix: string, signal?: AbortSignal): Promise<Editing.JavaCompletions> {
    return this.ask('completeClassName', { prefix }, signal);
  }

  imports(source: JavaSource, signal?: AbortSignal): Promise<Editing.JavaImport[]> {
    return this.askAbout('imports', source, {}, signal);
  }

  tokens(source: JavaSource, signal?: AbortSignal): Promise<Editing.JavaToken[]> {
    return this.askAbout('tokens', source, {}, signal);
  }

  async compile(sources: readonly JavaSource[], release?: number): Promise<Compilation> {
    return decodeCompilation(await this.ask('compile', { sources: sources.map(plain), release }));
  }

  run(request: RunRequest, signal?: AbortSignal): Promise<RunResult[]> {
    const compile = (): Promise<EncodedCompilation> =>
      this.ask('compileToRun', { source: plain(request.unit), classNames: request.classNames });
    return this.services.runner.run(this.state, request, compile, signal);
  }

  private ask<T>(method: string, params: object, signal?: AbortSignal): Promise<T> {
    return this.services.supervisor.request({
      message: { method, context: this.state.id, ...params },
      background: this.foreground !== undefined,
      signal,
      prepare: jvm => this.state.inform(jvm),
    });
  }

  private askAbout<T>(method: string, source: JavaSource, params: object, signal?: AbortSignal): Promise<T> {
    return this.ask(method, { source: plain(source), ...params }, signal);
  }

  private async askForEach<T>(method: string, params: object): Promise<(T | undefined)[]> {
    return (await this.ask<(T | null)[]>(method, params)).map(answer => answer ?? undefined);
  }

  private async askAboutEach<T>(
    method: string,
    sources: readonly JavaSource[],
    params: object,
    signal?: AbortSignal,
  ): Promise<T[]> {
    const answers = new Array<T>(sources.length);
    const askBatch = async (batch: readonly number[]): Promise<void> => {
      const chosen = batch.map(index => plain(sources[index] as JavaSource));
      const batchAnswers = await this.ask<T[]>(method, { sources: chosen, ...params }, signal);
      batch.forEach((index, place) => (answers[index] = batchAnswers[place] as T));
    };
    await Promise.all(batchesOf(sources).map(askBatch));
    return answers;
  }
}

/** By index: each unit alone, and files together. */
function batchesOf(sources: readonly JavaSource[]): number[][] {
  const batches: number[][] = [];
  let files: number[] = [];
  sources.forEach((source, index) => {
    if ('className' in source) batches.push([index]);
    else if (files.length > 0 && files.length < FILES_IN_A_REQUEST) files.push(index);
    else batches.push((files = [index]));
  });
  return batches;
}

/** Callers hand in richer objects, such as a unit with its map. */
function plain(source: JavaSource): JavaSource {
  const { text } = source;
  return 'className' in source ? { className: source.className, text } : { file: source.file, text };
}

function failureAsDiagnostic(error: unknown): JavaDiagnostic[] {
  if (!(error instanceof RequestFailure)) throw error;
  return [{ start: 0, end: 0, point: 0, code: COMPILER_FAILURE, message: error.message }];
}
