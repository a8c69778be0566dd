import path from 'node:path';
import type { JasperOptions } from '../../../project/container/model.js';
import { optionsWith } from '../../../project/container/options.js';
import type { Module } from '../../../project/module.js';
import { hasSameCase, resolveWebPath, type WebPath } from '../../../project/web-root.js';
import { FileTooLarge } from '../../../text/file-limit.js';
import type { Files } from '../../../text/files.js';
import type { FilePath } from '../../../text/paths.js';
import { platform } from '../../../text/platform.js';
import type { Problem } from '../../../text/problem.js';
import { TrackedCache, Tracker } from '../../../text/tracked.js';
import { UserError } from '../../../text/user-error.js';
import type { XmlDocument } from '../../../text/xml.js';
import type { LibrarySupport } from '../taglib/support.js';
import { descriptorsOf } from './descriptors.js';
import { JspSource } from './source.js';
import { failuresOfDescriptors } from './start-failures.js';
import { WebXml } from './web-xml.js';
import { readXmlFile } from './xml-file.js';

const PACKAGED_TAGS = '/META-INF/tags/';

/** A web application's files as Jasper finds and decodes them. Whatever is read through it is tracked. */
export class WebApp {
  readonly tracker: Tracker;
  private readonly sources: TrackedCache<JspSource | undefined>;
  private readonly descriptor: TrackedCache<{ readonly webXml: WebXml; readonly failures: readonly Problem[] }>;

  constructor(
    readonly files: Files,
    readonly module: Module,
    readonly librarySupport: readonly LibrarySupport[] = [],
  ) {
    this.tracker = new Tracker(files);
    this.sources = new TrackedCache(this.tracker, source => source?.text.length ?? 0);
    this.descriptor = new TrackedCache(this.tracker, 2);
  }

  get webXml(): WebXml {
    return this.merged.webXml;
  }

  /** The faults of its descriptors that keep the application from starting. */
  get startFailures(): readonly Problem[] {
    return this.merged.failures;
  }

  private get merged(): { readonly webXml: WebXml; readonly failures: readonly Problem[] } {
    return this.descriptor.get('', () => {
      const descriptors = descriptorsOf(this);
      return {
        webXml: new WebXml(descriptors, this.module.container),
        failures: failuresOfDescriptors(descriptors, this),
      };
    });
  }

  /** A page may have a servlet of its own, or one that only a web fragment configures. */
  optionsFor(page: WebPath): JasperOptions {
    const { container, settings } = this.module;
    const parameters = this.webXml.parametersFor(page);
    return parameters ? optionsWith(container, parameters, settings.jspOptions) : container.options;
  }

  find(webPath: WebPath): FilePath | undefined {
    return this.module.webRoot.candidates(webPath).find(file => this.isFile(file) && hasSameCase(webPath, file));
  }

  /** What a folder of the web root holds, in all its layers. */
  namesIn(folder: WebPath): string[] {
    return this.module.webRoot.candidates(folder).flatMap(layer => {
      this.tracker.note(layer);
      return this.files.list(layer).map(entry => entry.name);
    });
  }

  isFile(file: FilePath): boolean {
    this.tracker.note(file);
    return this.files.isFile(file);
  }

  /** A tag file that is packaged with a library goes by its path in the jar. */
  webPathOf(file: FilePath): WebPath | undefined {
    const slashed = platform.slashed(file);
    const packaged = slashed.lastIndexOf(PACKAGED_TAGS);
    return packaged >= 0 ? slashed.slice(packaged) : this.module.webRoot.webPathOf(file);
  }

  /** The file that an include directive in `from` names. */
  findIncluded(from: JspSource, written: string): FilePath | undefined {
    const webPath = resolveWebPath(from.webPath, written);
    if (!from.webPath.startsWith(PACKAGED_TAGS) || written.startsWith('/')) return this.find(webPath);
    const file = path.join(path.dirname(from.file), written.replaceAll('\\', '/'));
    return webPath.startsWith(PACKAGED_TAGS) && this.isFile(file) ? file : undefined;
  }

  source(file: FilePath): JspSource | undefined {
    return this.sources.get(file, () => this.readSource(file));
  }

  readXml(file: FilePath): XmlDocument {
    this.tracker.note(file);
    return readXmlFile(this.files, file);
  }

  private readSource(file: FilePath): JspSource | undefined {
    const webPath = this.webPathOf(file);
    if (webPath === undefined || !this.isFile(file)) return undefined;
    try {
      const bytes = this.files.bytes(file);
      const buffer = this.files.buffer(file);
      if (bytes === undefined && buffer === undefined) return undefined;
      return JspSource.of(
        { file, bytes: bytes ?? Buffer.alloc(0), buffer, properties: this.webXml.propertiesOf(webPath) },
        webPath,
      );
    } catch (error) {
      if (error instanceof FileTooLarge) return JspSource.pastLimit(file, webPath, { length: Infinity });
      if (!(error instanceof UserError)) throw error;
      return JspSource.unreadable(file, webPath, 'unreadable', error.message);
    }
  }
}
