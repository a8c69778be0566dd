import { accessorOf } from '../../java/bean-names.js';
import type { JavaCompiler } from '../../java/compiler.js';
import type { BindingKey, JavaSymbol } from '../../java/questions/symbols.js';
import { UserError } from '../../text/user-error.js';
import { isMethod, isType, parameterTypesOf, requireCompiler } from '../navigation/java-symbols.js';
import { refuseCapture } from './capture.js';
import type { Renaming } from './renaming.js';

/** The types that a call converts between without a cast, apart from subtyping. */
const NUMBERS =
  /^(?:byte|short|char|int|long|float|double|java\.lang\.(?:Byte|Short|Character|Integer|Long|Float|Double|Number))$/;

/** Refuses a new name for a type or member that another declaration has, or that would change what a name means. */
export async function refuseJavaClashes(renaming: Renaming): Promise<void> {
  for (const member of renaming.family.members) {
    const symbol = member.location?.symbol;
    if (!symbol || symbol.kind === 'constructor') continue;
    const name = renaming.names.of(member.symbol);
    const compiler = requireCompiler(member.host);
    if (isType(symbol)) await refuseTypeClash(compiler, symbol, name);
    else await refuseMemberClash(compiler, symbol, name, renaming);
    await refuseCapture(renaming, member, symbol, name);
  }
}

async function refuseTypeClash(
  compiler: JavaCompiler,
  { key, name: oldName }: JavaSymbol,
  name: string,
): Promise<void> {
  const scope = key.slice(0, -oldName.length);
  const [taken] = [...(await compiler.lookUp(scope + name)), ...(await compiler.lookUp(`${key}$${name}`))].filter(
    isType,
  );
  if (taken) throw new UserError(`There is already a type ${taken.key}.`);
  if (scope.split('.').at(-1)?.split('$').includes(name)) {
    throw new UserError(`A type cannot be called '${name}', like one that encloses it.`);
  }
}

async function refuseMemberClash(
  compiler: JavaCompiler,
  symbol: JavaSymbol,
  name: string,
  renaming: Renaming,
): Promise<void> {
  const owner = symbol.owner ?? '';
  const [holder] = symbol.name === 'value' ? await compiler.locate([owner]) : [];
  if (holder?.symbol.kind === 'annotation') throw new UserError("An annotation's uses give 'value' without naming it.");
  const isInherited = !symbol.modifiers.includes('private');
  const below = [owner, ...(isInherited ? await compiler.subtypes(owner, renaming.signal) : []).map(type => type.key)];
  for (const type of await withSupertypes(compiler, below)) {
    for (const other of await compiler.declaredMembers(type)) {
      const isVisible = below.includes(type) || !other.modifiers.includes('private');
      if (isVisible && other.key !== symbol.key && (await collides(compiler, symbol, name, other))) {
        throw new UserError(`'${name}' would clash with ${other.signature} in ${type}.`);
      }
    }
  }
}

async function withSupertypes(compiler: JavaCompiler, types: readonly BindingKey[]): Promise<Set<BindingKey>> {
  const all = new Set([...types, 'java.lang.Object']);
  for (const type of all) {
    const [location] = await compiler.locate([type]);
    for (const supertype of location?.symbol.supertypes ?? []) all.add(supertype);
  }
  return all;
}

/** An overload counts where a call of the one could go to the other. */
async function collides(compiler: JavaCompiler, symbol: JavaSymbol, name: string, other: JavaSymbol): Promise<boolean> {
  if (isType(other) || other.kind === 'constructor' || isMethod(symbol) !== isMethod(other)) return false;
  const [ours, theirs] = [parameterTypesOf(symbol.key), parameterTypesOf(other.key)];
  if (other.name !== name)
    return isMethod(other) && ours.length + theirs.length === 0 && readSameProperty(name, other.name);
  if (ours.length !== theirs.length) return false;
  const related = await Promise.all(ours.map((type, position) => areRelated(compiler, type, theirs[position] ?? '')));
  return related.every(Boolean);
}

function readSameProperty(first: string, second: string): boolean {
  const [one, other] = [accessorOf(first), accessorOf(second)];
  return one !== undefined && one.property === other?.property && one.prefix !== 'set' && other.prefix !== 'set';
}

async function areRelated(compiler: JavaCompiler, first: string, second: string): Promise<boolean> {
  const both = [first, second];
  if (first === second || both.includes('java.lang.Object') || both.every(type => NUMBERS.test(type))) return true;
  const [one, other] = await compiler.summarize(both);
  return (
    !!one && !!other && (one.supertypes.includes(other.canonicalName) || other.supertypes.includes(one.canonicalName))
  );
}
