import type { Stamp } from '../../../text/files.js';
import type { FilePath } from '../../../text/paths.js';
import type { GeneratedJava, Translation } from '../../language.js';
import type { Source } from '../../plugins/api/sources.js';
import type { ScriptingVariables } from '../tags/scripting-variables.js';
import type { JspUnit } from '../unit/unit.js';

/** What JSP's own features know of a translated unit, beyond what any language's translation holds. */
export interface UnitModel {
  readonly unit: JspUnit;
  readonly variables: ScriptingVariables;
  /** Every file that was read or looked for, with its stamp then. */
  readonly inputs: ReadonlyMap<FilePath, Stamp>;
}

export interface JspTranslation extends UnitModel, Pick<Translation, 'sources'> {
  readonly java: GeneratedJava;
}

const models = new WeakMap<Source, UnitModel>();
const joined = new WeakMap<Translation, JspTranslation>();

export function keepModel(translated: Source, model: UnitModel): void {
  models.set(translated, model);
}

/** The same object for the same translation. Undefined unless that is of a page or tag file, written or generated. */
export function jspTranslationOf(translation: Translation | undefined): JspTranslation | undefined {
  const model = translation?.source && models.get(translation.source);
  if (!model || !translation.java) return undefined;
  const { unit, variables, inputs } = model;
  const { java, sources } = translation;
  if (!joined.has(translation)) joined.set(translation, { unit, variables, inputs, java, sources });
  return joined.get(translation);
}
