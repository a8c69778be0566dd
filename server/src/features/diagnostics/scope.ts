import path from 'node:path';
import { holds } from '../../project/folders.js';
import type { FilePath } from '../../text/paths.js';
import { distinctUnits, documentsOf, requiredUnits, unitKey, unitsHolding, type Unit } from '../../workspace/units.js';
import type { Workspace } from '../../workspace/workspace.js';
import { applicationUnitOf, applicationUnitsWith } from './check-application.js';
import type { ReportStore } from './report-store.js';

/** What any page may depend on without naming it: Java, libraries, descriptors and settings. */
const SHARED_INPUT = /\.(?:java|class|jar|tld|xml|properties|ya?ml|smap)$/i;
const SCRIPT = /\.m?js$/i;

/** Whether a page that does not hold a file may still depend on its text. */
export function isSharedInput(file: FilePath, { projects }: Workspace): boolean {
  if (!SCRIPT.test(file)) return SHARED_INPUT.test(file);
  return projects.modules.some(module => module.webRoot.webPathOf(file) !== undefined);
}

/** The swap, backup, lock and probe files of Vim, Emacs, Kate and JetBrains' editors. */
const EDITOR_FILE = /^\..*\.(?:sw[a-px]|kate-swp)$|~$|^#.*#$|^\.#|^4913$|___jb_\w+___$/;
const VERSION_CONTROL = /[\\/]\.(?:git|hg|svn)(?:[\\/]|$)/;

function isScratch(file: FilePath): boolean {
  return EDITOR_FILE.test(path.basename(file)) || VERSION_CONTROL.test(file);
}

/** The units that hold a file, or for Java and configuration their applications. */
export async function unitsReportingOn(workspace: Workspace, file: FilePath): Promise<Unit[]> {
  return [...(await workspace.checkedUnitsOf(file)), ...(await applicationUnitsWith(workspace, file))];
}

/** Every unit that an editor shows problems of: those of open files, of closed ones if wanted, and all they require. */
export async function watchedUnits(workspace: Workspace, store: ReportStore): Promise<Unit[]> {
  const ofOpenFiles = await Promise.all(workspace.files.openFiles.map(file => unitsReportingOn(workspace, file)));
  const ofClosedFiles = (await workspace.modules())
    .filter(host => host.module.settings.checkClosedFiles !== false)
    .flatMap(host => [
      ...applicationUnitOf(host).filter(({ entry }) => workspace.opened.some(target => holds(target, entry))),
      ...documentsOf(host)
        // The folder around a stray file may be the whole home folder.
        .filter(file => workspace.opened.some(target => holds(target, file)))
        .flatMap(file => unitsHolding(host, file)),
    ]);
  const watched = new Map(distinctUnits([...ofOpenFiles.flat(), ...ofClosedFiles]).map(unit => [unitKey(unit), unit]));
  for (const unit of watched.values()) {
    for (const required of requiredUnits(unit, store.get(unit)?.requires ?? [])) {
      if (workspace.files.isFile(required.entry)) watched.set(unitKey(required), required);
    }
  }
  return [...watched.values()];
}

/**
 * How far a change on disk can reach: to every unit, to those that hold or require the file, to those that may have
 * been missing it, or to none.
 */
export function reachOf(
  file: FilePath,
  workspace: Workspace,
  store: ReportStore,
): 'everything' | 'holders' | 'faulty' | 'nothing' {
  const { files, projects } = workspace;
  const isKnown = store.concerning(file).length > 0;
  if (!isKnown && isScratch(file)) return 'nothing';
  if (isSharedInput(file, workspace) || files.isFolder(file)) return 'everything';
  const isServed = projects.modules.some(module => module.webRoot.webPathOf(file) !== undefined);
  const mayHaveBeenFolder = path.extname(file) === '';
  if (!files.isFile(file)) return isKnown || isServed || mayHaveBeenFolder ? 'everything' : 'nothing';
  // Where only open files are checked, closing one changes which units are watched.
  if (projects.modules.some(module => module.settings.checkClosedFiles === false)) return 'everything';
  if (isKnown) return 'holders';
  // The language of a plug-in may keep its files among the sources.
  const isSource = projects.modules.some(module => module.java.sourceRoots.some(root => holds(root.folder, file)));
  return isServed || isSource ? 'faulty' : 'nothing';
}
