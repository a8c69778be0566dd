import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { zipSync } from 'fflate';
import { suite } from 'uvu';
import { javaCommandLine } from '../../server/src/java/command-line.js';
import { filesUnder } from '../../server/build/run.js';
import { Engine } from '../../server/src/java/engine.js';
import { findJdk } from '../../server/src/java/jdk.js';
import { Files } from '../../server/src/text/files.js';
import { jdks } from './dependencies.js';
import { folderWith, unmark } from './project.js';

/** An engine on the oldest JDK installed, or on the one given. It need not be disposed of. */
export function startEngine({ home = jdks()[0].home, ...options } = {}) {
  const files = new Files();
  const engine = new Engine(findJdk(home), files, options);
  /** The compiler of a new project, whose one source folder holds these files. */
  const project = (sources = {}, context = {}) => {
    const folder = folderWith(sources);
    const defaults = { classpath: [], sourceRoots: [{ folder }], release: undefined, runsProjectCode: true };
    return { folder, compiler: engine.compiler({ ...defaults, ...context }) };
  };
  return { engine, files, project };
}

/** A unit whose one method has this body, with the places that are marked in it. */
export function unitWith(body, { imports = '', members = '' } = {}) {
  const { text, cursor, ranges } = unmark(
    `package pages; ${imports}\npublic class Page { ${members}\nvoid serve() throws Exception {\n${body}\n}\n}`,
  );
  return { className: 'pages.Page', text, cursor, ranges };
}

/** Compiles sources with the real javac, and gives the class files as { 'a/B.class': bytes }. */
export function classFiles(sources, options = []) {
  const folder = folderWith(sources);
  const javac = path.join(jdks()[0].home, 'bin', 'javac');
  const args = ['-J-XX:TieredStopAtLevel=1', '-encoding', 'UTF-8', '-g', '-nowarn', ...options, ...filesUnder(folder)];
  const line = javaCommandLine(args, [folder]);
  execFileSync(javac, line.args, { cwd: line.cwd, stdio: 'pipe' });
  const classes = filesUnder(folder).filter(file => file.endsWith('.class'));
  const nameOf = file => path.relative(folder, file).replaceAll(path.sep, '/');
  return Object.fromEntries(classes.map(file => [nameOf(file), fs.readFileSync(file)]));
}

export function zipOf(entries) {
  return zipSync(Object.fromEntries(Object.entries(entries).map(([name, content]) => [name, Buffer.from(content)])));
}

/** The path of a new jar with these entries. */
export function jarWith(entries) {
  return path.join(folderWith({ 'library.jar': zipOf(entries) }), 'library.jar');
}

/** Has tests declared for each JDK installed. They share its engine, and open projects on it with the function given. */
export function onEachJdk(declareTests) {
  for (const { home, version } of jdks()) {
    const test = suite(`JDK ${version}`);
    let started;
    test.before(() => void (started = startEngine({ home })));
    test.after(() => started.engine.dispose());
    declareTests(test, (...args) => ({ ...started, ...started.project(...args) }), { home, version });
    test.run();
  }
}

export const textAt = (source, { start, end }) => source.text.slice(start, end);
