import type { Files } from '../text/files.js';
import type { FilePath } from '../text/paths.js';
import { UserError } from '../text/user-error.js';
import { readIndexFile, writeIndexFile, type IndexEntry } from './index-file.js';
import { encodeNames, IndexView, type DeclaredName } from './index-view.js';
import { Pacer } from './pacer.js';
import { wordSetOf, type WordSet } from './words.js';

export interface Contents {
  readonly words: WordSet;
  readonly declared: readonly DeclaredName[];
}

/** The files that an index covers. The index knows nothing of their languages. */
export interface Corpus {
  list(): Iterable<FilePath> | Promise<Iterable<FilePath>>;
  /** Undefined where the file has vanished. May throw a UserError. */
  scan(file: FilePath, pacer: Pacer): Contents | undefined | Promise<Contents | undefined>;
}

export interface UpdateOptions {
  readonly signal?: AbortSignal;
  /** Called only while there are files to read. */
  readonly onProgress?: (done: number, total: number) => void;
}

interface Survey {
  readonly listed: ReadonlySet<FilePath>;
  readonly stale: readonly FilePath[];
}

/** The saved index may lag, since stamps expose stale entries. It is rewritten once this share of it has changed. */
const STALE_SHARE = 0.01;

/** Which files hold which words: the first step of a search, which the compiler then confirms. */
export class NameIndex {
  private readonly entries = new Map<FilePath, IndexEntry>();
  /** The files whose entry was made from an open buffer, and so must not outlive this process. */
  private readonly unsaved = new Set<FilePath>();
  /** The files of the corpus, while nothing is known to have changed on disk. */
  private trusted: ReadonlySet<FilePath> | undefined;
  /** The open files that are known to be no part of the corpus. */
  private outsiders: ReadonlySet<FilePath> = new Set();
  private doubts = 0;
  private loading: Promise<void> | undefined;
  private changes = 0;

  constructor(
    private readonly files: Files,
    private readonly corpus: Corpus,
    private readonly savedAt?: FilePath,
  ) {}

  /**
   * Brings the index up to date with the open buffers, and with the disk if that is in doubt. Only a finished update
   * can be queried, so no answer is partial. Updates may overlap, and a cancelled one keeps what it has read.
   */
  async update({ signal, onProgress }: UpdateOptions = {}): Promise<IndexView> {
    await (this.loading ??= this.load());
    const { doubts } = this;
    const pacer = new Pacer(signal);
    const { listed, stale } = this.surveyBuffers() ?? (await this.surveyAll(pacer));
    for (const [done, file] of stale.entries()) {
      onProgress?.(done, stale.length);
      if (!this.isCurrent(file)) await this.scan(file, pacer);
      await pacer.pause();
    }
    const current = [...listed].map(file => this.entries.get(file)).filter(entry => entry !== undefined);
    if (listed !== this.trusted && this.entries.size > current.length) this.forgetMissing(listed);
    if (doubts === this.doubts) this.trusted = listed;
    if (this.changes > STALE_SHARE * this.entries.size) await this.save();
    return new IndexView(current);
  }

  /** The disk may have changed: the next update lists every file again and compares its stamp. */
  doubt(): void {
    this.trusted = undefined;
    this.doubts++;
  }

  private surveyBuffers(): Survey | undefined {
    const listed = this.trusted;
    const open = this.files.openFiles.filter(file => listed?.has(file) || !this.outsiders.has(file));
    // A buffer that was not listed may be a new file.
    if (!listed || !open.every(file => listed.has(file))) return undefined;
    return { listed, stale: [...new Set([...open, ...this.unsaved])].filter(file => !this.isCurrent(file)) };
  }

  private async surveyAll(pacer: Pacer): Promise<Survey> {
    const { openFiles } = this.files;
    const listed = new Set<FilePath>();
    const stale: FilePath[] = [];
    for (const file of await this.corpus.list()) {
      if (!listed.has(file) && !this.isCurrent(file)) stale.push(file);
      listed.add(file);
      await pacer.pause();
    }
    this.outsiders = new Set(openFiles.filter(file => !listed.has(file)));
    return { listed, stale };
  }

  private async load(): Promise<void> {
    if (this.savedAt === undefined) return;
    for (const entry of await readIndexFile(this.savedAt)) this.entries.set(entry.file, entry);
  }

  private isCurrent(file: FilePath): boolean {
    return this.entries.get(file)?.stamp === this.files.stamp(file);
  }

  private async scan(file: FilePath, pacer: Pacer): Promise<void> {
    // Taken before reading, so that a write during the read leaves the entry stale rather than wrong.
    const stamp = this.files.stamp(file);
    const isBuffer = this.files.buffer(file) !== undefined;
    const contents = await this.contentsOf(file, pacer);
    this.entries.set(file, {
      file,
      stamp,
      words: contents?.words ?? wordSetOf([]),
      declared: encodeNames(contents?.declared ?? []),
    });
    if (isBuffer) {
      this.unsaved.add(file);
    } else {
      this.unsaved.delete(file);
      this.changes++;
    }
  }

  private async contentsOf(file: FilePath, pacer: Pacer): Promise<Contents | undefined> {
    try {
      return await this.corpus.scan(file, pacer);
    } catch (error) {
      // An unreadable file or a broken jar has its own diagnostic, and must not end the search of the others.
      if (error instanceof UserError) return undefined;
      throw error;
    }
  }

  private forgetMissing(listed: ReadonlySet<FilePath>): void {
    for (const file of this.entries.keys()) {
      // A file that came after our listing belongs to an overlapping update.
      if (listed.has(file) || this.files.isFile(file)) continue;
      this.entries.delete(file);
      this.unsaved.delete(file);
      this.changes++;
    }
  }

  private async save(): Promise<void> {
    this.changes = 0;
    if (this.savedAt === undefined) return;
    const saved = [...this.entries.values()].filter(({ file }) => !this.unsaved.has(file));
    await writeIndexFile(this.savedAt, saved);
  }
}
