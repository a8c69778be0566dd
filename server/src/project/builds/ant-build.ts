import path from 'node:path';
import { homeFolder } from '../../text/installation.js';
import type { FilePath } from '../../text/paths.js';
import type { XmlElement } from '../../text/xml.js';
import type { Inputs } from '../inputs.js';
import { expandProperties, readProperties } from './properties.js';

/** An Ant build file with those that it imports. It is read, never run, so every target counts. */
export class AntBuild {
  readonly elements: XmlElement[] = [];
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
      if (element.name === 'import' || (element.name === 'include' && element.attributes.file))
        this.include(path.resolve(path.dirname(file), this.expand(element.attributes.file ?? '')));
    }
  }

  private define({ attributes: { name, value, location, file } }: XmlElement): void {
    const written = value ?? this.paths(location)[0];
    const definitions =
      name !== undefined && written !== undefined
        ? [[name, written] as const]
        : this.paths(file).flatMap(each => [...readProperties(each, this.inputs)]);
    for (const [key, text] of definitions) this.set(key, text);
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
