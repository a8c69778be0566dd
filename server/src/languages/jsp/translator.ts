import { namespaceOf } from '../../project/container/model.js';
import { BudgetedCache } from '../../text/budget.js';
import type { FilePath } from '../../text/paths.js';
import type { Tracked } from '../../text/tracked.js';
import { UserError } from '../../text/user-error.js';
import { weightOf, type LanguageHost, type LanguageSession } from '../language.js';
import type { JavaTranslator } from '../plugins/api/languages.js';
import type { Output } from '../plugins/api/output.js';
import type { Source } from '../plugins/api/sources.js';
import { Documents } from './app/documents.js';
import type { JspSource } from './app/source.js';
import { WebApp } from './app/web-app.js';
import { classNameOf } from './class-names.js';
import { TaglibCatalog } from './taglib/catalog.js';
import { ClassFacts } from './tags/facts.js';
import { LibraryCode, type Prober } from './tags/library-code.js';
import { research, type Research } from './translate/research.js';
import { keepModel } from './translate/translation.js';
import { writeUnit } from './translate/write-unit.js';
import { loadUnit } from './unit/load.js';
import type { JspUnit } from './unit/unit.js';

/** JSP at work in one web application. */
export class JspTranslator implements JavaTranslator {
  readonly app: WebApp;
  readonly catalog: TaglibCatalog;
  readonly documents: Documents;
  private readonly units = new BudgetedCache<Tracked<JspUnit>>(({ value }) =>
    weightOf([value.entry.text, ...includedBy(value).map(({ text }) => text)]),
  );
  private known: { readonly revision: number | undefined; readonly code: LibraryCode } | undefined;

  constructor(private readonly host: LanguageHost) {
    this.app = new WebApp(host.files, host.module, host.librarySupport);
    this.catalog = new TaglibCatalog(this.app);
    this.documents = new Documents(this.app);
  }

  files(): FilePath[] {
    return this.documents.all();
  }

  entriesOf(file: FilePath): FilePath[] {
    return this.app.webPathOf(file) === undefined ? [] : this.documents.entriesOf(file);
  }

  read(file: FilePath): string | undefined {
    return this.app.source(file)?.text;
  }

  className({ path }: Source): string {
    return classNameOf(this.app.webPathOf(path) ?? '', '', this.app.module.pagePackage);
  }

  async translate(source: Source, output: Output): Promise<void> {
    const { tracker } = this.app;
    // Within one record, the disk is asked about each file once.
    const { loaded, included } = tracker.record(() => {
      const unit = this.load(source.path);
      return {
        loaded: unit,
        included: includedBy(unit.value).flatMap(({ file }) => output.include(source, file) ?? []),
      };
    }).value;
    output.keepWhile(() => this.units.get(source.path) === loaded && tracker.isCurrent(loaded.reads));
    const unit = loaded.value;
    const found = await this.research(unit, output);
    const lookedFor = writeUnit([source, ...included], unit, found, output);
    output.keepWhile(() => tracker.isCurrent(lookedFor));
    keepModel(source, { unit, variables: found.variables, inputs: new Map([...loaded.reads, ...lookedFor]) });
  }

  filesChanged(files: readonly FilePath[]): void {
    this.documents.filesChanged(files);
    if (!files.some(file => /\.(?:tld|jar)$/.test(file) || this.host.files.isFolder(file))) return;
    this.catalog.forget();
    this.units.clear();
  }

  /** The unit of an entry, for what needs no Java. It is the same object as its translation holds. */
  unitOf(entry: FilePath): JspUnit {
    return this.load(entry).value;
  }

  private load(entry: FilePath): Tracked<JspUnit> {
    const known = this.units.get(entry);
    if (known && this.app.tracker.isCurrent(known.reads)) return known;
    const unit = this.app.tracker.record(() => {
      const source = this.app.source(entry);
      if (!source) throw new UserError(`${entry} does not exist, or is not in a web root.`);
      return loadUnit(this.app, this.catalog, source, this.documents.kindOf(entry) ?? 'fragment');
    });
    this.units.set(entry, unit);
    return unit;
  }

  private async research(unit: JspUnit, output: Output): Promise<Research> {
    const code = this.libraryCode;
    const namespace = namespaceOf(unit.pagesVersion);
    const { librarySupport } = this.app;
    const probe: Prober['probe'] = inputs => {
      // What a library's code says depends on the bodies of its methods too.
      if (inputs.length > 0) output.keepWhile(() => this.libraryCode === code);
      return code.probe(inputs);
    };
    try {
      return await research(unit, this, new ClassFacts(output, namespace, librarySupport), { probe });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      // The engine may answer next time. Until then, what needs no Java is still checked.
      output.keepWhile(() => false);
      const noCode = new LibraryCode(undefined, namespace);
      return research(unit, this, new ClassFacts(undefined, namespace, librarySupport), noCode);
    }
  }

  private get libraryCode(): LibraryCode {
    const { compiler, module } = this.host;
    const revision = compiler?.revision;
    if (!this.known || this.known.revision !== revision) {
      const runner = module.java.runsProjectCode ? compiler : undefined;
      this.known = { revision, code: new LibraryCode(runner, namespaceOf(module.container.pagesVersion)) };
    }
    return this.known.code;
  }
}

/** JSP's model of a module, for its own features. Undefined for the session of any other language. */
export function jspOf(session: LanguageSession | undefined): JspTranslator | undefined {
  return session && 'translator' in session && session.translator instanceof JspTranslator
    ? session.translator
    : undefined;
}

export function jspAmong(sessions: readonly LanguageSession[]): JspTranslator | undefined {
  return sessions.map(jspOf).find(Boolean);
}

function includedBy({ files, entry }: JspUnit): JspSource[] {
  return [...files.values()].map(({ source }) => source).filter(({ file }) => file !== entry.file);
}
