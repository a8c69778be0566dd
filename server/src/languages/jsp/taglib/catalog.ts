import path from 'node:path';
import { isAtLeast, isTomcat } from '../../../project/container/model.js';
import { resolveWebPath, type WebPath } from '../../../project/web-root.js';
import { decodeXml } from '../../../text/encoding.js';
import { Lines } from '../../../text/lines.js';
import { archiveEntryOf, inArchive, type FilePath } from '../../../text/paths.js';
import type { Problem } from '../../../text/problem.js';
import { TrackedCache } from '../../../text/tracked.js';
import { XmlElement, type XmlDocument } from '../../../text/xml.js';
import { directivesOf } from '../app/directives-of.js';
import type { JspSource } from '../app/source.js';
import { malformed, scansTldsAtStart } from '../app/start-failures.js';
import type { WebApp } from '../app/web-app.js';
import { readXmlFile } from '../app/xml-file.js';
import type { TagDeclaration, TagLibrary } from './model.js';
import { declarationOfTagFile } from './tag-file.js';
import { jspVersionOf, readTld, type TldLibrary } from './tld.js';
import { searchTlds, tldsReadAtStart, type FoundTld } from './tld-search.js';

export const TAG_FOLDER_URN = 'urn:jsptagdir:';
export const TLD_URN = 'urn:jsptld:';

const TAGS = '/WEB-INF/tags';
const DEFAULT_TAG_FILE_VERSION = 2.0;

/** The tag libraries of one application. */
export class TaglibCatalog {
  private readonly tlds: TrackedCache<TldLibrary>;
  private readonly folders: TrackedCache<TagLibrary>;
  private readonly tagFiles: TrackedCache<TagDeclaration | undefined>;
  private found: FoundTld[] = [];
  private unreadableTlds: readonly Problem[] | undefined;
  private search: Iterator<FoundTld> | undefined;

  constructor(private readonly app: WebApp) {
    this.tlds = new TrackedCache(app.tracker, 500);
    this.folders = new TrackedCache(app.tracker, 500);
    this.tagFiles = new TrackedCache(app.tracker, 5000);
  }

  /** Every URI that a taglib directive could give, with its TLD. */
  uris(): Map<string, FilePath> {
    const uris = new Map<string, FilePath>();
    for (const uri of [...this.app.webXml.taglibs.keys(), ...Array.from(this.allTlds(), tld => tld.uri)]) {
      const file = uri && this.tldOfUri(uri);
      if (file) uris.set(uri, file);
    }
    return uris;
  }

  /** Every TLD file, those without a URI too. */
  tldFiles(): FilePath[] {
    return Array.from(this.allTlds(), tld => tld.file);
  }

  /** What is wrong with the first TLD that is too damaged to show its URI. */
  damageHidingUri(): string | undefined {
    const nameless = [...this.allTlds()].filter(tld => tld.uri === '');
    return nameless.map(({ file }) => this.syntaxFault(this.app.readXml(file))).find(Boolean);
  }

  /** A URI that no TLD declares may be the path of one, relative to the page at `from`. */
  byUri(uri: string, from?: WebPath): TagLibrary | undefined {
    const file =
      this.tldOfUri(uri) ??
      (from === undefined || uri.includes(':') ? undefined : this.tldAt(resolveWebPath(from, uri)));
    if (file !== undefined) return this.byTld(file);
    return this.app.librarySupport.map(each => each.standIns(this.app.module).get(uri)).find(Boolean);
  }

  /** Tomcat parses every TLD under WEB-INF as it starts, whether or not a page uses it. */
  get startFailures(): readonly Problem[] {
    const { files } = this.app;
    // Read past the tracker, or each page would depend on every TLD.
    return (this.unreadableTlds ??= (scansTldsAtStart(this.app) ? tldsReadAtStart(this.app) : [])
      .filter(file => !archiveEntryOf(file) && !this.app.module.excludes(file))
      .flatMap(file => malformed(readXmlFile(files, file))));
  }

  byTld(file: FilePath): TldLibrary {
    return this.tlds.get(file, () => {
      const document = this.app.readXml(file);
      const root = document.root ?? new XmlElement('taglib', {}, { file, start: 0, end: 0 });
      const library = readTld(file, root, (name, tagPath) => this.tagFile(name, this.listedTagFile(file, tagPath)));
      const missing = [...library.tagFilePaths.values()].find(
        tagPath => this.listedTagFile(file, tagPath) === undefined,
      );
      const fault =
        this.syntaxFault(document) ?? library.fault ?? (missing && `Its tag file ${missing} does not exist.`);
      return { ...library, fault };
    });
  }

  /** The tag files directly in a folder. Jasper does not mind if there is no such folder. */
  byFolder(written: WebPath): TagLibrary {
    const folder = written.replace(/\/+$/, '');
    return this.folders.get(folder, () => ({
      uri: TAG_FOLDER_URN + folder,
      shortName: path.posix.basename(folder),
      description: `The tag files in ${folder}.`,
      functions: new Map(),
      extraInfoClasses: [],
      ...this.implicitTld(folder),
      tagNames: () => this.tagNamesIn(folder),
      tag: name =>
        this.tagFile(name, this.app.find(`${folder}/${name}.tag`) ?? this.app.find(`${folder}/${name}.tagx`)),
    }));
  }

  /** The JSP version that a tag file is compiled for: that of a TLD that lists it, else that of its folder. */
  versionOf(tagFile: JspSource): number {
    const jar = archiveEntryOf(tagFile.file)?.archive;
    for (const { file } of this.allTlds()) {
      if (archiveEntryOf(file)?.archive !== jar) {
        // The application's own TLDs come first, and a library's cannot list its tag files.
        if (jar === undefined) break;
        continue;
      }
      const library = this.byTld(file);
      if ([...library.tagFilePaths.values()].includes(tagFile.webPath)) return library.version;
    }
    return this.implicitTld(path.posix.dirname(tagFile.webPath)).version;
  }

  /** TLDs or jars have come, gone or changed. */
  forget(): void {
    this.found = [];
    this.search = undefined;
    this.unreadableTlds = undefined;
  }

  private *allTlds(): Generator<FoundTld> {
    this.search ??= searchTlds(this.app);
    for (let index = 0; ; index++) {
      if (index === this.found.length) {
        const next = this.search.next();
        if (next.done) return;
        this.found.push(next.value);
      }
      yield this.found[index] as FoundTld;
    }
  }

  private tldOfUri(uri: string): FilePath | undefined {
    const location = this.app.webXml.taglibs.get(uri);
    const mapped = location === undefined ? undefined : this.tldAt(location, { anywhere: true });
    if (mapped !== undefined || uri === '') return mapped;
    for (const tld of this.allTlds()) if (tld.uri === uri && this.app.isFile(tld.file)) return tld.file;
    return undefined;
  }

  private tldAt(webPath: WebPath, { anywhere = false } = {}): FilePath | undefined {
    const file = this.app.find(webPath);
    if (file === undefined) return undefined;
    if (webPath.endsWith('.jar')) return [inArchive(file, 'META-INF/taglib.tld')].find(tld => this.app.isFile(tld));
    return anywhere || this.isScanned(webPath) ? file : undefined;
  }

  /** From 8 on, Tomcat knows only the TLDs that it found as it started. Other servers open the path that a page gives. */
  private isScanned(webPath: WebPath): boolean {
    const { container } = this.app.module;
    if ([...this.app.webXml.taglibs.values()].includes(webPath)) return true;
    if (/^\/WEB-INF\/(?:lib|classes|tags)\//.test(webPath))
      return !isAtLeast(container.pagesVersion, '2.3') && !webPath.startsWith(TAGS);
    const scans = (isTomcat(container) || container.product === 'jetty') && isAtLeast(container.pagesVersion, '2.3');
    return !scans || /^\/WEB-INF\/.*\.tld$/.test(webPath);
  }

  private listedTagFile(tld: FilePath, tagPath: string): FilePath | undefined {
    if (!tagPath.startsWith('/META-INF/')) return this.app.find(tagPath);
    const metaInf = tld.lastIndexOf(`${path.sep}META-INF${path.sep}`);
    if (metaInf < 0) return this.app.find(`/WEB-INF/classes${tagPath}`);
    return [path.join(tld.slice(0, metaInf), resolveWebPath('/', tagPath))].find(file => this.app.isFile(file));
  }

  private tagFile(name: string, file: FilePath | undefined): TagDeclaration | undefined {
    if (file === undefined) return undefined;
    return this.tagFiles.get(`${name}\0${file}`, () => {
      const source = this.app.source(file);
      return source && declarationOfTagFile(name, source, directivesOf(this.app, source));
    });
  }

  private tagNamesIn(folder: WebPath): string[] {
    return [...new Set(this.app.namesIn(folder).flatMap(name => /^(.+)\.tagx?$/.exec(name)?.[1] ?? []))].sort();
  }

  private implicitTld(folder: WebPath): Pick<TagLibrary, 'version' | 'fault'> {
    if (!folder.startsWith(TAGS))
      return { version: DEFAULT_TAG_FILE_VERSION, fault: `A tagdir must start with ${TAGS}.` };
    const file = this.app.find(`${folder}/implicit.tld`);
    if (file === undefined) return { version: DEFAULT_TAG_FILE_VERSION };
    const document = this.app.readXml(file);
    const version = Number(document.root && jspVersionOf(document.root));
    const extra = document.root?.child(
      'uri',
      'info',
      'description',
      'listener',
      'validator',
      'tag',
      'tag-file',
      'function',
    );
    const fault =
      this.syntaxFault(document) ??
      (extra && `Its implicit.tld may not hold <${extra.name}>.`) ??
      (version >= 2 ? undefined : 'Its implicit.tld must name version 2.0 or later.');
    return { version: version >= 2 ? version : DEFAULT_TAG_FILE_VERSION, fault };
  }

  private syntaxFault({ fault }: XmlDocument): string | undefined {
    if (!fault) return undefined;
    const text = fault.at.end > 0 ? this.app.files.text(fault.at.file, decodeXml) : '';
    const line = new Lines(text ?? '').positionAt(fault.at.start).line + 1;
    return `${path.basename(fault.at.file)} cannot be read as XML, at line ${line}: ${fault.message}`;
  }
}
