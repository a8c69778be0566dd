import path from 'node:path';
import { LRUCache } from 'lru-cache';
import { MappedWriter } from '../../mapping/mapped-writer.js';
import type { Feature } from '../../mapping/span-map.js';
import { nearest, unique } from '../../project/folders.js';
import { PAGE_FILE } from '../../project/survey.js';
import { decode, decodeUndeclared, isKnownEncoding } from '../../text/encoding.js';
import { Excerpt } from '../../text/excerpt.js';
import { packageIn } from '../../text/java-tokens.js';
import type { FilePath } from '../../text/paths.js';
import type { FileSpan } from '../../text/span.js';
import type { GeneratedJava, LanguageHost, Translation } from '../language.js';
import type { LinesOf, OriginSession, Relocation } from '../origins.js';
import { placeErrors, plainProblems } from '../place-errors.js';
import { pluginsOf } from '../plugins/load.js';
import { hasEndingOf } from '../sessions/documents.js';
import { GeneratedFiles, isJavaOrPage } from './generated-files.js';
import { narrow } from './narrow.js';

const MAX_KEPT_FILES = 500;

/** Any language whose generator leaves an SMAP beside the Java or the page that it writes. */
export class SmapSession implements OriginSession {
  readonly name = 'SMAP';
  private generated: GeneratedFiles;
  private readonly translations = new LRUCache<FilePath, { key: string; translation: Translation }>({
    max: MAX_KEPT_FILES,
  });

  constructor(private readonly host: LanguageHost) {
    this.generated = this.look();
  }

  documents(): FilePath[] {
    const sources = this.generated.ends.flatMap(end => this.generated.chainOf(end).flatMap(link => link.sources));
    return unique([...this.generated.ends, ...sources]);
  }

  entriesOf(file: FilePath): FilePath[] {
    return isJavaOrPage(file) && this.generated.at(file) && this.host.files.isFile(file) ? [file] : [];
  }

  isSource(file: FilePath): boolean {
    return this.generatedFrom(file).length > 0;
  }

  generatedFrom(source: FilePath): FilePath[] {
    // Most files that are asked about are pages and Java, and must not wait for a search of all folders.
    return isJavaOrPage(source) ? [] : this.generated.endsOf(source);
  }

  /** Its sources declare no encoding, and so are read as any unknown file is. */
  textOf(): undefined {
    return undefined;
  }

  /** A generated page is translated as any page is; its unit here only reports on its SMAP. */
  translate(entry: FilePath): Promise<Translation> {
    const chain = this.generated.chainOf(entry);
    const parts = unique([entry, ...chain.flatMap(link => link.sources)]);
    const key = [...parts, ...chain.map(link => link.smapFile)].map(file => this.host.files.stamp(file)).join();
    const known = this.translations.get(entry);
    if (known?.key === key) return Promise.resolve(known.translation);
    const sources = new Map(parts.map(file => [file, this.read(file)]));
    const java = PAGE_FILE.test(entry) ? undefined : javaOf(entry, sources.get(entry) ?? '');
    const translation: Translation = {
      entry,
      sources,
      requires: [],
      problems: chain.flatMap(link => link.problems()),
      java,
      explain: diagnostics => (java ? plainProblems(placeErrors(diagnostics, java, entry)) : []),
    };
    this.translations.set(entry, { key, translation });
    return Promise.resolve(translation);
  }

  relocate(at: FileSpan, _: Feature, linesOf: LinesOf): Relocation | undefined {
    if (!isJavaOrPage(at.file) || !this.generated.at(at.file)) return undefined;
    const generated = linesOf(at.file);
    const line = generated?.positionAt(at.start).line ?? 0;
    const source = this.generated.firstSourceOf({ file: at.file, line: line + 1 });
    const lines = source && linesOf(source.file);
    if (!generated || !source || !lines || source.line > lines.count) return { at, precision: 'near' };
    const [from, to] = [generated.spanOf(line), lines.spanOf(source.line - 1)];
    const name = { start: at.start - from.start, end: at.end - from.start };
    const { start, end } = narrow(lines.text.slice(to.start, to.end), generated.text.slice(from.start, from.end), name);
    return { at: { file: source.file, start: to.start + start, end: to.start + end }, precision: 'near' };
  }

  filesChanged(): void {
    this.generated = this.look();
    this.translations.clear();
  }

  private look(): GeneratedFiles {
    const plugins = pluginsOf(this.host.module);
    return new GeneratedFiles(this.host, source =>
      plugins.offered('languages').some(({ language }) => hasEndingOf(language, source)),
    );
  }

  private read(file: FilePath): string {
    const { files, module } = this.host;
    const encoding = nearest(module.java.sourceRoots, root => [root.folder], file)?.encoding ?? '';
    const isDeclared = file.endsWith('.java') && isKnownEncoding(encoding);
    return files.text(file, isDeclared ? bytes => decode(bytes, encoding) : decodeUndeclared) ?? '';
  }
}

function javaOf(file: FilePath, text: string): GeneratedJava {
  const packageName = packageIn(text);
  const className = (packageName ? `${packageName}.` : '') + path.basename(file, '.java');
  return { className, ...new MappedWriter().copy(Excerpt.of(file, text, 0)).finish() };
}
