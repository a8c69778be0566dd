import { readClassFile, type ClassFile } from '../java/class-file.js';
import type { Files } from '../text/files.js';
import { cacheFile } from '../text/installation.js';
import type { FilePath } from '../text/paths.js';
import { UserError } from '../text/user-error.js';
import { classesIn } from './bytecode.js';
import { readIndexFile, writeIndexFile } from './index-file.js';
import type { IndexView } from './index-view.js';
import type { Contents, Corpus } from './name-index.js';
import { Pacer } from './pacer.js';
import { wordSetOf, wordsOf } from './words.js';

/** What jars and single class files mention, for an index. */
export function libraryCorpus(files: Files, list: Corpus['list']): Corpus {
  return { list, scan: (library, pacer) => (library.endsWith('.class') ? scan : scanOnce)(files, library, pacer) };
}

/** Projects share most of their jars, so what one mentions is stored by its content. */
async function scanOnce(files: Files, jar: FilePath, pacer: Pacer): Promise<Contents> {
  const { fingerprint } = files.archive(jar);
  const savedAt = cacheFile('jars', fingerprint);
  const [saved] = await readIndexFile(savedAt);
  if (saved?.stamp === fingerprint) return { words: saved.words, declared: [] };
  const contents = await scan(files, jar, pacer);
  await writeIndexFile(savedAt, [{ file: '', stamp: fingerprint, words: contents.words, declared: '' }]);
  return contents;
}

/** The libraries that mention a simple name, and a class in one of these packages. */
export function librariesWith(view: IndexView, name: string, packages: readonly string[]): FilePath[] {
  return view.filesWith(packages.map(each => `${packageWord(each)} ${name}`));
}

async function scan(files: Files, library: FilePath, pacer: Pacer): Promise<Contents> {
  const classes = new Set<string>();
  const members = new Set<string>();
  for await (const bytes of classesOf(files, library, pacer)) {
    const classFile = soundClassFile(bytes);
    if (!classFile) continue;
    for (const name of classesMentionedBy(classFile)) classes.add(name);
    for (const { name } of [...classFile.memberReferences.values(), ...classFile.methods]) members.add(name);
  }
  const packages = [...classes].map(name => packageWord(packageOf(name)));
  return { words: wordSetOf([...packages, ...wordsOf([...classes, ...members].join(' '))]), declared: [] };
}

/** The classes of a jar or class file whose bytes hold a name. */
export async function* classesWith(
  files: Files,
  library: FilePath,
  name: string,
  signal?: AbortSignal,
): AsyncGenerator<ClassFile> {
  for await (const bytes of classesOf(files, library, new Pacer(signal))) {
    const classFile = bytes.includes(name) ? soundClassFile(bytes) : undefined;
    if (classFile) yield classFile;
  }
}

async function* classesOf(files: Files, library: FilePath, pacer: Pacer): AsyncGenerator<Buffer> {
  if (library.endsWith('.class')) {
    yield files.bytes(library) ?? Buffer.alloc(0);
    return;
  }
  const archive = files.archive(library);
  for (const entry of archive.entries) {
    if (!entry.endsWith('.class') || entry.startsWith('META-INF/')) continue;
    await pacer.pause();
    yield archive.read(entry) ?? Buffer.alloc(0);
  }
}

export function classesMentionedBy({ classReferences, fields, methods }: ClassFile): string[] {
  return [
    ...classReferences.flatMap(name => (name.startsWith('[') ? classesIn(name) : name)),
    ...[...fields, ...methods].flatMap(({ descriptor }) => classesIn(descriptor)),
  ];
}

export function packageOf(className: string): string {
  return className.slice(0, Math.max(0, className.lastIndexOf('.')));
}

/** The whole name as one word, since its parts are in every jar. */
function packageWord(name: string): string {
  return ['package', ...wordsOf(name)].join('_');
}

function soundClassFile(bytes: Buffer): ClassFile | undefined {
  try {
    return readClassFile(bytes);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
