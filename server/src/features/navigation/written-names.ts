import { accessorName } from '../../java/bean-names.js';
import type { OpenModule } from '../../workspace/units.js';
import { isMethod, parameterTypesOf, simpleNameOf } from './java-symbols.js';
import { membersNamed, type Member } from './member.js';

const MEMBER = /^(?<owner>[^(]+)[#.](?<name>[^#.(]+)(?:\((?<parameters>.*)\))?$/;

/**
 * What a user means by a name. Beyond what the compiler's `lookUp` takes, that may be a bean's property, a member after
 * a dot, or one overload with the simple names of its parameters' types.
 */
export async function membersWrittenAs(host: OpenModule, written: string): Promise<Member[]> {
  const exact = await membersNamed(host, written);
  const { owner, name, parameters } = MEMBER.exec(written)?.groups ?? {};
  if (exact.length > 0 || name === undefined) return exact;
  const named = await membersNamed(host, `${owner}#${name}`);
  if (parameters !== undefined) return named.filter(member => takes(member, parameters));
  if (named.length > 0) return named;
  const accessors = ['get', 'is', 'set'].map(prefix => membersNamed(host, `${owner}#${accessorName(prefix, name)}`));
  return (await Promise.all(accessors)).flat().filter(({ symbol }) => isMethod(symbol.java));
}

function takes({ symbol: { key } }: Member, parameters: string): boolean {
  const wanted = parameters.split(',').map(type => simpleNameOf(type.trim().replace('...', '[]')));
  return key.endsWith(')') && parameterTypesOf(key).map(simpleNameOf).join() === wanted.join();
}
