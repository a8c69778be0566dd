import { importsOf } from '../../../languages/jsp/app/directives-of.js';
import { attributeOf, type Attribute, type Directive } from '../../../languages/jsp/syntax/tree.js';
import { jspTranslationOf } from '../../../languages/jsp/translate/translation.js';
import { listSeparatorIn, ownDirectives, removeDirective } from '../../../page/directive-edits.js';
import type { Page } from '../../../page/page.js';
import type { Edit } from '../../../workspace/edits.js';
import { translate, type TranslatedUnit } from '../../../workspace/units.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { javaOf } from '../java-cursor.js';

/** A fragment with more includers than this keeps all its imports: asking each would take too long. */
const MAX_INCLUDERS = 25;

/** Sorts a file's imports, and drops those that are repeated or that no unit which holds the file uses. */
export async function organizeImports(workspace: Workspace, page: Page, signal?: AbortSignal): Promise<Edit[]> {
  const slots = ownDirectives(page, 'page', 'tag').flatMap(directive => {
    const attribute = attributeOf(directive, 'import');
    return attribute?.value ? [{ directive, attribute, value: attribute.value }] : [];
  });
  const written = importsOf(slots.map(slot => slot.directive)).map(name => name.text);
  const distinct = [...new Set(written)].filter(name => name !== '');
  const unused = await unusedAmong(distinct, workspace, page, signal);
  const names = distinct.filter(name => !unused.includes(name)).sort(byImportOrder);
  if (names.join() === written.join()) return [];

  const list = slots.find(slot => slot.value.text.includes(','));
  const values = list && names.length > 0 ? [names.join(listSeparatorIn(list.value.text))] : names;
  return slots.flatMap(({ directive, attribute, value }, index) => {
    const text = values[index];
    if (text === undefined) return [removal(page, directive, attribute)];
    return text === value.text ? [] : [{ at: value.at, text }];
  });
}

function removal(page: Page, directive: Directive, attribute: Attribute): Edit {
  if (directive.attributes.length === 1) return removeDirective(page, directive);
  const start = page.text.slice(0, attribute.at.start).trimEnd().length;
  return { at: { ...attribute.at, start }, text: '' };
}

/** The platform first, as Java's own tools have it. */
function byImportOrder(a: string, b: string): number {
  const groupOf = (name: string): number =>
    [/^java\./, /^(?:javax|jakarta)\./, /^/].findIndex(group => group.test(name));
  return groupOf(a) - groupOf(b) || (a < b ? -1 : 1);
}

async function unusedAmong(
  names: readonly string[],
  workspace: Workspace,
  page: Page,
  signal?: AbortSignal,
): Promise<readonly string[]> {
  const units = await workspace.unitsOf(page.file);
  const { classpathProblems, provisional } = page.host.module;
  // Nobody knows what the includers of a lone fragment use, or what a missing jar holds.
  if (units.length > MAX_INCLUDERS || page.unit.kind === 'fragment' || classpathProblems.length > 0 || provisional)
    return [];
  let unused = names;
  for (const unit of units) {
    const here = await unusedIn(await translate(unit, signal), signal);
    unused = unused.filter(name => here.includes(name));
  }
  return unused;
}

async function unusedIn(unit: TranslatedUnit, signal?: AbortSignal): Promise<string[]> {
  const { translation } = unit;
  const java = javaOf(unit);
  // Code that does not parse, or that a missing fragment holds, may use anything.
  const isWhole = translation.problems.every(problem => problem.severity !== 'error');
  const page = jspTranslationOf(translation);
  if (!java || !isWhole || !page) return [];
  const imports = await java.compiler.imports(java.source, signal);
  // EL sees imports too, and so does the type of an @elvariable.
  const elsewhere = [
    ...Array.from(page.unit.expressions.keys(), el => el.code.text),
    ...[...translation.sources.values()].flatMap(text => text.match(/@elvariable.*/g) ?? []),
  ].join(' ');
  const classNames = new Set(elsewhere.match(/(?<![\w.'])\p{Lu}\w*/gu));
  const mayServeEl = (name: string): boolean =>
    name.endsWith('*') ? classNames.size > 0 : classNames.has(name.slice(name.lastIndexOf('.') + 1));
  const used = imports.filter(each => each.isUsed || each.isStatic || mayServeEl(each.name)).map(each => each.name);
  return imports.map(each => each.name).filter(name => !used.includes(name));
}
