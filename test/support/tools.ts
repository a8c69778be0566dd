import fs from 'node:fs';
import path from 'node:path';
import { writeFiles } from './project.js';

/** Writes a stand-in for a tool such as `mvn`, which runs some JavaScript: a script, or on Windows a batch file. */
export function writeTool(file, code) {
  const name = path.basename(file);
  const files =
    process.platform === 'win32'
      ? { [`${name}.cmd`]: `@"${process.execPath}" "%~dp0${name}.cjs"\r\n`, [`${name}.cjs`]: code }
      : { [name]: `#!/bin/sh\nexec '${process.execPath}' '${file}.cjs'\n`, [`${name}.cjs`]: code };
  writeFiles(path.dirname(file), files);
  fs.chmodSync(path.join(path.dirname(file), Object.keys(files)[0]), 0o755);
}
