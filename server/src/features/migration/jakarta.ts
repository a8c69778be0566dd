import path from 'node:path';
import { JAKARTA_CORE_URI, JAKARTA_JSTL_CLASS, jakartaUriOf } from '../../frameworks/jstl/jakarta.js';
import { jspAmong } from '../../languages/jsp/translator.js';
import { pageOf } from '../../page/page.js';
import { placeAt } from '../../page/place.js';
import { unique } from '../../project/folders.js';
import { sourceAndResourceFolders } from '../../project/module.js';
import type { Archive } from '../../text/archive.js';
import type { Replacement } from '../../text/excerpt.js';
import { javaTokens } from '../../text/java-tokens.js';
import { archiveEntryOf, inArchive, type FilePath } from '../../text/paths.js';
import type { Edit } from '../../workspace/edits.js';
import { documentsOf, type OpenModule } from '../../workspace/units.js';
import type { Workspace } from '../../workspace/workspace.js';
import { movedRootIn } from './descriptors.js';
import { movedNamesIn } from './packages.js';

export interface Migration {
  readonly edits: readonly Edit[];
  /** What the user has still to move, and why. */
  readonly remaining: readonly { readonly file: FilePath; readonly reason: string }[];
}

const TAGLIB_URI = /(?<=(?:\b(?:uri|xmlns:[\w.-]+)\s*=\s*["']|<(?:taglib-)?uri>\s*))http:[^\s"'<]+/g;
/** The server brings these, so they move whatever the libraries are. */
const SERVER_APIS = ['servlet', 'el', 'websocket', 'annotation', 'security.auth.message'];

/** Moves an application's pages, tag files, TLDs and descriptors from javax to jakarta. Java is only listed. */
export async function planMigration(workspace: Workspace, host: OpenModule): Promise<Migration> {
  const jars = host.module.libraries.flatMap(file =>
    file.endsWith('.jar') ? (host.files.soundArchive(file) ?? []) : [],
  );
  const oldJars = jars.filter(jar => usesOldServlets(jar, host));
  const holds = (folder: string): boolean => jars.some(jar => jar.hasFolder(folder.replaceAll('.', '/')));
  // Where the libraries have moved but for one, such as JavaMail, the application means to keep that one.
  const hasMoved = oldJars.length === 0 && jars.some(jar => jar.hasFolder('jakarta'));
  const moves = (api: string): boolean =>
    SERVER_APIS.includes(api) || !(hasMoved && holds(`javax.${api}`) && !holds(`jakarta.${api}`));
  const keepsUris =
    jars.some(jar => jar.has(JAKARTA_JSTL_CLASS)) && !jspAmong(host.sessions)?.catalog.uris().has(JAKARTA_CORE_URI);
  const replacementsIn = (text: string): Replacement[] => [
    ...movedNamesIn(text, 'javax')
      .filter(({ api }) => moves(api))
      .map(({ start }) => ({ start, end: start + 'javax'.length, text: 'jakarta' })),
    ...[...text.matchAll(TAGLIB_URI)].flatMap(({ 0: uri, index }) => {
      const moved = keepsUris ? undefined : jakartaUriOf(uri);
      return moved ? { start: index, end: index + uri.length, text: moved } : [];
    }),
  ];

  const edits: Edit[] = [];
  const add = (file: FilePath, replacements: Replacement[]): unknown =>
    edits.push(...replacements.map(({ text, ...span }) => ({ at: { file, ...span }, text })));
  for (const file of documentsOf(host).filter(each => !archiveEntryOf(each))) {
    const found = replacementsIn(workspace.linesOf(file)?.text ?? '');
    const page = found.length > 0 ? await pageOf(workspace, file) : undefined;
    // Template text is for the page's readers.
    const isCode = ({ start }: Replacement): boolean =>
      page !== undefined &&
      (placeAt(page, start + 1).kind !== 'template' ||
        /xmlns:[\w.-]+\s*=\s*.$/.test(page.text.slice(Math.max(0, start - 80), start)));
    add(file, found.filter(isCode));
  }
  for (const file of descriptorsOf(host)) {
    const text = workspace.linesOf(file)?.text ?? '';
    add(file, [...movedRootIn(text), ...replacementsIn(text)]);
  }
  const libraries = oldJars.map(({ file }) => ({
    file,
    reason: 'is built for javax.servlet. Use a release for Jakarta EE',
  }));
  return { edits, remaining: [...javaToMove(workspace, host, moves), ...libraries] };
}

function descriptorsOf({ files, module }: OpenModule): FilePath[] {
  const folders = [
    ...module.webRoot.folders,
    ...sourceAndResourceFolders(module).map(folder => path.join(folder, 'META-INF')),
  ];
  const isDescriptor = (file: FilePath): boolean => /\.tld$|[\\/](?:WEB|META)-INF[\\/].*(?<![\\/]pom)\.xml$/.test(file);
  const found = folders.flatMap(folder => [...files.walk(folder, each => !module.excludes(each))].filter(isDescriptor));
  return unique(found).filter(file => !archiveEntryOf(file) && !module.excludes(file));
}

function javaToMove(
  workspace: Workspace,
  { files, module }: OpenModule,
  moves: (api: string) => boolean,
): Migration['remaining'] {
  const sources = module.java.sourceRoots.flatMap(({ folder }) =>
    [...files.walk(folder)].filter(file => file.endsWith('.java')),
  );
  return unique(sources).flatMap(file => {
    const text = workspace.linesOf(file)?.text ?? '';
    const names = movedNamesIn(text, 'javax').filter(({ api }) => moves(api));
    const comments = names.length > 0 ? javaTokens(text).filter(({ kind }) => kind === 'comment') : [];
    const inCode = names.filter(name => !comments.some(({ start, end }) => start <= name.start && name.end <= end));
    const apis = unique(inCode.map(({ api }) => `javax.${api}`));
    return apis.length > 0 ? { file, reason: `uses ${apis.join(', ')}` } : [];
  });
}

/** A library that knows both namespaces, to serve either, needs no move. */
function usesOldServlets(jar: Archive, { files }: OpenModule): boolean {
  if (jar.hasFolder('javax/servlet')) return true;
  let usesOld = false;
  // Reading every class of every jar would take minutes, and web code is named for what it is.
  for (const entry of [...jar.entries]
    .filter(name => /(?:Servlet|Filter|Tag|Listener|Request)\w*\.class$/.test(name))
    .slice(0, 200)) {
    const bytes = files.bytes(inArchive(jar.file, entry));
    if (bytes?.includes('jakarta/servlet/')) return false;
    usesOld ||= bytes?.includes('javax/servlet/') ?? false;
  }
  return usesOld;
}
