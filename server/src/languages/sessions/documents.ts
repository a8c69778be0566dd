import path from 'node:path';
import { unique } from '../../project/folders.js';
import { isToolFolder } from '../../project/survey.js';
import type { FilePath } from '../../text/paths.js';
import type { LanguageHost } from '../language.js';
import type { SourceLanguage } from '../plugins/api/languages.js';

export function hasEndingOf({ endings }: SourceLanguage, file: FilePath): boolean {
  return endings.some(ending => file.endsWith(ending));
}

/** What one file's translation asked to include, directly or not. */
export interface Inclusions {
  readonly found: readonly FilePath[];
  readonly missing: readonly FilePath[];
}

/** These have a meaning of their own, whoever reads them. */
function isNeverAPart(file: FilePath): boolean {
  return /\.(?:java|xml|tld|jspx?|tagx?)$/.test(file);
}

/** A language's files and who includes whom, for a translator that does not say so itself. */
export class LearntDocuments {
  private readonly inclusions = new Map<FilePath, Inclusions>();
  private listed: FilePath[] | undefined;

  constructor(
    private readonly language: SourceLanguage,
    private readonly host: LanguageHost,
    private readonly translate: (file: FilePath) => Inclusions,
  ) {}

  /** Those with one of its endings, and what they include. */
  all(): FilePath[] {
    const own = this.byEnding();
    return unique([...own, ...own.flatMap(file => this.includedBy(file)).filter(part => !isNeverAPart(part))]);
  }

  entriesOf(file: FilePath): FilePath[] {
    const hasEnding = hasEndingOf(this.language, file);
    if (!hasEnding && isNeverAPart(file)) return [];
    const includersOf = (part: FilePath): FilePath[] =>
      this.byEnding().filter(each => this.includedBy(each).includes(part));
    const includers = includersOf(file);
    const outermost = includers.filter(includer => includersOf(includer).length === 0);
    if (outermost.length > 0) return outermost;
    // Whatever includes it lies in a cycle.
    return hasEnding ? [file].filter(() => this.host.files.isFile(file)) : includers;
  }

  filesChanged(files: readonly FilePath[]): void {
    // What is no file now may have been one of ours, or a folder of them.
    if (files.some(file => hasEndingOf(this.language, file) || !this.host.files.isFile(file))) {
      this.listed = undefined;
      this.inclusions.clear();
    }
    for (const [includer, { found, missing }] of this.inclusions)
      if (files.some(file => found.includes(file) || missing.includes(file))) this.inclusions.delete(includer);
  }

  private includedBy(file: FilePath): readonly FilePath[] {
    const known = this.inclusions.get(file);
    const isSettled = known && [file, ...known.found].every(each => this.host.files.buffer(each) === undefined);
    const inclusions = isSettled ? known : this.translate(file);
    this.inclusions.set(file, inclusions);
    return inclusions.found;
  }

  private byEnding(): FilePath[] {
    const { files, module } = this.host;
    const beyondWebRoot = [module.folder, ...module.java.sourceRoots.map(root => root.folder)];
    const folders = [...(this.language.target === 'java' ? beyondWebRoot : []), ...module.webRoot.folders];
    const enters = (inner: FilePath): boolean => !isToolFolder(path.basename(inner)) && !module.excludes(inner);
    return (this.listed ??= unique(folders.flatMap(each => [...files.walk(each, enters)])).filter(
      file => hasEndingOf(this.language, file) && !module.excludes(file),
    ));
  }
}

/** What a translator's `files` or `entriesOf` gave. Throws where that is no list of absolute paths. */
export function checkedPaths(given: readonly FilePath[]): FilePath[] {
  const isPath = (file: unknown): boolean => typeof file === 'string' && path.isAbsolute(file);
  if (!Array.isArray(given) || !given.every(isPath)) throw new Error('it must give a list of absolute paths');
  return given.map((file: FilePath) => path.normalize(file));
}
