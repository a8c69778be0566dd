import { accessorOf } from '../../java/bean-names.js';
import { APPLICATION_KINDS, isImplied, symbolId, type CodeSymbol } from '../../references/symbols.js';
import type { IndexView } from '../../search/index-view.js';
import type { FilePath } from '../../text/paths.js';
import { spanKey } from '../../text/span.js';
import type { OpenModule } from '../../workspace/units.js';
import { candidatesFor, spellingsOf, type Candidates } from './candidates.js';
import { isDescriptor, isJavaFile } from './file-kinds.js';
import { JavaRelatives } from './java-relatives.js';
import { isMethod } from './java-symbols.js';
import { groupBy } from './lists.js';
import { isSameIn, memberOf, type Member } from './member.js';
import type { Found, SymbolSearch } from './symbol-search.js';

export interface FamilyOptions {
  /** To rename, symbols that share any place go together, and so do a class and its constructors. */
  readonly purpose: 'search' | 'rename';
  /** Where given, only the units that hold this file are searched. */
  readonly within?: FilePath;
  readonly signal?: AbortSignal;
}

/** The symbols that are found or renamed as one, such as a method and its overrides, and where they stand. */
export interface Family {
  /** Those that the search started from come first, and each other one follows a member that it is tied to. */
  readonly members: readonly Member[];
  readonly occurrences: readonly Found[];
  /** Uses of the same name on a receiver whose type is not known. */
  readonly uncertain: readonly Found[];
  /** The other symbols in the places of the occurrences. */
  readonly neighbours: readonly Found[];
  /** All that the search has come across, namesakes too. */
  readonly seen: readonly Found[];
}

const LOCAL_KINDS: readonly CodeSymbol['kind'][] = ['java-local', 'variable', 'prefix'];

export async function findFamily(
  symbolSearch: SymbolSearch,
  start: readonly Member[],
  options: FamilyOptions,
): Promise<Family> {
  return symbolSearch.workspace.activities.inForeground(new FamilySearch(symbolSearch, options).run(start));
}

/** Whether only the units that hold its declaration can name a symbol. */
function isLocal(symbol: CodeSymbol): boolean {
  return LOCAL_KINDS.includes(symbol.kind);
}

/** Searches for the members' names, adds the symbols that the findings tie to them, and repeats until none is new. */
class FamilySearch {
  private readonly members = new Map<string, Member>();
  private readonly localFiles = new Set<FilePath>();
  private readonly relatives: JavaRelatives;
  private view: IndexView | undefined;
  private searched = '';
  private seen: readonly Found[] = [];

  constructor(
    private readonly symbolSearch: SymbolSearch,
    private readonly options: FamilyOptions,
  ) {
    this.relatives = new JavaRelatives(symbolSearch, options);
  }

  async run(start: readonly Member[]): Promise<Family> {
    for (let joining = start; ;) {
      for (const member of joining) this.add(member);
      await this.search();
      const seen = [...this.seen, ...(await this.relatives.generatedAccessors([...this.members.values()]))];
      const occurrences = await this.occurrencesAmong(seen);
      const neighbours = this.neighboursOf(occurrences, seen);
      joining = await this.newcomers(occurrences, neighbours);
      if (joining.length === 0 && !this.widen(occurrences)) {
        return { members: [...this.members.values()], occurrences, neighbours, seen, uncertain: this.uncertainUses() };
      }
    }
  }

  private add(member: Member): void {
    if (this.has(member.symbol)) return;
    this.members.set(symbolId(member.symbol), member);
    const { symbol, location, metIn } = member;
    if (isLocal(symbol)) this.localFiles.add(symbol.declaredAt?.file ?? metIn);
    // A Java file outside all source folders is not in the index.
    else if (symbol.kind === 'java' && !location) this.localFiles.add(metIn);
  }

  private has(symbol: CodeSymbol): boolean {
    return this.members.has(symbolId(symbol));
  }

  private async search(): Promise<void> {
    const symbols = [...this.members.values()].map(member => member.symbol);
    const candidates = await this.candidates(symbols);
    const names = new Set([...symbols.flatMap(spellingsOf), ...candidates.constants]);
    const kinds = new Set(symbols.map(symbol => symbol.kind));
    const question = JSON.stringify([[...names], [...kinds], candidates]);
    if (question === this.searched) return;
    this.searched = question;
    const find = (files: readonly FilePath[], wanted: Set<string>, inJava: CodeSymbol[]): Promise<Found[]> => {
      const javaNames = new Set(inJava.map(symbol => symbol.name));
      return this.symbolSearch.occurrences(files, { names: wanted, javaNames, kinds, signal: this.options.signal });
    };
    const inJava = symbols.filter(symbol => symbol.kind.startsWith('java'));
    // The id of a useBean is both a Java local and an attribute, so in pages any name but a file's or the model's may be Java's.
    const inPages = symbols.filter(({ kind }) => kind !== 'file' && !APPLICATION_KINDS.includes(kind));
    const others = candidates.whole.filter(file => !isJavaFile(file));
    const found = await Promise.all([
      find(candidates.whole.filter(isJavaFile), names, inJava),
      find(others, names, inPages),
      find(candidates.tagsOnly, new Set(), []),
    ]);
    this.seen = found.flat();
  }

  private async candidates(symbols: readonly CodeSymbol[]): Promise<Candidates> {
    const { within, signal } = this.options;
    const global = symbols.filter(symbol => !isLocal(symbol));
    const known = within === undefined ? [...this.localFiles] : [within];
    if (within !== undefined || global.length === 0) return { whole: known, tagsOnly: [], constants: [] };
    this.view ??= await this.symbolSearch.update(signal);
    return candidatesFor(this.symbolSearch, this.view, global, known);
  }

  private async occurrencesAmong(seen: readonly Found[]): Promise<Found[]> {
    const matching = seen.filter(({ symbol }) => this.has(symbol));
    const foreign = new Set<Found>();
    for (const [id, group] of groupBy(matching, ({ symbol }) => symbolId(symbol))) {
      const member = this.members.get(id);
      for (const [host, inHost] of groupBy(group, (found): OpenModule => found.host)) {
        if (member && !(await isSameIn(host, member))) inHost.forEach(found => foreign.add(found));
      }
    }
    return matching.filter(found => !foreign.has(found));
  }

  /** A constant that stands for an attribute's name or a path shares no name with it, and so is no neighbour. */
  private neighboursOf(occurrences: readonly Found[], seen: readonly Found[]): Found[] {
    const places = new Set(occurrences.filter(found => !isImplied(found)).map(({ at }) => spanKey(at)));
    return seen.filter(found => places.has(spanKey(found.at)) && !isImplied(found) && !this.has(found.symbol));
  }

  private async newcomers(occurrences: readonly Found[], neighbours: readonly Found[]): Promise<Member[]> {
    const declarations = [...occurrences, ...neighbours].filter(({ role }) => role === 'declaration');
    const declared = new Set(declarations.map(({ at }) => spanKey(at)));
    const tied = neighbours.filter(({ at, symbol }) => {
      if (symbol.kind === 'unknown-member') return false;
      return declared.has(spanKey(at)) || (this.options.purpose === 'rename' && symbol.kind !== 'java');
    });
    const members = [...this.members.values()];
    const joining = await this.relatives.of(members, this.seen);
    for (const found of [...tied, ...this.functionsBehind()]) joining.push(await memberOf(found));
    return joining.filter(({ symbol }) => !this.has(symbol));
  }

  /** A call of an EL function is a use of its method, though under a name of its own that a rename leaves alone. */
  private functionsBehind(): Found[] {
    if (this.options.purpose === 'rename') return [];
    const keys = new Set([...this.members.values()].map(({ symbol }) => symbol.key));
    return this.seen.filter(({ symbol }) => symbol.kind === 'el-function' && keys.has(symbol.implementedBy ?? ''));
  }

  /** A name in a fragment must change for every page that includes it, so those pages are searched too. */
  private widen(occurrences: readonly Found[]): boolean {
    if (this.options.purpose !== 'rename') return false;
    const before = this.localFiles.size;
    for (const { symbol, at } of occurrences) if (isLocal(symbol)) this.localFiles.add(at.file);
    return this.localFiles.size > before;
  }

  private uncertainUses(): Found[] {
    const symbols = [...this.members.values()]
      .map(member => member.symbol)
      .filter(symbol => symbol.kind === 'java' || isMethod(symbol.java));
    // Any XML's `property` is taken for one of an unknown class, until its framework says which.
    const resolved = new Set(
      this.seen
        .filter(({ symbol, at }) => symbol.kind === 'java' && isDescriptor(at.file))
        .map(({ at }) => spanKey(at)),
    );
    const unknown = this.seen.filter(
      ({ symbol, at }) => symbol.kind === 'unknown-member' && !resolved.has(spanKey(at)),
    );
    return unknown.filter(use => symbols.some(symbol => mayName(use, symbol)));
  }
}

function mayName({ symbol, asProperty, role }: Found, { name, java }: CodeSymbol): boolean {
  if (!asProperty || java?.kind === 'record-component') return symbol.name === name;
  const accessor = accessorOf(name);
  if (!isMethod(java) || accessor?.property !== symbol.name) return false;
  return accessor.prefix === 'set' ? role === 'write' : (java?.key.endsWith('()') ?? false);
}
