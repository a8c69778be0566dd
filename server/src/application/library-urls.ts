// The URLs that servlets and filters in jars claim by an annotation.
import { mayBeWebComponent, urlsOfAnnotation, WEB_ANNOTATION } from '../frameworks/servlet/libraries.js';
import { readClassFile } from '../java/class-file.js';
import type { LanguageHost } from '../languages/language.js';
import { isArchive } from '../project/classpath.js';
import type { Archive } from '../text/archive.js';
import { UserError } from '../text/user-error.js';

const known = new WeakMap<Archive, readonly string[]>();

/** It unpacks classes, so ask only about a URL that nothing else serves. */
export function urlsInLibraries({ files, module }: LanguageHost): string[] {
  return module.libraries.filter(isArchive).flatMap(file => {
    const jar = files.soundArchive(file);
    if (jar && !known.has(jar)) known.set(jar, urlsIn(jar));
    return (jar && known.get(jar)) ?? [];
  });
}

function urlsIn(jar: Archive): string[] {
  const classes = [...jar.entries].filter(name => name.endsWith('.class'));
  return classes
    .filter(name => mayBeWebComponent(name, classes.length))
    .flatMap(name => {
      try {
        const bytes = jar.read(name);
        return bytes?.includes(WEB_ANNOTATION) ? readClassFile(bytes).annotations().flatMap(urlsOfAnnotation) : [];
      } catch (error) {
        // The server passes over a damaged class too.
        if (error instanceof UserError) return [];
        throw error;
      }
    });
}
