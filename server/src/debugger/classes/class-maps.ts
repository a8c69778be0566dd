import { lazy, remember } from '../../jdwp/lazy.js';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { packageOf } from '../../jdwp/signatures.js';
import type { VirtualMachine } from '../../jdwp/virtual-machine.js';
import { LineMap } from '../../mapping/smap/line-map.js';
import { sourcePathOf, sourceStratumOf, type SmapFile, type Stratum } from '../../mapping/smap/model.js';
import { MalformedSmap, readSmap } from '../../mapping/smap/reader.js';
import type { FilePath } from '../../text/paths.js';
import { isJasperClass, isPageClass, webPathOfClass } from '../../tomcat/class-names.js';
import { withTrueCdataLines } from '../../tomcat/cdata-lines.js';
import { inJdkSources, jdkSourcesFor } from '../sources/libraries.js';
import { isSamePath, type RecordedSource } from '../sources/recorded-source.js';
import { chainOf } from '../sources/sidecar.js';
import type { Sources } from '../sources/sources.js';
import type { ClassIndex } from './class-index.js';
import { ClassMap, type MappedSource, type ResolvedSmap } from './class-map.js';
import { isLibertyClass, linesOfTemplateEl } from './liberty-lines.js';
import { isPlatformClass, outerNameOf } from './packages.js';

const JSP_STRATUM = 'JSP';

/** Reads the SMAPs out of running classes and ties the files that they name to the user's. */
export class ClassMaps {
  private readonly strata = new WeakMap<LoadedClass, Promise<Stratum | undefined>>();
  private maps = new WeakMap<LoadedClass, Promise<ClassMap>>();
  private sourcesRevision = 0;
  private announcements = 0;
  private readonly jdkSources = lazy(() =>
    jdkSourcesFor(this.sources.files, this.vm.protocolVersion, this.sources.modules[0]?.settings.javaHome),
  );

  constructor(
    private readonly vm: VirtualMachine,
    private readonly index: ClassIndex,
    private readonly sources: Sources,
    private readonly warn: (message: string) => void,
  ) {
    index.listeners.add(async type => {
      // All that will be needed of a new class is asked for in one round trip.
      const [family] = await Promise.all([
        index.familyOf(type),
        this.stratumOf(type),
        type.sourceFile(),
        type.methods(),
      ]);
      for (const member of family) this.maps.delete(member);
      this.announcements++;
    });
  }

  /** Grows whenever a class may have a new map, or new code. */
  get revision(): number {
    return this.sources.revision + this.announcements;
  }

  of(type: LoadedClass): Promise<ClassMap> {
    if (this.sourcesRevision !== this.sources.revision) this.maps = new WeakMap();
    this.sourcesRevision = this.sources.revision;
    return remember(this.maps, type, () => this.read(type));
  }

  private async read(type: LoadedClass): Promise<ClassMap> {
    const [own, loader, sourceFile] = await Promise.all([this.stratumOf(type), type.loader(), type.sourceFile()]);
    const pools = isPageClass(type.name) || own?.name === JSP_STRATUM;
    const strata = [...(own ? [own] : []), ...(pools || !own ? await this.borrowedStrata(type, pools) : [])];
    const isPage = pools || strata[0]?.name === JSP_STRATUM;
    const path = [...packageOf(type.name).split('.').filter(Boolean), sourceFile].join('/');
    const hasJavaSource = sourceFile !== undefined && !isPage;
    const compiledFrom = hasJavaSource ? await this.locate(type, { path, kind: 'package' }) : undefined;
    const smaps = await Promise.all(strata.map(stratum => this.resolve(type, stratum)));
    if (smaps[0] && isLibertyClass(type.name)) smaps.push(await linesOfTemplateEl(type, smaps[0], this.sources));
    return new ClassMap(`${outerNameOf(type.name)}@${loader}`, compiledFrom, smaps, isPage);
  }

  /**
   * An anonymous class has no SMAP but shares the line numbers of its top-level class. In a page, the SMAP of the class
   * for tag bodies also describes methods of the page's own class.
   */
  private async borrowedStrata(type: LoadedClass, isPage: boolean): Promise<Stratum[]> {
    const outerName = outerNameOf(type.name);
    if (!isPage && (outerName === type.name || isPlatformClass(type.name))) return [];
    if (!isPage) for (const outer of await this.vm.classesNamed(outerName)) this.index.add(outer);
    const family = await this.index.familyOf(type);
    const lenders = family.filter(other => other !== type && (isPage || other.name === outerName));
    const strata = await Promise.all(lenders.map(lender => this.stratumOf(lender)));
    return strata.filter(stratum => stratum !== undefined);
  }

  private stratumOf(type: LoadedClass): Promise<Stratum | undefined> {
    return remember(this.strata, type, async () => {
      const bytes = await type.debugExtension();
      try {
        return bytes && sourceStratumOf(readSmap(bytes));
      } catch (error) {
        if (!(error instanceof MalformedSmap)) throw error;
        // The attribute may hold anything; only what claims to be an SMAP is worth a word.
        if (bytes?.toString('latin1', 0, 4) === 'SMAP')
          this.warn(`The SMAP of ${type.name} is ignored: ${error.message}`);
        return undefined;
      }
    });
  }

  private async resolve(type: LoadedClass, stratum: Stratum): Promise<ResolvedSmap> {
    const sources = new Map<number, MappedSource>();
    let repaired = stratum;
    for (const file of stratum.files) {
      const source = await this.locate(type, recordedSourceOf(type, stratum, file));
      const page = stratum.name === JSP_STRATUM && source.file !== undefined && this.sources.textOf(source.file);
      sources.set(file.id, page ? { ...source, lineCount: page.lineCount } : source);
      if (page) repaired = withTrueCdataLines(repaired, file.id, page.text);
    }
    return { lines: new LineMap(repaired), sources };
  }

  private async locate(type: LoadedClass, recorded: RecordedSource): Promise<MappedSource> {
    const file = await this.findFile(type, recorded);
    return { recorded, file, chain: file === undefined ? undefined : await chainOf(this.sources, file) };
  }

  /** Every stack holds container frames, and they are no reason to read a whole project. */
  private async findFile(type: LoadedClass, recorded: RecordedSource): Promise<FilePath | undefined> {
    if (!isPlatformClass(type.name)) return this.sources.find(recorded);
    const found = this.sources.findInProject(recorded) ?? this.sources.findInLibraries(recorded);
    const jdkSources = this.jdkSources();
    return found ?? (jdkSources && inJdkSources(jdkSources, recorded.path));
  }
}

function recordedSourceOf(type: LoadedClass, stratum: Stratum, file: SmapFile): RecordedSource {
  const path = sourcePathOf(file);
  if (stratum.name !== JSP_STRATUM || !isJasperClass(type.name)) return { path, kind: 'loose' };
  // The name of the class keeps the characters that the SMAP has lost.
  const ownPage = webPathOfClass(type.name)?.slice(1);
  return { path: ownPage !== undefined && isSamePath(ownPage, path) ? ownPage : path.replace(/^\//, ''), kind: 'web' };
}
