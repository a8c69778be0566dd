import type { JavaCompiler } from '../../java/compiler.js';
import { mapWithKeys, OBJECT, typeFrom, type ElType } from '../../java/el-type.js';
import type { TypeText } from '../../java/questions/types.js';
import type { LanguageHost } from '../../languages/language.js';
import { digest } from '../../text/digest.js';
import type { Lookup, Lookups } from '../lookups.js';
import { remembered } from '../remembered.js';
import { CLASS, contentsOf, isOwnType, ownMember, ownShapeOf } from './own-types.js';
import { shapeOf, staticShapeOf, type Shape } from './shape.js';
import { subtypesOf, type Subtypes } from './subtypes.js';

/** The types of one module, for one revision of its Java. To be used within `Lookups.settle`. */
export class TypeCatalog {
  private readonly compiler: JavaCompiler | undefined;
  private readonly shapes: Lookup<Shape | null>;
  private readonly subtypes: Lookup<Subtypes | null>;
  /** For each list of imports. */
  private readonly namings = new Map<string, Lookup<{ text: TypeText } | null>>();

  constructor(
    { files, module, compiler }: LanguageHost,
    private readonly lookups: Lookups,
  ) {
    this.compiler = compiler;
    this.shapes = lookups.table(async texts => {
      const views = await remembered(compiler, 'view', texts, (java, unknown) => java.viewTypes(unknown));
      return views.map(view => view && shapeOf(view, module.container.pagesVersion));
    });
    this.subtypes = lookups.table(keys =>
      remembered(compiler, 'subtypes', keys, (java, unknown) =>
        Promise.all(unknown.map(key => subtypesOf(key, java, files))),
      ),
    );
  }

  shapeOf(text: TypeText): Shape | undefined {
    const { map, keys } = mapWithKeys(text);
    if (keys.length > 0) {
      const shape = this.shapes(map) ?? undefined;
      return (
        shape && {
          ...shape,
          properties: new Map(keys.map(([name, type]) => [name, { ...ownMember(`void ${name}`), type }])),
        }
      );
    }
    if (!isOwnType(text)) return this.shapes(text) ?? undefined;
    const named = contentsOf(text, CLASS);
    if (named === undefined) return ownShapeOf(text, this.shapes(OBJECT)?.methods ?? []);
    const view = this.shapes(named)?.view;
    return view && staticShapeOf(text, view);
  }

  shapesOf(type: ElType): Shape[] {
    return type.candidates.flatMap(candidate => this.shapeOf(candidate) ?? []);
  }

  /** The shapes that a value of this one may have besides, and whether it can have yet others. */
  subtypesOf({ view }: Shape): { shapes: Shape[]; areAll: boolean } {
    if (view?.key === undefined || view.isFinal || view.kind === 'enum') return { shapes: [], areAll: true };
    const { names = [], areAll = false } = this.subtypes(view.key) ?? {};
    return { shapes: names.flatMap(name => this.shapeOf(name) ?? []), areAll };
  }

  /** A type as a user wrote it in a page that has these imports. */
  typeNamed(written: string, imports: readonly string[]): ElType {
    const key = imports.join();
    let naming = this.namings.get(key);
    if (!naming) {
      naming = this.lookups.table(texts =>
        remembered(this.compiler, `name ${digest(key)}`, texts, async (java, unknown) =>
          (await java.viewTypes(unknown, imports)).map(view => view && { text: view.text }),
        ),
      );
      this.namings.set(key, naming);
    }
    return typeFrom(naming(written)?.text);
  }
}
