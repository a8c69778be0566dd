import type { FilePath } from '../../text/paths.js';
import type { Inputs } from '../inputs.js';
import type { Answer, Answers } from './answers.js';

/** What the reader of a build may use. */
export interface Reading {
  readonly inputs: Inputs;
  /** Undefined in an untrusted workspace, where no build tool runs. */
  readonly answers: Answers | undefined;
  /** The environment of a build tool, beyond our own. */
  readonly env: NodeJS.ProcessEnv;
  /** The build files that lie in the same folder tree. */
  readonly otherBuilds: readonly FilePath[];
  /** Whether there are pages under a folder. Only then does a missing library matter. */
  hasPages(folder: FilePath): boolean;
}

/** Whether a library's name or path is of what the server, the JDK or the tool provides, or of what only tests need. */
export function isNeverDeployed(library: string): boolean {
  return /tomcat|catalina|jetty|glassfish|jboss|wildfly|appserver|j2ee|(?:java|jakarta) ?ee|servlet|jsp-api|el-api|\b(?:java|ant)\.|jdk|kotlin|junit|hamcrest|testng|clover|emma/i.test(
    library,
  );
}

const NAMES_SHOWN = 3;

/** "a, b, c and 4 more" */
export function someOf(names: readonly string[]): string {
  const shown = names.slice(0, NAMES_SHOWN).join(', ');
  return names.length > NAMES_SHOWN ? `${shown} and ${names.length - NAMES_SHOWN} more` : shown;
}

const MAX_QUOTED_LENGTH = 300;

/** A tool's own words, short enough to stand within one line of ours. */
export function quoted(words: string): string {
  const line = words.replace(/\s+/g, ' ').trim().replace(/\.$/, '');
  return line.length > MAX_QUOTED_LENGTH ? `${line.slice(0, MAX_QUOTED_LENGTH)}…` : line;
}

/** Why a build tool has not described a build. */
export function whyNotAsked(answer: Answer<unknown> | undefined, reading: Reading): string {
  if (!reading.answers) return 'the workspace is untrusted';
  return answer ? quoted(answer.failure ?? 'it gave no answer') : 'it is still at work';
}

export function isAwaited(answer: Answer<unknown> | undefined, reading: Reading): boolean {
  return reading.answers !== undefined && answer === undefined;
}
