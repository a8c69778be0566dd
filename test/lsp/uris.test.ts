import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Uris } from '../../server/src/lsp/uris.js';
import { Platform } from '../../server/src/text/platform.js';
import { folderWith } from '../support/project.js';

const windows = (links = {}) => new Uris(new Platform('win32', file => links[file] ?? file));
const uriOf = (...parts) => pathToFileURL(path.join(...parts)).href;

test('every spelling of a drive letter names the same file', () => {
  const spellings = ['file:///c%3A/My%20App/a.jsp', 'file:///C:/My%20App/a.jsp', 'file:///c:/My App/a.jsp'];
  for (const uri of spellings) assert.is(windows().toFile(uri), 'C:\\My App\\a.jsp');
  assert.is(windows().toUri('C:\\My App\\a.jsp'), spellings[0]);
});

test('a network share keeps its host', () => {
  assert.is(windows().toFile('file://server/share/a.jsp'), '\\\\server\\share\\a.jsp');
  assert.is(windows().toUri('\\\\server\\share\\a.jsp'), 'file://server/share/a.jsp');
});

test('a Windows folder is known in the case that the disk has', () => {
  const uris = windows({ 'C:\\work\\shop': 'C:\\Work\\Shop' });
  assert.equal(uris.setFolders(['file:///c%3A/work/shop']), ['C:\\Work\\Shop']);
  assert.is(uris.toFile('file:///c%3A/WORK/shop/a.jsp'), 'C:\\Work\\Shop\\a.jsp');
  assert.is(uris.toUri('C:\\Work\\Shop\\a.jsp'), 'file:///c%3A/work/shop/a.jsp');
  assert.is(uris.toFile('file:///d%3A/work/shop/a.jsp'), 'D:\\work\\shop\\a.jsp');
});

test('the new name of a file keeps its letter case, though the disk still has the old one', () => {
  const uris = windows({ 'C:\\shop\\Header.jspf': 'C:\\shop\\header.jspf' });
  assert.is(uris.toFile('file:///c%3A/shop/Header.jspf'), 'C:\\shop\\header.jspf');
  assert.is(uris.toNewFile('file:///c%3A/shop/Header.jspf'), 'C:\\shop\\Header.jspf');
});

test('a linked workspace is known by its real path, and answered in the spelling of the client', () => {
  const top = folderWith({ 'real/a.jsp': '', 'shared/b.jsp': '' });
  fs.symlinkSync(path.join(top, 'real'), path.join(top, 'link'), 'junction');
  fs.symlinkSync(path.join(top, 'shared'), path.join(top, 'real', 'parts'), 'junction');
  const uris = new Uris();
  assert.equal(uris.setFolders([uriOf(top, 'link')]), [path.join(top, 'real')]);
  assert.is(uris.toFile(uriOf(top, 'link', 'new.jsp')), path.join(top, 'real', 'new.jsp'));
  assert.is(uris.toFile(uriOf(top, 'real', 'a.jsp')), path.join(top, 'real', 'a.jsp'));
  assert.is(uris.toFile(uriOf(top, 'link', 'parts', 'b.jsp')), path.join(top, 'real', 'parts', 'b.jsp'));
  assert.is(uris.toUri(path.join(top, 'real', 'a.jsp')), uriOf(top, 'link', 'a.jsp'));
});

test('an open file keeps the URI that it was opened by', () => {
  const uris = windows();
  uris.remember('C:\\a.jsp', 'file:///C:/a.jsp');
  assert.is(uris.toUri('C:\\a.jsp'), 'file:///C:/a.jsp');
});

test('what is not a file has no path', () => {
  for (const uri of ['untitled:Untitled-1', 'git:/a.jsp', 'nonsense']) assert.is(new Uris().toFile(uri), undefined);
});

test.run();
