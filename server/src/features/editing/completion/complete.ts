import { isAt } from '../../../el/cursor.js';
import { propertyPathsOf } from '../../../el/property-paths.js';
import { importer } from '../../../page/directive-edits.js';
import type { Page } from '../../../page/page.js';
import { placeAt, type Place } from '../../../page/place.js';
import { resolverOf } from '../../../references/in-pages.js';
import { sourceReferenceAt } from '../../../references/in-sources.js';
import type { FilePath } from '../../../text/paths.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { editingCursor, type EditingCursor } from '../editing-cursor.js';
import { scriptCompletions } from '../scripts/assistance.js';
import { attributeNameCompletions, directiveNameCompletions } from './attributes.js';
import { classNameCompletions } from './class-names.js';
import { expressionCompletions } from './el.js';
import { javaCompletions } from './java.js';
import { NO_COMPLETIONS, type Completion, type Completions } from './model.js';
import { completionsAmong } from './references.js';
import { templateCompletions } from './template.js';
import { valueCompletions } from './values.js';

export const TRIGGER_CHARACTERS = ['.', ':', '<', '/', '"', "'", '=', '{', '@'];

/**
 * What must stand before the cursor for a typed character to open the list by itself. Elsewhere the same characters
 * are plain punctuation, and a list would swallow the Enter that follows.
 */
const INVITATIONS: Readonly<Partial<Record<Place['kind'], RegExp>>> = {
  java: /(?:\.|::|@)$/,
  el: /(?:\.|\w:|[$#]\{|\[\s*["'])$/,
  template: /[^{']$|='$/,
};

export interface CompletionRequest {
  readonly file: FilePath;
  readonly offset: number;
  /** The user has not asked: they typed one of the trigger characters. */
  readonly isTriggered?: boolean;
  readonly signal?: AbortSignal;
}

export async function complete(workspace: Workspace, request: CompletionRequest): Promise<Completions> {
  const cursor = await editingCursor(workspace, request, 'completion');
  if (!cursor) return NO_COMPLETIONS;
  const found = await completeIn(workspace, cursor, { ...request, file: cursor.file, offset: cursor.offset });
  return cursor.file === request.file
    ? found
    : { ...found, items: found.items.flatMap(item => asWritten(item, cursor)) };
}

/** An item of a generated page is left out unless all that it changes is the user's own text. */
function asWritten(item: Completion, { toWritten, toWrittenEdit }: EditingCursor): Completion | [] {
  const replaces = toWritten(item.replaces);
  const edits = item.edits?.flatMap(edit => toWrittenEdit(edit) ?? []);
  return replaces && edits?.length === item.edits?.length ? { ...item, replaces, edits } : [];
}

async function completeIn(
  workspace: Workspace,
  { page, toWrittenEdit }: EditingCursor,
  request: CompletionRequest,
): Promise<Completions> {
  const { file, offset, isTriggered } = request;
  const place = page && placeAt(page, offset);
  const before = (page ?? workspace.linesOf(file))?.text.slice(Math.max(0, offset - 20), offset) ?? '';
  if (isTriggered && INVITATIONS[place?.kind ?? 'java']?.test(before) === false) return NO_COMPLETIONS;
  const inScript = page && (await scriptCompletions(workspace, page, offset, isTriggered));
  if (inScript) return inScript;
  if (page && place && place.kind !== 'java') return completeAt(workspace, page, place, request);
  const inSource = page ? undefined : await sourceReferenceAt(workspace, request);
  if (inSource)
    return {
      items: completionsAmong(
        resolverOf(inSource.reference).candidates(inSource.reference, inSource.origin, offset),
        workspace.linesOf(file)?.text ?? '',
      ),
    };
  const unit = await workspace.translationOf(file, request.signal);
  const addImport = page && importer(page);
  const importEdit = addImport && toWrittenEdit(addImport('')) ? addImport : undefined;
  return unit ? javaCompletions({ ...request, unit, importEdit }) : NO_COMPLETIONS;
}

async function completeAt(
  workspace: Workspace,
  page: Page,
  place: Exclude<Place, { kind: 'java' }>,
  { offset, signal }: CompletionRequest,
): Promise<Completions> {
  switch (place.kind) {
    case 'el':
      return expressionCompletions(workspace, page, offset, signal);
    case 'comment': {
      const isInType = /@elvariable\b.*\btype\s*=\s*["'][^"']*$/.test(page.text.slice(place.comment.at.start, offset));
      return isInType ? classNameCompletions(page, offset, signal) : NO_COMPLETIONS;
    }
    case 'name':
      return place.owner.kind === 'directive' && page.text.startsWith('<%@', place.owner.at.start)
        ? { items: directiveNameCompletions(page, place.owner, offset) }
        : templateCompletions(workspace, page, offset, true);
    case 'attribute-name':
      return { items: attributeNameCompletions(page, place, offset) };
    case 'value':
      return (
        (await pathCompletions(workspace, page, offset, signal)) ??
        valueCompletions(workspace, page, place, offset, signal)
      );
    case 'template':
      return (
        (await pathCompletions(workspace, page, offset, signal)) ?? templateCompletions(workspace, page, offset, false)
      );
    case 'punctuation':
      return NO_COMPLETIONS;
  }
}

/** Undefined outside a path of properties, and where its object's type is not known. */
async function pathCompletions(
  workspace: Workspace,
  page: Page,
  offset: number,
  signal?: AbortSignal,
): Promise<Completions | undefined> {
  const isInPath = propertyPathsOf(page.unit).some(({ text }) => isAt(text.at, { file: page.file, offset }));
  const found = isInPath ? await expressionCompletions(workspace, page, offset, signal) : undefined;
  return found?.items.length ? found : undefined;
}
