import path from 'node:path';
import type { BindingKey, JavaOccurrence, JavaSymbol } from '../java/questions/symbols.js';
import type { Translation } from '../languages/language.js';
import type { Excerpt } from '../text/excerpt.js';
import type { FilePath } from '../text/paths.js';
import { spanKey, type FileSpan } from '../text/span.js';
import type { Edit } from '../workspace/edits.js';

export type SymbolKind =
  /** A package, type or member that any file can name. Its key is the compiler's binding key. */
  | 'java'
  /** A Java local, or a class or member that a page declares. */
  | 'java-local'
  | 'tag'
  | 'tag-attribute'
  | 'prefix'
  | 'el-function'
  /** A name that EL sees within one page: `var`, a page bean, a tag file's attribute, a lambda's parameter. */
  | 'variable'
  /** A name in the request, session or application, which any page may read. Its key is that name. */
  | 'scoped-attribute'
  /** Its key is its path. */
  | 'file'
  /** A key in one file of a message bundle. */
  | 'message'
  /** A handler, as its URL names it. */
  | 'route'
  /** One segment of the URLs that start alike. Only rename asks for these. */
  | 'url-segment'
  /** A name that configuration declares, such as a Tiles definition. */
  | 'declared'
  /** A property or method of a receiver whose type is not known. Its key is the name as written. */
  | 'unknown-member';

/** What only the application's model knows. Java names these in strings alone. */
export const APPLICATION_KINDS: readonly SymbolKind[] = ['route', 'url-segment', 'message', 'declared'];

export const TAG_LIBRARY_KINDS: readonly SymbolKind[] = ['tag', 'tag-attribute', 'el-function'];

/** Something that can be named in several places. Symbols of equal kind and key are the same. */
export interface CodeSymbol {
  readonly kind: SymbolKind;
  readonly key: string;
  /** The simple name; for a getter `getTotal`, however a use spells it. */
  readonly name: string;
  /** Where it is declared, if its uses know that. */
  readonly declaredAt?: FileSpan;
  /** What the compiler said of it, where it was met in Java. */
  readonly java?: JavaSymbol;
  /** The Java behind a tag, a tag's attribute or an EL function, as the compiler's `lookUp` takes it. */
  readonly implementedBy?: string;
}

/**
 * A place that names a symbol. One place may name several, as the id of a useBean names a Java local and a variable.
 * Symbols that share a declaration are found together, and those that share any place are renamed together.
 */
export interface Occurrence {
  /** The name alone, without quotes, prefix or qualifier. */
  readonly at: FileSpan;
  readonly symbol: CodeSymbol;
  readonly role: 'declaration' | 'read' | 'write';
  /** Set where the text is the bean property of a getter or setter (`total`), not the symbol's own name. */
  readonly asProperty?: boolean;
  /** The start of the symbol's name, where the page gives it elsewhere. */
  readonly prefix?: string;
  /** Set where rename must not edit this place, to the reason. */
  readonly fixed?: string;
  /** The class of a variable's or scoped attribute's value here. */
  readonly type?: BindingKey;
  /** The places that give a scoped attribute the value that is read here, where those could be traced. For a view that is a Tiles definition, its pages. */
  readonly setAt?: readonly FileSpan[];
  /** Set in an end tag, which is highlighted and renamed but is no use of its own. */
  readonly isEcho?: boolean;
  /** What must be added when this place is renamed, for the page to do as before. */
  readonly onRename?: Edit;
  /** Set where a file is named by other means than its path. */
  readonly fileAs?: 'tag' | 'uri';
  /** For a relative path, the file that it starts from. */
  readonly relativeTo?: FilePath;
  /** What the compiler said of the place, where it is in Java code. */
  readonly java?: {
    readonly role: JavaOccurrence['role'];
    /** The method, field or class around it, unless that is scaffolding. */
    readonly enclosing: JavaSymbol | undefined;
    /** A constructor that is called without its name: by `this`, `super` or an enum's constant. */
    readonly isImplicit: boolean;
  };
}

export type Document =
  /** A page or other translated source, with all that it includes. */
  | { readonly kind: 'unit'; readonly translation: Translation }
  /** A Java source, a TLD or other XML, or a properties file. */
  | { readonly kind: 'java' | 'descriptor' | 'properties'; readonly file: FilePath; readonly text: string };

export interface Cursor {
  readonly file: FilePath;
  readonly offset: number;
}

export interface OccurrenceRequest {
  readonly documents: readonly Document[];
  /** Where given, a place whose text is none of these may be left out, unless it names what a tag library declares. */
  readonly names?: ReadonlySet<string>;
  /** Those of `names` that are wanted in Java code too. Compiling for the others would be wasted. */
  readonly javaNames?: ReadonlySet<string>;
  /** Where given, a place that names no symbol of these kinds may be left out. */
  readonly kinds?: ReadonlySet<SymbolKind>;
  /** Where given, a place that does not touch it may be left out. */
  readonly cursor?: Cursor;
  readonly signal?: AbortSignal;
}

/** Finds the symbols of one notation in one module, passing over documents that are not its concern. */
export interface OccurrenceProvider {
  occurrences(request: OccurrenceRequest): Occurrence[] | Promise<Occurrence[]>;
}

export function wantsAny({ kinds }: OccurrenceRequest, some: readonly SymbolKind[]): boolean {
  return !kinds || some.some(kind => kinds.has(kind));
}

/** A symbol known by the place that declares it, and so the same in every page that includes that place. */
export function symbolDeclaredBy(kind: SymbolKind, name: Pick<Excerpt, 'text' | 'at'>): CodeSymbol {
  return { kind, key: spanKey(name.at), name: name.text, declaredAt: name.at };
}

export function symbolNamed(kind: 'scoped-attribute' | 'unknown-member', name: string): CodeSymbol {
  return { kind, key: name, name };
}

/** Its name lacks the ending, as does a view name or a tag that stands for it. */
export function fileSymbol(file: FilePath): CodeSymbol {
  return { kind: 'file', key: file, name: path.parse(file).name, declaredAt: { file, start: 0, end: 0 } };
}

/** Whether the place gives the symbol's name by way of something else, such as a Java constant. */
export function isImplied({ fixed, java }: Occurrence): boolean {
  return java ? java.isImplicit : fixed !== undefined;
}

export function symbolId({ kind, key }: CodeSymbol): string {
  return `${kind}\0${key}`;
}
