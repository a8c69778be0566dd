import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { javaCommandLine } from '../../server/src/java/command-line.js';

const HOME = 'C:\\Users\\Андрей П';
const inLatin1 = text => Buffer.from(text, 'latin1').toString('latin1') === text;

test('paths that the code page can spell stay as they are', () => {
  const args = ['-jar', 'C:\\Users\\Zoë\\engine.jar'];
  assert.equal(javaCommandLine(args, ['C:\\work', HOME], inLatin1), { cwd: 'C:\\work', args });
});

test('other paths are given from the first folder that has their letters', () => {
  const args = [`-Dbase=${HOME}\\Temp`, '-cp', `C:\\a.jar;${HOME}\\lib\\b.jar`];
  assert.equal(javaCommandLine(args, ['C:\\work', `${HOME}\\Temp`], inLatin1), {
    cwd: `${HOME}\\Temp`,
    args: ['-Dbase=.', '-cp', 'C:\\a.jar;..\\lib\\b.jar'],
  });
});

test.run();
