// A Wine prefix with Node, a JDK and Maven for Windows. It is made once, and kept in the folder that JSPLS_WINE names.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const MAVEN = '3.9.9';
const WINE = '/usr/lib/wine';
const TIMEOUT_MS = 15 * 60_000;
const USER = 'Андрей Петров';

const top = process.env.JSPLS_WINE ?? path.join(os.tmpdir(), 'jspls-wine');
const drive = path.join(top, 'prefix', 'drive_c');
export const profile = path.join(drive, 'users', USER);

const env = {
  PATH: process.env.PATH,
  HOME: top,
  USER,
  LC_ALL: 'C.UTF-8',
  WINEPREFIX: path.join(top, 'prefix'),
  WINEDEBUG: '-all',
  WINEDLLOVERRIDES: 'mscoree,mshtml=;winedbg.exe=d',
  WINEPATH: 'C:\\;C:\\mvn\\bin',
  JAVA_HOME: 'C:\\jdk',
  NO_COLOR: '1',
};

export function onWindows(file) {
  return `C:\\${path.relative(drive, file).replaceAll('/', '\\')}`;
}

/** Gives the exit status and the output. That goes through a file, since Node under Wine cannot use a Unix pipe. */
export function wine(args, { cwd = drive, variables = {} } = {}) {
  const log = path.join(top, `output-${process.pid}.log`);
  const output = fs.openSync(log, 'w');
  let status = 0;
  try {
    execFileSync(`${WINE}/wine64`, args, {
      cwd,
      env: { ...env, ...variables },
      stdio: ['ignore', output, output],
      timeout: TIMEOUT_MS,
    });
  } catch (error) {
    status = error.status ?? 1;
  }
  fs.closeSync(output);
  const text = fs.readFileSync(log, 'utf8');
  fs.rmSync(log);
  return { status, output: text };
}

/** Ends every process of this prefix, and no other. */
export function stopWine() {
  execFileSync('sh', ['-c', `${WINE}/wineserver -k || true`], { env });
}

export function preparePrefix() {
  const done = path.join(top, 'ready');
  if (fs.existsSync(done)) return;
  if (!fs.existsSync(`${WINE}/wine64`)) {
    throw new Error('Wine was not found. Run: apt-get install wine wine64 binutils-mingw-w64-x86-64');
  }
  fs.mkdirSync(env.WINEPREFIX, { recursive: true });
  const run = (program, ...args) => execFileSync(program, args, { cwd: top, stdio: 'inherit' });
  const tools = path.join(top, 'win');
  if (!fs.existsSync(path.join(tools, 'node.exe'))) {
    run(
      'micromamba',
      'create',
      '-qy',
      '-p',
      tools,
      '--platform=win-64',
      '-c',
      'conda-forge',
      'nodejs=20',
      'openjdk=17',
    );
  }
  run(
    'mvn',
    '-q',
    'dependency:copy',
    `-Dartifact=org.apache.maven:apache-maven:${MAVEN}:zip:bin`,
    '-DoutputDirectory=.',
  );
  wine(['wineboot', '-i'], { cwd: top });
  wine(['winecfg', '-v', 'win10']);
  run('cp', '-al', path.join(tools, 'Library', 'lib', 'jvm'), path.join(drive, 'jdk'));
  fs.copyFileSync(path.join(tools, 'node.exe'), path.join(drive, 'node.exe'));
  run('unzip', '-q', `apache-maven-${MAVEN}-bin.zip`);
  fs.renameSync(path.join(top, `apache-maven-${MAVEN}`), path.join(drive, 'mvn'));

  // Wine's cmd misreads the loop that finds this jar.
  const script = path.join(drive, 'mvn', 'bin', 'mvn.cmd');
  const jar = fs.readdirSync(path.join(drive, 'mvn', 'boot')).find(name => name.endsWith('.jar'));
  const text = fs.readFileSync(script, 'latin1');
  fs.writeFileSync(script, text.replace(/^for %%i in .*classworlds.*/m, `set CLASSWORLDS_JAR=C:\\mvn\\boot\\${jar}`));

  // esbuild, which loads the tests, needs a function that Wine 8 has under another name.
  fs.writeFileSync(path.join(top, 'random.def'), 'EXPORTS\nProcessPrng=advapi32.SystemFunction036\n');
  const library = path.join(drive, 'windows', 'system32', 'bcryptprimitives.dll');
  run('x86_64-w64-mingw32-ld', '--shared', '-e0', 'random.def', '-o', library);

  // Maven works offline, from what the build has fetched on this side.
  const settings = path.join(profile, '.m2');
  fs.mkdirSync(settings, { recursive: true });
  fs.symlinkSync(path.join(os.homedir(), '.m2', 'repository'), path.join(settings, 'repository'));
  fs.writeFileSync(path.join(settings, 'settings.xml'), '<settings><offline>true</offline></settings>');
  fs.writeFileSync(done, '');
}
