import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isIntact, publish } from '../../text/checksums.js';
import { digest } from '../../text/digest.js';
import { Files } from '../../text/files.js';
import { cacheFile, shippedFile } from '../../text/installation.js';
import type { FilePath } from '../../text/paths.js';
import type { Jdk } from '../jdk.js';
import { Jvm } from './jvm.js';

/** Archives of earlier versions take some 15 MB each. One that is still wanted is simply made again. */
const KEPT_FOR_MS = 7 * 24 * 3_600_000;

/** Tells one JDK and one build of the engine from any other. */
export function identityOf(jdk: Jdk): string {
  const files = new Files();
  const parts = [path.join(jdk.home, 'lib', 'modules'), shippedFile('engine.jar')];
  return digest(shippedFile('engine.jar'), ...parts.map(file => files.stamp(file)));
}

/** Where the build puts the archive for its own JDK. The package does not carry it. */
export function builtArchives(): FilePath {
  return shippedFile('.archives');
}

/** The compiler's classes, ready for one JDK to map into memory. That nearly halves the time to the first answer. */
export class ClassArchive {
  private readonly name: string;
  private trainer: Jvm | undefined;

  constructor(
    private readonly jdk: Jdk,
    private readonly builtFolder = builtArchives(),
  ) {
    this.name = `${identityOf(jdk)}.jsa`;
  }

  /** Empty while there is none. */
  get jvmOptions(): string[] {
    const [built, cached] = [path.join(this.builtFolder, this.name), cacheFile('engine', this.name)];
    // The JVM maps an archive unchecked, and a damaged one can crash it or change what it runs.
    const found = fs.existsSync(built) ? built : isIntact(cached) && cached;
    return found ? [`-XX:SharedArchiveFile=${found}`] : [];
  }

  /** Takes some seconds of a JVM of its own. Where the JDK or the folder does not allow it, we do without. */
  async make(folder = cacheFile('engine')): Promise<void> {
    // Other processes may be at the same work, and none may see a part of a file.
    const draft = path.join(folder, `${this.name}.${process.pid}`);
    try {
      fs.mkdirSync(folder, { recursive: true });
      removeOldFiles(folder);
      this.trainer = new Jvm(
        { jdk: this.jdk, jvmOptions: [`-XX:ArchiveClassesAtExit=${draft}`], role: 'trainer' },
        () => {},
      );
      if (this.trainer.pid !== undefined) os.setPriority(this.trainer.pid, os.constants.priority.PRIORITY_BELOW_NORMAL);
      if ((await this.trainer.finish()) === 'status 0') publish(draft, path.join(folder, this.name));
      fs.rmSync(draft, { force: true });
    } catch {
      // It only saves time.
    }
  }

  async abandon(): Promise<void> {
    await this.trainer?.kill();
  }
}

function removeOldFiles(folder: FilePath): void {
  for (const file of fs.readdirSync(folder).map(name => path.join(folder, name))) {
    if (Date.now() - fs.statSync(file).mtimeMs > KEPT_FOR_MS) fs.rmSync(file, { force: true });
  }
}
