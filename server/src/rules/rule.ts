import type { Application } from '../application/application.js';
import type { JavaSurvey } from '../application/java-survey.js';
import type { PageTyper } from '../el/page-typer.js';
import type { Evaluation } from '../el/timeline.js';
import type { JspTranslation } from '../languages/jsp/translate/translation.js';
import type { JspUnit } from '../languages/jsp/unit/unit.js';
import type { Translation } from '../languages/language.js';
import type { Problem, Severity } from '../text/problem.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Fix, FixRequest } from './fix.js';

/** What the user can be told about a diagnostic code. A code that a translator reports has no more than this. */
export interface RuleText {
  /** Stable and kebab-case. */
  readonly code: string;
  /** The usual one. `error` means that the server would refuse the page; what compiles and then fails is a `warning`. */
  readonly severity: Severity;
  /** One or two sentences of Markdown, for the manual's table. */
  readonly summary: string;
  /** Why it matters and what to do, in Markdown. `jspls explain`, SARIF and docs/rules.md show it after the summary. */
  readonly explanation?: string;
  /** Give one wherever a page can show the fault. */
  readonly example?: Example;
  /** It then runs only where the `rules` setting gives it a severity. */
  readonly isOffByDefault?: boolean;
}

export interface Example {
  readonly wrong: string;
  readonly right: string;
  /** For a code block of Markdown; `jsp` unless given. */
  readonly language?: string;
}

/** A check of its own, with its text and its fix. To add one, write its file and name it in all.ts. */
export interface Rule extends RuleText {
  /** It is given units of every language. */
  check?(context: RuleContext): Finding[] | Promise<Finding[]>;
  /** Set where `check` asks how values flow in Java. While the user types and the unit has errors, it waits for a pause. */
  readonly followsValues?: boolean;
  /** In place of `check`, for a rule about the types in EL. All such rules share one pass over a page. */
  readonly el?: ElCheck;
  /** Finds problems outside pages: in Java, XML and properties files. It runs once for each web application. */
  checkApplication?(context: ApplicationContext): Finding[] | Promise<Finding[]>;
  /** The fixes for one of its problems, the best first. */
  fix?(problem: Problem, request: FixRequest): Fix[] | Promise<Fix[]>;
  /** The same for a problem that `checkApplication` has found. */
  fixInSource?(problem: Problem, workspace: Workspace): Promise<Fix[]>;
}

/** A problem, but for the code and severity that its rule gives it. */
export type Finding = Omit<Problem, 'code' | 'severity'>;

export interface ApplicationContext {
  readonly workspace: Workspace;
  /** The way to all other files. Stored results go by what it reads, so a rule reads none by itself. */
  readonly app: Application;
  readonly signal: AbortSignal | undefined;
}

export interface RuleContext extends ApplicationContext {
  readonly translation: Translation;
  /** Whether the language or the compiler has found an error in the unit. */
  readonly hasErrors: boolean;
  /** Undefined for other languages, and for a fragment that no page includes, whose tags may not even be recognised. */
  readonly jsp: JspTranslation | undefined;
}

export interface ElCheck {
  /** Whether an expression's text is worth typing for this rule. Looking for a type may cost a compilation. */
  concerns(code: string, unit: JspUnit): boolean;
  /**
   * It runs under `Lookups.settle`, so it must have no effects. What it finds is confirmed by a second run, with the
   * types of a wider search and with the survey of the module's Java.
   */
  check(evaluation: Evaluation, page: PageTyper, survey: JavaSurvey | undefined): Finding[];
}
