import path from 'node:path';
import { homeFolder } from '../../text/installation.js';
import type { FilePath } from '../../text/paths.js';
import type { XmlElement } from '../../text/xml.js';
import type { Inputs } from '../inputs.js';
import { expandProperties, readProperties } from './properties.js';

/** An Ant build file with those that it imports. It is read, never run, so every target counts. */
export class AntBuild {
  readonly elements: XmlElement[] = [];
  /** The files that it imports, and that are not there. */
  readonly missingImports: string[] = [];
  private readonly properties = new Map<string, string>();
  private readonly read = new Set<FilePath>();
  private readonly base: FilePath;

  constructor(
    file: FilePath,
    private readonly inputs: Inputs,
  ) {
    this.base = path.resolve(path.dirname(file), inputs.xml(file)?.root?.attributes.basedir ?? '.');
    this.properties.set('basedir', this.base).set('ant.file', file).set('user.home', homeFolder());
    this.include(file);
  }

  all(...names: string[]): XmlElement[] {
    return this.elements.filter(element => names.includes(element.name));
  }

  expand(written: string): string {
    return expandProperties(
      written,
      name => this.properties.get(name) ?? process.env[/^env\.(.+)/.exec(name)?.[1] ?? ''],
    );
  }

  /** The places in a list, without those that need a property which is not known. */
  paths(written: string | undefined): FilePath[] {
    return this.entriesIn(written)
      .filter(entry => !entry.includes('${'))
      .map(entry => path.resolve(this.base, entry.replaceAll('\\', '/')));
  }

  /** The entries of a list that `paths` leaves out. */
  unknownPaths(written: string | undefined): string[] {
    return this.entriesIn(written).filter(entry => entry.includes('${'));
  }

  referredTo({ attributes: { refid } }: XmlElement): XmlElement | undefined {
    return refid === undefined ? undefined : this.elements.find(other => other.attributes.id === refid);
  }

  /** An element and all that is inside it, through each `refid`. */
  withReferences(element: XmlElement): XmlElement[] {
    const found = new Set([element]);
    for (const { attributes, children } of found) {
      const id = attributes.refid ?? attributes.classpathref;
      for (const each of [...children, ...(id ? this.elements.filter(other => other.attributes.id === id) : [])])
        found.add(each);
    }
    return [...found];
  }

  private entriesIn(written: string | undefined): string[] {
    return this.expand(written ?? '')
      .split(/;|(?<!(?:^|[;:])[A-Za-z]):/)
      .map(entry => entry.trim())
      .filter(entry => entry !== '');
  }

  private include(file: FilePath): void {
    const root = this.read.has(file) ? undefined : this.inputs.xml(file)?.root;
    this.read.add(file);
    if (root?.attributes.name)
      this.set(`ant.file.${root.attributes.name}`, file).set('ant.project.name', root.attributes.name);
    for (const pending = root ? [root] : []; pending.length > 0;) {
      const element = pending.pop() as XmlElement;
      this.elements.push(element);
      pending.push(...element.children.toReversed());
      if (element.name === 'property') this.define(element);
      if (element.name === 'dirname' || element.name === 'basename') this.defineFromPath(element);
      if (element.name === 'loadproperties')
        this.load(element.attributes.srcFile ?? element.attributes.srcfile, element);
      if (element.name === 'import' || (element.name === 'include' && element.attributes.file))
        this.import(element, file);
    }
  }

  private import({ attributes: { file = '', optional } }: XmlElement, from: FilePath): void {
    const imported = path.resolve(path.dirname(from), this.expand(file));
    if (this.inputs.isFile(imported)) this.include(imported);
    else if (optional !== 'true') this.missingImports.push(file);
  }

  private define(element: XmlElement): void {
    const { name, value, location, file } = element.attributes;
    const written = value ?? this.paths(location)[0];
    if (name !== undefined && written !== undefined) this.set(name, written);
    else this.load(file, element);
  }

  private load(file: string | undefined, { attributes: { prefix } }: XmlElement): void {
    const start = prefix ? prefix.replace(/\.?$/, '.') : '';
    for (const each of this.paths(file)) {
      for (const [key, text] of readProperties(each, this.inputs)) this.set(start + key, text);
    }
  }

  private defineFromPath({ name, attributes: { property, file, suffix } }: XmlElement): void {
    const [place] = this.paths(file);
    if (property && place) this.set(property, name === 'dirname' ? path.dirname(place) : path.basename(place, suffix));
  }

  /** The first value of a property is the one that it keeps. */
  private set(name: string, value: string): this {
    if (!this.properties.has(name)) this.properties.set(name, value);
    return this;
  }
}
