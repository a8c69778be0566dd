// The references in Java and XML files.
import { applicationOf } from '../application/application.js';
import { isAt, type Cursor } from '../el/cursor.js';
import type { NameReference } from '../frameworks/reference.js';
import { holds } from '../project/folders.js';
import { sourceAndResourceFolders } from '../project/module.js';
import type { FilePath } from '../text/paths.js';
import type { OpenModule } from '../workspace/units.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Origin } from './resolver.js';

/** The web applications that a Java, XML or properties file is part of. */
export async function applicationsWith(workspace: Workspace, file: FilePath): Promise<OpenModule[]> {
  const isPart = ({ module }: OpenModule): boolean =>
    [...module.webRoot.folders, ...sourceAndResourceFolders(module), ...module.java.classpath].some(folder =>
      holds(folder, file),
    );
  await workspace.modulesOf(file);
  return (await workspace.modules()).filter(host => host.module.webRoot.folders.length > 0 && isPart(host));
}

export async function sourceReferenceAt(
  workspace: Workspace,
  cursor: Cursor,
): Promise<{ reference: NameReference; origin: Origin } | undefined> {
  if (!mayBeInReference(workspace.linesOf(cursor.file)?.text ?? '', cursor)) return undefined;
  for (const host of await applicationsWith(workspace, cursor.file)) {
    const model = await applicationOf(workspace, host).model();
    const reference = model.referencesIn(cursor.file).find(({ text }) => isAt(text.at, cursor));
    if (reference) return { reference, origin: { host, model } };
  }
  return undefined;
}

/** Spares reading the application where the cursor is in Java, but in no string. */
export function mayBeInReference(text: string, { file, offset }: Cursor): boolean {
  if (!file.endsWith('.java')) return /\.(?:xml|properties)$/.test(file);
  return text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset).includes('"');
}
