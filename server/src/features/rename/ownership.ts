import path from 'node:path';
import { enclosingFolders, holds } from '../../project/folders.js';
import { isOutputFolder } from '../../project/survey.js';
import { symbolId } from '../../references/symbols.js';
import { cacheFile } from '../../text/installation.js';
import { archiveEntryOf, inArchive, type FilePath } from '../../text/paths.js';
import type { FileSpan } from '../../text/span.js';
import { UserError } from '../../text/user-error.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Family } from '../navigation/family.js';
import { PACKAGE_KEY } from '../navigation/java-symbols.js';
import { usesInLibraries } from '../navigation/library-uses.js';
import { isInLibrary, type Member } from '../navigation/member.js';
import { packageFoldersOf } from './java-moves.js';
import { describePlace, type Renaming } from './renaming.js';

/** The packages that hold some of the JDK's. */
const JDK_PACKAGES = /^(?:javax?|jdk|sun|com|com\.sun|org|org\.(?:w3c|xml|ietf))$/;

/** Refuses what can be told without a search: a symbol that is not the user's own. */
export function refuseForeignSymbol(workspace: Workspace, member: Member): void {
  const { symbol, location, host } = member;
  if (host.module.provisional)
    throw new UserError('The build is still being read, so uses could be missed. Try again when it is done.');
  if (symbol.key.startsWith(PACKAGE_KEY)) return refuseForeignPackage(workspace, member);
  if (isInLibrary(member)) {
    const library = location?.origin === 'jdk' ? 'the JDK' : path.basename(member.metIn);
    throw new UserError(
      `'${symbol.name}' is declared in ${library} (${location?.className}), which a rename cannot change.`,
    );
  }
  const file = (symbol.declaredAt ?? location?.declaration)?.file;
  if (file !== undefined && isReadOnly(file)) {
    throw new UserError(`'${symbol.name}' is declared in ${libraryNameOf(file)}, which a rename cannot change.`);
  }
  if (file !== undefined && isBuildOutput(workspace, file)) {
    throw new UserError(`'${symbol.name}' is declared in ${path.basename(file)}, which the build generates.`);
  }
  if (symbol.kind === 'java-local' && !symbol.declaredAt && symbol.java?.kind !== 'constructor') {
    throw new UserError(`'${symbol.name}' is declared by the container or a tag, not in your code.`);
  }
}

/**
 * Refuses a family with a part that cannot be changed. Gives the places that must be left as they are: EL that reads
 * this property in one page, and another class's in another.
 */
export async function refuseForeignPlaces({ symbolSearch, family, signal }: Renaming): Promise<FileSpan[]> {
  for (const member of family.members) refuseForeignSymbol(symbolSearch.workspace, member);
  refuseUndeclared(family);
  for (const { at, fixed, symbol } of family.occurrences) {
    const reason = isReadOnly(at.file) ? `It is in ${libraryNameOf(at.file)}.` : fixed;
    if (reason)
      throw new UserError(
        `The use of '${symbol.name}' at ${describePlace(symbolSearch, at)} cannot be changed. ${reason}`,
      );
  }
  const [compiled] = await usesInLibraries(symbolSearch, family.members, signal);
  if (compiled) {
    const user = `${compiled.caller.location?.className} in ${path.basename(compiled.library)}`;
    throw new UserError(`${user} uses this name and has no source in the project, so it would break.`);
  }
  return contestedPlaces({ symbolSearch, family });
}

/** An attribute that only an `@elvariable` comment declares is set by code that we have not found. */
function refuseUndeclared({ members, occurrences }: Family): void {
  const origins = occurrences.filter(
    ({ role, symbol }) => role === (symbol.kind === 'scoped-attribute' ? 'write' : 'declaration'),
  );
  const declared = new Set(origins.map(({ symbol }) => symbolId(symbol)));
  for (const { symbol } of members) {
    if (declared.has(symbolId(symbol)) || symbol.java?.kind === 'constructor' || symbol.key.startsWith(PACKAGE_KEY))
      continue;
    throw new UserError(
      `The place that declares or sets '${symbol.name}' is not in the project, so it cannot be renamed.`,
    );
  }
}

function contestedPlaces({ symbolSearch, family }: Pick<Renaming, 'symbolSearch' | 'family'>): FileSpan[] {
  const rivals = family.neighbours.filter(({ symbol, java }) => symbol.kind === 'java' && java?.role !== 'import');
  const inJava = rivals.find(({ java }) => java);
  if (!inJava) return rivals.map(({ at }) => at);
  const place = describePlace(symbolSearch, inJava.at);
  throw new UserError(`The name at ${place} also stands for ${inJava.symbol.key}, in another page that includes it.`);
}

function refuseForeignPackage(workspace: Workspace, { symbol, host }: Member): void {
  const name = symbol.key.slice(PACKAGE_KEY.length);
  const { files } = workspace;
  const holdsIt = (entry: FilePath): boolean =>
    files.isFile(entry) && files.isFolder(inArchive(entry, name.replaceAll('.', '/')));
  const jar = host.module.java.classpath.find(holdsIt);
  const isOwn = packageFoldersOf(workspace, name).length > 0 && !JDK_PACKAGES.test(name);
  if (jar === undefined && isOwn) return;
  const library = jar === undefined ? 'a library or the JDK' : path.basename(jar);
  throw new UserError(`The package ${name} has classes in ${library}, which a rename cannot change.`);
}

function isBuildOutput({ files, projects }: Workspace, file: FilePath): boolean {
  const tops = projects.modules.map(module => module.folder);
  return enclosingFolders(file).some(folder => tops.includes(path.dirname(folder)) && isOutputFolder(files, folder));
}

function isReadOnly(file: FilePath): boolean {
  return archiveEntryOf(file) !== undefined || holds(cacheFile(), file);
}

function libraryNameOf(file: FilePath): string {
  return path.basename(archiveEntryOf(file)?.archive ?? file);
}
