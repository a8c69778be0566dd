import { accessorName, accessorOf, capitalized } from '../../../java/bean-names.js';
import type { JavaCompiler } from '../../../java/compiler.js';
import type { JavaSymbol } from '../../../java/questions/symbols.js';
import type { Occurrence, OccurrenceRequest } from '../../../references/symbols.js';
import { wordsOf } from '../../../search/words.js';
import type { Excerpt } from '../../../text/excerpt.js';
import { touches } from '../../../text/span.js';
import { isType, javaSymbol, PACKAGE_KEY, parameterTypesOf } from '../java-symbols.js';

/** `[L` starts the binary name of an array. */
const QUALIFIED_NAME = /(?!(?<=\[)L)[\p{ID_Continue}$]+(?:\.[\p{ID_Continue}$]+)*/gu;
const CLASS_ATTRIBUTE = /^(?:\w+[-:])*(?:class|type|class-?name)$|[a-z](?:Class|Type|ClassName)$/i;

/** Whether frameworks give an attribute of this name a class, as in `class`, `resultType` and `className`. */
export function namesClass(attribute: string): boolean {
  return CLASS_ATTRIBUTE.test(attribute);
}

/** Resolves the Java names that stand outside Java code, asking the compiler only about those that a request wants. */
export class JavaNames {
  constructor(
    private readonly compiler: JavaCompiler | undefined,
    private readonly request: OccurrenceRequest,
  ) {}

  /** The packages and classes in a text such as `com.shop.Cart$Line` or `int count(com.shop.Cart)`. */
  async classesIn(text: Excerpt | undefined): Promise<Occurrence[]> {
    const occurrences: Occurrence[] = [];
    for (const match of text?.text.matchAll(QUALIFIED_NAME) ?? []) {
      const name = text?.slice(match.index, match.index + match[0].length);
      const type = name && this.wants(name) ? (await this.lookUp(name.text)).find(isType) : undefined;
      if (name && type) occurrences.push(...segmentsOf(name, type.key));
    }
    return occurrences;
  }

  /** The getter or setters that a bean property stands for in a class; none where it has no such property. */
  async accessors(className: string, property: Excerpt, access: 'read' | 'write'): Promise<Occurrence[]> {
    if (!this.wants(property)) return [];
    const prefixes = access === 'read' ? ['is', 'get'] : ['set'];
    const names = prefixes.flatMap(prefix => [
      accessorName(prefix, property.text),
      prefix + capitalized(property.text),
    ]);
    for (const name of new Set(names)) {
      if (accessorOf(name)?.property !== property.text) continue;
      const methods = (await this.lookUp(`${className}#${name}`)).filter(method => isAccessor(method, access));
      if (methods.length === 0) continue;
      return methods.map(method => ({ at: property.at, symbol: javaSymbol(method), role: access, asProperty: true }));
    }
    return [];
  }

  async method(key: string, name: Excerpt): Promise<Occurrence[]> {
    const methods = this.wants(name) ? await this.lookUp(key) : [];
    return methods.map(method => ({ at: name.at, symbol: javaSymbol(method), role: 'read' }));
  }

  wants({ text, at }: Excerpt): boolean {
    const { names, cursor } = this.request;
    if (cursor) return at.file === cursor.file && touches(at, cursor.offset);
    return !names || [text, ...wordsOf(text)].some(word => names.has(word));
  }

  private async lookUp(name: string): Promise<JavaSymbol[]> {
    return (await this.compiler?.lookUp(name)) ?? [];
  }
}

function isAccessor({ kind, key, modifiers }: JavaSymbol, access: 'read' | 'write'): boolean {
  const parameters = access === 'read' ? 0 : 1;
  return kind === 'method' && parameterTypesOf(key).length === parameters && !modifiers.includes('static');
}

/** A canonical name and its binary one differ only in their separators, so the key gives each segment's offset. */
function segmentsOf(name: Excerpt, key: string): Occurrence[] {
  if (key.length !== name.text.length) return [];
  const packageEnd = key.lastIndexOf('.');
  return [...key.matchAll(/[^.$]+/g)].map(({ 0: segment, index }) => {
    const end = index + segment.length;
    const prefix = end <= packageEnd ? PACKAGE_KEY : '';
    return {
      at: name.spanOf(index, end),
      symbol: { kind: 'java', key: prefix + key.slice(0, end), name: segment },
      role: 'read',
    };
  });
}
