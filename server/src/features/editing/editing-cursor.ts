import { PageSession } from '../../languages/sessions/page-session.js';
import type { Generation } from '../../languages/sessions/recorder.js';
import type { Feature } from '../../mapping/span-map.js';
import { pageIn, pageOf, type Page } from '../../page/page.js';
import { Lines } from '../../text/lines.js';
import type { FilePath } from '../../text/paths.js';
import type { FileSpan, Span } from '../../text/span.js';
import type { Edit } from '../../workspace/edits.js';
import type { Workspace } from '../../workspace/workspace.js';

/** Where a question about a cursor is asked: in its own file, or for a language to JSP in the page made of that. */
export interface EditingCursor {
  readonly file: FilePath;
  readonly offset: number;
  /** Undefined in a language to Java. */
  readonly page: Page | undefined;
  /** Where a span of `file` stands in the user's. Undefined unless it is their own text, character for character. */
  readonly toWritten: (span: Span) => FileSpan | undefined;
  readonly toWrittenEdit: (edit: Edit) => Edit | undefined;
}

/** Undefined where a language to JSP has not copied the text at the cursor for that feature. */
export async function editingCursor(
  workspace: Workspace,
  { file, offset }: { readonly file: FilePath; readonly offset: number },
  feature: Feature,
): Promise<EditingCursor | undefined> {
  const unit = await workspace.unitOf(file);
  const session = unit?.session instanceof PageSession ? unit.session : undefined;
  const generated = unit && (await session?.pageFrom(unit.entry));
  if (!unit || !session || !generated?.generation.sources.has(file)) {
    const page = await pageOf(workspace, file);
    return { file, offset, page, toWritten: ({ start, end }) => ({ file, start, end }), toWrittenEdit: edit => edit };
  }
  const { text, map } = generated.generation;
  const [inPage] = map.toGenerated(file, offset, feature);
  if (inPage === undefined) return undefined;
  const within = { unit: session.model.unitOf(generated.file), host: unit.host, jsp: session.model };
  const page = pageIn(within, generated.file, new Lines(text));
  return (
    page && {
      file: page.file,
      offset: inPage,
      page,
      ...waysBack(generated.generation, page, { file, offset, inPage }, feature),
    }
  );
}

function waysBack(
  { map, sources }: Generation,
  page: Page,
  { file, offset, inPage }: { file: FilePath; offset: number; inPage: number },
  feature: Feature,
): Pick<EditingCursor, 'toWritten' | 'toWrittenEdit'> {
  const toWritten = (span: Span): FileSpan | undefined => {
    // Another copy may start where the cursor's ends.
    if (span.start === inPage && span.end === inPage) return { file, start: offset, end: offset };
    const origin = map.toSource(span, feature);
    return origin.kind === 'source' && origin.at.file === file ? origin.at : undefined;
  };
  const toWrittenEdit = ({ at, text }: Edit): Edit | undefined => {
    const written = toWritten(at);
    // A new line would be copied too only if lines there need no marker of the language's own.
    const line = toWritten(page.lines.spanOf(page.lines.positionAt(at.start).line));
    const fits = !text.includes('\n') || (line !== undefined && isWholeLines(line, sources.get(file) ?? ''));
    return written && fits ? { at: written, text } : undefined;
  };
  return { toWritten, toWrittenEdit };
}

function isWholeLines({ start, end }: Span, text: string): boolean {
  return [text.charAt(start - 1), text.charAt(end)].every(character => '\r\n'.includes(character));
}
