// A search of many pages keeps what it found in each, which must never outlast a change.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { referencesAt } from '../../../server/src/features/navigation/references.js';
import { writeFiles } from '../../support/project.js';
import { markedApplications } from '../../support/search.js';

const open = markedApplications(test);
const PAGES = 200;

const sets = type => `<% session.setAttribute("held", new shop.${type}()); %>`;

test('a repeated search translates no page, and follows an edit to one or to what all read', async () => {
  const app = await open({
    'shop/Cart.java': 'package shop; public class Cart { public int get‸Total() { return 1; } }',
    'shop/Bill.java': 'package shop; public class Bill { public int getTotal() { return 1; } }',
    'login.jsp': sets('Cart'),
    ...Object.fromEntries(Array.from({ length: PAGES }, (_, index) => [`p${index}.jsp`, '${held.total}'])),
  });
  const [session] = (await app.workspace.modules())[0].sessions;
  const translate = session.translate.bind(session);
  const search = async (changes = {}) => {
    writeFiles(app.folder, changes);
    for (const name of Object.keys(changes)) app.workspace.filesChanged([app.fileOf(name)]);
    const translated = new Set();
    session.translate = (entry, signal) => translated.add(app.nameOf(entry)) && translate(entry, signal);
    const { uses } = await referencesAt(app.workspace, app.cursor);
    return [uses.length, [...translated].filter(name => name.startsWith('p')).length];
  };
  assert.equal(await search(), [PAGES, PAGES]);
  assert.equal(await search(), [PAGES, 0]);
  assert.equal(await search({ 'p7.jsp': '${held.total + held.total}' }), [PAGES + 1, 1]);
  assert.equal(await search({ 'login.jsp': sets('Bill') }), [0, PAGES]);
});

test.run();
