import fs from 'node:fs';
import path, { type PlatformPath } from 'node:path';

/** The path with links resolved and in the disk's own letter case. Throws where there is no such file. */
type RealPath = (file: string) => string;

/** All that differs between Windows, macOS and Linux about paths. Each can be tested on any of them. */
export class Platform {
  readonly path: PlatformPath;
  private readonly isWindows: boolean;
  private readonly mayIgnoreCase: boolean;

  constructor(
    name: NodeJS.Platform,
    private readonly realPathOnDisk: RealPath = file => fs.realpathSync.native(file),
  ) {
    this.isWindows = name === 'win32';
    this.mayIgnoreCase = this.isWindows || name === 'darwin';
    this.path = this.isWindows ? path.win32 : path.posix;
  }

  /**
   * Paths are compared as strings, so each that comes from outside gets its one spelling here: absolute, and in the
   * disk's letter case. Links stay, since they decide a page's place in its web root.
   */
  resolve(...parts: string[]): string {
    const file = this.path.resolve(...parts);
    return this.mayIgnoreCase ? this.inCaseOfDisk(file) : file;
  }

  /** A file that has not been saved yet is resolved as far as its folders exist. */
  realPath(file: string): string {
    const parent = this.path.dirname(file);
    const real = this.realPathIfAny(file);
    return real ?? (parent === file ? file : this.path.join(this.realPath(parent), this.path.basename(file)));
  }

  /** Whether the end of a file's path, given with forward slashes, is in the disk's case. Tomcat insists on that. */
  hasCaseOnDisk(file: string, end: string): boolean {
    // macOS may keep a name with its accents taken apart.
    return !this.mayIgnoreCase || this.slashed(this.inCaseOfDisk(file)).normalize().endsWith(end.normalize());
  }

  /** The path from `folder` down to `file` with forward slashes, or undefined where the file is not in it. */
  within(folder: string, file: string): string | undefined {
    if (file === folder) return '';
    const prefix = folder.endsWith(this.path.sep) ? folder : folder + this.path.sep;
    return file.startsWith(prefix) ? this.slashed(file.slice(prefix.length)) : undefined;
  }

  /** For output, which is the same on every platform. On another drive, it is the whole path. */
  relative(folder: string, file: string): string {
    return this.slashed(this.path.relative(folder, file));
  }

  slashed(file: string): string {
    return this.isWindows ? file.replaceAll('\\', '/') : file;
  }

  /** The path of a `file:` URI, from its decoded parts. */
  pathOfUri(authority: string, slashed: string): string {
    if (!this.isWindows) return this.path.resolve(slashed);
    const isShare = authority !== '' && authority !== 'localhost';
    return withCapitalDrive(
      this.path.resolve(isShare ? `//${authority}${slashed}` : slashed.replace(/^\/(?=[a-z]:)/i, '')),
    );
  }

  /** The entries of a class path or of the PATH. Windows allows quotes around one. */
  splitList(list: string): string[] {
    const entries = this.isWindows
      ? list.match(/(?:"[^"]*"|[^;])+/g)?.map(entry => entry.replaceAll('"', ''))
      : list.split(':');
    return (entries ?? []).filter(entry => entry !== '');
  }

  /** The file of a program that is no script, such as `java`. */
  executable(name: string): string {
    return this.isWindows ? `${name}.exe` : name;
  }

  /** The files that a tool such as `mvn` may be. On Windows the one with no ending is a script for Unix. */
  toolFiles(name: string): string[] {
    return this.isWindows ? [`${name}.cmd`, `${name}.bat`, `${name}.exe`] : [name];
  }

  private inCaseOfDisk(file: string): string {
    const isSame = (one: string, other: string): boolean =>
      one.normalize().toLowerCase() === other.normalize().toLowerCase();
    const real = this.realPathIfAny(file);
    if (real !== undefined && isSame(real, file)) return real;
    const [parent, name, realName] = [
      this.path.dirname(file),
      this.path.basename(file),
      this.path.basename(real ?? ''),
    ];
    if (parent === file) return withCapitalDrive(file);
    return this.path.join(this.inCaseOfDisk(parent), isSame(realName, name) ? realName : name);
  }

  private realPathIfAny(file: string): string | undefined {
    try {
      return this.realPathOnDisk(file);
    } catch {
      return undefined;
    }
  }
}

/** Editors differ in the case of a drive letter; Windows itself gives a capital. */
function withCapitalDrive(file: string): string {
  return file.replace(/^[a-z]:/, drive => drive.toUpperCase());
}

export const platform = new Platform(process.platform);
