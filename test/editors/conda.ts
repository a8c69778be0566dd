import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { cacheFile } from '../../server/src/text/installation.js';
import { program } from './support.js';

/** A program that Debian lacks or has too old, as conda-forge builds it. It is installed in the cache on first use. */
export function condaProgram(specification, name) {
  const prefix = cacheFile('test-conda', specification.replace('=', '-'));
  const file = path.join(prefix, 'bin', name);
  const create = ['create', '--yes', '--quiet', '--prefix', prefix, '--channel', 'conda-forge', specification];
  if (!fs.existsSync(file)) execFileSync(program('micromamba'), create, { stdio: ['ignore', 2, 2] });
  return file;
}
