import fs from 'node:fs';
import { readChecked, withChecksum } from '../../text/checksums.js';
import { digest } from '../../text/digest.js';
import { cacheFile } from '../../text/installation.js';
import type { FilePath } from '../../text/paths.js';
import { replaceFile } from '../../text/replace-file.js';
import { messageOf } from '../../text/user-error.js';

const CACHE_VERSION = 'builds-2';

/** What failed may have been a passing fault of the network, so a later run asks again. */
const INCOMPLETE_ANSWER_LIFE_MS = 10 * 60_000;

/** What a build tool said of a build, as plain JSON. */
export interface Answer<Model> {
  /** Undefined where the tool could not read the build at all. */
  readonly model: Model | undefined;
  /** The tool's own words for what went wrong. */
  readonly failure: string | undefined;
  /** The files that the class path needs. The tool is asked again when one of them comes or goes. */
  readonly needs: readonly FilePath[];
}

export interface Question<Model> {
  /** The build's top file. */
  readonly build: FilePath;
  /** A digest of all that the answer depends on. */
  readonly key: string;
  ask(report: (progress: string) => void): Promise<Answer<Model>>;
}

export interface AnswerOptions {
  /** Told what a build tool is doing, and `undefined` once it is done. */
  readonly onProgress?: (message: string | undefined) => void;
  /** Asks again at once where a stored answer is incomplete. */
  readonly retry?: boolean;
  /** The modules that an application uses will be compiled, so the libraries that only they need are fetched too. */
  readonly compilesSiblings?: boolean;
}

interface Entry {
  readonly key: string;
  readonly time: number;
  readonly absent: readonly FilePath[];
  readonly answer: Answer<unknown>;
}

/** Runs build tools, one at a time, and keeps their answers in memory and in the cache folder. */
export class Answers {
  private readonly entries = new Map<FilePath, Entry>();
  private readonly waiting = new Map<FilePath, Question<unknown>>();
  private queue: Promise<unknown> = Promise.resolve();

  /** With `onLateAnswer`, `to` never waits for a tool. */
  constructor(
    readonly options: AnswerOptions,
    private readonly onLateAnswer?: () => void,
  ) {}

  /** Undefined while the tool is at work in the background. */
  async to<Model>(question: Question<Model>): Promise<Answer<Model> | undefined> {
    const known = this.known(question);
    if (known) return known;
    // Of several questions about one build, only the last is worth asking.
    this.waiting.set(question.build, question);
    const asked = (this.queue = this.queue.then(() => this.askLatest(question.build)));
    if (this.onLateAnswer) {
      void asked.then(this.onLateAnswer);
      return undefined;
    }
    await asked;
    return this.entries.get(question.build)?.answer as Answer<Model>;
  }

  private known<Model>({ build, key }: Question<Model>): Answer<Model> | undefined {
    const entry = this.entries.get(build) ?? this.stored(build);
    if (entry?.key !== key || String(absentOf(entry.answer)) !== String(entry.absent)) return undefined;
    this.entries.set(build, entry);
    return entry.answer as Answer<Model>;
  }

  private stored(build: FilePath): Entry | undefined {
    const json = readChecked(fileFor(build));
    if (!json) return undefined;
    const entry = JSON.parse(json.toString()) as Entry;
    const isComplete = entry.answer.failure === undefined && entry.absent.length === 0;
    const isRecent = !this.options.retry && Date.now() - entry.time < INCOMPLETE_ANSWER_LIFE_MS;
    return isComplete || isRecent ? entry : undefined;
  }

  private async askLatest(build: FilePath): Promise<void> {
    const question = this.waiting.get(build);
    this.waiting.delete(build);
    if (!question || this.known(question)) return;
    const answer = await question
      .ask(progress => this.options.onProgress?.(progress))
      .catch((error: unknown) => ({ model: undefined, failure: messageOf(error), needs: [] }));
    this.options.onProgress?.(undefined);
    const entry = { key: question.key, time: Date.now(), absent: absentOf(answer), answer };
    this.entries.set(build, entry);
    // A cache that cannot be written costs only time.
    await replaceFile(fileFor(build), [withChecksum(JSON.stringify(entry))]).catch(() => undefined);
  }
}

function absentOf(answer: Answer<unknown>): FilePath[] {
  return answer.needs.filter(file => !fs.existsSync(file));
}

function fileFor(build: FilePath): FilePath {
  return cacheFile(CACHE_VERSION, digest(build));
}
