import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import type { Module } from '../../project/module.js';
import type { Files } from '../../text/files.js';
import { pathWithin, type FilePath } from '../../text/paths.js';

export interface JavaSourceFile {
  readonly file: FilePath;
  /** As its place under the source root implies it. */
  readonly className: string;
  readonly savedAt: number;
  /** The class file that a build has made of it since it was saved. */
  readonly built: FilePath | undefined;
}

export function savedAt(file: FilePath): number {
  return fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? -Infinity;
}

export function javaSourcesOf({ java }: Module, files: Files): JavaSourceFile[] {
  const classFolders = java.classpath.filter(entry => files.isFolder(entry));
  return java.sourceRoots.flatMap(({ folder, excludes = [] }) => {
    const isExcluded = picomatch([...excludes]);
    return [...files.walk(folder)].flatMap(file => {
      const inside = pathWithin(folder, file) ?? '';
      if (!inside.endsWith('.java') || inside.endsWith('-info.java') || isExcluded(inside)) return [];
      const stem = inside.slice(0, -'.java'.length);
      const built = classFolders
        .map(classes => path.join(classes, `${stem}.class`))
        .find(each => savedAt(each) >= savedAt(file));
      return [{ file, className: stem.replaceAll('/', '.'), savedAt: savedAt(file), built }];
    });
  });
}
