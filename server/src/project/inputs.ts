import path from 'node:path';
import { decodeUndeclared, decodeXml } from '../text/encoding.js';
import { Files, type FolderEntry } from '../text/files.js';
import type { FilePath } from '../text/paths.js';
import { parseXml, type XmlDocument } from '../text/xml.js';

/** Build tools read saved files, so an unsaved buffer must not count as a change. */
const disk = new Files();

interface Observation {
  readonly file: FilePath;
  readonly stillHolds: () => boolean;
}

/** Reads the disk and remembers each answer, so that it can tell when what was worked out from them is stale. */
export class Inputs {
  private readonly observations = new Map<string, Observation>();

  /** `files` is there for reads that need not be remembered. */
  constructor(readonly files: Files) {}

  /** The files and folders that were looked at, whether they exist or not. */
  get paths(): FilePath[] {
    return [...this.observations.values()].map(({ file }) => file);
  }

  get changed(): boolean {
    return [...this.observations.values()].some(({ stillHolds }) => !stillHolds());
  }

  isFile(file: FilePath): boolean {
    return this.observe('isFile', file, () => this.files.isFile(file));
  }

  isFolder(folder: FilePath): boolean {
    return this.observe('isFolder', folder, () => this.files.isFolder(folder));
  }

  exists(file: FilePath): boolean {
    return this.isFile(file) || this.isFolder(file);
  }

  /** Any change to the file makes the result stale. */
  dependOn(file: FilePath): void {
    this.observe('stamp', file, () => disk.stamp(file));
  }

  bytes(file: FilePath): Buffer | undefined {
    this.dependOn(file);
    return this.files.bytes(file);
  }

  text(file: FilePath): string | undefined {
    const bytes = this.bytes(file);
    return bytes && decodeUndeclared(bytes);
  }

  xml(file: FilePath): XmlDocument | undefined {
    const bytes = this.bytes(file);
    return bytes && parseXml(file, decodeXml(bytes));
  }

  foldersIn(folder: FilePath): FilePath[] {
    return this.list('folders', folder, entry => entry.isFolder);
  }

  jarsIn(folder: FilePath): FilePath[] {
    return this.filesIn(folder, '.jar');
  }

  filesIn(folder: FilePath, ending: string): FilePath[] {
    return this.list(ending, folder, entry => !entry.isFolder && entry.name.toLowerCase().endsWith(ending));
  }

  private list(question: string, folder: FilePath, wanted: (entry: FolderEntry) => boolean): FilePath[] {
    const entries = (): FolderEntry[] => this.files.list(folder).filter(wanted);
    return this.observe(question, folder, entries).map(({ name }) => path.join(folder, name));
  }

  private observe<Answer>(question: string, file: FilePath, ask: () => Answer): Answer {
    const answer = ask();
    const key = `${question} ${file}`;
    if (!this.observations.has(key)) {
      const seen = JSON.stringify(answer);
      this.observations.set(key, { file, stillHolds: () => JSON.stringify(ask()) === seen });
    }
    return answer;
  }
}
