import { SaxesParser } from 'saxes';
import { Excerpt } from './excerpt.js';
import type { FilePath } from './paths.js';
import type { FileSpan } from './span.js';

export interface XmlAttribute {
  readonly name: Excerpt;
  /** As it is written between the quotes. */
  readonly value: Excerpt;
}

/** An element of a configuration file: web.xml, a TLD, a pom. Names have no namespace prefix. */
export class XmlElement {
  readonly children: XmlElement[] = [];
  /** The element's own text, trimmed. */
  text = '';
  /** Where that text stands; for an element without text, its start tag. */
  textAt: FileSpan;

  constructor(
    readonly name: string,
    readonly attributes: Readonly<Record<string, string>>,
    /** The start tag. */
    readonly at: FileSpan,
    readonly writtenAttributes: readonly XmlAttribute[] = [],
  ) {
    this.textAt = at;
  }

  /** The value of an attribute, with its place. */
  writtenValue(name: string): Excerpt | undefined {
    return this.writtenAttributes.find(attribute => attribute.name.text === name)?.value;
  }

  /** Its own text, with its place. Undefined where it has none, or where escapes or comments break it up. */
  get writtenText(): Excerpt | undefined {
    return this.textAt === this.at ? undefined : Excerpt.of(this.at.file, this.text, this.textAt.start);
  }

  /** The elements at any depth within it, each before its children. */
  descendants(): XmlElement[] {
    const found = [...this.children];
    for (const element of found) for (const child of element.children) found.push(child);
    return found;
  }

  child(...names: string[]): XmlElement | undefined {
    return this.children.find(child => names.includes(child.name));
  }

  all(name: string): XmlElement[] {
    return this.children.filter(child => child.name === name);
  }

  /** The text of the first child that has one of these names. */
  textOf(...names: string[]): string | undefined {
    return this.child(...names)?.text;
  }
}

export interface XmlDocument {
  /** As much as could be read, also where there is a fault. */
  readonly root: XmlElement | undefined;
  readonly doctype: string | undefined;
  /** The first reason why the text is not well-formed. */
  readonly fault: { readonly at: FileSpan; readonly message: string } | undefined;
}

/** The general entities whose value a DOCTYPE gives in place. An outside entity reads as empty: it is never loaded. */
export function entitiesOf(doctype: string): Map<string, string> {
  const declarations = doctype.matchAll(/<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g);
  return new Map([...declarations].map(([, name = '', double, single]) => [name, double ?? single ?? '']));
}

/** Never throws, and never loads an outside entity or DTD. With `namespaces`, an unbound prefix is a fault. */
export function parseXml(file: FilePath, text: string, { namespaces = false } = {}): XmlDocument {
  const parser = new SaxesParser({ xmlns: namespaces });
  const open: XmlElement[] = [];
  let root: XmlElement | undefined;
  let doctype: string | undefined;
  let fault: XmlDocument['fault'];

  const addText = (data: string): void => {
    const element = open.at(-1);
    if (element) element.text += data;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('doctype', declaration => {
    doctype = declaration;
    for (const [name, value] of entitiesOf(declaration)) parser.ENTITIES[name] = value;
  });
  parser.on('error', error => {
    const end = Math.min(parser.position, text.length);
    fault ??= { at: { file, start: Math.max(0, end - 1), end }, message: error.message.replace(/^\d+:\d+: /, '') };
  });
  let written: XmlAttribute[] = [];
  parser.on('attribute', ({ name }) => {
    // The parser stands just past the closing quote. An unquoted value is a fault, and has no place.
    const end = parser.position - 1;
    const quote = text.charAt(end);
    if (quote !== '"' && quote !== "'") return;
    const start = text.lastIndexOf(quote, end - 1) + 1;
    const value = Excerpt.of(file, text.slice(start, end), start);
    written.push({ name: Excerpt.of(file, name, text.lastIndexOf(name, start - 1 - name.length)), value });
  });
  parser.on('opentag', tag => {
    const at = { file, start: text.lastIndexOf('<', parser.position - 1), end: parser.position };
    const attributes = Object.entries<string | { value: string }>(tag.attributes).map(
      ([name, attribute]) => [name, typeof attribute === 'string' ? attribute : attribute.value] as const,
    );
    const element = new XmlElement(
      tag.name.slice(tag.name.indexOf(':') + 1),
      Object.fromEntries(attributes),
      at,
      written,
    );
    written = [];
    open.at(-1)?.children.push(element);
    root ??= element;
    open.push(element);
  });
  parser.on('closetag', () => {
    const element = open.pop();
    if (!element) return;
    element.text = element.text.trim();
    const index = element.text ? text.slice(element.at.end, parser.position).indexOf(element.text) : -1;
    const start = element.at.end + index;
    if (index >= 0) element.textAt = { file, start, end: start + element.text.length };
  });
  parser.write(text).close();
  return { root, doctype, fault };
}
