import { applicationOf } from '../application/application.js';
import { jspTranslationOf } from '../languages/jsp/translate/translation.js';
import type { FilePath } from '../text/paths.js';
import { touches, type FileSpan } from '../text/span.js';
import type { Workspace } from '../workspace/workspace.js';
import { PageInspector } from './inspect.js';
import type { PageTyper } from './page-typer.js';
import { typedTextsOf } from './property-paths.js';
import type { Evaluation } from './timeline.js';

export interface Cursor {
  readonly file: FilePath;
  readonly offset: number;
}

export function isAt(span: FileSpan, { file, offset }: Cursor): boolean {
  return span.file === file && touches(span, offset);
}

/** Undefined for a file that is no page. */
export async function inspectorOf(
  workspace: Workspace,
  file: FilePath,
  signal?: AbortSignal,
): Promise<PageInspector | undefined> {
  const unit = await workspace.translationOf(file, signal);
  const translation = jspTranslationOf(unit?.translation);
  return unit && translation && PageInspector.of(applicationOf(workspace, unit.host), translation);
}

/** Asks about the expression at the cursor. Undefined where there is none, which costs no compilation to find out. */
export async function askAt<Answer>(
  workspace: Workspace,
  cursor: Cursor,
  question: (page: PageTyper, evaluation: Evaluation) => Answer,
  signal?: AbortSignal,
): Promise<Answer | undefined> {
  const translation = (await workspace.translationOf(cursor.file, signal))?.translation;
  const unit = jspTranslationOf(translation)?.unit;
  const texts = unit ? typedTextsOf(unit) : [];
  const isJustOpened = /[$#]\{/.test(
    translation?.sources.get(cursor.file)?.slice(cursor.offset - 2, cursor.offset) ?? '',
  );
  if (!isJustOpened && !texts.some(text => isAt(text.at, cursor))) return undefined;
  const inspector = await inspectorOf(workspace, cursor.file, signal);
  const evaluation = inspector?.timeline.evaluations.find(each => isAt(each.code.at, cursor));
  return evaluation && inspector?.ask(page => question(page, evaluation), signal);
}
