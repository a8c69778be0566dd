import { jspOf, type JspTranslator } from '../../languages/jsp/translator.js';
import type { JspTree } from '../../languages/jsp/syntax/tree.js';
import type { JspUnit } from '../../languages/jsp/unit/unit.js';
import type { Lines } from '../../text/lines.js';
import type { FilePath } from '../../text/paths.js';
import type { OpenModule } from '../units.js';
import type { Workspace } from '../workspace.js';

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
  const jsp = jspOf(holder?.session);
  if (!lines || !holder || !jsp) return undefined;
  const { host, entry } = holder;
  // The template that a page is generated from belongs to that page's unit too.
  if (!jsp.entriesOf(file).includes(entry)) return undefined;
  // An include past a limit, or inside a body that is not parsed, leaves the file out of its includer.
  const unit = [jsp.unitOf(entry)].find(({ files }) => files.has(file)) ?? jsp.unitOf(file);
  const own = unit.files.get(file);
  // A file past the size limit is read as empty.
  return own?.source.text !== lines.text
    ? undefined
    : { file, text: lines.text, lines, tree: own.tree, unit, host, jsp };
}
