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

test('an anonymous class that is left open has its error at its own brace', async () => {
  const heads = [
    'Runnable r = new Runnable() «{»',
    'Object o = new java.util.ArrayList<String>() «{» int size;',
    'new Thread(new Runnable() «{» public void run() {}',
    'new Thread(new Runnable() «{» public void run() {',
    'Object o = new Object() «{» public int',
  ];
  const pages = heads.flatMap((head, index) => [
    [`p${index}.jsp`, `<% ${head} %>\n<p>\n<% int n = 1; out.print(n); %>`],
    [`nested${index}.jsp`, `<% if (page != null) { %><% ${head} %>\n<p>\n<% int n = 1; out.print(n); } %>`],
  ]);
  const spread = `<% class Part { void show() throws Exception {} }
    final JspWriter to = out; new Part() { void show() throws Exception { %><% to.print(1); } }.show(); %>`;
  const files = { ...Object.fromEntries(pages), 'spread.jsp': spread };
  await assertReportsMarks(await open(files), files);
});

test.run();
