import iconv from 'iconv-lite';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inArchive } from '../../../server/src/text/paths.js';
import { dependency } from '../../support/dependencies.js';
import { jarWith } from '../../support/engine.js';
import { jspWithoutJava } from '../../support/jsp.js';
import { writeFiles } from '../../support/project.js';

const tld = (uri, content = '') =>
  `<taglib version="2.1">\n<tlib-version>1</tlib-version><uri>${uri}</uri>${content}</taglib>`;
const tag = name => `<tag><name>${name}</name><tag-class>a.Tag</tag-class></tag>`;
const using = (uri, body = '') => `<%@ page pageEncoding="UTF-8" %><%@ taglib prefix="x" uri="${uri}" %>${body}`;
const messagesOf = async (app, name = 'a.jsp') => (await app.translate(name)).problems.map(({ message }) => message);

test('a TLD and web.xml read the same however they were saved', async () => {
  const prolog = encoding => `<?xml version="1.0" encoding="${encoding}"?>\r\n`;
  const savers = [
    text => `\uFEFF${text}`,
    text => iconv.encode(text, 'utf-16le', { addBOM: true }),
    text => iconv.encode(prolog('UTF-16') + text, 'utf-16be'),
    text => iconv.encode(prolog('ISO-8859-1') + text, 'latin1'),
    text => iconv.encode(prolog('windows-1252') + text, 'windows-1252'),
  ];
  const webXml =
    '<web-app><jsp-config><taglib><taglib-uri>é</taglib-uri><taglib-location>a.tld</taglib-location></taglib></jsp-config></web-app>';
  for (const save of savers) {
    const app = jspWithoutJava({
      'WEB-INF/web.xml': save(webXml),
      'WEB-INF/a.tld': save(tld('', tag('größe'))),
      'a.jsp': using('é', '<x:größe/>'),
    });
    assert.equal(await messagesOf(app), []);
  }
});

test('a broken TLD or web.xml is one error that says where', async () => {
  const app = jspWithoutJava({
    'WEB-INF/a.tld': tld('urn:a', '<tag></tga>'),
    'a.jsp': using('urn:a', '<x:a/><x:b/>${x:c()}'),
  });
  const [message, ...others] = await messagesOf(app);
  assert.match(message, /'urn:a' cannot be loaded\. a\.tld cannot be read as XML, at line 2/);
  assert.equal(others, []);
  const { problems } = await jspWithoutJava({ 'WEB-INF/web.xml': '<web-app>', 'a.jsp': '' }).translate('a.jsp');
  assert.equal(
    problems.map(({ code, at }) => [code, at.file.endsWith('web.xml')]),
    [['web-xml', true]],
  );
});

test('a TLD that breaks off before its URI is named', async () => {
  const app = jspWithoutJava({ 'WEB-INF/a.tld': '<taglib><short-na', 'a.jsp': using('urn:a', '') });
  assert.match((await messagesOf(app))[0], 'It may be that of a damaged TLD: a.tld cannot be read as XML');
});

test("web.xml's <taglib> must stand where its version has it", async () => {
  const doctype = '<!DOCTYPE web-app PUBLIC "-//Sun Microsystems, Inc.//DTD Web Application 2.3//EN" "web-app.dtd">';
  const old = '<web-app><taglib></taglib></web-app>';
  const recent = '<web-app><jsp-config><taglib></taglib></jsp-config></web-app>';
  const messagesWith = webXml => messagesOf(jspWithoutJava({ 'WEB-INF/web.xml': webXml, 'a.jsp': '' }));
  assert.equal([await messagesWith(doctype + old), await messagesWith(recent)], [[], []]);
  assert.match((await messagesWith(old))[0], '<taglib> belongs in <jsp-config>');
  assert.match((await messagesWith(doctype + recent))[0], '<taglib> belongs directly in <web-app>');
});

test('the JSTL API without an implementation is named as the cause', async () => {
  const classpath = [dependency('jstl-3', 'jakarta.servlet.jsp.jstl-api-3.0.2.jar')];
  const [message, ...others] = await messagesOf(
    jspWithoutJava({ 'a.jsp': using('jakarta.tags.core', '<x:if test="true"/><x:out/>') }, { classpath }),
  );
  assert.match(message, /jstl-api-3\.0\.2\.jar is only the JSTL API.*org\.glassfish\.web/);
  assert.equal(others, ["<x:out> needs the attribute 'value'."]);
});

test('WEB-INF wins over a jar, and a damaged jar is passed over', async () => {
  const app = jspWithoutJava({
    'WEB-INF/a.tld': tld('urn:a', tag('own')),
    'broken.jar': 'x',
    'a.jsp': using('urn:a', '<x:own/>'),
    'b.jsp': using('urn:b'),
  });
  app.session.translator.app.module.java.classpath.push(
    app.at('broken.jar'),
    jarWith({ 'META-INF/a.tld': tld('urn:a'), 'META-INF/deep/b.tld': tld('urn:b') }),
  );
  assert.equal([await messagesOf(app), await messagesOf(app, 'b.jsp')], [[], []]);
});

test('a tag file in a jar declares its attributes, includes its neighbours, and is required', async () => {
  const jar = jarWith({
    'META-INF/a.tld': tld('urn:a', '<tag-file><name>chip</name><path>/META-INF/tags/chip.tag</path></tag-file>'),
    'META-INF/tags/chip.tag': '<%@ include file="common.tagf" %>#{a}',
    'META-INF/tags/common.tagf': '<%@ attribute name="label" required="true" %>',
  });
  const { session, translate } = jspWithoutJava({ 'a.jsp': using('urn:a', '<x:chip/>') }, { classpath: [jar] });
  const { problems, requires } = await translate('a.jsp');
  assert.equal(
    problems.map(({ message }) => message),
    ["<x:chip> needs the attribute 'label'."],
  );
  assert.equal(requires, [inArchive(jar, 'META-INF/tags/chip.tag')]);
  // Its library is of version 2.1, where #{ is not text.
  assert.equal(
    (await session.translate(requires[0])).problems.map(({ code }) => code),
    ['el-deferred'],
  );
});

test('a new TLD, and a change to one, are noticed', async () => {
  const app = jspWithoutJava({ 'a.jsp': using('urn:a', '<x:late/>') });
  assert.match((await messagesOf(app))[0], /No tag library has the URI 'urn:a'/);
  writeFiles(app.root, { 'WEB-INF/a.tld': tld('urn:a') });
  app.session.filesChanged([app.at('WEB-INF/a.tld')]);
  assert.match((await messagesOf(app))[0], /has no tag 'late'/);
  app.files.setBuffer(app.at('WEB-INF/a.tld'), tld('urn:a', tag('late')));
  assert.equal(await messagesOf(app), []);
});

test.run();
