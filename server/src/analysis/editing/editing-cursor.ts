import { jspOf, type JspTranslator } from '../../languages/jsp/translator.js';
import { PageSession, type GeneratedPage } from '../../languages/sessions/page-session.js';
import type { Feature } from '../../mapping/span-map.js';
import { Lines } from '../../text/lines.js';
import type { FilePath } from '../../text/paths.js';
import type { FileSpan, Span } from '../../text/span.js';
import type { Edit } from '../edits.js';
import type { OpenModule } from '../units.js';
import type { Workspace } from '../workspace.js';
import { pageOf, type Page } from './page.js';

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
  if (!(unit?.session instanceof PageSession)) {
    const page = await pageOf(workspace, file);
    return { file, offset, page, toWritten: ({ start, end }) => ({ file, start, end }), toWrittenEdit: edit => edit };
  }
  const generated = await unit.session.pageFrom(unit.entry);
  const { map, sources } = generated.generation;
  const [inPage] = map.toGenerated(file, offset, feature);
  const jsp = jspOf(unit.session.jsp);
  const page = inPage !== undefined && jsp && asPage(generated, jsp, unit.host);
  if (!page) return undefined;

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
  return { file: page.file, offset: inPage, page, toWritten, toWrittenEdit };
}

/** Undefined for a page past the size limit, which is read as empty. */
function asPage({ file, generation: { text } }: GeneratedPage, jsp: JspTranslator, host: OpenModule): Page | undefined {
  const unit = jsp.unitOf(file);
  const own = unit.files.get(file);
  return own?.source.text === text
    ? { file, text, lines: new Lines(text), tree: own.tree, unit, host, jsp }
    : undefined;
}

function isWholeLines({ start, end }: Span, text: string): boolean {
  return [text.charAt(start - 1), text.charAt(end)].every(character => '\r\n'.includes(character));
}
