import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { inRepository } from '../../server/build/run.js';
import { executable } from '../support/cli.js';
import { folderWith } from '../support/project.js';

export const PATIENCE_MS = Number(process.env.JSPLS_TEST_PATIENCE_MS ?? 180_000);

/** A page with one misspelt method, and two uses of a getter. */
export const SHOP = {
  'src/shop/Cart.java': 'package shop;\npublic class Cart {\n  public int getTotal() { return 7; }\n}\n',
  'web/WEB-INF/web.xml': `<web-app version="6.0"><jsp-config><jsp-property-group>
    <url-pattern>*.jsp</url-pattern><page-encoding>UTF-8</page-encoding></jsp-property-group></jsp-config></web-app>`,
  'web/cart.jsp':
    '<jsp:useBean id="cart" class="shop.Cart"/>\n<p>é😀 <%= cart.getTotal() %> ${cart.total}\n<%= cart.getTotl() %>\n',
  'web/sum.jsp': '<jsp:useBean id="cart" class="shop.Cart"/>\n<% int sum = cart.getTotal(); %>\n<%= sum %>\n',
  'jspls.json': '{}',
};

/** A program on the PATH. */
export function program(name) {
  const found = process.env.PATH.split(path.delimiter)
    .map(folder => path.join(folder, name))
    .find(file => fs.existsSync(file));
  if (!found) throw new Error(`${name} is not on the PATH. docs/editors.md lists what the editor tests need.`);
  return found;
}

/** An empty home, and an environment that has it and has jspls on the PATH. */
export function homeWithJspls() {
  const home = folderWith();
  fs.chmodSync(executable, 0o755);
  fs.symlinkSync(executable, path.join(home, 'jspls'));
  const PATH = home + path.delimiter + process.env.PATH;
  return { home, env: { ...process.env, PATH, HOME: home, XDG_CACHE_HOME: home, XDG_CONFIG_HOME: home } };
}

/** Runs an editor with jspls on its PATH, and gives the JSON that its script wrote to the file in REPORT. */
export async function reportOf(editor, args, { cwd, env = {} }) {
  const own = homeWithJspls();
  const REPORT = path.join(own.home, 'report.json');
  const running = promisify(execFile)(editor, args, {
    cwd,
    env: { ...own.env, REPORT, ...env },
    timeout: PATIENCE_MS,
  });
  running.child.stdin.end();
  await running;
  return JSON.parse(fs.readFileSync(REPORT, 'utf8'));
}

export const fixture = name => inRepository('test', 'editors', 'fixtures', name);
