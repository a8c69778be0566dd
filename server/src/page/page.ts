import type { JspTree } from '../languages/jsp/syntax/tree.js';
import { jspOf, type JspTranslator } from '../languages/jsp/translator.js';
import type { JspUnit } from '../languages/jsp/unit/unit.js';
import { PageSession } from '../languages/sessions/page-session.js';
import type { Lines } from '../text/lines.js';
import type { FilePath } from '../text/paths.js';
import type { OpenModule } from '../workspace/units.js';
import type { Workspace } from '../workspace/workspace.js';

/** A file in JSP syntax as it is now, within one unit that holds it. Getting one does not wait for the compiler. */
export interface Page {
  readonly file: FilePath;
  readonly text: string;
  readonly lines: Lines;
  readonly tree: JspTree;
  readonly unit: JspUnit;
  readonly host: OpenModule;
  readonly jsp: JspTranslator;
}

/** Undefined for a file in any other language. */
export async function pageOf(workspace: Workspace, file: FilePath): Promise<Page | undefined> {
  const holder = await workspace.unitOf(file);
  const lines = workspace.linesOf(file);
  if (!holder || !lines) return undefined;
  if (holder.session instanceof PageSession && holder.entry !== file) {
    // It may be a fragment that a generated page includes.
    const { host, session, entry } = holder;
    const unit = session.model.unitOf((await session.pageFrom(entry)).file);
    return pageIn({ unit, host, jsp: session.model }, file, lines);
  }
  const jsp = jspOf(holder.session);
  // The template that a page is generated from belongs to that page's unit too.
  if (!jsp?.entriesOf(file).includes(holder.entry)) return undefined;
  // An include past a limit, or inside a body that is not parsed, leaves the file out of its includer.
  const unit = [jsp.unitOf(holder.entry)].find(({ files }) => files.has(file)) ?? jsp.unitOf(file);
  return pageIn({ unit, host: holder.host, jsp }, file, lines);
}

export function pageIn(within: Pick<Page, 'unit' | 'host' | 'jsp'>, file: FilePath, lines: Lines): Page | undefined {
  const own = within.unit.files.get(file);
  // A file past the size limit is read as empty.
  return own?.source.text === lines.text ? { ...within, file, text: lines.text, lines, tree: own.tree } : undefined;
}
