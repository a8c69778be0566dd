import { parseEl } from '../languages/jsp/el/parse.js';
import type { El } from '../languages/jsp/syntax/tree.js';
import type { JspUnit, LiveEl } from '../languages/jsp/unit/unit.js';

/** Jasper takes `${}` in an attribute for text, so the unit does not hold it. Yet every expression starts that way. */
export function justOpened({ code }: El, unit: JspUnit): LiveEl | undefined {
  if (code.text !== '') return undefined;
  const taglibs = new Map(unit.taglibs.map(binding => [binding.prefix.text, binding]));
  return { ...parseEl(code, unit.pagesVersion), taglibs };
}
