import { lazy, remember } from '../../jdwp/lazy.js';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { nameOfSignature, packageOf, signatureOfName, type Signature } from '../../jdwp/signatures.js';
import { UserError } from '../../text/user-error.js';
import type { FrameScope } from './frame-scope.js';
import { PRIMITIVE_TYPES } from './java/tokens.js';
import type { TypeName } from './java/tree.js';
import { directivesOf } from './page-directives.js';
import type { Runtime } from './runtime.js';

const STATIC = 'static ';
const PAGE_IMPORTS = ['jakarta', 'javax'].flatMap(root => ['', '.http', '.jsp'].map(end => `${root}.servlet${end}.*`));
/** Tried last. A debugger's expressions reach for these where the code itself has no need of them. */
const CONVENIENT_IMPORTS = ['java.util.*', 'java.util.function.*', 'java.util.stream.*'];

/** A condition names the same types at every hit. */
const resolvedIn = new WeakMap<LoadedClass, Map<string, LoadedClass>>();

/** The class and those that enclose it, innermost first, by binary name. */
export function enclosingNamesOf(className: string): string[] {
  return [
    className,
    ...[...className.matchAll(/(?<=[^.$])\$/g)].reverse().map(({ index }) => className.slice(0, index)),
  ];
}

/** What the names of types mean in one frame. */
export class TypeNames {
  constructor(private readonly scope: FrameScope) {}

  readonly imports = lazy(async (): Promise<string[]> => {
    const { frame, debuggee } = this.scope;
    if (frame.map.isPage) return [...(await directivesOf(this.scope, frame)).imports, ...PAGE_IMPORTS];
    const file = frame.map.compiledFrom?.file;
    const written = file === undefined ? [] : debuggee.sources.textOf(file).text.matchAll(/^\s*import\s+([^;\r\n]+)/gm);
    return [...written].map(([, name = '']) => name.trim().replace(/^static\s+/, STATIC));
  });

  /** The classes whose static member of this name may be imported. */
  async staticImportsOf(runtime: Runtime, member: string): Promise<LoadedClass[]> {
    const owners = (await this.imports())
      .filter(name => name.startsWith(STATIC) && (name.endsWith('.*') || name.endsWith(`.${member}`)))
      .map(name => packageOf(name.slice(STATIC.length)));
    const types = await Promise.all(owners.map(name => this.first(runtime, binaryNamesOf(name))));
    return types.filter(type => type !== undefined);
  }

  /** Takes a name as it would be written in the frame's source. */
  async find(runtime: Runtime, name: string): Promise<LoadedClass | undefined> {
    const resolved = remember(resolvedIn, this.scope.frame.type, () => new Map<string, LoadedClass>());
    const known = resolved.get(name);
    const type = known
      ? runtime.suspension.vm.knownClass(known)
      : await this.first(runtime, await this.candidates(name));
    if (type) resolved.set(name, type);
    return type;
  }

  /** The loaded top-level classes that need no qualifier, for their package is the frame's or imported whole. */
  async importedOnDemand(): Promise<string[]> {
    const { frame, runtime } = this.scope;
    const imports = [...(await this.imports()), 'java.lang.*', ...CONVENIENT_IMPORTS];
    const packages = new Set([
      packageOf(frame.type.name),
      ...imports.filter(each => each.endsWith('.*')).map(packageOf),
    ]);
    const loaded = (await runtime.suspension.vm.allClasses()).map(({ signature }) => nameOfSignature(signature));
    return loaded.filter(name => !name.includes('$') && packages.has(packageOf(name)));
  }

  async classOf(runtime: Runtime, name: string): Promise<LoadedClass> {
    const type = await this.find(runtime, name);
    if (!type) throw new UserError(`There is no class '${name}' here. Write its qualified name.`);
    return type;
  }

  async signatureOf(runtime: Runtime, { name, dimensions }: TypeName): Promise<Signature> {
    const element = PRIMITIVE_TYPES.has(name) ? signatureOfName(name) : (await this.classOf(runtime, name)).signature;
    return '['.repeat(dimensions) + element;
  }

  /** Binary names, in the order of Java's rules for which hides which. */
  private async candidates(name: string): Promise<string[]> {
    if (/^[a-z].*\./.test(name)) return binaryNamesOf(name);
    const { type } = this.scope.frame;
    const [first = ''] = name.split('.');
    const nested = name.replaceAll('.', '$');
    const imports = (await this.imports()).map(each => each.replace(STATIC, ''));
    const onDemand = [...imports, 'java.lang.*', ...CONVENIENT_IMPORTS].filter(each => each.endsWith('.*'));
    const within = (owner: string): string =>
      /\.[A-Z][^.]*$/.test(owner) ? `${binaryNamesOf(owner)[0]}$` : `${owner}.`;
    return [
      ...enclosingNamesOf(type.name).map(outer => `${outer}$${nested}`),
      ...imports.filter(each => each.endsWith(`.${first}`)).map(each => within(packageOf(each)) + nested),
      [packageOf(type.name), nested].filter(Boolean).join('.'),
      ...onDemand.map(each => within(packageOf(each)) + nested),
    ];
  }

  /** A look among the loaded classes is quick; a class loader that has to search is not. */
  private async first(runtime: Runtime, names: readonly string[]): Promise<LoadedClass | undefined> {
    const unique = [...new Set(names)];
    const loaded = (await Promise.all(unique.map(name => runtime.finder.loaded(name)))).find(Boolean);
    if (loaded) return loaded;
    for (const name of unique) {
      const type = await runtime.loadClass(name);
      if (type) return type;
    }
    return undefined;
  }
}

/** `a.b.Map.Entry` is `a.b.Map$Entry` by the convention for names, and `a.b.Map.Entry` where that is not kept. */
function binaryNamesOf(qualified: string): string[] {
  return [qualified.replace(/(?<=(?:^|\.)[A-Z].*)\./g, '$$'), qualified];
}
