import { isAscii } from 'node:buffer';
import path from 'node:path';
import picomatch from 'picomatch';
import type { SourceRoot } from '../../java/context.js';
import type { Documents } from '../../languages/jsp/app/documents.js';
import { jspAmong } from '../../languages/jsp/translator.js';
import { holds, unique } from '../../project/folders.js';
import { isOutputFolder, isToolFolder, PAGE_FILE } from '../../project/survey.js';
import type { Contents, Corpus } from '../../search/name-index.js';
import { wordSetOfText } from '../../search/words.js';
import { mayBeWideOrStateful } from '../../text/encoding.js';
import { pathWithin, type FilePath } from '../../text/paths.js';
import { ifReadable } from '../../text/user-error.js';
import { documentsOf, type OpenModule } from '../../workspace/units.js';
import type { Workspace } from '../../workspace/workspace.js';
import { declarationsIn } from './declarations.js';
import { isDescriptor, isJavaFile, isPropertiesFile } from './file-kinds.js';

const IN_REPOSITORY = /[\\/](?:\.m2|\.gradle|\.ivy2)[\\/]/;
const EMBEDDED_POM = /^META-INF\/maven\/.*\/pom\.xml$/;
const LICENCE = /^(?:META-INF\/)?(?:licen[cs]e|notice)[^/]*$/i;

/** All that is searched in a workspace: the files of its languages, Java sources, XML and properties. */
export class WorkspaceCorpus implements Corpus {
  constructor(private readonly workspace: Workspace) {}

  async list(): Promise<Iterable<FilePath>> {
    return this.filesOf(await this.workspace.modules());
  }

  scan(file: FilePath): Contents | undefined {
    const text = this.textOf(file);
    if (text === undefined) return undefined;
    return { words: wordSetOfText(text), declared: declarationsIn(file, text) };
  }

  private *filesOf(hosts: readonly OpenModule[]): Generator<FilePath> {
    for (const host of hosts) yield* documentsOf(host);
    for (const file of this.sourceFilesOf(hosts))
      if (isJavaFile(file) || isDescriptor(file) || isPropertiesFile(file)) yield file;
    for (const folder of unique(hosts.flatMap(host => descriptorFoldersOf(host, hosts)))) {
      for (const file of this.walk(folder)) if (isDescriptor(file) || isPropertiesFile(file)) yield file;
    }
  }

  private *sourceFilesOf(hosts: readonly OpenModule[]): Generator<FilePath> {
    const roots = new Map(hosts.flatMap(host => host.module.java.sourceRoots).map(root => [root.folder, root]));
    for (const root of roots.values()) {
      const compiles = compilerFilterOf(root);
      for (const file of this.workspace.files.walk(root.folder, isOwnFolder)) if (compiles(file)) yield file;
      yield* this.workspace.files.openFiles.filter(file => holds(root.folder, file) && compiles(file));
    }
  }

  private walk(top: FilePath): Iterable<FilePath> {
    const { files } = this.workspace;
    return files.walk(top, folder => isOwnFolder(folder) && !isOutputFolder(files, folder));
  }

  /** Most files read the same in every encoding, and need not crowd the workspace's cache of texts. */
  private textOf(file: FilePath): string | undefined {
    const { files } = this.workspace;
    const bytes = files.buffer(file) === undefined ? files.bytes(file) : undefined;
    const isPlain = bytes && isAscii(bytes) && !mayBeWideOrStateful(bytes);
    return isPlain ? bytes.toString('latin1') : this.workspace.linesOf(file)?.text;
  }
}

export function jspDocumentsOf(hosts: readonly OpenModule[]): Documents[] {
  return hosts.flatMap(host => jspAmong(host.sessions)?.documents ?? []);
}

/** The files that are JSP not by their ending, but because a page includes them or web.xml says so. */
export function includedFilesOf(hosts: readonly OpenModule[]): FilePath[] {
  const files = jspDocumentsOf(hosts).flatMap(documents => [...documents.scans.keys()]);
  return files.filter(file => !PAGE_FILE.test(file)).sort();
}

/** The jars on the modules' class paths, and the class files that have no source. */
export function* compiledFilesOf(hosts: readonly OpenModule[]): Generator<FilePath> {
  for (const host of hosts) {
    for (const entry of host.module.java.classpath) {
      if (host.files.isFile(entry)) yield entry;
      // A build's output repeats the sources, or holds the classes of deleted ones.
      else if (!hosts.some(({ module }) => module.excludes(entry))) yield* classesWithoutSource(entry, host);
    }
  }
}

/** The start of a package's name that stands for its organisation, such as `com.acme` or `org.apache.wiki`. */
export function ownerOf(packageName: string): string {
  const isShared =
    /^(?:org\.(?:apache|eclipse)|(?:com|io)\.git(?:hub|lab)|net\.(?:sf|sourceforge)|\w\w\.\w\w\w?)\./.test(packageName);
  return packageName.split('.', isShared ? 3 : 2).join('.');
}

/** Most jars are other people's, and were built with no knowledge of the project. */
export function mayUseProject(library: FilePath, owner: string, { files, opened, projects }: Workspace): boolean {
  const archive = owner === '' || library.endsWith('.class') ? undefined : files.soundArchive(library);
  if (!archive || archive.hasFolder(owner.replaceAll('.', '/'))) return true;
  const folders = [...opened, ...projects.modules.map(module => module.folder)];
  if (IN_REPOSITORY.test(library) && !folders.some(folder => holds(folder, library))) return false;
  const entries = [...archive.entries];
  const poms = entries.filter(entry => EMBEDDED_POM.test(entry));
  // A group is seldom spelt just like its packages, as `org.apache.jspwiki` and `org.apache.wiki` show.
  const name = owner.replace(/.*\./, '');
  if (poms.length > 0) return poms.some(pom => ifReadable(() => archive.read(pom)?.includes(name)) ?? true);
  return !entries.some(entry => LICENCE.test(entry));
}

function* classesWithoutSource(folder: FilePath, { files, module }: OpenModule): Generator<FilePath> {
  for (const file of files.walk(folder)) {
    if (!file.endsWith('.class')) continue;
    const source = path.relative(folder, file).replace(/(?:\$[^\\/]*)?\.class$/, '.java');
    if (!module.java.sourceRoots.some(root => files.isFile(path.join(root.folder, source)))) yield file;
  }
}

function isOwnFolder(folder: FilePath): boolean {
  return !isToolFolder(path.basename(folder));
}

function compilerFilterOf({ folder, excludes = [] }: SourceRoot): (file: FilePath) => boolean {
  if (excludes.length === 0) return () => true;
  const isExcluded = picomatch([...excludes], { dot: true });
  return file => !isExcluded(pathWithin(folder, file) ?? '');
}

/** A build may name any folder for its resources. It is then on the class path, as the build's output is. */
function descriptorFoldersOf({ module, files }: OpenModule, hosts: readonly OpenModule[]): FilePath[] {
  const isOutput = (folder: FilePath): boolean => hosts.some(host => host.module.excludes(folder));
  const usual = module.java.sourceRoots.map(root => path.join(path.dirname(root.folder), 'resources'));
  const named = module.java.classpath.filter(entry => files.isFolder(entry) && !isOutput(entry));
  return [...module.webRoot.folders, ...[...usual, ...named].filter(folder => holds(module.folder, folder))];
}
