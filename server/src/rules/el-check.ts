import { applicationOf } from '../application/application.js';
import type { JavaSurvey } from '../application/java-survey.js';
import { PageInspector } from '../el/inspect.js';
import type { NameUse } from '../el/model.js';
import type { PageTyper } from '../el/page-typer.js';
import { momentAt, type Evaluation } from '../el/timeline.js';
import { jspTranslationOf } from '../languages/jsp/translate/translation.js';
import type { Excerpt } from '../text/excerpt.js';
import { warningAt, type Problem } from '../text/problem.js';
import { didYouMean } from '../text/suggest.js';
import type { TranslatedUnit } from '../workspace/units.js';
import type { Workspace } from '../workspace/workspace.js';
import { explainAbsence } from './support/absent-members.js';

const CODES = ['el-unknown-property', 'el-unknown-method', 'el-unknown-name'];

/** Warns of properties and methods that a value's type lacks. A suspicion is confirmed by a wider, dearer search. */
export async function checkEl(
  { host, translation: ofAnyLanguage }: TranslatedUnit,
  workspace: Workspace,
  signal?: AbortSignal,
): Promise<Problem[]> {
  const translation = jspTranslationOf(ofAnyLanguage);
  if (!host.compiler || !translation) return [];
  // In a fragment that no page includes, the tags that declare its variables may not even be recognised.
  if (translation.unit.kind === 'fragment') return [];
  if (CODES.every(code => host.module.rules[code] === 'off')) return [];
  const isStrict = translation.unit.settings.errorOnElNotFound;
  // A name alone has nothing that its type could lack, and looking for its type may cost a compilation.
  const isWorthTyping = (code: Excerpt): boolean => isStrict || /[.[]/.test(code.text);
  if (![...translation.unit.expressions.keys()].some(el => isWorthTyping(el.code))) return [];

  const app = applicationOf(workspace, host);
  const inspector = await PageInspector.of(app, translation);
  const problemsIn = (evaluations: readonly Evaluation[], page: PageTyper, survey?: JavaSurvey): Problem[][] =>
    evaluations.map(evaluation => [
      ...absentMembers(evaluation, page, survey),
      ...(isStrict ? unknownNames(evaluation, page) : []),
    ]);
  const candidates = inspector.timeline.evaluations.filter(each => each.isSound && isWorthTyping(each.code));
  const atFirstSight = await inspector.ask(page => problemsIn(candidates, page), signal);
  const suspects = candidates.filter((_, index) => atFirstSight[index]?.length);
  if (suspects.length === 0) return [];
  return inspector.ask(page => problemsIn(suspects, page, app.surveys()?.survey).flat(), signal, 'thorough');
}

function absentMembers(evaluation: Evaluation, page: PageTyper, survey: JavaSurvey | undefined): Problem[] {
  const isDoubtful = evaluation.block.isGuarded || (survey?.addsElResolver ?? false);
  return page
    .findingsOf(evaluation)
    .accesses.filter(({ name, resolution }) => resolution.outcome === 'absent' && !survey?.wovenNames.has(name.text))
    .flatMap(access => explainAbsence(access, page, isDoubtful) ?? []);
}

function unknownNames(evaluation: Evaluation, page: PageTyper): Problem[] {
  const { timeline, names } = page;
  if (evaluation.block.isGuarded || timeline.hasUnnamed) return [];
  const isUnbound = ({ binding: { kinds, setAt, type }, isBare, name }: NameUse): boolean =>
    isBare &&
    kinds.includes('attribute') &&
    setAt.length + type.candidates.length === 0 &&
    !timeline.suspects.has(name.text);
  const unbound = page.findingsOf(evaluation).references.filter(isUnbound);
  if (unbound.length === 0 || names.outside.attributes()?.hasUnnamed) return [];
  return unbound.map(({ name }) => {
    const suggestion = didYouMean(name.text, names.visibleAt(momentAt(evaluation, name.at.start)));
    const message = `Nothing sets '${name.text}', and errorOnELNotFound makes an unknown name fail.${suggestion}`;
    return warningAt(name.at, 'el-unknown-name', message);
  });
}
