import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Platform } from '../../server/src/text/platform.js';

/** A disk that ignores letter case. It holds these files with their folders, and links as { link: target }. */
function diskOf(files, links = {}) {
  const fold = name => name.normalize().toLowerCase();
  return asked => {
    const [link = '', target = ''] = Object.entries(links).find(([each]) => fold(asked).startsWith(fold(each))) ?? [];
    const depth = (target + asked.slice(link.length)).split(/[\\/]/).length;
    const real = files
      .map(file =>
        file
          .split(/(?=[\\/])/)
          .slice(0, file.startsWith('/') ? depth - 1 : depth)
          .join(''),
      )
      .find(known => fold(known) === fold(target + asked.slice(link.length)));
    if (real === undefined) throw new Error('ENOENT');
    return real;
  };
}

const windows = new Platform('win32', diskOf(['C:\\My Work\\Shop\\WEB-INF\\Head.jspf'], { 'C:\\link': 'C:\\My Work' }));
const mac = new Platform(
  'darwin',
  diskOf(['/Users/a/Shop/cafe\u0301.jsp', '/private/tmp/A.jsp'], { '/tmp': '/private/tmp' }),
);
const linux = new Platform('linux', diskOf(['/srv/Shop/A.jsp']));

test('on Windows, every spelling of a file becomes that of the disk', () => {
  for (const written of ['c:\\my work\\shop\\web-inf\\head.JSPF', 'C:/My Work/x/../Shop/WEB-INF\\Head.jspf']) {
    assert.is(windows.resolve(written), 'C:\\My Work\\Shop\\WEB-INF\\Head.jspf');
  }
  assert.is(windows.resolve('c:\\my work', 'shop/New.jsp'), 'C:\\My Work\\Shop\\New.jsp');
  assert.is(windows.resolve('d:\\none\\a.jsp'), 'D:\\none\\a.jsp');
  assert.is(windows.resolve('//host/share/a.jsp'), '\\\\host\\share\\a.jsp');
});

test('a link keeps its name, and only the real path resolves it', () => {
  assert.is(windows.resolve('c:\\link\\shop'), 'C:\\link\\Shop');
  assert.is(windows.realPath('c:\\link\\shop\\New.jsp'), 'C:\\My Work\\Shop\\New.jsp');
  assert.is(mac.resolve('/tmp/a.jsp'), '/tmp/A.jsp');
  assert.is(mac.realPath('/tmp/a.jsp'), '/private/tmp/A.jsp');
});

test('on Linux, case and backslashes are part of a name', () => {
  assert.is(linux.resolve('/srv/shop/a\\b.jsp'), '/srv/shop/a\\b.jsp');
  assert.is(linux.within('/srv', '/srv/a\\b.jsp'), 'a\\b.jsp');
});

test('a web path in the wrong case is refused where the disk would take it, and accents are no such fault', () => {
  const included = end => windows.hasCaseOnDisk(windows.path.join('c:\\link\\shop', end), end);
  assert.equal(['/WEB-INF/Head.jspf', '/WEB-INF/head.jspf', '/web-inf/Head.jspf'].map(included), [true, false, false]);
  assert.ok(mac.hasCaseOnDisk('/Users/a/Shop/café.jsp', '/café.jsp'));
  assert.not(mac.hasCaseOnDisk('/Users/a/Shop/Café.jsp', '/Café.jsp'));
});

test('paths within a folder and in output have forward slashes', () => {
  assert.is(windows.within('C:\\', 'C:\\a\\b.jsp'), 'a/b.jsp');
  assert.is(windows.within('C:\\a', 'C:\\ab\\c.jsp'), undefined);
  assert.is(windows.relative('C:\\a\\b', 'C:\\a\\c\\d.jsp'), '../c/d.jsp');
  assert.is(windows.relative('C:\\a', 'D:\\b.jsp'), 'D:/b.jsp');
  assert.is(mac.relative('/a/b', '/a/c/d.jsp'), '../c/d.jsp');
});

test('the path of a URI has its drive or its host', () => {
  assert.is(windows.pathOfUri('', '/c:/My Work/a.jsp'), 'C:\\My Work\\a.jsp');
  assert.is(windows.pathOfUri('host', '/share/a.jsp'), '\\\\host\\share\\a.jsp');
  assert.is(mac.pathOfUri('localhost', '/c:/a.jsp'), '/c:/a.jsp');
});

test('a list of paths is split at semicolons on Windows, and at colons elsewhere', () => {
  assert.equal(windows.splitList('C:\\a b\\x.jar;;"D:\\odd;name";lib/*'), ['C:\\a b\\x.jar', 'D:\\odd;name', 'lib/*']);
  assert.equal(mac.splitList('/a b/x;y.jar::lib/*'), ['/a b/x;y.jar', 'lib/*']);
  assert.equal(windows.splitList(''), []);
});

test('programs have their endings on Windows', () => {
  assert.equal([windows.executable('java'), windows.toolFiles('mvn')[0]], ['java.exe', 'mvn.cmd']);
  assert.equal([mac.executable('java'), mac.toolFiles('mvn')], ['java', ['mvn']]);
});

test.run();
