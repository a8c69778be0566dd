import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findJdk } from '../../server/src/java/jdk.js';
import { UserError } from '../../server/src/text/user-error.js';
import { jdks } from '../support/dependencies.js';
import { folderWith } from '../support/project.js';

/** A Java home whose executables cannot run, so finding it shows that none was started. */
function homeOf(version, tools = ['java', 'javac']) {
  const executables = tools.flatMap(tool => [`bin/${tool}`, `bin/${tool}.exe`]).map(name => [name, '']);
  return folderWith({ release: `JAVA_VERSION="${version}"\n`, ...Object.fromEntries(executables) });
}

const bin = home => path.join(home, 'bin');
const found = (...args) => {
  const { home, version, origin } = findJdk(args[0], args[1], () => args[2] ?? []);
  return [home, version, origin];
};
const assertRefused = (args, cause) =>
  assert.throws(
    () => found(...args),
    error =>
      error instanceof UserError &&
      error.message.includes(cause) &&
      error.message.includes('Install a JDK, 17 or later'),
  );

test('the setting wins over JAVA_HOME, which wins over the PATH', () => {
  const [set, named, listed] = ['25', '21.0.1', '17-ea'].map(version => homeOf(version));
  const environment = { JAVA_HOME: `"${named}"`, PATH: [folderWith(), bin(listed)].join(path.delimiter) };
  assert.equal(found(set, environment), [set, 25, 'javaHome']);
  assert.equal(found(undefined, environment), [named, 21, 'JAVA_HOME']);
  assert.equal(found(undefined, { PATH: environment.PATH }), [listed, 17, 'PATH']);
});

test('an unusable JAVA_HOME gives way to the PATH, but an unusable setting does not', () => {
  const [old, good] = [homeOf('1.8.0_402'), homeOf('17')];
  assert.equal(found(undefined, { JAVA_HOME: old, PATH: bin(good) }), [good, 17, 'PATH']);
  assertRefused([old, { JAVA_HOME: good }], `${old} (from javaHome) is Java 8, which is too old`);
});

test('JAVA_HOME may stay on the old Java that a build needs, if a newer JDK is installed', () => {
  const [old, good] = [homeOf('1.8.0_402'), homeOf('21')];
  assert.equal(found(undefined, { JAVA_HOME: old }, [{ home: old }, { home: good }]), [good, 21, 'the installed JDKs']);
});

test('no Java, an empty folder and a JRE each get their own cause', () => {
  assertRefused([undefined, {}], 'No Java was found');
  assertRefused([undefined, { JAVA_HOME: folderWith() }], 'holds no Java');
  assertRefused([undefined, { PATH: bin(homeOf('21', ['java'])) }], 'is a JRE');
});

test('a relative entry of the PATH is not searched', () => {
  assertRefused([undefined, { PATH: path.relative('.', bin(homeOf('17'))) }], 'No Java was found');
});

test('a real JDK is found through a link on the PATH', () => {
  const { home, version } = jdks()[0];
  const { java } = findJdk(home);
  const links = path.join(folderWith(), 'bin');
  // Windows lets anybody make a junction, but only an administrator a link to a file.
  fs.symlinkSync(path.dirname(java), links, 'junction');
  assert.equal(found(undefined, { PATH: links }), [fs.realpathSync(home), version, 'PATH']);
});

test.run();
