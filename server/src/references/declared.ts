// Names that configuration declares: Tiles' definitions and attributes, and Struts' forwards, form beans and their fields.
import path from 'node:path';
import { isComputed } from '../frameworks/computed.js';
import type { Declared } from '../frameworks/facts.js';
import type { DeclaredReference, FieldReference, NameSpace } from '../frameworks/reference.js';
import type { Excerpt } from '../text/excerpt.js';
import { suggesting } from '../text/problem.js';
import { wholeValues, type Origin, type Resolver, type Target } from './resolver.js';
import { symbolDeclaredBy } from './symbols.js';

const NOUNS: Readonly<Partial<Record<NameSpace, string>>> = {
  definition: 'Tiles definition',
  forward: 'forward',
  'form-bean': 'form bean',
};

export const declaredResolver: Resolver<DeclaredReference> = {
  finds: ['declared'],

  resolve: (reference, origin) => declarationsFor(reference, origin).map(each => declaredTarget(each, reference.text)),

  faultIn(reference, origin) {
    const { model, from } = origin;
    const {
      space,
      text: { text, at },
    } = reference;
    if (
      text === '' ||
      isComputed(text) ||
      model.doubts('declared', space) ||
      declarationsFor(reference, origin).length > 0
    )
      return undefined;
    const known = inSpace(space, origin).map(({ name }) => name.text);
    if (known.length === 0 || (space === 'definition' && model.site.hasDefinition(text))) return undefined;
    const [, member, owner] = /^(\w+) of (.*)/.exec(space) ?? [];
    let message = member ? `${owner} has no ${member} '${text}'.` : `No ${NOUNS[space]} is called '${text}'.`;
    if (space === 'layout-attribute') {
      const layouts = from === undefined ? [] : model.site.definitionsShowing(from);
      if (layouts.length === 0 || model.site.links.isPutByPage(text)) return undefined;
      message = `No definition that shows ${path.basename(from ?? '')} puts the attribute '${text}'.`;
    }
    return { code: 'unknown-name', at, ...suggesting(message, text, known) };
  },

  candidates: ({ space, text }, origin) =>
    wholeValues(
      text,
      inSpace(space, origin).map(({ name, description }) => [name.text, description]),
    ),
};

/** A field is declared by name where its form has no class. */
export const fieldResolver: Resolver<FieldReference> = {
  finds: ['declared'],
  resolve: (reference, origin) => asDeclared(reference, origin).flatMap(each => declaredResolver.resolve(each, origin)),
  faultIn(reference, origin) {
    const faults = asDeclared(reference, origin).map(each => declaredResolver.faultIn?.(each, origin));
    return faults.every(fault => fault) ? faults[0] : undefined;
  },
  candidates: (reference, origin, offset) =>
    asDeclared(reference, origin).flatMap(each => declaredResolver.candidates(each, origin, offset)),
};

export function declaredTarget({ name, description }: Declared, { at }: Excerpt): Target {
  return { at, symbol: symbolDeclaredBy('declared', name), description };
}

function asDeclared({ form, text }: FieldReference, { model, from }: Origin): DeclaredReference[] {
  const spaces = (model.formsOf(form, from) ?? []).map(({ fields }) => fields);
  // `map` gives all of a dynamic form's values.
  const first = text.slice(0, text.text.search(/[.[(]|$/));
  return spaces.includes(undefined) || first.text === 'map'
    ? []
    : spaces.flatMap(space => (space ? { kind: 'declared', space, text: first } : []));
}

function inSpace(space: NameSpace, { model }: Origin): Declared[] {
  return model.facts.declarations.filter(each => each.space === space);
}

/** Many mappings have a forward of the same name, and many layouts an attribute. Those count that concern this file. */
function declarationsFor({ space, text }: DeclaredReference, { model, from }: Origin): readonly Declared[] {
  const all = model.declarationsOf(space, text.text);
  if (space === 'layout-attribute') {
    const layouts = from === undefined ? [] : model.site.definitionsShowing(from);
    const related = new Set(layouts.flatMap(name => model.site.definitionsWithin(name)));
    return layouts.length === 0 || model.site.links.isPutByPage(text.text)
      ? all
      : all.filter(({ owner = '' }) => related.has(owner));
  }
  const own = all.filter(({ owner }) => owner === text.at.file);
  const shared = all.filter(({ owner }) => owner === undefined);
  return [own, shared].find(some => some.length > 0) ?? all;
}
