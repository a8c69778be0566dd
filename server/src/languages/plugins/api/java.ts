import type { FileRange, PlacedProblem } from './sources.js';

// The engine's summaries have these shapes today. They are spelt out here, since those may change and these may not.

/** A public method. Its types are erased canonical names: `int`, `java.util.Map.Entry`, `java.lang.String[]`. */
export interface JavaMethod {
  readonly name: string;
  readonly isStatic: boolean;
  readonly isVarargs: boolean;
  readonly parameterTypes: readonly string[];
  readonly returnType: string;
  readonly declaredIn: string;
}

/** A class of the module's sources or class path. */
export interface JavaClass {
  readonly canonicalName: string;
  readonly kind: 'class' | 'interface' | 'enum' | 'record' | 'annotation';
  readonly isPublic: boolean;
  readonly isAbstract: boolean;
  /** Public, with no parameters, and needing no enclosing instance. */
  readonly hasDefaultConstructor: boolean;
  /** Canonical names of all superclasses and interfaces, direct or not. */
  readonly supertypes: readonly string[];
  /** Supertypes that are not on the class path, and whose methods are therefore lacking. */
  readonly missingSupertypes: readonly string[];
  /** Inherited ones too, those of subclasses first; without overridden ones and those of `Object`. */
  readonly methods: readonly JavaMethod[];
}

/** An error of the compiler in the generated Java, as jspls would report it. */
export interface CompilerError extends PlacedProblem {
  readonly at: FileRange;
  /** As javac gave it: a key such as `compiler.err.prob.found.req`, and the whole message, in English. */
  readonly javac: { readonly code: string; readonly message: string };
  /** `after-copy` is a syntax error where the user's code stops short; `at` is then its last token. */
  readonly foundIn: 'copy' | 'after-copy' | 'scaffolding';
  /** The innermost region around it. */
  readonly region?: { readonly at: FileRange; readonly label?: string };
  /** javac is only out of step after an earlier syntax error. Unless the language explains, these are left out. */
  readonly isFollowUp: boolean;
}
