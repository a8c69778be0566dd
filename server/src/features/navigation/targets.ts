import { fileSymbol, symbolId } from '../../references/symbols.js';
import type { FilePath } from '../../text/paths.js';
import { spanKey } from '../../text/span.js';
import { UserError } from '../../text/user-error.js';
import type { Workspace } from '../../workspace/workspace.js';
import { isJavaFile } from './file-kinds.js';
import { requireCompiler } from './java-symbols.js';
import { memberOf, type Member } from './member.js';
import type { Found } from './symbol-search.js';
import { membersWrittenAs } from './written-names.js';

/** The symbols that a user means by the name at a cursor. In `new Cart()` that is the constructor, if it is written. */
export async function targetsAmong(found: readonly Found[]): Promise<Member[]> {
  const distinct = new Map(found.map(each => [symbolId(each.symbol), each]));
  const members = await Promise.all([...distinct.values()].map(memberOf));
  const constructors = members.filter(({ symbol }) => symbol.java?.kind === 'constructor');
  const others = members.filter(member => !constructors.includes(member) && member.symbol.kind !== 'unknown-member');
  const classPlaces = new Set(others.map(declarationKeyOf));
  const written = constructors.filter(member => !isImplied(member, classPlaces));
  return written.length > 0 || others.length === 0 ? written : others;
}

/** The symbols called `com.shop.Cart` or `com.shop.Cart#total` in any module. Throws a UserError where there is none. */
export async function targetsNamed(workspace: Workspace, name: string): Promise<Member[]> {
  const byDeclaration = new Map<string, Member>();
  for (const host of await workspace.modules()) {
    requireCompiler(host);
    for (const member of await membersWrittenAs(host, name)) {
      const identity = `${member.symbol.key} ${member.location?.origin === 'source' ? member.metIn : ''}`;
      if (!byDeclaration.has(identity)) byDeclaration.set(identity, member);
    }
  }
  if (byDeclaration.size > 0) return [...byDeclaration.values()];
  throw new UserError(
    `No class or member is called ${name}. Give FILE:LINE:COLUMN, com.shop.Cart or com.shop.Cart#total, from within the project.`,
  );
}

/** A file or folder of a web root as a symbol, or nothing for any other. */
export async function fileTargets(workspace: Workspace, file: FilePath): Promise<Member[]> {
  const host = (await workspace.modulesOf(file)).find(({ module }) => module.webRoot.webPathOf(file) !== undefined);
  return host && !isJavaFile(file) ? [{ symbol: fileSymbol(file), host, metIn: file }] : [];
}

function isImplied(constructor: Member, classPlaces: ReadonlySet<string | undefined>): boolean {
  const place = declarationKeyOf(constructor);
  return place === undefined ? constructor.symbol.kind === 'java-local' : classPlaces.has(place);
}

function declarationKeyOf({ symbol, location }: Member): string | undefined {
  const at = symbol.declaredAt ?? location?.declaration;
  return at && spanKey(at);
}
