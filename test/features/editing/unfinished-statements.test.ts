import { test } from 'uvu';
import { assertReportsMarks } from '../../rules/support.js';
import { markedApplications } from '../../support/search.js';

const open = markedApplications(test);

test('a statement that is only begun has its error in its own scriptlet', async () => {
  const heads = ['«for» ', '«if» ', '«while»', '«try» ', 'try «(»'];
  const pages = heads.map((head, index) => [`p${index}.jsp`, `<% ${head} %>\n<p>\n<% int n = 1; out.print(n); %>`]);
  const files = Object.fromEntries(pages);
  await assertReportsMarks(await open(files), files);
});

test.run();
