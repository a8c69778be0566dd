import { EventEmitter } from 'node:events';
import { pluginEvents } from '../languages/plugins/load.js';
import type { LaunchSettings } from '../project/settings/layers.js';
import { Files } from '../text/files.js';
import type { FilePath } from '../text/paths.js';
import { UserError } from '../text/user-error.js';
import {
  Breakpoints,
  type Breakpoint,
  type ExceptionWish,
  type FieldWish,
  type FunctionWish,
  type LineWish,
} from './breakpoints/breakpoint.js';
import type { Configuration } from './configuration.js';
import type { Debugger } from './debugger.js';
import { EndedEarly, Run, type Ending } from './run.js';
import type { Output } from './targets/target.js';

interface SessionEvents {
  output: [output: Output];
  breakpoint: [breakpoint: Breakpoint<unknown>];
  connected: [made: Debugger];
  disconnecting: [current: Debugger];
  ready: [url: string];
  /** Undefined once the work is done. */
  progress: [message: string | undefined];
  failed: [message: string];
  ended: [exitCode: number | undefined];
}

/** What one editor debugs. It keeps the breakpoints, which can be set before there is a JVM and outlast a restart. */
export class Session extends EventEmitter<SessionEvents> {
  readonly files = new Files();
  private readonly breakpoints = new Breakpoints(breakpoint => this.emit('breakpoint', breakpoint));
  private run: Run | undefined;
  /** Settles when the JVM is there, or it is clear that it will take a while. */
  private connecting: Promise<unknown> = Promise.resolve();
  private markConfigured = (): void => undefined;
  private readonly configured = new Promise<void>(resolve => (this.markConfigured = resolve));

  constructor(readonly settings: LaunchSettings) {
    super();
    pluginEvents.on('fault', this.tell);
  }

  readonly tell = (message: string): void => void this.emit('output', { category: 'console', text: `${message}\n` });

  get configuration(): Configuration | undefined {
    return this.run?.configuration;
  }

  /** Undefined while there is no JVM to debug. */
  async debuggerIfAny(): Promise<Debugger | undefined> {
    await this.connecting;
    return this.run?.debugger;
  }

  async debugger(): Promise<Debugger> {
    const found = await this.debuggerIfAny();
    if (!found) throw new UserError('No JVM is being debugged.');
    return found;
  }

  async start(configuration: Configuration): Promise<void> {
    if (this.run) throw new UserError('This session has a JVM already. Start another session for another.');
    let onWaiting = (): void => undefined;
    const waiting = new Promise<void>(resolve => (onWaiting = resolve));
    const run = (this.run = this.newRun(configuration, onWaiting));
    const started = run.start().catch(async (error: unknown) => {
      await run.stop();
      if (this.run === run) this.run = undefined;
      throw error;
    });
    this.connecting = Promise.race([started.catch(() => undefined), waiting]);
    await started;
  }

  async restart(configuration = this.configuration): Promise<void> {
    if (!configuration) throw new UserError('There is nothing to restart.');
    await this.stop();
    await this.start(configuration).catch((error: unknown) => {
      // The user has stopped it, which is no failure. After a failed restart, VS Code keeps its debug toolbar.
      if (!(error instanceof EndedEarly)) throw error;
    });
  }

  /** The editor has sent its breakpoints, so a JVM that waits for us may start. */
  async finishConfiguration(): Promise<void> {
    await this.connecting;
    this.markConfigured();
  }

  async stop(ending?: Ending): Promise<void> {
    const { run } = this;
    this.run = undefined;
    if (run?.debugger) this.emit('disconnecting', run.debugger);
    await run?.stop(ending);
    this.breakpoints.unbind();
  }

  async dispose(): Promise<void> {
    pluginEvents.off('fault', this.tell);
    await this.stop();
  }

  async setLineBreakpoints(file: FilePath, wishes: readonly LineWish[]): Promise<Breakpoint<LineWish>[]> {
    const current = await this.debuggerIfAny();
    const renewed = this.breakpoints.renew(this.breakpoints.lines.get(file) ?? [], wishes);
    this.breakpoints.lines.set(file, renewed);
    await current?.lines.set(file, renewed);
    return renewed;
  }

  async setFunctionBreakpoints(wishes: readonly FunctionWish[]): Promise<Breakpoint<FunctionWish>[]> {
    const current = await this.debuggerIfAny();
    const renewed = (this.breakpoints.functions = this.breakpoints.renew(this.breakpoints.functions, wishes));
    await current?.functions.set(renewed);
    return renewed;
  }

  async setFieldBreakpoints(wishes: readonly FieldWish[]): Promise<Breakpoint<FieldWish>[]> {
    const current = await this.debuggerIfAny();
    const renewed = (this.breakpoints.fields = this.breakpoints.renew(this.breakpoints.fields, wishes));
    await current?.fields.set(renewed);
    return renewed;
  }

  async setExceptionBreakpoints(wishes: readonly ExceptionWish[]): Promise<void> {
    const current = await this.debuggerIfAny();
    this.breakpoints.exceptions = wishes;
    await current?.exceptions.set(wishes);
  }

  private newRun(configuration: Configuration, onWaiting: () => void): Run {
    const { files, settings, configured, tell } = this;
    return new Run(configuration, {
      files,
      settings,
      configured,
      tell,
      onWaiting,
      write: output => this.emit('output', output),
      progress: message => this.emit('progress', message),
      fail: message => this.emit('failed', message),
      onReady: url => this.emit('ready', url),
      onConnected: made => this.bindAll(made),
      onEnded: exitCode => this.emit('ended', exitCode),
    });
  }

  private bindAll(made: Debugger): Promise<unknown> {
    const { lines, functions, fields, exceptions } = this.breakpoints;
    this.emit('connected', made);
    return Promise.all([
      ...[...lines].map(([file, breakpoints]) => made.lines.set(file, breakpoints)),
      made.functions.set(functions),
      made.fields.set(fields),
      made.exceptions.set(exceptions),
    ]);
  }
}
