import path from 'node:path';
import { holds, unique } from '../../project/folders.js';
import type { FilePath } from '../../text/paths.js';
import type { Workspace } from '../../workspace/workspace.js';
import { isType, PACKAGE_KEY } from '../navigation/java-symbols.js';
import { refuseOverwrite, type Move, type Renaming } from './renaming.js';

/** A top-level type takes its file along, and a package its folders with their subpackages. */
export function javaMovesOf({ symbolSearch: { workspace }, family, names }: Renaming): Move[] {
  const moves = family.members.flatMap(({ symbol, location }) => {
    if (symbol.key.startsWith(PACKAGE_KEY)) {
      return packageMoves(workspace, symbol.key.slice(PACKAGE_KEY.length), names.ofPackage(symbol));
    }
    const from = location?.container ?? '';
    const namesFile = isType(symbol.java) && symbol.key.split('.').at(-1) === path.parse(from).name;
    return namesFile ? [{ from, to: path.join(path.dirname(from), `${names.of(symbol)}.java`) }] : [];
  });
  for (const move of moves) refuseOverwrite(workspace, move);
  return moves;
}

/** The folder that a package has in each source root that holds it. */
export function packageFoldersOf({ files, projects }: Workspace, name: string): { root: FilePath; folder: FilePath }[] {
  const roots = unique(projects.modules.flatMap(module => module.java.sourceRoots.map(root => root.folder)));
  return roots
    .map(root => ({ root, folder: path.join(root, ...name.split('.')) }))
    .filter(({ folder }) => files.isFolder(folder));
}

function packageMoves(workspace: Workspace, oldName: string, newName: string): Move[] {
  const { files } = workspace;
  return packageFoldersOf(workspace, oldName).flatMap(({ root, folder: from }) => {
    const to = path.join(root, ...newName.split('.'));
    if (!files.isFolder(to) && !holds(from, to)) return [{ from, to }];
    return Array.from(files.walk(from), file => ({ from: file, to: path.join(to, path.relative(from, file)) }));
  });
}
