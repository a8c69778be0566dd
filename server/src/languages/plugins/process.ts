import { Console } from 'node:console';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { FilePath } from '../../text/paths.js';

// Plug-ins share our process. This keeps them from ending it, and from writing where the protocols run.

const adopted: { readonly spellings: readonly string[]; readonly blame: (error: Error) => void }[] = [];

/** Prepares for a plug-in's code that runs outside any call, as a timer's does. `blame` hears of what that throws. */
export function adopt(file: FilePath, blame: (error: Error) => void): void {
  if (adopted.length === 0) {
    globalThis.console = new Console(process.stderr);
    for (const event of ['uncaughtException', 'unhandledRejection']) process.on(event, error => onStray(event, error));
  }
  // A stack names a module by its real path, and an ES module by the URL of that.
  const real = fs.existsSync(file) ? fs.realpathSync(file) : file;
  adopted.push({ spellings: [real, pathToFileURL(real).href], blame });
}

function onStray(event: string, error: unknown): void {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const culprit = adopted.find(({ spellings }) => spellings.some(spelling => stack.includes(`${spelling}:`)));
  if (culprit) culprit.blame(error as Error);
  // Without a listener, it would have ended the process.
  else if (process.listenerCount(event) === 1) throw error;
}

export function shieldingProcess<Result>(work: () => Result): Result {
  const exit: unknown = Reflect.get(process, 'exit');
  process.exit = () => {
    throw new Error('it called process.exit');
  };
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    return work();
  } finally {
    Reflect.set(process, 'exit', exit);
    // This uncovers the method of the stream's class again.
    Reflect.deleteProperty(process.stdout, 'write');
  }
}
