import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { cacheFile } from '../../server/src/text/installation.js';
import { program } from './support.js';

const PACKAGES = ['code-server@4.100.3', 'playwright-core@1.66.1'];

/** Half a gigabyte, so it is kept between runs, and out of the repository. */
const home = process.env.JSPLS_TEST_EDITORS ?? cacheFile('test-editors');

/** Installs VS Code's browser build and its driver unless that is done, and gives the folder that holds them. */
export function installCodeServer() {
  const stamp = path.join(home, 'installed');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === PACKAGES.join()) return home;
  const ripgrep = program('rg');
  const vscode = path.join(home, 'node_modules', 'code-server', 'lib', 'vscode');
  fs.rmSync(path.join(home, 'node_modules'), { recursive: true, force: true });
  fs.mkdirSync(home, { recursive: true });
  fs.writeFileSync(path.join(home, 'package.json'), '{"private":true}');
  // The stock install scripts download binaries; these steps build the few that are needed from source.
  npm(home, 'install', '--save-exact', '--ignore-scripts', ...PACKAGES);
  npm(home, 'rebuild', 'argon2');
  npm(vscode, 'install', '--omit=dev', '--ignore-scripts');
  npm(vscode, 'rebuild', '@vscode/spdlog', 'native-watchdog');
  // This brings TypeScript, which VS Code's built-in extensions load.
  npm(path.join(vscode, 'extensions'), 'install', '--omit=dev', '--ignore-scripts');
  fs.symlinkSync('node_modules', path.join(vscode, 'node_modules.asar'));
  const bin = path.join(vscode, 'node_modules', '@vscode', 'ripgrep', 'bin');
  fs.mkdirSync(bin, { recursive: true });
  fs.symlinkSync(ripgrep, path.join(bin, 'rg'));
  fs.writeFileSync(stamp, PACKAGES.join());
  return home;
}

function npm(cwd, ...args) {
  const nodeHeaders = path.resolve(fs.realpathSync(process.execPath), '..', '..');
  const env = { ...process.env, npm_config_nodedir: nodeHeaders, npm_config_build_from_source: 'true' };
  execFileSync('npm', args, { cwd, env, stdio: ['ignore', 2, 2] });
}
