import { applicationOf } from '../application/application.js';
import { isAt } from '../el/cursor.js';
import type { NameReference } from '../frameworks/reference.js';
import { tagReferencesOf } from '../frameworks/tag-references.js';
import { named } from '../languages/jsp/app/directives-of.js';
import { descendants, valueOf } from '../languages/jsp/syntax/tree.js';
import type { JspUnit } from '../languages/jsp/unit/unit.js';
import type { Page } from '../page/page.js';
import { touches } from '../text/span.js';
import type { Workspace } from '../workspace/workspace.js';
import { declaredResolver, fieldResolver } from './declared.js';
import { fileResolver, pathOccurrences } from './files.js';
import { formObjectResolver } from './form-objects.js';
import { messageResolver } from './messages.js';
import { useOf, type Origin, type Place, type Resolver, type Target } from './resolver.js';
import { wantsAny, type Occurrence, type OccurrenceRequest } from './symbols.js';
import { segmentsUsedBy } from './url-segments.js';
import { actionResolver, urlResolver } from './urls.js';
import { viewResolver } from './views.js';

const RESOLVERS: { readonly [Kind in NameReference['kind']]: Resolver<Extract<NameReference, { kind: Kind }>> } = {
  file: fileResolver,
  url: urlResolver,
  action: actionResolver,
  view: viewResolver,
  message: messageResolver,
  declared: declaredResolver,
  field: fieldResolver,
  'form-object': formObjectResolver,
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

/** The innermost, since a link in HTML may hold a tag. */
export function referenceAt(page: Page, offset: number): NameReference | undefined {
  return referencesInFile(page)
    .filter(({ text }) => touches(text.at, offset))
    .sort((a, b) => b.text.at.start - a.text.at.start)[0];
}

/** For editing, where a relative path is taken to start from the file on screen. */
export function placeOfPage({ host, unit, file }: Page): Place {
  return { host, unit, from: file };
}

export async function originAt(workspace: Workspace, place: Place): Promise<Origin> {
  return { ...place, model: await applicationOf(workspace, place.host).model() };
}

export function targetsOf(reference: NameReference, origin: Origin): Target[] {
  return resolverOf(reference).resolve(reference, origin);
}

/** It waits for the application's model only where some of the references are wanted. */
export async function occurrencesOf(
  references: readonly NameReference[],
  place: Place,
  { workspace, request }: { readonly workspace: Workspace; readonly request: OccurrenceRequest },
): Promise<Occurrence[]> {
  const { cursor, kinds } = request;
  const wantsSegments = kinds?.has('url-segment') ?? false;
  const wanted = references.filter(
    each => (!cursor || isAt(each.text.at, cursor)) && (wantsSegments || wantsAny(request, resolverOf(each).finds)),
  );
  if (wanted.every(({ kind }) => kind === 'file')) return wanted.flatMap(({ text }) => pathOccurrences(text, place));
  const origin = await originAt(workspace, place);
  return wanted.flatMap(reference => {
    if (!wantsSegments) return targetsOf(reference, origin).map(useOf);
    return reference.kind === 'url' || reference.kind === 'action' ? segmentsUsedBy(reference, origin) : [];
  });
}
