import type { ServerName } from '../project/container/profiles.js';
import type { FilePath } from '../text/paths.js';
import type { SourceOptions } from './sources/sources.js';

export interface StepFilterSettings {
  readonly categories: Readonly<Record<string, 'through' | 'out' | 'off'>>;
  /** Class name patterns. */
  readonly through: readonly string[];
  readonly out: readonly string[];
}

/** What holds for every session. docs/debugging.md describes each key. */
export interface DebugOptions extends SourceOptions {
  /** With a leading slash and no trailing one. */
  readonly contextPath: string | undefined;
  readonly classpath: readonly FilePath[];
  readonly javaHome: FilePath | undefined;
  readonly stepFilters: StepFilterSettings;
  readonly detailFormatters: Readonly<Record<string, string>>;
  readonly evaluationTimeout: number;
  readonly configurationTimeout: number;
  readonly foldFrames: boolean;
  readonly hotCodeReplace: 'auto' | 'manual';
  readonly untrusted: boolean;
  /** Which threads a stop suspends. */
  readonly suspend: 'thread' | 'all';
  readonly traceNextRequest: boolean;
  /** The editor shows the event `jspls.failed` itself, so that it need not be told twice. */
  readonly showsFailures: boolean;
}

export interface AttachConfiguration extends DebugOptions {
  readonly request: 'attach';
  readonly hostName: string;
  readonly port: number;
  readonly timeout: number;
  readonly listen: boolean;
}

export interface LaunchConfiguration extends DebugOptions {
  readonly request: 'launch';
  readonly noDebug: boolean;
  readonly webRoot: FilePath | undefined;
  readonly httpPort: number;
  readonly tomcat: FilePath | undefined;
  readonly server: ServerName | undefined;
  readonly serverJavaHome: FilePath | undefined;
  /** The class to run in place of Tomcat, with its arguments. */
  readonly mainClass: string | undefined;
  readonly args: readonly string[];
  readonly vmArgs: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly url: string | undefined;
  readonly virtualThreads: boolean;
  readonly jspOptions: Readonly<Record<string, string>>;
}

export type Configuration = AttachConfiguration | LaunchConfiguration;
