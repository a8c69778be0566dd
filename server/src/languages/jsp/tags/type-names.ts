import { namespaceOf, type PagesVersion } from '../../../project/container/model.js';
import type { ClassFacts } from './facts.js';
import { isPrimitive } from './literals.js';

const NAME = /[\p{L}_$][\p{L}\p{N}_$]*(?:\.[\p{L}_$][\p{L}\p{N}_$]*)*/gu;

/** The characters of a type such as `Map<String, ? extends a.B>[]`. Anything else would derail the Java around it. */
export function looksLikeType(text: string): boolean {
  return /^\s*[\p{L}_$][\p{L}\p{N}_$.<>,?&[\]\s]*$/u.test(text) && text.split('<').length === text.split('>').length;
}

function isClassName(word: string): boolean {
  return !isPrimitive(word) && word !== 'extends' && word !== 'super';
}

function candidatesOf(name: string, imports: readonly string[]): string[] {
  const [first = ''] = name.split('.');
  const single = imports.filter(entry => entry.endsWith(`.${first}`)).map(entry => entry + name.slice(first.length));
  const onDemand = ['java.lang.*', ...imports]
    .filter(entry => entry.endsWith('.*'))
    .map(entry => entry.slice(0, -1) + name);
  return name.includes('.') && !/^\p{Lu}/u.test(name) ? [name] : [...single, ...onDemand, name];
}

/** Some imports, and those that every page and tag file has. */
export function withImplicitImports(imports: readonly string[], version: PagesVersion): string[] {
  return [...imports, ...['', '.http', '.jsp'].map(part => `${namespaceOf(version)}.servlet${part}.*`)];
}

/** Every class that a type written in another file might mean. */
export function classesOfType(type: string, imports: readonly string[]): string[] {
  return (type.match(NAME) ?? []).filter(isClassName).flatMap(name => candidatesOf(name, imports));
}

/** The type with every name qualified, or undefined where one does not resolve. */
export function qualifyType(type: string, imports: readonly string[], facts: ClassFacts): string | undefined {
  let resolves = looksLikeType(type);
  const qualified = type.replace(NAME, name => {
    if (!isClassName(name)) return name;
    const found = candidatesOf(name, imports)
      .map(candidate => facts.classNamed(candidate))
      .find(Boolean);
    resolves &&= found !== undefined;
    return found?.canonicalName ?? name;
  });
  return resolves ? qualified.trim() : undefined;
}
