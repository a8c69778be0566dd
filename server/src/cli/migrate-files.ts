import fs from 'node:fs/promises';
import path from 'node:path';
import { withEdits } from '../features/editing/fixes/fix-all.js';
import { planMigration } from '../features/migration/jakarta.js';
import { pageOf } from '../page/page.js';
import { namespaceOf } from '../project/container/model.js';
import { holds, unique } from '../project/folders.js';
import { encodeAsBefore } from '../text/encoding.js';
import type { FilePath } from '../text/paths.js';
import { messageOf } from '../text/user-error.js';
import type { Edit } from '../workspace/edits.js';
import type { Workspace } from '../workspace/workspace.js';
import { overwrite } from './fix-files.js';

/** Moves the files within some targets from javax to jakarta. Gives the lines that tell what was done and is left. */
export async function migrateFiles(workspace: Workspace, targets: readonly FilePath[]): Promise<string[]> {
  const isAsked = (file: FilePath): boolean => targets.some(target => target === file || holds(target, file));
  const editsByFile = new Map<FilePath, Edit[]>();
  const left: string[] = [];
  for (const host of await workspace.modules()) {
    if (namespaceOf(host.module.container.pagesVersion) !== 'jakarta') continue;
    const { edits, remaining } = await planMigration(workspace, host);
    for (const file of unique(edits.map(({ at }) => at.file)).filter(isAsked))
      editsByFile.set(
        file,
        edits.filter(({ at }) => at.file === file),
      );
    left.push(
      ...remaining.map(({ file, reason }) => `Still to move to jakarta: ${path.relative('.', file)} ${reason}.`),
    );
  }
  // All are read before any is written, since web.xml says how pages are encoded.
  const drafts = new Map<FilePath, Buffer | undefined>();
  for (const [file, edits] of editsByFile) {
    const text = workspace.linesOf(file)?.text ?? '';
    const encoding = (await pageOf(workspace, file))?.unit.files.get(file)?.source.decoded.fixedEncoding?.name;
    drafts.set(file, encodeAsBefore(await fs.readFile(file), text, withEdits(text, edits), encoding));
  }
  let moved = 0;
  for (const [file, bytes] of drafts) {
    const refusal = bytes
      ? await overwrite(file, bytes).catch(messageOf)
      : 'some of its bytes are not valid in its encoding';
    if (refusal) left.push(`${path.relative('.', file)} was not moved to jakarta: ${refusal}.`);
    else moved++;
  }
  const done = moved > 0 ? [`Moved ${moved} ${moved === 1 ? 'file' : 'files'} from javax to jakarta.`] : [];
  return [...done, ...unique(left)];
}
