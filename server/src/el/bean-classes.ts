import type { Application } from '../application/application.js';
import type { BindingKey } from '../java/questions/symbols.js';
import type { JspTranslation } from '../languages/jsp/translate/translation.js';
import type { Tag } from '../languages/jsp/unit/unit.js';
import { PageInspector } from './inspect.js';

/** The classes that the bean of a tag such as jsp:setProperty may have. A mere guess gives none. */
export async function beanClassesOf(
  app: Application,
  translation: JspTranslation,
  tag: Tag,
  signal?: AbortSignal,
): Promise<BindingKey[]> {
  const inspector = await PageInspector.of(app, translation, { wantsReads: true });
  const bean = inspector.timeline.beans.get(tag);
  if (!bean) return [];
  return inspector.ask(page => {
    const type = page.typeOf(bean);
    return type.confidence === 'guess' ? [] : page.catalog.shapesOf(type).flatMap(shape => shape.view?.key ?? []);
  }, signal);
}
