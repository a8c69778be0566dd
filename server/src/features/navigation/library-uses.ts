import path from 'node:path';
import type { ClassFile } from '../../java/class-file.js';
import type { BindingKey } from '../../java/questions/symbols.js';
import { holds, unique } from '../../project/folders.js';
import { bindingKeyOf, classesIn, memberUsesIn, type MemberUse } from '../../search/bytecode.js';
import { classesMentionedBy, classesWith, librariesWith, packageOf } from '../../search/libraries.js';
import { pathWithin, type FilePath } from '../../text/paths.js';
import type { FileSpan } from '../../text/span.js';
import type { OpenModule } from '../../workspace/units.js';
import { declarationsInOneClass } from './declaration-places.js';
import { isType, simpleNameOf } from './java-symbols.js';
import { isInLibrary, membersWithKeys, type Member } from './member.js';
import type { SymbolSearch } from './symbol-search.js';

/** A use by compiled code that has no source in the project. */
export interface LibraryUse {
  /** In the library's sources where it has them; else the caller's name in an outline. */
  readonly at: FileSpan;
  readonly library: FilePath;
  readonly caller: Member;
}

interface LibraryClass {
  readonly library: FilePath;
  readonly classFile: ClassFile;
  /** A module that has it on its class path. */
  readonly host: OpenModule;
}

interface Site {
  readonly callerKey: BindingKey;
  readonly line: number | undefined;
}

/** Uses of the JDK are left out, and so are those of library methods that the first member merely overrides. */
export async function usesInLibraries(
  symbolSearch: SymbolSearch,
  members: readonly Member[],
  signal?: AbortSignal,
): Promise<LibraryUse[]> {
  const uses: LibraryUse[] = [];
  for (const [position, member] of members.entries()) {
    if (!member.location || member.location.origin === 'jdk' || (position > 0 && isInLibrary(member))) continue;
    if (!isInLibrary(member) && member.location.symbol.modifiers.includes('private')) continue;
    for await (const candidate of candidatesFor(symbolSearch, member, signal)) {
      uses.push(...(await usesIn(candidate, member, symbolSearch)));
    }
  }
  return uses;
}

async function usesIn(
  { library, classFile, host }: LibraryClass,
  member: Member,
  symbolSearch: SymbolSearch,
): Promise<LibraryUse[]> {
  const sites = await sitesIn(classFile, member, host);
  if (sites.length === 0) return [];
  const classes = enclosingClassesOf(classFile.className);
  const located = await membersWithKeys(host, unique([...classes, ...sites.map(site => site.callerKey)]));
  // A class that the project also has as source has been searched there.
  const callers = located.filter(isInLibrary);
  const places = await declarationsInOneClass(callers);
  return sites.flatMap(site => {
    const position = Math.max(
      0,
      callers.findIndex(({ symbol }) => symbol.key === site.callerKey),
    );
    const [caller, at] = [callers[position], places[position]];
    return caller && at ? { library, caller, at: onLine(symbolSearch, caller, site, member.symbol.name) ?? at } : [];
  });
}

async function* candidatesFor(
  symbolSearch: SymbolSearch,
  member: Member,
  signal?: AbortSignal,
): AsyncGenerator<LibraryClass> {
  const { name } = member.symbol;
  const hosts = unique([member.host, ...(await symbolSearch.workspace.modules())]);
  const packages = await packagesLeadingTo(symbolSearch, member, signal);
  const index = await symbolSearch.updateLibraries(signal, isInLibrary(member) ? undefined : packages[0]);
  for (const library of librariesWith(index, name, packages)) {
    const host = hosts.find(({ module }) => module.java.classpath.some(entry => holds(entry, library)));
    if (!host) continue;
    for await (const classFile of classesWith(host.files, library, name, signal)) yield { library, classFile, host };
  }
}

/** Bytecode names a member through the receiver's class, which may be a subclass in another package. */
async function packagesLeadingTo(symbolSearch: SymbolSearch, member: Member, signal?: AbortSignal): Promise<string[]> {
  const owner = member.location?.className ?? '';
  const isInherited = owner !== member.symbol.key && !isInLibrary(member);
  const heirs = isInherited ? (await symbolSearch.update(signal)).heirsOf(simpleNameOf(owner)) : [];
  const roots = symbolSearch.workspace.projects.modules.flatMap(module => module.java.sourceRoots);
  const folders = unique(heirs.map(({ file }) => path.dirname(file)));
  const packages = folders.flatMap(folder => roots.flatMap(root => pathWithin(root.folder, folder) ?? []));
  return unique([packageOf(owner), ...packages.map(name => name.replaceAll('/', '.'))]);
}

async function sitesIn(classFile: ClassFile, target: Member, host: OpenModule): Promise<Site[]> {
  const { key, java } = target.symbol;
  if (isType(java)) return typeSitesIn(classFile, key);
  const owner = target.location?.className ?? '';
  const named = memberUsesIn(classFile).filter(({ reference }) => bindingKeyOf(owner, reference) === key);
  const through = new Set([owner]);
  for (const receiver of unique(named.map(({ reference }) => reference.owner))) {
    if (receiver === owner || java?.kind === 'constructor') continue;
    const [summary] = (await host.compiler?.summarize([receiver])) ?? [];
    if (summary?.supertypes.includes(owner.replaceAll('$', '.'))) through.add(receiver);
  }
  const overriders = classFile.methods.filter(method => bindingKeyOf(owner, method) === key);
  const overriderKeys = overriders.map(method => bindingKeyOf(classFile.className, method));
  const overriding = (await membersWithKeys(host, overriderKeys)).filter(({ symbol }) =>
    symbol.java?.overrides.includes(key),
  );
  return [
    ...named.filter(({ reference }) => through.has(reference.owner)).map(use => siteOf(classFile, use)),
    ...overriding.map(({ symbol }) => ({ callerKey: symbol.key, line: undefined })),
  ];
}

function typeSitesIn(classFile: ClassFile, className: string): Site[] {
  if (classFile.className === className || !classesMentionedBy(classFile).includes(className)) return [];
  const members = [...classFile.fields, ...classFile.methods];
  const sites = [
    ...members
      .filter(({ descriptor }) => classesIn(descriptor).includes(className))
      .map(member => ({ callerKey: bindingKeyOf(classFile.className, member), line: undefined })),
    ...memberUsesIn(classFile)
      .filter(({ reference }) => reference.owner === className)
      .map(use => siteOf(classFile, use)),
  ];
  return sites.length > 0 ? sites : [{ callerKey: classFile.className, line: undefined }];
}

function siteOf({ className, methods }: ClassFile, { caller, line }: MemberUse): Site {
  // javac names a lambda's method after the method that holds it.
  const holder = /^lambda\$(.+)\$\d+$/.exec(caller?.name ?? '')?.[1];
  const written = methods.find(method => method.name === holder) ?? caller;
  return { callerKey: written ? bindingKeyOf(className, written) : className, line };
}

/** Innermost first: an anonymous class has no key, so a use in it falls to the class around it. */
function enclosingClassesOf(className: string): string[] {
  const parts = className.split('$');
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('$'));
}

function onLine(symbolSearch: SymbolSearch, caller: Member, { line }: Site, name: string): FileSpan | undefined {
  const file = caller.location?.declaration?.file;
  const lines = file === undefined ? undefined : symbolSearch.workspace.linesOf(file);
  if (file === undefined || !lines || line === undefined) return undefined;
  const { start, end } = lines.spanOf(line - 1);
  const words = [...lines.text.slice(start, end).matchAll(/[\p{ID_Continue}$]+/gu)];
  const column = words.find(([word]) => word === name)?.index;
  return column === undefined ? undefined : { file, start: start + column, end: start + column + name.length };
}
