import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inRepository } from '../../server/build/run.js';
import { checkFiles } from '../../server/src/features/diagnostics/check-files.js';
import { mergeReports } from '../../server/src/features/diagnostics/merge.js';
import { documentsOf } from '../../server/src/workspace/units.js';
import { jdks, tomcatHome } from '../support/dependencies.js';
import { zipOf } from '../support/engine.js';
import { folderWith } from '../support/project.js';
import { sharedWorkspace } from '../support/workspace.js';
import { Jasper, settingsFor } from './jasper.js';
import { errorsAmong } from './verdicts.js';

const open = sharedWorkspace(test);
const element = (name, ...content) => `<${name}>${content.join('')}</${name}>`;
const webXml = (...content) => ({ 'WEB-INF/web.xml': `<web-app version="6.0">${content.join('')}</web-app>` });
const servlet = (name, ...more) =>
  element(
    'servlet',
    element('servlet-name', name),
    element('servlet-class', 'org.apache.jasper.servlet.JspServlet'),
    ...more,
  );
const mapping = (name, pattern, kind = 'servlet') =>
  element(`${kind}-mapping`, element(`${kind}-name`, name), element('url-pattern', pattern));
const fragment = content => ({
  'WEB-INF/lib/part.jar': zipOf({ 'META-INF/web-fragment.xml': element('web-fragment', content) }),
});
const tld = content =>
  `<taglib version="2.1"><tlib-version>1.5</tlib-version><short-name>s</short-name><uri>urn:s</uri>${content}</taglib>`;

const twins = Object.fromEntries(
  [1, 2].map(version => [`WEB-INF/lib/part-${version}.jar`, Object.values(fragment(element('name', 'part')))[0]]),
);
const annotated = values => ({
  'WEB-INF/classes/Shop.java': `import jakarta.servlet.annotation.WebServlet;
    @WebServlet(${values}) public class Shop extends jakarta.servlet.http.HttpServlet {}`,
});

async function errorsIn(root) {
  const workspace = await open(root, settingsFor(10));
  return {
    workspace,
    errors: errorsAmong(mergeReports(await checkFiles(workspace, [path.join(root, 'a.jsp')], [root]))),
  };
}

test('an application has an error exactly where a running Tomcat does not start it', async () => {
  const starting = {
    'mappings to the default servlets': webXml(mapping('default', '*.css'), mapping('jsp', '*.html')),
    'a servlet from a fragment': { ...webXml(mapping('part', '/part')), ...fragment(servlet('part')) },
    'Latin-1 that is declared': {
      'WEB-INF/web.xml': Buffer.from(
        '<?xml version="1.0" encoding="ISO-8859-1"?><web-app><!--é--></web-app>',
        'latin1',
      ),
    },
    'an annotated servlet that web.xml maps by its name': {
      ...webXml(mapping('Shop', '/shop')),
      ...annotated('name = "Shop", value = "/shop"'),
    },
    'two versions of a fragment, in a given order': { ...webXml('<absolute-ordering/>'), ...twins },
    'a broken TLD that is not scanned': { ...webXml(), 'WEB-INF/classes/a.tld': '<taglib>' },
  };
  const failing = {
    'a broken TLD': { ...webXml(), 'WEB-INF/deep/a.tld': '<taglib>' },
    'Latin-1 that is not declared': { 'WEB-INF/web.xml': Buffer.from('<web-app><!--é--></web-app>', 'latin1') },
    'ASCII that is declared as UTF-16': { 'WEB-INF/web.xml': '<?xml version="1.0" encoding="UTF-16"?><web-app/>' },
    'two jsp-configs': webXml('<jsp-config/><jsp-config/>'),
    'two session-configs': webXml('<session-config/><session-config/>'),
    'a mapping to no servlet': webXml(mapping('gone', '/gone')),
    'a mapping to no filter': webXml(mapping('gone', '/*', 'filter')),
    'a servlet from a fragment that is left out': {
      ...webXml('<absolute-ordering/>', mapping('part', '/part')),
      ...fragment(servlet('part')),
    },
    'one pattern for two servlets': webXml(mapping('default', '/a'), mapping('jsp', '/a')),
    'a pattern with a folder and an ending': webXml(mapping('jsp', '/a/*.html')),
    'an error page without its slash': webXml(element('error-page', element('location', 'a.jsp'))),
    'a time-out that is no number': webXml(element('session-config', element('session-timeout', '30m'))),
    'a filter that is mapped to no URL': webXml(
      element(
        'filter',
        element('filter-name', 'f'),
        element('filter-class', 'org.apache.catalina.filters.AddDefaultCharsetFilter'),
      ),
      element('filter-mapping', element('filter-name', 'f')),
    ),
    'an encoding that does not exist': { 'WEB-INF/web.xml': '<?xml version="1.0" encoding="ANSI"?><web-app/>' },
    'a broken context.xml': { 'META-INF/context.xml': '<Context>' },
    'a broken implicit.tld': { 'WEB-INF/tags/implicit.tld': '<taglib>' },
    'two versions of a fragment': { ...webXml(), ...twins },
    'an annotation with the pattern of another servlet': {
      ...webXml(mapping('jsp', '/shop')),
      ...annotated('"/shop"'),
    },
    'an annotation without its slash': annotated('"shop"'),
  };
  const applications = Object.entries({ ...starting, ...failing });
  const roots = applications.map(([, files]) => folderWith({ 'a.jsp': '', ...files }));
  const classpath = ['lib', 'bin'].map(folder => path.join(tomcatHome(), folder, '*')).join(path.delimiter);
  for (const root of roots.filter(each => fs.existsSync(path.join(each, 'WEB-INF/classes/Shop.java')))) {
    execFileSync(
      path.join(jdks()[0].home, 'bin', 'javac'),
      ['-J-XX:TieredStopAtLevel=1', '-cp', classpath, 'Shop.java'],
      { cwd: path.join(root, 'WEB-INF/classes') },
    );
  }
  const judge = inRepository('test', 'conformance', 'StartJudge.java');
  const words = [
    '-XX:TieredStopAtLevel=1',
    '-Dtomcat.util.scan.StandardJarScanFilter.jarsToSkip=catalina*,tomcat*,ecj*,j*',
    '-cp',
    classpath,
    judge,
  ];
  const started = execFileSync(path.join(jdks()[0].home, 'bin', 'java'), [...words, folderWith(), ...roots], {
    encoding: 'utf8',
  }).split(/\r?\n/);
  for (const [index, [title]] of applications.entries()) {
    const codes = (await errorsIn(roots[index])).errors.map(({ code }) => code);
    const expected = title in starting ? ['true', []] : ['false', ['web-xml']];
    assert.equal([started[index], codes], expected, title);
  }
});

const TEI = `package shop;
import jakarta.servlet.jsp.tagext.*;
public class Info extends TagExtraInfo {
  public boolean isValid(TagData data) {
    TagInfo tag = getTagInfo();
    TagLibraryInfo library = tag.getTagLibrary();
    String seen = tag.getDisplayName() + tag.getBodyContent() + tag.getAttributes()[0].getTypeName()
      + library.getPrefixString() + library.getShortName() + library.getRequiredVersion()
      + library.getTags().length + library.getTag("other").getTagClassName() + library.getFunctions().length;
    return seen.equals("Boxemptyjava.lang.Stringps2.12jakarta.servlet.jsp.tagext.TagSupport0");
  }
}`;
const HANDLER = element('tag-class', 'jakarta.servlet.jsp.tagext.TagSupport');

test("the JSP servlet's options, and what is in a TLD, decide as they do for Jasper", async () => {
  const jasper = new Jasper(10);
  const verdictsOn = async files => {
    const { workspace, errors } = await errorsIn(folderWith(files));
    await jasper.deploy((await workspace.modules())[0]);
    return { jspls: errors.length === 0, jasper: (await jasper.judge('/a.jsp')) === undefined };
  };
  const [accepted, refused] = [true, false].map(verdict => ({ jspls: verdict, jasper: verdict }));
  const options = [
    ['strictQuoteEscaping', 'false', '<jsp:include page="<%= "b" %>"/>'],
    ['strictWhitespace', 'false', '<jsp:include page="b"flush="true"/>'],
    ['strictGetProperty', 'false', '<jsp:getProperty name="a" property="b"/>'],
    ['quoteAttributeEL', 'false', '<jsp:include page="${a["b"]}"/>'],
    ['trimSpaces', 'true', '<% switch (1) { %>\n<% default: } %>'],
    ['trimSpaces', 'extended', '<% switch (1) { %>\n<% default: } %>'],
    ['errorOnUseBeanInvalidClassAttribute', 'false', '<jsp:useBean id="a" class="java.util.List"/>'],
    ['compilerSourceVM', '17', '<% record A() {} %>'],
  ];
  try {
    for (const [name, value, text] of options) {
      const parameter = element('init-param', element('param-name', name), element('param-value', value));
      const target = name === 'compilerSourceVM' ? parameter.replace('Source', 'Target') : '';
      assert.equal(await verdictsOn({ 'a.jsp': text, ...webXml() }), refused, name);
      assert.equal(await verdictsOn({ 'a.jsp': text, ...webXml(servlet('jsp', parameter, target)) }), accepted, name);
    }
    const lenient = element(
      'init-param',
      element('param-name', 'errorOnUseBeanInvalidClassAttribute'),
      element('param-value', 'false'),
    );
    const hidden = '<jsp:useBean id="a" class="java.util.JumboEnumSet"/>';
    assert.equal(await verdictsOn({ 'a.jsp': hidden, ...webXml(servlet('jsp', lenient)) }), refused);
    const box = `<display-name>Box</display-name><name>box</name>${HANDLER}<tei-class>shop.Info</tei-class>
      <body-content>empty</body-content><attribute><name>id</name></attribute>`;
    const library = tld(element('tag', box) + element('tag', '<name>other</name>', HANDLER));
    const using = uri => ({
      'a.jsp': `<%@ taglib prefix="p" uri="${uri}" %><p:box/>`,
      'WEB-INF/src/shop/Info.java': TEI,
    });
    assert.equal(await verdictsOn({ ...using('urn:s'), 'WEB-INF/s.tld': library }), accepted);
    assert.equal(await verdictsOn({ ...using('/s.tld'), 's.tld': library, ...webXml() }), refused);
  } finally {
    jasper.stop();
  }
});

test('a page is checked where the server runs it, with the options of its own servlet', async () => {
  const placesIn = async files => {
    const root = folderWith(files);
    const workspace = await open(root, settingsFor(10));
    const reports = await checkFiles(workspace, (await workspace.modules()).flatMap(documentsOf));
    return errorsAmong(mergeReports(reports)).map(({ at }) => path.basename(at.file));
  };
  const lenient = element('init-param', element('param-name', 'strictQuoteEscaping'), element('param-value', 'false'));
  const quoted = '<jsp:include page="<%= "b" %>"/>';
  const own = webXml(servlet('html', lenient), mapping('html', '*.html'));
  assert.equal(await placesIn({ ...own, 'a.html': quoted, 'b.jsp': quoted }), ['b.jsp']);
  assert.equal(await placesIn({ ...webXml(), ...fragment(servlet('jsp', lenient)), 'a.jsp': quoted }), []);
  const needy = '<%= given %>';
  const mapped = webXml(mapping('jsp', '/made/*'), mapping('jsp', '*.jspf'));
  assert.equal(await placesIn({ ...mapped, 'made/a.js': needy, 'made/b.png': needy, 'c.jspf': needy }), [
    'c.jspf',
    'a.js',
  ]);
  const including = name => ({ [name]: needy, 'a.jsp': `<% int given = 1; %><%@ include file="${name}" %>` });
  assert.equal(await placesIn(including('part.jsp')), []);
  assert.equal(await placesIn(including('index.jsp')), ['index.jsp']);
  assert.equal(await placesIn({ ...including('part.jsp'), 'b.jsp': '<% pageContext.include("part.jsp"); %>' }), [
    'part.jsp',
  ]);
  const through = { 'b.jsp': '<%@ include file="deep/c.jspf" %>', 'deep/c.jspf': '<jsp:include page="part.jsp"/>' };
  assert.equal(await placesIn({ ...including('part.jsp'), ...through }), ['part.jsp']);
  const doctype = '<!DOCTYPE web-app PUBLIC "-//Sun Microsystems, Inc.//DTD Web Application 2.3//EN" "a.dtd">';
  const versioned = version => ({ 'WEB-INF/web.xml': `${doctype}<web-app version="${version}"/>`, 'a.jsp': '${a +}' });
  assert.equal([await placesIn(versioned('6.0')), await placesIn(versioned('6.1'))], [['a.jsp'], []]);
});

test("an unknown name that looks like one of Jasper's is reported by that name", async () => {
  const { errors } = await errorsIn(folderWith({ 'a.jsp': '<%= _jspx_none %>' }));
  assert.match(errors[0].message, 'variable _jspx_none');
});

test.run();
