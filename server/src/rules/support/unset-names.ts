import type { JavaSurvey } from '../../application/java-survey.js';
import type { NameUse } from '../../el/model.js';
import type { PageTyper } from '../../el/page-typer.js';
import { momentAt, type Moment } from '../../el/timeline.js';
import { resolvesOwnNames } from '../../frameworks/own-names.js';
import type { Excerpt } from '../../text/excerpt.js';
import type { ElCheck, Finding } from '../rule.js';

export interface UnsetName {
  readonly name: Excerpt;
  readonly moment: Moment;
  readonly page: PageTyper;
  /** Undefined in the first run. */
  readonly survey: JavaSurvey | undefined;
}

/**
 * A check of the names that EL reads and nothing is known to set. That alone is no fault, since a container or a
 * library may set any attribute, so each rule needs a sign of what was meant.
 */
export function unsetNames(concerns: ElCheck['concerns'], explain: (unset: UnsetName) => Finding | undefined): ElCheck {
  return {
    concerns,
    check(evaluation, page, survey) {
      const { timeline, unit } = page;
      if (evaluation.root || evaluation.isDeferred || timeline.hasUnnamed || survey?.addsElResolver) return [];
      if (unit.settings.errorOnElNotFound || unit.taglibs.some(({ location }) => resolvesOwnNames(location.text)))
        return [];
      const isUnset = ({ name, binding: { kinds, setAt, type } }: NameUse): boolean =>
        kinds.includes('attribute') && setAt.length + type.candidates.length === 0 && !timeline.suspects.has(name.text);
      return page
        .findingsOf(evaluation)
        .references.filter(isUnset)
        .flatMap(({ name }) => explain({ name, moment: momentAt(evaluation, name.at.start), page, survey }) ?? [])
        .filter(() => !page.names.outside.attributes()?.hasUnnamed);
    },
  };
}
