import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { warningsIn } from '../el/support.js';
import { markedApplications } from '../support/search.js';
import { startTomcat } from '../support/tomcat.js';

const open = markedApplications(test);

const EXPRESSIONS = [
  "«'row-'» + 1",
  "1 + «'/start'»",
  "«'a'» + 'b' + 1",
  "«' '» + 1",
  "2 * 3 + «'1,5'»",
  "'row-' += 1",
  "'row-' += 1 + 2",
  "'1' + 2",
  "'-1.5e3' + 2",
  "'' + 2",
  "'a' == 'b' ? 1 + 1 : 2",
  "'abc'.length() + 1",
];

test('it warns exactly where Tomcat fails on adding text', async () => {
  const pages = Object.fromEntries(EXPRESSIONS.map((code, index) => [`p${index}.jsp`, `\${${code}}`]));
  const { workspace, folder, fileOf, ranges, list } = await open(pages);
  const tomcat = await startTomcat(folder);
  try {
    const places = [];
    for (const name of Object.keys(pages)) {
      const warnings = await warningsIn({ workspace, file: fileOf }, name);
      assert.is((await tomcat.get(`/${name}`)).status, warnings.length > 0 ? 500 : 200, pages[name]);
      places.push(...warnings.map(({ at }) => at));
    }
    assert.equal(list(places), list(ranges));
  } finally {
    await tomcat.stop();
  }
});

test.run();
