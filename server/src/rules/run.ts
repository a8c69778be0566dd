import { applicationOf } from '../application/application.js';
import type { JavaSurvey } from '../application/java-survey.js';
import { PageInspector } from '../el/inspect.js';
import type { PageTyper } from '../el/page-typer.js';
import { propertyPathsOf, typedTextsOf } from '../el/property-paths.js';
import type { Evaluation } from '../el/timeline.js';
import { jspTranslationOf } from '../languages/jsp/translate/translation.js';
import type { Excerpt } from '../text/excerpt.js';
import type { Problem } from '../text/problem.js';
import type { OpenModule, TranslatedUnit } from '../workspace/units.js';
import type { Workspace } from '../workspace/workspace.js';
import { isOn, RULES } from './all.js';
import type { Finding, Rule, RuleContext } from './rule.js';

export interface RuleResults {
  readonly problems: readonly Problem[];
  /** Why a rule could not finish. The others' problems stand. */
  readonly failures: readonly unknown[];
}

/** Finds what neither the language nor the compiler reports. */
export async function runRules(
  { host, translation }: TranslatedUnit,
  workspace: Workspace,
  signal?: AbortSignal,
  known: readonly Problem[] = translation.problems,
): Promise<RuleResults> {
  const rules = RULES.filter(rule => isOn(rule, host.module));
  const found = jspTranslationOf(translation);
  const jsp = found?.unit.kind === 'fragment' ? undefined : found;
  const hasErrors = known.some(({ severity }) => severity === 'error');
  const context = { workspace, app: applicationOf(workspace, host), translation, jsp, hasErrors, signal };
  const results = await Promise.allSettled([
    checkEl(rules, context),
    ...rules
      .filter(rule => rule.check !== undefined)
      .map(async rule => problemsOf(rule, (await rule.check?.(context)) ?? [])),
  ]);
  return {
    problems: results.flatMap(result => (result.status === 'fulfilled' ? result.value : [])),
    failures: results.flatMap((result): unknown[] => (result.status === 'rejected' ? [result.reason] : [])),
  };
}

export async function runApplicationRules(
  host: OpenModule,
  workspace: Workspace,
  signal?: AbortSignal,
): Promise<Problem[]> {
  const context = { workspace, app: applicationOf(workspace, host), signal };
  const rules = RULES.filter(rule => rule.checkApplication && isOn(rule, host.module));
  const found = rules.map(async rule => problemsOf(rule, (await rule.checkApplication?.(context)) ?? []));
  return (await Promise.all(found)).flat();
}

async function checkEl(rules: readonly Rule[], { app, jsp, signal }: RuleContext): Promise<Problem[]> {
  if (!jsp || !app.host.compiler) return [];
  const { unit } = jsp;
  const isConcerned = ({ el }: Rule, code: Excerpt): boolean => el?.concerns(code.text, unit) ?? false;
  const hasPaths = propertyPathsOf(unit).length > 0 && rules.some(rule => rule.el);
  if (!hasPaths && !typedTextsOf(unit).some(code => rules.some(rule => isConcerned(rule, code)))) return [];
  const inspector = await PageInspector.of(app, jsp);
  const problemsIn = (evaluation: Evaluation, page: PageTyper, survey?: JavaSurvey): Problem[] =>
    rules
      .filter(rule => evaluation.root !== undefined || isConcerned(rule, evaluation.code))
      .flatMap(rule => problemsOf(rule, rule.el?.check(evaluation, page, survey) ?? []));
  const sound = inspector.timeline.evaluations.filter(each => each.isSound);
  const suspects = await inspector.ask(page => sound.filter(each => problemsIn(each, page).length > 0), signal);
  if (suspects.length === 0) return [];
  return inspector.ask(
    page => suspects.flatMap(each => problemsIn(each, page, app.surveys()?.survey)),
    signal,
    'thorough',
  );
}

function problemsOf({ code, severity }: Rule, findings: readonly Finding[]): Problem[] {
  return findings.map(finding => ({ ...finding, code, severity }));
}
