import { capitalized } from '../../java/bean-names.js';
import type { BindingKey, JavaSymbol, SourceIndex } from '../../java/questions/symbols.js';
import { unique } from '../../project/folders.js';
import { symbolId } from '../../references/symbols.js';
import type { FamilyOptions } from './family.js';
import { classKeyOf, isMethod, isType, simpleNameOf } from './java-symbols.js';
import { groupBy } from './lists.js';
import { isInLibrary, memberOf, membersNamed, membersWithKeys, type Member } from './member.js';
import { recordPartners } from './records.js';
import type { Found, SymbolSearch } from './symbol-search.js';

type InheritedImplementation = SourceIndex['inheritedImplementations'][number];

const CANNOT_OVERRIDE = ['static', 'private'];

/** The ties between Java symbols, for one search. */
export class JavaRelatives {
  private readonly visited = new Set<string>();
  private readonly accessors = new Map<string, readonly Found[]>();

  constructor(
    private readonly symbolSearch: SymbolSearch,
    private readonly options: FamilyOptions,
  ) {}

  /** The symbols that belong with the members, known ones among them. The first member is the one asked about. */
  async of(members: readonly Member[], seen: readonly Found[]): Promise<Member[]> {
    const relatives: Member[] = [];
    for (const member of members) {
      if (!isMethod(member.symbol.java) || this.visited.has(symbolId(member.symbol))) continue;
      this.visited.add(symbolId(member.symbol));
      relatives.push(...(await membersWithKeys(member.host, await this.overriddenBy(member))));
    }
    if (this.options.purpose === 'rename') relatives.push(...(await recordPartners(members, seen)));
    // That two classes implement Runnable does not make their `run` methods one.
    const roots = members.filter((member, position) => position === 0 || !isInLibrary(member));
    const keys = new Set(roots.flatMap(({ symbol }) => symbol.java?.key ?? []));
    const known = new Set(members.map(({ symbol }) => symbolId(symbol)));
    // The compiler cannot locate a method that a page or another method declares, so it is taken where it is seen.
    const overridden = new Set(members.flatMap(({ symbol }) => symbol.java?.overrides ?? []));
    for (const found of seen) {
      const { java, kind } = found.symbol;
      if (!java || known.has(symbolId(found.symbol))) continue;
      if (!this.belongsTo(keys, java) && !(kind === 'java-local' && overridden.has(java.key))) continue;
      known.add(symbolId(found.symbol));
      relatives.push(await memberOf(found));
    }
    return relatives;
  }

  /** What Lombok makes of a field has no declaration of its own, so the field's name stands for it. */
  async generatedAccessors(members: readonly Member[]): Promise<Found[]> {
    for (const member of members) {
      const id = symbolId(member.symbol);
      if (!this.accessors.has(id)) this.accessors.set(id, await this.accessorsMadeOf(member));
    }
    return [...this.accessors.values()].flat();
  }

  private belongsTo(keys: ReadonlySet<BindingKey>, symbol: JavaSymbol): boolean {
    if (symbol.kind === 'constructor') return this.options.purpose === 'rename' && keys.has(symbol.owner ?? '');
    return symbol.overrides.some(key => keys.has(key));
  }

  private async overriddenBy(method: Member): Promise<BindingKey[]> {
    const { key, overrides = [] } = method.symbol.java ?? {};
    const inherited = (await this.inheritedImplementations(method))
      .map(pair => [pair.method, pair.implemented])
      .filter(pair => pair.includes(key ?? ''));
    // Nearly every call of Object's methods has nothing to do with one class's override.
    const isWanted = (other: BindingKey): boolean =>
      this.options.purpose === 'rename' || classKeyOf(other) !== 'java.lang.Object';
    return unique([...overrides, ...inherited.flat()]).filter(isWanted);
  }

  /** The class that ties an inherited method to an interface need not mention the method's name. */
  private async inheritedImplementations({ symbol, location }: Member): Promise<InheritedImplementation[]> {
    const { within, signal } = this.options;
    if (location?.origin !== 'source' || within !== undefined) return [];
    if (location.symbol.modifiers.some(modifier => CANNOT_OVERRIDE.includes(modifier))) return [];
    const { workspace } = this.symbolSearch;
    const heirs = (await this.symbolSearch.update(signal)).heirsOf(simpleNameOf(location.className));
    const joiners = unique(heirs.filter(({ supertypes }) => supertypes.length > 1).map(({ file }) => file));
    const found: InheritedImplementation[] = [];
    for (const [module, files] of groupBy(joiners, file => workspace.projects.knownModuleOf(file))) {
      const compiler = (await workspace.modules()).find(host => host.module === module)?.compiler;
      const sources = files.map(file => ({ file, text: this.symbolSearch.textOf(file) }));
      const indexes = (await compiler?.index(sources, [symbol.name], signal)) ?? [];
      found.push(...indexes.flatMap(index => index.inheritedImplementations));
    }
    return found;
  }

  private async accessorsMadeOf({ symbol, host, location }: Member): Promise<Found[]> {
    const at = location?.origin === 'source' ? location.declaration : undefined;
    const text = at && this.symbolSearch.workspace.linesOf(at.file)?.text;
    if (!location || !at || !text?.includes('lombok') || isType(symbol.java)) return [];
    const field = text.slice(at.start, at.end);
    const owner = location.className;
    const names = [field, ...['get', 'is', 'set', 'with'].map(prefix => prefix + capitalized(field))];
    const own = (await Promise.all(names.map(name => membersNamed(host, `${owner}#${name}`)))).flat();
    const ofBuilder = await membersNamed(host, `${owner}$${simpleNameOf(owner)}Builder#${field}`);
    // What is not written is located at its field, or in a builder at the class.
    const locatedAt = (each: Member): string =>
      text.slice(each.location?.declaration?.start, each.location?.declaration?.end);
    const made = [
      ...own.filter(each => each.location?.declaration?.start === at.start && each.symbol.java?.kind !== 'constructor'),
      ...ofBuilder.filter(each => isMethod(each.symbol.java) && locatedAt(each) !== field),
    ];
    return made.map(each => ({
      at,
      host,
      symbol: each.symbol,
      role: 'declaration',
      asProperty: each.symbol.name !== field,
    }));
  }
}
