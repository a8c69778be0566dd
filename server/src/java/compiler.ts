import type { Span } from '../text/span.js';
import type { EditingQuestions } from './questions/editing.js';
import type { ExecutionQuestions } from './questions/execution.js';
import type { CallPatterns, FlowQuestions, ValueFlows } from './questions/flows.js';
import type { SymbolQuestions } from './questions/symbols.js';
import type { TypeQuestions } from './questions/types.js';
import type { JavaUnit } from './source.js';

export type { JavaUnit };

export const COMPILER_FAILURE = 'engine.failure';
export const NEWER_THAN_LEVEL = 'engine.level';

export interface JavaDiagnostic extends Span {
  /** Where javac would put its caret. */
  readonly point: number;
  /** javac's key, such as `compiler.err.cant.resolve.location.args`. */
  readonly code: string;
  /** In English, whatever the locale. */
  readonly message: string;
}

export interface CheckedUnit {
  readonly errors: JavaDiagnostic[];
  /** Undefined where the compiler has failed on them. */
  readonly flows?: ValueFlows;
}

export interface MethodSummary {
  readonly name: string;
  readonly isStatic: boolean;
  readonly isVarargs: boolean;
  /** Erased canonical names: `int`, `java.util.Map.Entry`, `java.lang.String[]`. */
  readonly parameterTypes: readonly string[];
  readonly returnType: string;
  readonly declaredIn: string;
}

/** What reflection would tell a container about a class. */
export interface ClassSummary {
  readonly canonicalName: string;
  readonly kind: 'class' | 'interface' | 'enum' | 'record' | 'annotation';
  readonly isPublic: boolean;
  readonly isAbstract: boolean;
  /** Public, with no parameters, and needing no enclosing instance. */
  readonly hasDefaultConstructor: boolean;
  /** Canonical names of all superclasses and interfaces, direct or not. */
  readonly supertypes: readonly string[];
  /** Supertypes that are not on the class path; the summary then lacks their members. */
  readonly missingSupertypes: readonly string[];
  /** Public methods, inherited ones too, those of subclasses first; without overridden ones and those of Object. */
  readonly methods: readonly MethodSummary[];
}

/** Java's meaning within one JavaContext. Calls reject with a UserError where no compiler can run. */
export interface JavaCompiler
  extends SymbolQuestions, TypeQuestions, FlowQuestions, EditingQuestions, ExecutionQuestions {
  /** Changes whenever an answer may: a class path entry, a source file or an open Java buffer has changed. */
  readonly revision: number;

  /** As `revision`, but an edit within the body of a method leaves it. What one source sees of the others goes by this. */
  readonly declarationsRevision: number;

  /** The same compiler for work that nobody is waiting on: its requests let all others go first. */
  readonly background: JavaCompiler;

  /** A digest of the JDK, the context and its files' stamps. Answers stored on disk hold while it is the same. */
  fingerprint(): string;

  /**
   * The errors of each unit, in the order given. Errors within the project's own sources are left out. A unit on which
   * the compiler crashes or hangs gets one error with the code `COMPILER_FAILURE`, at offset 0.
   */
  check(units: readonly JavaUnit[], signal?: AbortSignal): Promise<JavaDiagnostic[][]>;

  /** As `check` and `valueFlows`, for the price of one compilation. */
  checkWithFlows(unit: JavaUnit, patterns: CallPatterns, signal?: AbortSignal): Promise<CheckedUnit>;

  /** Takes binary names (`a.Outer$Inner`) or canonical ones. A class that is not found gives undefined. */
  summarize(classNames: readonly string[]): Promise<(ClassSummary | undefined)[]>;
}
