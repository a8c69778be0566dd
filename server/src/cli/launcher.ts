// The executable. Parsing the program would be most of a short command's time, so this runs it from V8's code cache.
import { isAscii } from 'node:buffer';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import { readChecked, withChecksum } from '../text/checksums.js';
import { cacheFile, shippedFile } from '../text/installation.js';

/** A digest of the program, which the build puts here: V8 itself compares only lengths. */
declare const PROGRAM_DIGEST: string;

const program = shippedFile('program.cjs');
/** Reading a cache takes time too, so the commands whose start matters most have one each, with only their own code. */
const kind = ['check', 'dap', 'lsp', '--stdio'].find(word => word === process.argv[2])?.replace('--stdio', 'lsp');
const cacheName = `${PROGRAM_DIGEST}-${kind ?? 'other'}-${process.versions.v8}-${process.arch}`;
/** The build sets this while it fills a cache for its own Node, so that a checkout is quick from its first run. */
const isTraining = process.env.JSPLS_TRAIN_CODE_CACHE !== undefined;
const builtCache = shippedFile('.code-cache', cacheName);
const ownCache = isTraining ? builtCache : cacheFile('code', cacheName);

/** V8 does not check the code in a cache, and crashes on a damaged one. */
function readCache(): Buffer | undefined {
  return readChecked(ownCache) ?? readChecked(builtCache);
}

function writeCache(script: vm.Script): void {
  // Other processes may be at the same work, and none may see a part of a file.
  const draft = `${ownCache}.${process.pid}`;
  try {
    fs.mkdirSync(path.dirname(ownCache), { recursive: true });
    fs.writeFileSync(draft, withChecksum(script.createCachedData()));
    fs.renameSync(draft, ownCache);
  } catch {
    // It only saves time.
  }
}

function readProgram(): string {
  const bytes = fs.readFileSync(program);
  return bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
}

const script = new vm.Script(readProgram(), { filename: program, cachedData: readCache() });
// By the exit, V8 has compiled the functions that a command really uses.
if (script.cachedDataRejected !== false || isTraining) process.once('exit', () => writeCache(script));
const run = script.runInThisContext() as (require: NodeJS.Require, file: string, folder: string) => void;
run(createRequire(program), program, path.dirname(program));
