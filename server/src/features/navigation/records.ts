import type { JavaSymbol } from '../../java/questions/symbols.js';
import type { OpenModule } from '../../workspace/units.js';
import { classKeyOf } from './java-symbols.js';
import { memberOf, type Member } from './member.js';
import type { Found } from './symbol-search.js';

/** Java has a record's component and the parameter of its canonical constructor bear one name. */
export async function recordPartners(members: readonly Member[], seen: readonly Found[]): Promise<Member[]> {
  const partners: Member[] = [];
  for (const { symbol, host } of members) {
    if (symbol.java?.kind !== 'record-component' && symbol.java?.kind !== 'parameter') continue;
    for (const found of seen.filter(each => each.role === 'declaration' && each.symbol.name === symbol.name)) {
      const pair = [symbol.java, found.symbol.java];
      const [component, parameter] = ['record-component', 'parameter'].map(kind =>
        pair.find(each => each?.kind === kind),
      );
      if (component && parameter && (await isCanonical(host, component, parameter)))
        partners.push(await memberOf(found));
    }
  }
  return partners;
}

async function isCanonical({ compiler }: OpenModule, component: JavaSymbol, parameter: JavaSymbol): Promise<boolean> {
  const members = (await compiler?.declaredMembers(classKeyOf(component.key))) ?? [];
  const components = members
    .filter(({ kind }) => kind === 'record-component')
    .map(({ signature }) => signature.replace('()', ''));
  const constructor = members.find(({ kind, key }) => kind === 'constructor' && key === parameter.owner);
  return constructor?.signature.replace('...', '[]').endsWith(`(${components.join(', ')})`) ?? false;
}
