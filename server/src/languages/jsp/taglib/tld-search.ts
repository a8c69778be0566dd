import path from 'node:path';
import { unique } from '../../../project/folders.js';
import { sourceAndResourceFolders } from '../../../project/module.js';
import { decodeXml } from '../../../text/encoding.js';
import type { Files } from '../../../text/files.js';
import { inArchive, type FilePath } from '../../../text/paths.js';
import { ifReadable } from '../../../text/user-error.js';
import type { WebApp } from '../app/web-app.js';

export interface FoundTld {
  readonly file: FilePath;
  /** Empty where it declares none. */
  readonly uri: string;
}

const NOT_SEARCHED = ['classes', 'lib', 'tags'];

/** The application's TLDs in Tomcat's order of precedence. Jars are opened only when the search gets to them. */
export function* searchTlds(app: WebApp): Generator<FoundTld> {
  const { files, module } = app;
  yield* describe(files, tldsInWebInf(app));
  // A module that was never built has its TLDs among its sources, or in the resources beside them.
  for (const entry of [...sourceAndResourceFolders(module), ...module.java.classpath]) {
    yield* describe(
      files,
      files.isFolder(entry) ? files.walk(path.join(entry, 'META-INF')) : entriesOfJar(files, entry),
    );
  }
}

/** Those that it searches, those that web.xml maps from anywhere, and those of tag folders. */
export function tldsReadAtStart(app: WebApp): FilePath[] {
  const { files, module } = app;
  const mapped = [...app.webXml.taglibs.values()].flatMap(location => module.webRoot.find(location) ?? []);
  const ofTags = module.webRoot.foldersOf('/WEB-INF/tags').flatMap(folder => [...files.walk(folder)]);
  return unique([
    ...tldsInWebInf(app),
    ...mapped.filter(file => file.endsWith('.tld')),
    ...ofTags.filter(file => path.basename(file) === 'implicit.tld'),
  ]);
}

function* tldsInWebInf({ files, module }: WebApp): Generator<FilePath> {
  for (const webInf of module.webRoot.foldersOf('/WEB-INF')) {
    const skipped = NOT_SEARCHED.map(name => path.join(webInf, name));
    for (const file of files.walk(webInf, folder => !skipped.includes(folder))) if (file.endsWith('.tld')) yield file;
  }
}

function entriesOfJar(files: Files, jar: FilePath): FilePath[] {
  return (
    ifReadable(() =>
      [...files.archive(jar).entries]
        .filter(entry => /^META-INF\/.*\.tld$/.test(entry))
        .map(entry => inArchive(jar, entry)),
    ) ?? []
  );
}

function* describe(files: Files, candidates: Iterable<FilePath>): Generator<FoundTld> {
  for (const file of candidates) {
    if (!file.endsWith('.tld')) continue;
    // Most TLDs are never used by the page at hand, so they are not parsed just to learn their URI.
    const text = ifReadable(() => files.text(file, decodeXml))?.replace(/<!--[^]*?-->|<!\[CDATA\[|\]\]>/g, '');
    const uri = /<(?:\w+:)?uri(?:\s[^>]*)?>([^<]*)</.exec(text ?? '')?.[1];
    yield { file, uri: uri?.trim().replaceAll('&amp;', '&') ?? '' };
  }
}
