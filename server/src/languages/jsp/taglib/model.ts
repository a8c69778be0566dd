import type { FilePath } from '../../../text/paths.js';
import type { FileSpan } from '../../../text/span.js';

/** Something with a name in a TLD, a tag file or the specification. */
export interface Declaration {
  readonly name: string;
  readonly description: string;
  /** Where the name stands; for a tag file, the file's start. Undefined for what the specification declares. */
  readonly at?: FileSpan;
}

export interface AttributeDeclaration extends Declaration {
  readonly required: boolean;
  /** Takes `<%= %>` and `${}`. */
  readonly requestTime: boolean;
  readonly fragment?: boolean;
  /** As declared. For a tag with a handler class, only the setter's type counts. */
  readonly type?: string;
  /** Takes `#{}` as a value of this type. */
  readonly deferredValue?: string;
  /** Takes `#{}` as a method with this signature. */
  readonly deferredMethod?: string;
  /** The usual values, to offer. */
  readonly values?: readonly string[];
}

/** An attribute that a tag file gives unchanged to a tag that it uses, as in `<form:input path="${name}"/>`. */
export interface HandedOn {
  readonly attribute: string;
  /** The local name of that tag. */
  readonly tag: string;
  /** The name of that tag's attribute. */
  readonly as: string;
}

export type VariableScope = 'NESTED' | 'AT_BEGIN' | 'AT_END';

export interface VariableDeclaration {
  readonly nameGiven?: string;
  readonly nameFromAttribute?: string;
  /** In a tag file, the name under which the file itself sets a variable that its caller names. */
  readonly alias?: string;
  readonly className: string;
  readonly declare: boolean;
  readonly scope: VariableScope;
  readonly at?: FileSpan;
}

/** The first four are those of a TLD, `invalid` is any other word there, and the rest belong to standard actions. */
export type BodyContent =
  'empty' | 'jsp' | 'scriptless' | 'tagdependent' | 'invalid' | 'params' | 'plugin' | 'template' | 'text';

export interface TagFile {
  readonly file: FilePath;
  /** The simple type names of its attributes are resolved against these. */
  readonly imports: readonly string[];
  readonly handsOn: readonly HandedOn[];
}

export interface TagDeclaration extends Declaration {
  readonly bodyContent: BodyContent;
  readonly attributes: readonly AttributeDeclaration[];
  readonly dynamicAttributes: boolean;
  readonly variables: readonly VariableDeclaration[];
  readonly handlerClass?: string;
  readonly extraInfoClass?: string;
  readonly tagFile?: TagFile;
  /** As its TLD or tag file has them. Only a TagExtraInfo may ask. */
  readonly written?: Partial<Record<'bodyContent' | 'displayName' | 'smallIcon' | 'largeIcon', string>>;
}

export interface FunctionDeclaration extends Declaration {
  readonly className: string;
  /** As written: `int length(java.lang.Object)`. */
  readonly signature: string;
}

export interface ValidatorDeclaration {
  readonly className: string;
  readonly parameters: ReadonlyMap<string, string>;
}

/** A TLD, a folder of tag files, or the standard actions. */
export interface TagLibrary {
  /** The URI that its TLD declares, `urn:jsptagdir:` and the folder, or empty. */
  readonly uri: string;
  readonly shortName: string;
  readonly description: string;
  /** Its TLD. */
  readonly file?: FilePath;
  /** The JSP version that it was written for, which decides whether `#{` is EL. */
  readonly version: number;
  readonly functions: ReadonlyMap<string, FunctionDeclaration>;
  readonly validator?: ValidatorDeclaration;
  /** Jasper loads them all with the library, whichever tags a page uses. */
  readonly extraInfoClasses: readonly string[];
  /** Why Jasper cannot load it, as a sentence. */
  readonly fault?: string;
  /** The paths of the tag files that its TLD lists, by tag name. */
  readonly tagFilePaths?: ReadonlyMap<string, string>;
  /** As its TLD has them. Only a TagExtraInfo may ask. */
  readonly written?: Partial<Record<'tlibVersion' | 'jspVersion', string>>;
  /** It is known from its specification, so its tags and functions have no classes. */
  readonly isStandIn?: boolean;
  tagNames(): string[];
  tag(name: string): TagDeclaration | undefined;
}

export interface MethodSignature {
  readonly returnType: string;
  readonly name: string;
  readonly parameterTypes: readonly string[];
}

export function parseSignature(signature: string): MethodSignature | undefined {
  const [, returnType, name, parameters = ''] = /^\s*(\S.*?)\s+([^\s(]+)\s*\(([^)]*)\)/s.exec(signature) ?? [];
  if (returnType === undefined || name === undefined) return undefined;
  return {
    returnType,
    name,
    parameterTypes: parameters
      .split(',')
      .map(type => type.trim())
      .filter(Boolean),
  };
}

export function bodyContentOf(written: string): BodyContent {
  return (
    (['empty', 'jsp', 'scriptless', 'tagdependent'] as const).find(name => name === written.toLowerCase()) ?? 'invalid'
  );
}

export function variableScopeOf(written: string | undefined): VariableScope {
  return written === 'AT_BEGIN' || written === 'AT_END' ? written : 'NESTED';
}
