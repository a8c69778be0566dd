import type { JavaAnnotation, JavaClass, JavaMethod, JavaOutline } from '../search/java-outline.js';
import type { JavaCall, JavaTerm, JavaValue } from '../search/java-syntax.js';
import { Excerpt } from '../text/excerpt.js';
import type { FilePath } from '../text/paths.js';
import type { FileSpan, Span } from '../text/span.js';
import { COMPUTED } from './computed.js';

/** A class of the project. */
export interface SourceClass extends JavaClass {
  readonly file: FilePath;
  /** With dots throughout. */
  readonly qualifiedName: string;
  readonly outline: JavaOutline;
}

/** Where an expression stands, which decides what its names mean. */
export interface Scope {
  readonly owner: SourceClass;
  readonly method?: JavaMethod;
}

export interface MethodScope extends Scope {
  readonly method: JavaMethod;
}

export interface PlacedCall extends MethodScope {
  readonly call: JavaCall;
}

/** Constants may be made of other constants, and a method may return what another does. */
const MAX_DEPTH = 6;

/** A module's Java as its outlines show it. Names are resolved by imports and packages, without the compiler. */
export class JavaSources {
  private readonly byFile = new Map<FilePath, SourceClass[]>();
  private readonly lineages = new Map<SourceClass, SourceClass[]>();
  private callsByName: Map<string, PlacedCall[]> | undefined;
  /** Those in the files that match some framework's trigger. Any other is read when it is named. */
  readonly classes: readonly SourceClass[];

  constructor(
    readonly files: readonly FilePath[],
    readonly triggered: readonly FilePath[],
    private readonly filesNamed: (simpleName: string) => readonly FilePath[],
    private readonly outlineOf: (file: FilePath) => JavaOutline | undefined,
  ) {
    this.classes = triggered.flatMap(file => this.classesIn(file));
  }

  classesIn(file: FilePath): SourceClass[] {
    const known = this.byFile.get(file);
    if (known) return known;
    const outline = this.outlineOf(file);
    const classes = (outline?.classes ?? []).flatMap(each => {
      const qualifiedName = [outline?.packageName, ...each.enclosing, each.name].filter(part => part).join('.');
      return outline ? { ...each, file, outline, qualifiedName } : [];
    });
    this.byFile.set(file, classes);
    return classes;
  }

  /** The top-level classes of this simple name. */
  classesCalled(name: string): SourceClass[] {
    return this.filesNamed(name).flatMap(file => this.classesIn(file).filter(each => each.name === name));
  }

  /** Takes a binary name too. */
  classNamed(qualifiedName: string): SourceClass | undefined {
    const segments = qualifiedName.split(/[.$]/);
    const files = segments.flatMap(segment => this.filesNamed(segment));
    return files.flatMap(file => this.classesIn(file)).find(each => each.qualifiedName === segments.join('.'));
  }

  /** The full name of a type as a class writes it, without type arguments. As written where that cannot be told. */
  qualify(type: string, { file, outline: { imports, packageName } }: SourceClass): string {
    const written = type.replace(/<.*/, '');
    const [first = ''] = written.split('.');
    const own = this.classesIn(file).find(each => each.name === first)?.qualifiedName;
    const outer = own ?? imports.find(each => each.endsWith(`.${first}`));
    if (outer !== undefined) return outer + written.slice(first.length);
    const packages = [packageName, ...imports.filter(each => each.endsWith('.*')).map(each => each.slice(0, -2))];
    const names = packages.map(each => (each ? `${each}.${written}` : written));
    return names.find(name => this.classNamed(name)) ?? written;
  }

  /** The class, and then those of its supertypes that the project has. */
  lineageOf(start: SourceClass): SourceClass[] {
    const known = this.lineages.get(start);
    if (known) return known;
    const lineage = new Set([start]);
    for (const each of lineage) {
      for (const name of each.supertypes) lineage.add(this.classNamed(this.qualify(name, each)) ?? each);
    }
    this.lineages.set(start, [...lineage]);
    return [...lineage];
  }

  /** The name, and those of all supertypes that the sources show, a library's too. */
  namesOfLineage(qualifiedName: string): string[] {
    const start = this.classNamed(qualifiedName);
    const supertypes = (start ? this.lineageOf(start) : []).flatMap(each =>
      each.supertypes.map(name => this.qualify(name, each)),
    );
    return [qualifiedName, ...supertypes];
  }

  methodsOf(start: SourceClass): MethodScope[] {
    return this.lineageOf(start).flatMap(owner => owner.methods.map(method => ({ owner, method })));
  }

  /** The calls in `classes`. */
  callsOf(...names: string[]): PlacedCall[] {
    const byName = (this.callsByName ??= this.gatherCalls());
    return names.flatMap(name => byName.get(name) ?? []);
  }

  /** The method, and those of its class or a superclass that it calls, directly or not. */
  withHelpers(start: MethodScope, within = start.owner): MethodScope[] {
    const methods = this.methodsOf(within);
    const reached = new Map([[start.method, start]]);
    for (const { method } of reached.values()) {
      const names = new Set(method.calls.filter(isOwnCall).map(call => call.name));
      for (const each of methods)
        if (names.has(each.method.name) && !reached.has(each.method)) reached.set(each.method, each);
    }
    return [...reached.values()];
  }

  /**
   * The strings that a value may be, each where it is written: a constant's in its declaration. What is only known at
   * run time reads as `COMPUTED`.
   */
  stringsOf(value: JavaValue | undefined, scope: Scope, depth = 0): Excerpt[] {
    return (value ?? []).flatMap(terms => {
      const [first, last] = [terms[0], terms.at(-1)];
      if (!first || !last) return [];
      if (terms.length === 1)
        return first.text === 'null' && first.kind === 'name' ? [] : this.stringsOfTerm(first, scope, depth);
      const { file } = scope.owner;
      const parts = terms.map(term => {
        const [only, ...others] = this.stringsOfTerm(term, scope, depth);
        return term.kind === 'string' && only
          ? only
          : standingFor(only && others.length === 0 ? only.text : COMPUTED, placeOf(term, scope));
      });
      return Excerpt.join(parts, { file, start: first.start, end: last.end });
    });
  }

  /** The strings of the first of these elements that an annotation gives. */
  stringsIn(annotation: JavaAnnotation | undefined, scope: Scope, ...elements: string[]): Excerpt[] {
    return this.stringsOf(
      elements.map(name => annotation?.values[name]).find(value => value),
      scope,
    );
  }

  /** The class that an expression names or makes: `Cart.class`, `new Cart()`, or a variable that is given one. */
  classIn(value: JavaValue | undefined, scope: Scope): string | undefined {
    const written = value?.[0]?.[0];
    const term = (written?.kind === 'name' && scope.method?.assignments.get(written.text)?.[0]?.[0]) || written;
    const name =
      term?.kind === 'new' ? term.text : term?.kind === 'name' ? /^(.+)\.class$/.exec(term.text)?.[1] : undefined;
    return name && this.qualify(name, scope.owner);
  }

  private stringsOfTerm(term: JavaTerm, scope: Scope, depth: number): Excerpt[] {
    if (term.kind === 'string') return [Excerpt.of(scope.owner.file, term.text, term.start)];
    const meaning = term.kind === 'name' && depth < MAX_DEPTH ? this.meaningOf(term.text, scope) : undefined;
    return meaning ? this.stringsOf(meaning.value, meaning, depth + 1) : [standingFor(COMPUTED, placeOf(term, scope))];
  }

  private meaningOf(written: string, scope: Scope): (Scope & { value: JavaValue }) | undefined {
    const { owner, method } = scope;
    if (method?.parameters.some(({ name }) => name === written)) return undefined;
    const local = method?.assignments.get(written);
    // A variable that is built up in steps has none of its steps for its value.
    if (local)
      return local.flat().some(term => term.kind === 'other' || (term.kind === 'name' && term.text === written))
        ? undefined
        : { ...scope, value: local };
    const dot = written.lastIndexOf('.');
    const [holder, name] = [written.slice(0, Math.max(0, dot)), written.slice(dot + 1)];
    const imported = owner.outline.imports.filter(each => each.endsWith(`.${name}`) || /\.\p{Lu}\w*\.\*$/u.test(each));
    const holders =
      holder === '' || holder === 'this'
        ? [
            owner,
            ...this.classesIn(owner.file),
            ...imported.map(each => this.classNamed(each.slice(0, each.lastIndexOf('.')))),
          ]
        : [this.classNamed(this.qualify(holder, owner))];
    for (const each of holders.flatMap(start => (start ? this.lineageOf(start) : []))) {
      const field = each.fields.find(candidate => candidate.name === name);
      if (field) return field.value && { owner: each, value: field.value };
    }
    return undefined;
  }

  private gatherCalls(): Map<string, PlacedCall[]> {
    const byName = new Map<string, PlacedCall[]>();
    for (const owner of this.classes) {
      for (const method of owner.methods) {
        for (const call of method.calls) {
          const calls = byName.get(call.name) ?? [];
          calls.push({ owner, method, call });
          byName.set(call.name, calls);
        }
      }
    }
    return byName;
  }
}

export function isOwnCall({ receiver }: JavaCall): boolean {
  return receiver === '' || receiver === 'this' || receiver === 'super';
}

export function annotationOf(
  { annotations }: { readonly annotations: readonly JavaAnnotation[] },
  name: RegExp,
): JavaAnnotation | undefined {
  return annotations.find(annotation => name.test(annotation.name));
}

export function placeOf({ start, end }: Span, { owner }: Scope): FileSpan {
  return { file: owner.file, start, end };
}

export function simpleNameOf(type: string): string {
  return type.replace(/<.*/, '').replace(/.*[.$]/, '');
}

/** Text that is not written at its place. */
export function standingFor(text: string, at: FileSpan): Excerpt {
  return Excerpt.replacing('', at, [{ ...at, text }]);
}
