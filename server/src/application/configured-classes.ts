import type { FormRoot } from '../frameworks/reference.js';
import type { JspUnit } from '../languages/jsp/unit/unit.js';
import { unique } from '../project/folders.js';
import type { ApplicationModel } from './model.js';

/**
 * The classes that a page's form is bound to, or that are on its value stack. Empty where they are not all known, and
 * undefined for a bean that the configuration does not name.
 */
export function configuredClassesOf(
  root: FormRoot | { readonly kind: 'stack' },
  { entry: { file: page } }: JspUnit,
  model: ApplicationModel,
): string[] | undefined {
  const allOf = (lists: readonly (readonly string[] | undefined)[]): string[] =>
    lists.every(list => list?.length) ? unique(lists.flatMap(list => list ?? [])) : [];
  if (root.kind === 'stack') {
    // A page or a layout that includes this one may have pushed anything.
    const isIncluded = model.site.links.callersOf(page).length > 0;
    const ways = isIncluded || model.doubts('action', 'struts2') ? [] : model.pages.showing(page);
    return allOf(ways.map(({ route }) => route.stack));
  }
  const field = root.kind === 'form' ? root.field : undefined;
  const forms = model.formsOf(root, page);
  return (
    forms &&
    allOf(forms.map(({ classes, parameters }) => (field !== undefined && parameters?.includes(field) ? [] : classes)))
  );
}
