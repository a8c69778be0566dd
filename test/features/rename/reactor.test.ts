import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { referencesAt } from '../../../server/src/features/navigation/references.js';
import { dependencies, pom } from '../../support/maven.js';
import { markedFolder } from '../../support/project.js';
import { tld } from '../../support/search.js';
import { sharedWorkspace } from '../../support/workspace.js';

const test = suite('A Maven reactor');
const open = sharedWorkspace(test);

async function checkUses(files, build = '') {
  const { folder, cursor, ranges } = markedFolder({
    'pom.xml': pom('all', '<packaging>pom</packaging><modules><module>core</module><module>site</module></modules>'),
    'core/pom.xml': pom('core', build),
    'site/pom.xml': pom('site', `<packaging>war</packaging>${dependencies('core')}`),
    'site/src/main/webapp/WEB-INF/web.xml': '<web-app version="6.0"/>',
    ...files,
  });
  const { declarations, uses } = await referencesAt(await open(folder), cursor);
  const list = places => places.map(({ file, start, end }) => `${file} ${start} ${end}`).sort();
  assert.equal(list([...declarations, ...uses]), list(ranges));
}

const MAILER = { 'core/src/main/java/core/Mailer.java': 'package core; public class «Mai‸ler» {}' };
const BEANS = '<beans><bean class="core.«Mailer»"/></beans>';

test("a sibling's XML names a class", () => checkUses({ ...MAILER, 'core/src/main/resources/beans.xml': BEANS }));

test('the build may keep its resources anywhere, and their built copies do not count', () =>
  checkUses(
    { ...MAILER, 'core/conf/beans.xml': BEANS, 'core/target/classes/beans.xml': BEANS.replace(/[«»]/g, '') },
    '<build><resources><resource><directory>conf</directory></resource></resources></build>',
  ));

test("a library's XML names a class of the application", () =>
  checkUses({
    'site/src/main/java/core/Mailer.java': Object.values(MAILER)[0],
    'core/src/main/resources/beans.xml': BEANS,
  }));

test("a setter reaches the attribute in a sibling's TLD, and the pages", () =>
  checkUses({
    'core/src/main/java/ui/Badge.java': `package ui; public class Badge extends jakarta.servlet.jsp.tagext.SimpleTagSupport {
      public void «set‸Colour»(String colour) {} }`,
    'core/src/main/resources/META-INF/ui.tld': tld(
      '<tag><name>badge</name><tag-class>ui.Badge</tag-class><attribute><name>«colour»</name></attribute></tag>',
    ),
    'site/src/main/webapp/a.jsp': '<%@ taglib prefix="s" uri="urn:shop" %><s:badge «colour»="red"/>',
  }));

test('a tag file that a sibling packs into its jar is searched', () =>
  checkUses({ ...MAILER, 'core/src/main/resources/META-INF/tags/mail.tag': '<%= new core.«Mailer»() %>' }));

test.run();
