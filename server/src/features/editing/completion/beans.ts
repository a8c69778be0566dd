import { accessorOf } from '../../../java/bean-names.js';
import { shortName } from '../../../java/el-type.js';
import type { TypeMember } from '../../../java/questions/types.js';
import { valueOf } from '../../../languages/jsp/syntax/tree.js';
import { actionName, allTags, literalOf } from '../../../languages/jsp/unit/unit.js';
import type { Page } from '../../../page/page.js';
import type { ValuePlace } from '../../../page/place.js';
import type { Completion } from './model.js';

type Access = 'read' | 'write';

/** The type of each bean that jsp:useBean introduces in the unit, by its id. */
function beansOf({ unit }: Page): Map<string, string | undefined> {
  const uses = allTags(unit.nodes).filter(tag => actionName(tag) === 'useBean');
  return new Map(
    uses.map(tag => [literalOf(tag, 'id')?.text ?? '', (literalOf(tag, 'class') ?? literalOf(tag, 'type'))?.text]),
  );
}

export function beanNameCompletions(page: Page, { value }: ValuePlace): Completion[] {
  const beans = [...beansOf(page)].filter(([id]) => id !== '');
  return beans.map(([label, detail]) => ({ label, kind: 'variable', replaces: value.at, detail }));
}

/** What jsp:getProperty can read, or jsp:setProperty can write. */
export async function beanPropertyCompletions(
  page: Page,
  { owner, value }: ValuePlace,
  access: Access,
): Promise<Completion[]> {
  const type = beansOf(page).get(valueOf(owner, 'name')?.text ?? '');
  const imports = page.unit.settings.imports.map(each => each.text);
  const [view] = (type === undefined ? undefined : await page.host.compiler?.viewTypes([type], imports)) ?? [];
  const properties = (view?.members ?? []).flatMap((member): Completion[] => {
    const { type, parameters, key, isDeprecated } = member;
    const label = propertyOf(member, access);
    const detail = shortName(parameters[0]?.type ?? type);
    return label === undefined ? [] : [{ label, kind: 'property', replaces: value.at, detail, key, isDeprecated }];
  });
  const all: Completion = {
    label: '*',
    kind: 'keyword',
    replaces: value.at,
    detail: 'all that the request has a parameter for',
  };
  return [
    ...new Map(properties.map(property => [property.label, property])).values(),
    ...(access === 'write' ? [all] : []),
  ];
}

function propertyOf({ kind, name, isStatic, parameters, type }: TypeMember, access: Access): string | undefined {
  const { prefix, property } = (kind === 'method' && !isStatic ? accessorOf(name) : undefined) ?? {};
  if (access === 'write') return prefix === 'set' && parameters.length === 1 ? property : undefined;
  const isGetter = parameters.length === 0 && (prefix === 'get' || (prefix === 'is' && type === 'boolean'));
  return isGetter && property !== 'class' ? property : undefined;
}
