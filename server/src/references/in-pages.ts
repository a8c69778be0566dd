import type { ExpressionReference, Reference } from '../frameworks/reference.js';
import { tagReferencesOf } from '../frameworks/tag-references.js';
import { named } from '../languages/jsp/app/directives-of.js';
import { descendants, valueOf } from '../languages/jsp/syntax/tree.js';
import type { JspUnit } from '../languages/jsp/unit/unit.js';
import type { Page } from '../page/page.js';
import { touches } from '../text/span.js';
import { fileResolver } from './files.js';
import { messageResolver } from './messages.js';
import { knownTargets, useOf, type Origin, type Resolver, type Target } from './resolver.js';
import { wantsAny, type Occurrence, type OccurrenceRequest } from './symbols.js';

/** A reference that a resolver serves. Property paths are typed with EL instead. */
export type NameReference = Exclude<Reference, ExpressionReference>;

const RESOLVERS: { readonly [Kind in NameReference['kind']]: Resolver<Extract<NameReference, { kind: Kind }>> } = {
  file: fileResolver,
  message: messageResolver,
};

export function resolverOf(reference: NameReference): Resolver<NameReference> {
  return RESOLVERS[reference.kind];
}

/** The names that a unit's tags and page directives refer to. */
export function referencesOf(unit: JspUnit): NameReference[] {
  const errorPages = named(unit.directives, 'page').flatMap(directive => valueOf(directive, 'errorPage') ?? []);
  return [
    ...errorPages.map(text => ({ kind: 'file' as const, text })),
    ...tagReferencesOf(unit).flatMap(({ reference }) => (reference.kind === 'expression' ? [] : reference)),
  ];
}

/** Those in one file, its include directives too, which a unit has resolved by itself. */
export function referencesInFile({ unit, file, tree }: Page): NameReference[] {
  const directives = [...descendants(tree.children)].filter(node => node.kind === 'directive');
  const included = named(directives, 'include').flatMap(directive => valueOf(directive, 'file') ?? []);
  return [
    ...included.map(text => ({ kind: 'file' as const, text })),
    ...referencesOf(unit).filter(({ text }) => text.at.file === file),
  ];
}

export function referenceAt(page: Page, offset: number): NameReference | undefined {
  return referencesInFile(page).find(({ text }) => touches(text.at, offset));
}

/** For editing, where a relative path is taken to start from the file on screen. */
export function originOfPage({ host, unit, file }: Page): Origin {
  return { host, unit, from: file };
}

export function targetsOf(reference: NameReference, origin: Origin): Target[] {
  return knownTargets(resolverOf(reference).resolve(reference, origin));
}

export function occurrencesOf(reference: NameReference, origin: Origin, request: OccurrenceRequest): Occurrence[] {
  return wantsAny(request, [resolverOf(reference).finds]) ? targetsOf(reference, origin).map(useOf) : [];
}
