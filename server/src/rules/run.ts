import { applicationOf } from '../application/application.js';
import type { JavaSurvey } from '../application/java-survey.js';
import { PageInspector } from '../el/inspect.js';
import type { PageTyper } from '../el/page-typer.js';
import { propertyPathsOf, typedTextsOf } from '../el/property-paths.js';
import type { Evaluation } from '../el/timeline.js';
import { jspTranslationOf } from '../languages/jsp/translate/translation.js';
import { allScripts } from '../languages/jsp/unit/unit.js';
import type { Module } from '../project/module.js';
import type { Excerpt } from '../text/excerpt.js';
import type { Problem } from '../text/problem.js';
import type { OpenModule, TranslatedUnit } from '../workspace/units.js';
import type { Workspace } from '../workspace/workspace.js';
import { isOn, RULES } from './all.js';
import type { Finding, Rule, RuleContext } from './rule.js';
import { mayCarryData } from './taint/triggers.js';

export interface RuleResults {
  readonly problems: readonly Problem[];
  /** Why a rule could not finish. The others' problems stand. */
  readonly failures: readonly unknown[];
}

const rulesByModule = new WeakMap<Module, readonly Rule[]>();

/** Finds what neither the language nor the compiler reports. */
export async function runRules(
  { host, translation }: TranslatedUnit,
  workspace: Workspace,
  signal?: AbortSignal,
  known: readonly Problem[] = translation.problems,
  skipsFlows = false,
): Promise<RuleResults> {
  const rules = rulesOf(host.module).filter(rule => !(skipsFlows && rule.followsValues));
  const found = jspTranslationOf(translation);
  const jsp = found?.unit.kind === 'fragment' ? undefined : found;
  const hasErrors = known.some(({ severity }) => severity === 'error');
  const context = { workspace, app: applicationOf(workspace, host), translation, jsp, hasErrors, signal };
  const results = await Promise.allSettled([
    checkEl(
      rules.filter(rule => rule.el),
      context,
    ),
    ...rules
      .filter(rule => rule.check !== undefined)
      .map(async rule => problemsOf(rule, (await rule.check?.(context)) ?? [])),
  ]);
  return {
    problems: results.flatMap(result => (result.status === 'fulfilled' ? result.value : [])),
    failures: results.flatMap((result): unknown[] => (result.status === 'rejected' ? [result.reason] : [])),
  };
}

/** A forecast, by which one compilation can serve both the check and the rules. A wrong one only costs time. */
export function rulesWantFlows({ host: { module }, translation }: TranslatedUnit): boolean {
  const unit = jspTranslationOf(translation)?.unit;
  if (!unit || unit.kind === 'fragment' || !rulesOf(module).some(rule => rule.followsValues)) return false;
  return allScripts(unit.nodes).some(({ code }) => mayCarryData(code.text, unit, module));
}

export async function runApplicationRules(
  host: OpenModule,
  workspace: Workspace,
  signal?: AbortSignal,
): Promise<Problem[]> {
  const context = { workspace, app: applicationOf(workspace, host), signal };
  const rules = rulesOf(host.module).filter(rule => rule.checkApplication !== undefined);
  const found = rules.map(async rule => problemsOf(rule, (await rule.checkApplication?.(context)) ?? []));
  return (await Promise.all(found)).flat();
}

function rulesOf(module: Module): readonly Rule[] {
  const rules =
    rulesByModule.get(module) ??
    RULES.filter(rule => (rule.check ?? rule.el ?? rule.checkApplication) && isOn(rule, module));
  rulesByModule.set(module, rules);
  return rules;
}

async function checkEl(rules: readonly Rule[], { app, jsp, signal }: RuleContext): Promise<Problem[]> {
  if (!jsp || !app.host.compiler) return [];
  const { unit } = jsp;
  const isConcerned = ({ el }: Rule, code: Excerpt): boolean => el?.concerns(code.text, unit) ?? false;
  const hasPaths = propertyPathsOf(unit).length > 0 && rules.length > 0;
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
