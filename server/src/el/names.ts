import type { ApplicationModel } from '../application/model.js';
import type { SharedAttribute, SharedAttributes } from '../application/shared-attributes.js';
import { CLASS } from '../application/types/own-types.js';
import type { Member } from '../application/types/shape.js';
import { wellKnownAttribute } from '../frameworks/all.js';
import { SCOPES } from '../frameworks/tag-table.js';
import { atMost, mapType, typeFrom, unionOf, UNKNOWN, type ElType } from '../java/el-type.js';
import { withImplicitImports } from '../languages/jsp/tags/type-names.js';
import type { AttributeScope } from '../languages/plugins/api/tags.js';
import type { FilePath } from '../text/paths.js';
import { IMPLICIT_NAMES, implicitObject } from './implicit-objects.js';
import type { Binding, PlacedName } from './model.js';
import type { PageTyper } from './page-typer.js';
import type { Assignment, Moment } from './timeline.js';

/** What lies beyond the unit. */
export interface Outside {
  /** Undefined until the module has been surveyed. */
  attributes(): SharedAttributes | undefined;
  /** Undefined until it has been read. */
  model(): ApplicationModel | undefined;
  /** Whether other units include this file too. */
  isShared(fragment: FilePath): boolean;
  isSetByOtherPages(attribute: string): boolean;
}

const UNBOUND: Binding = { type: UNKNOWN, kinds: ['attribute'], setAt: [] };

/** Resolves the names at the roots of a unit's expressions, in EL's order: implicit objects, scopes, imports. */
export class Names {
  private readonly imports: readonly string[];
  private readonly staticImports: readonly string[];
  private readonly shared = new Map<string, SharedAttribute | undefined>();

  constructor(
    private readonly page: PageTyper,
    readonly outside: Outside,
  ) {
    const written = page.unit.settings.imports.map(entry => entry.text);
    const isStatic = (entry: string): boolean => /^static\s/.test(entry);
    this.imports = withImplicitImports(
      written.filter(entry => !isStatic(entry)),
      page.unit.pagesVersion,
    );
    this.staticImports = written.filter(isStatic).map(entry => entry.slice('static'.length).trim());
  }

  bind(name: PlacedName, moment: Moment, scope?: AttributeScope): Binding {
    const implicit = scope ? undefined : implicitObject(name.text, this.page.unit.pagesVersion);
    if (implicit) return { type: typeFrom(implicit.type), kinds: ['implicit'], setAt: [] };
    const binding =
      this.inScopes(name.text, moment, scope ? [scope] : SCOPES) ?? (scope ? undefined : this.imported(name.text));
    if (!binding) return UNBOUND;
    // A fragment that several pages include may choose its properties by which of them it is in.
    const { file } = name.at;
    const comesFromIncluder = file !== this.page.unit.entry.file && binding.setAt.some(at => at.file !== file);
    return comesFromIncluder && this.outside.isShared(file)
      ? { ...binding, type: atMost(binding.type, 'likely') }
      : binding;
  }

  /** The page's own names first, then those that come from outside, then the implicit objects. */
  visibleAt(moment: Moment): string[] {
    const { timeline } = this.page;
    const isSet = (name: string): boolean =>
      SCOPES.some(scope => timeline.reaching(name, scope, moment).assignments.length > 0);
    const own = [...timeline.assignments.keys()].filter(isSet).reverse();
    return [
      ...new Set([
        ...own,
        ...timeline.declarations.keys(),
        ...(this.outside.attributes()?.names ?? []),
        ...IMPLICIT_NAMES,
      ]),
    ];
  }

  typeNamed(written: string): ElType {
    // A page's imports matter only to simple names, and without them pages share the answer.
    const isQualified = !/(?<![\w$.])\p{Lu}/u.test(written);
    return written.trim() === '' ? UNKNOWN : this.page.catalog.typeNamed(written, isQualified ? [] : this.imports);
  }

  /** The fields and methods of this name that `import="static ..."` brings in. */
  importedStatics(name: string): Member[] {
    return this.staticImports
      .filter(entry => entry.endsWith(`.${name}`))
      .flatMap(entry => this.page.catalog.shapeOf(`${CLASS}<${entry.slice(0, -name.length - 1)}>`) ?? [])
      .flatMap(shape => [...shape.properties.values(), ...shape.methods].filter(member => member.name === name));
  }

  /** An `@elvariable` comment overrules all but what the page is seen to assign. */
  private inScopes(name: string, moment: Moment, scopes: readonly AttributeScope[]): Binding | undefined {
    const { binding, isSure } = this.inferred(name, moment, scopes);
    const declared = this.page.timeline.declarations.get(name);
    if (!declared || (isSure && binding?.type.confidence === 'certain')) return binding;
    const type = this.page.typeOf({ kind: 'named', text: declared.type });
    const known = binding ?? UNBOUND;
    return { ...known, type: type.candidates.length > 0 ? type : known.type, setAt: [...known.setAt, declared.at] };
  }

  private inferred(
    name: string,
    moment: Moment,
    scopes: readonly AttributeScope[],
  ): { binding?: Binding; isSure: boolean } {
    const { timeline } = this.page;
    const assignments: Assignment[] = [];
    for (const scope of scopes) {
      const reaching = timeline.reaching(name, scope, moment);
      assignments.push(...reaching.assignments);
      if (!reaching.isSure) continue;
      const binding = this.bindingOf(assignments);
      return {
        binding: this.mayBeReplaced(name, assignments) ? { ...binding, type: atMost(binding.type, 'likely') } : binding,
        isSure: true,
      };
    }
    const own = assignments.length > 0 ? this.bindingOf(assignments) : undefined;
    const shared = this.sharedAttribute(name, scopes);
    // What the page itself sets says more than a name that is used alike somewhere else.
    if (own && !shared?.isTraced) return { binding: { ...own, type: atMost(own.type, 'likely') }, isSure: false };
    const framework = shared?.isTraced ? undefined : wellKnownAttribute(name);
    if (framework) return { binding: { ...UNBOUND, type: atMost(typeFrom(framework), 'likely') }, isSure: false };
    if (!shared) return { isSure: false };

    const type = unionOf(own ? [own.type, shared.type] : [shared.type]);
    const binding: Binding = {
      type: timeline.suspects.has(name) || timeline.hasUnnamed ? atMost(type, 'likely') : type,
      kinds: [...new Set([...(own?.kinds ?? []), 'attribute' as const])],
      declaration: own?.declaration,
      setAt: [...(own?.setAt ?? []), ...shared.writes.map(write => write.at)],
    };
    return { binding, isSure: false };
  }

  /** A page may set a placeholder, and leave the real value to a tag or to a page that it includes. */
  private mayBeReplaced(name: string, assignments: readonly Assignment[]): boolean {
    const replaceable = assignments.filter(each => each.value.kind !== 'named' && !each.endsWithBlock);
    if (replaceable.length > 0 && this.page.timeline.suspects.has(name)) return true;
    return replaceable.some(each => each.scope !== 'page') && this.outside.isSetByOtherPages(name);
  }

  private bindingOf(assignments: readonly Assignment[]): Binding {
    const inPage = assignments.find(each => each.scope === 'page');
    const declaration = inPage && this.page.timeline.declarationOf(inPage);
    return {
      type: unionOf(assignments.map(each => this.page.typeOf(each.value))),
      kinds: [...new Set(assignments.map(each => (each.scope === 'page' ? 'variable' : 'attribute')))],
      declaration: declaration && { text: declaration.name, at: declaration.at, isLiteral: declaration.isLiteral },
      setAt: assignments.map(each => each.at),
    };
  }

  private sharedAttribute(name: string, scopes: readonly AttributeScope[]): SharedAttribute | undefined {
    const key = `${scopes.join()} ${name}`;
    if (!this.shared.has(key)) this.shared.set(key, this.outside.attributes()?.find(name, scopes));
    return this.shared.get(key);
  }

  private imported(name: string): Binding | undefined {
    const field = this.importedStatics(name).find(member => member.kind !== 'method');
    if (field) return { type: typeFrom(field.type), kinds: ['import'], javaKey: field.key, setAt: [] };
    const named = /^\p{Lu}/u.test(name) ? this.typeNamed(name) : UNKNOWN;
    const [shape] = this.page.catalog.shapesOf(named);
    return (
      shape && {
        type: mapType(named, text => typeFrom(`${CLASS}<${text}>`)),
        kinds: ['import'],
        javaKey: shape.view?.key,
        setAt: [],
      }
    );
  }
}
