import type { NameReference } from '../../frameworks/reference.js';
import { valueOf } from '../../languages/jsp/syntax/tree.js';
import {
  attributeDeclarationOf,
  declarationOf,
  describeLibrary,
  describeTag,
  roleOf,
  summarizeAttribute,
} from '../../page/declarations.js';
import { codeBlock, escapeMarkdown, paragraphs, prose, type Markdown } from '../../page/markdown.js';
import { Markup } from '../../page/markup/markup.js';
import { css, html } from '../../page/markup/services.js';
import type { Page } from '../../page/page.js';
import { placeAt, type Owner, type Place, type ValuePlace } from '../../page/place.js';
import { unique } from '../../project/folders.js';
import { originAt, placeOfPage, referenceAt, targetsOf } from '../../references/in-pages.js';
import { sourceReferenceAt } from '../../references/in-sources.js';
import type { Origin } from '../../references/resolver.js';
import type { Cursor } from '../../references/symbols.js';
import type { FilePath } from '../../text/paths.js';
import type { Span } from '../../text/span.js';
import type { Workspace } from '../../workspace/workspace.js';
import { toMarkdown } from './completion/markup.js';
import { editingCursor, type EditingCursor } from './editing-cursor.js';
import { elHover } from './el/hover.js';
import { javaAt } from './java-cursor.js';
import { scriptHover } from './scripts/assistance.js';

const MAX_SHOWN_TARGETS = 8;

export interface Hover {
  readonly at: Span;
  readonly contents: Markdown;
}

export async function hover(
  workspace: Workspace,
  file: FilePath,
  offset: number,
  signal?: AbortSignal,
): Promise<Hover | undefined> {
  const cursor = await editingCursor(workspace, { file, offset }, 'hover');
  const found = cursor && (await describe(workspace, cursor, signal));
  const at = found && cursor.toWritten(found.at);
  return at && { ...found, at };
}

async function describe(
  workspace: Workspace,
  { file, offset, page }: EditingCursor,
  signal?: AbortSignal,
): Promise<Hover | undefined> {
  const place = page && placeAt(page, offset);
  const inJava = (): Promise<Hover | undefined> => describeJava(workspace, file, offset, signal);
  if (!page) return (await describeInSource(workspace, { file, offset })) ?? inJava();
  if (!place || place.kind === 'java') return inJava();
  if (place.kind === 'el') return describeEl(workspace, page, offset, signal);
  const reference = place.kind === 'value' || place.kind === 'template' ? referenceAt(page, offset) : undefined;
  const ofReference = reference && describeReference(reference, await originAt(workspace, placeOfPage(page)));
  const found = ofReference ?? (await scriptHover(workspace, page, offset)) ?? describePlace(page, place, offset);
  if (found || place.kind !== 'value') return found;
  // A value may be a class, or the name of a variable.
  return (await inJava()) ?? describeEl(workspace, page, offset, signal);
}

async function describeJava(
  workspace: Workspace,
  file: FilePath,
  offset: number,
  signal?: AbortSignal,
): Promise<Hover | undefined> {
  const unit = await workspace.translationOf(file, signal);
  const cursor = unit && javaAt(unit, file, offset, 'hover');
  const found = await cursor?.compiler.hover(cursor.source, cursor.offset, signal);
  const origin = found && cursor?.map.toSource(found, 'hover');
  const signature = cursor?.generated.clean(found?.signature);
  if (!found || signature === undefined || origin?.kind !== 'source') return undefined;
  const isOwn = found.declaredAt !== undefined || cursor?.generated.showIn(found.container);
  const container = found.container && !isOwn ? `In ${escapeMarkdown(found.container)}` : undefined;
  return { at: origin.at, contents: paragraphs(codeBlock(signature), container, found.documentation) };
}

async function describeEl(
  workspace: Workspace,
  page: Page,
  offset: number,
  signal?: AbortSignal,
): Promise<Hover | undefined> {
  const found = await elHover(workspace, page.file, offset, signal);
  if (!found) return undefined;
  const javadoc = found.key === undefined ? undefined : await page.host.compiler?.documentation(found.key);
  return { at: found.at, contents: paragraphs(codeBlock(found.code), found.note && prose(found.note), javadoc) };
}

async function describeInSource(workspace: Workspace, cursor: Cursor): Promise<Hover | undefined> {
  const found = await sourceReferenceAt(workspace, cursor);
  return found && describeReference(found.reference, found.origin);
}

function describeReference(reference: NameReference, origin: Origin): Hover | undefined {
  const descriptions = unique(targetsOf(reference, origin).flatMap(target => target.description ?? []));
  return hoverOn(reference.text.at, paragraphs(...descriptions.slice(0, MAX_SHOWN_TARGETS).map(escapeMarkdown)));
}

function describePlace(page: Page, place: Place, offset: number): Hover | undefined {
  switch (place.kind) {
    case 'name':
      return hoverOn(place.name.at, describeOwner(page, place.owner));
    case 'attribute-name': {
      const name = place.attribute?.name;
      const declaration = name && attributeDeclarationOf(page, place.owner, name.text);
      if (!name || !declaration) return undefined;
      const signature = codeBlock(`${name.text}: ${summarizeAttribute(declaration)}`, 'text');
      return hoverOn(name.at, paragraphs(signature, prose(declaration.description)));
    }
    case 'value':
      return hoverOn(place.value.at, describeValue(page, place));
    case 'template':
      return describeMarkup(Markup.of(page), offset);
    default:
      return undefined;
  }
}

function hoverOn(at: Span, contents: Markdown | undefined): Hover | undefined {
  return contents ? { at, contents } : undefined;
}

function describeOwner(page: Page, owner: Owner): Markdown | undefined {
  const declaration = declarationOf(page, owner);
  if (!declaration) return undefined;
  if ('bodyContent' in declaration) return describeTag(owner.name.text, declaration);
  return paragraphs(codeBlock(`<%@ ${declaration.name} %>`, 'jsp'), prose(declaration.description));
}

function describeValue(page: Page, { owner, attribute }: ValuePlace): Markdown | undefined {
  const prefix =
    roleOf(owner) === '@taglib' ? valueOf(owner, 'prefix')?.text : /^xmlns:(.+)/.exec(attribute.name.text)?.[1];
  const library = page.unit.taglibs.find(binding => binding.prefix.text === prefix)?.library;
  return library && describeLibrary(library);
}

function describeMarkup(markup: Markup, offset: number): Hover | undefined {
  const position = markup.positionAt(offset);
  const found = markup.isInStyles(offset)
    ? css().doHover(markup.styles.document, position, markup.styles.sheet)
    : html().doHover(markup.document, position, markup.tree);
  const at = found?.range && markup.spanOf(found.range);
  if (!found || !at || markup.hasJspIn(at)) return undefined;
  const parts = [found.contents].flat().map(part => {
    if (typeof part === 'string') return part;
    return 'language' in part ? codeBlock(part.value, part.language) : toMarkdown(part);
  });
  return hoverOn(at, paragraphs(...parts));
}
