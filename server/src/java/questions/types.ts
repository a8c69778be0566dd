import type { Span } from '../../text/span.js';
import type { JavaSource } from '../source.js';
import type { BindingKey } from './symbols.js';

/**
 * A type as Java text with canonical names, which can be asked about in turn: `java.util.List<shop.Item>`, `int[]`.
 * Wildcards, captures and free type variables are replaced by their upper bounds; an unresolved class is `?`.
 */
export type TypeText = string;

export interface TypeMember {
  readonly key: BindingKey;
  readonly kind: 'method' | 'field' | 'enum-constant';
  readonly name: string;
  readonly isStatic: boolean;
  readonly isVarargs: boolean;
  readonly isDeprecated: boolean;
  /** The field's type or the method's result, with the viewed type's arguments put in. */
  readonly type: TypeText;
  readonly parameters: readonly { readonly name: string; readonly type: TypeText }[];
}

export interface TypeView {
  readonly text: TypeText;
  readonly kind: 'class' | 'interface' | 'enum' | 'record' | 'annotation' | 'array' | 'primitive';
  /** Of its class; arrays and primitives have none. */
  readonly key?: BindingKey;
  readonly isFinal: boolean;
  readonly isAbstract: boolean;
  /** Of an array. */
  readonly elementType?: TypeText;
  /** The class itself, then all its supertypes, each with its type arguments; a raw type has none. */
  readonly supertypes: readonly { readonly name: string; readonly arguments: readonly TypeText[] }[];
  /** False where members may be missing: a supertype is not on the class path, or Lombok could not run. */
  readonly isComplete: boolean;
  /** Public ones, inherited too and those of Object, without those overridden. */
  readonly members: readonly TypeMember[];
  readonly recordComponents: readonly string[];
}

export interface ExpressionFacts extends Span {
  readonly type: TypeText;
  /** Its value, where it is a constant string, or a local variable that is only ever given one. */
  readonly constant?: string;
  /** The constant strings that it may be, through `?:`, `switch` and local variables; each with its own span. */
  readonly strings: readonly (Span & { readonly value: string })[];
}

export interface AnnotationFacts extends Span {
  /** Canonical where the annotation is on the class path, else as written. */
  readonly name: string;
  /** The constant strings given for each element. */
  readonly values: Readonly<Record<string, ExpressionFacts['strings']>>;
}

export interface CallFacts extends Span {
  /** The method's name, or for `new` the simple name of the class. */
  readonly name: string;
  /** Undefined where the call does not resolve. */
  readonly key?: BindingKey;
  /** The static type of what it is called on, or for `new` the class. */
  readonly receiverType: TypeText;
  /** Canonical names of the receiver's class and all its supertypes. */
  readonly receiverSupertypes: readonly string[];
  readonly arguments: readonly ExpressionFacts[];
}

/** The span is that of the name. */
export interface VariableFacts extends Span {
  readonly name: string;
  readonly type: TypeText;
  readonly annotations: readonly AnnotationFacts[];
}

/** A method, with the lambdas in it. The span is that of its name, and the type is its result. */
export interface MethodFacts extends VariableFacts {
  readonly key: BindingKey;
  readonly classKey: BindingKey;
  readonly classAnnotations: readonly AnnotationFacts[];
  readonly parameters: readonly VariableFacts[];
  /** What its own `return` statements give. */
  readonly returns: readonly ExpressionFacts[];
  /** Its calls of the names that were asked for; each span is the whole call. */
  readonly calls: readonly CallFacts[];
  /** The methods of the same source that it calls. */
  readonly callees: readonly BindingKey[];
}

export interface TypeQuestions {
  /**
   * Undefined for text that is no type, or whose class is not found. Binary names (`a.B$C`) and those of java.lang are
   * understood, and so are those of `imports` (`java.util.*`, `shop.Item`).
   */
  viewTypes(types: readonly TypeText[], imports?: readonly string[]): Promise<(TypeView | undefined)[]>;

  /**
   * The methods and constructors of each source, with their calls of methods or constructors of the given names. Of a
   * unit, no more is read than those calls need, so its returns and callees may be incomplete.
   */
  methodFacts(sources: readonly JavaSource[], names: readonly string[], signal?: AbortSignal): Promise<MethodFacts[][]>;
}
