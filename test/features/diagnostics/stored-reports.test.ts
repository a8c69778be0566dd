import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { checkFiles } from '../../../server/src/features/diagnostics/check-files.js';
import { folderWith, writeFiles } from '../../support/project.js';
import { sharedWorkspace } from '../../support/workspace.js';

process.env.XDG_CACHE_HOME = folderWith();
const workspaceOn = sharedWorkspace(test);

const tld = name => `<taglib version="2.1"><tlib-version>1</tlib-version><uri>urn:shop</uri>
<tag-file><name>${name}</name><path>/WEB-INF/tags/box.tag</path></tag-file></taglib>`;
const setter = value => `<% request.setAttribute("when", ${value}); %><jsp:forward page="a.jsp"/>`;
const CLEAN = {
  'a.jsp': `<%@ taglib prefix="s" uri="urn:shop" %><%@ include file="part.jspf" %>
<s:box title="\${when.time}"/><%= count %><jsp:include page="target.jsp"/>`,
  'part.jspf': '<% int count = 1; %>',
  'target.jsp': '',
  'setter.jsp': setter('new java.util.Date()'),
  'WEB-INF/shop.tld': tld('box'),
  'WEB-INF/tags/box.tag': '<%@ attribute name="title" %>',
};
const CHANGES = {
  'the page': { 'a.jsp': '<%= nothing %>' },
  'its fragment': { 'part.jspf': '<% int total = 1; %>' },
  'a file that it only names': { 'target.jsp': undefined },
  'a page that sets its attribute': { 'setter.jsp': setter('"text"') },
  'its tag library': { 'WEB-INF/shop.tld': tld('panel') },
  'its tag file': { 'WEB-INF/tags/box.tag': '<%@ attribute name="heading" %>' },
  'a new web.xml': {
    'WEB-INF/web.xml': `<web-app version="4.0"><jsp-config><jsp-property-group><url-pattern>/a.jsp</url-pattern>
<scripting-invalid>true</scripting-invalid></jsp-property-group></jsp-config></web-app>`,
  },
};

for (const [what, changes] of Object.entries(CHANGES)) {
  test(`a clean page is skipped by the next check, but not after a change to ${what}`, async () => {
    const folder = folderWith(CLEAN);
    const page = path.join(folder, 'a.jsp');
    const checkAnew = async () => {
      await workspaceOn(folderWith());
      const workspace = await workspaceOn(folder);
      const [session] = (await workspace.modules())[0].sessions;
      const translate = session.translate.bind(session);
      let isTranslated = false;
      session.translate = (entry, signal) => {
        isTranslated ||= entry === page;
        return translate(entry, signal);
      };
      const reports = await checkFiles(workspace, [page]);
      return { isTranslated, isClean: reports.every(report => report.problems.length === 0) };
    };
    assert.equal(await checkAnew(), { isTranslated: true, isClean: true });
    assert.equal(await checkAnew(), { isTranslated: false, isClean: true });
    for (const [name, text] of Object.entries(changes)) {
      if (text === undefined) fs.rmSync(path.join(folder, name));
      else writeFiles(folder, { [name]: text });
    }
    assert.equal(await checkAnew(), { isTranslated: true, isClean: false });
  });
}

test('a page with a problem is skipped only while no file has changed', async () => {
  const folder = folderWith({ 'a.jsp': '<%= nothing %>', 'b.jsp': '' });
  const checkAnew = async () => {
    await workspaceOn(folderWith());
    const [{ problems, inputs }] = await checkFiles(await workspaceOn(folder), [path.join(folder, 'a.jsp')]);
    return [problems.map(({ code }) => code).join(), inputs ? 'checked' : 'stored'];
  };
  assert.equal(await checkAnew(), ['java', 'checked']);
  assert.equal(await checkAnew(), ['java', 'stored']);
  writeFiles(folder, { 'b.jsp': 'changed' });
  assert.equal(await checkAnew(), ['java', 'checked']);
});

test.run();
