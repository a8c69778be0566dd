import { COMPILER_FAILURE, type JavaDiagnostic } from '../../java/compiler.js';
import { jspTranslationOf, type UnitModel } from '../../languages/jsp/translate/translation.js';
import { scriptStampsOf } from '../../page/scripts/scripts.js';
import { rulesWantFlows, runRules } from '../../rules/run.js';
import type { FilePath } from '../../text/paths.js';
import { warningAt, type Problem } from '../../text/problem.js';
import { messageOf, UserError } from '../../text/user-error.js';
import { translate, type TranslatedUnit, type Unit } from '../../workspace/units.js';
import type { Workspace } from '../../workspace/workspace.js';
import { problemAtOrigin } from '../origins.js';
import { problemsOfApplication } from './check-application.js';
import { withoutClasspathEffects } from './classpath-effects.js';
import { compilerErrors, type CheckOptions } from './compiler-errors.js';
import { applyPolicy } from './policy.js';
import { errorsOfGuess, explainErrors } from './server-java.js';

/** All that is known of one unit after a check. It holds no text, so that one can be kept for every page. */
export interface UnitReport {
  readonly unit: Unit;
  readonly sources: readonly FilePath[];
  readonly requires: readonly FilePath[];
  /** Without them, no result is kept between runs. */
  readonly inputs?: UnitModel['inputs'];
  readonly problems: readonly Problem[];
  /** Why this unit could not be checked in full. */
  readonly failure?: string;
  /** Why no Java could be compiled, which is the same for every unit. */
  readonly compilerFailure?: string;
}

/** A check in two steps, since a rule may have to read much of a project first. */
export interface CompiledCheck {
  /** What the language and the compiler have found. */
  readonly report: UnitReport;
  /** Adds what the rules find. */
  finish(options?: FinishOptions): Promise<UnitReport>;
}

export interface FinishOptions {
  /** Leaves out the rules that follow values, which need a compilation of their own. */
  readonly skipsFlows?: boolean;
}

interface Compiled {
  readonly unit: TranslatedUnit;
  readonly errors: readonly JavaDiagnostic[];
  /** Those of them that rest on a guess at the server. */
  readonly ofGuess: readonly JavaDiagnostic[];
  readonly compilerFailure: string | undefined;
}

/** A unit that fails gets a report too; only an abort rejects. */
export async function checkUnits(
  workspace: Workspace,
  units: readonly Unit[],
  options: CheckOptions = {},
): Promise<UnitReport[]> {
  return finishChecks(await compileUnits(workspace, units, options), options.signal);
}

export async function compileUnits(
  workspace: Workspace,
  units: readonly Unit[],
  options: CheckOptions,
): Promise<CompiledCheck[]> {
  const checks = await Promise.all(
    units.map(unit =>
      unit.isApplication
        ? Promise.resolve(applicationCheck(unit, workspace, options.signal))
        : compile(unit, workspace, options)
            .then(compiled => checkOf(compiled, workspace, options.signal))
            .catch((error: unknown): CompiledCheck => {
              const report = failedReport(unit, error);
              return { report, finish: () => Promise.resolve(report) };
            }),
    ),
  );
  options.signal?.throwIfAborted();
  return checks;
}

export async function finishChecks(
  checks: readonly CompiledCheck[],
  signal?: AbortSignal,
  options?: FinishOptions,
): Promise<UnitReport[]> {
  const reports = await Promise.all(checks.map(check => check.finish(options)));
  signal?.throwIfAborted();
  return reports;
}

/** Such a report says only that a file has gone while it waited for its check. */
export function hasVanished({ failure, unit }: UnitReport): boolean {
  return failure !== undefined && !unit.isApplication && !unit.host.files.isFile(unit.entry);
}

function applicationCheck(unit: Unit, workspace: Workspace, signal?: AbortSignal): CompiledCheck {
  const report: UnitReport = { unit, sources: [], requires: [], problems: [] };
  const finish = (): Promise<UnitReport> =>
    problemsOfApplication(unit.host, workspace, signal).then(
      problems => ({ ...report, problems }),
      (error: unknown) => ({ ...report, failure: causeOf(error) }),
    );
  return { report, finish };
}

async function compile(untranslated: Unit, workspace: Workspace, options: CheckOptions): Promise<Compiled> {
  const unit = await translate(untranslated, options.signal);
  const { java, isBeyondDoubt } = unit.translation;
  const compiler = options.skipsCompiler ? undefined : unit.host.compiler;
  try {
    const wantsFlows = options.inBackground && rulesWantFlows(unit);
    const errors =
      compiler && java && !isBeyondDoubt
        ? await compilerErrors(compiler, unit.entry, java, { ...options, wantsFlows })
        : [];
    return { unit, errors, ofGuess: await errorsOfGuess(unit, errors, workspace, options), compilerFailure: undefined };
  } catch (error) {
    return { unit, errors: [], ofGuess: [], compilerFailure: messageOf(error) };
  }
}

async function checkOf(
  { unit, errors, ofGuess, compilerFailure }: Compiled,
  workspace: Workspace,
  signal?: AbortSignal,
): Promise<CompiledCheck> {
  const { translation } = unit;
  const crash = errors.find(error => error.code === COMPILER_FAILURE)?.message;
  const found = [...translation.problems, ...explainErrors(unit, crash === undefined ? errors : [], ofGuess)];
  const finish = async ({ skipsFlows }: FinishOptions = {}): Promise<UnitReport> => {
    const { problems: further, failures } = await runRules(unit, workspace, signal, found, skipsFlows);
    const failure = crash ?? (compilerFailure === undefined ? failures.map(causeOf)[0] : undefined);
    return { ...(await reportOn(unit, [...found, ...further], failure, workspace)), compilerFailure };
  };
  return { report: { ...(await reportOn(unit, found, crash, workspace)), compilerFailure }, finish };
}

async function reportOn(
  { translation, ...unit }: TranslatedUnit,
  found: readonly Problem[],
  failure: string | undefined,
  workspace: Workspace,
): Promise<UnitReport> {
  const { sources, requires } = translation;
  const jsp = jspTranslationOf(translation);
  const inputs = jsp?.inputs && new Map([...jsp.inputs, ...scriptStampsOf(jsp.unit, unit.host)]);
  const all = failure === undefined ? found : [...found, failureIn(unit, failure)];
  const placed = (await withoutClasspathEffects(all, { ...unit, translation })).map(problem =>
    problemAtOrigin(unit.host, problem),
  );
  const problems = applyPolicy(placed, unit.host.module, file => sources.get(file) ?? workspace.linesOf(file)?.text);
  return { unit, sources: [...sources.keys()], requires, inputs, problems, failure };
}

function failedReport(unit: Unit, error: unknown): UnitReport {
  const failure = causeOf(error);
  return { unit, sources: [unit.entry], requires: [], problems: [failureIn(unit, failure)], failure };
}

function causeOf(error: unknown): string {
  return error instanceof UserError ? error.message : `jspls failed (${messageOf(error)}). Please report this.`;
}

/** No error, since nothing says that the container would refuse the page. */
function failureIn({ entry }: Unit, cause: string): Problem {
  return warningAt({ file: entry, start: 0, end: 0 }, 'check-failed', `This file was not checked in full: ${cause}`);
}
