// Takes the pictures under docs/images, from the sample application in real VS Code: node --import tsx <this file>
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { inRepository } from '../../server/build/run.js';
import { freePort } from '../../server/src/jdwp/loopback.js';
import { tomcatHome } from '../support/dependencies.js';
import { folderWith, writeFiles } from '../support/project.js';
import { sampleProject } from '../support/sample.js';
import { get } from '../support/tomcat.js';
import { program } from './support.js';
import { packExtension, Workbench } from './workbench.js';

const folder = path.join(folderWith(), 'shop');
const httpPort = await freePort();
const configurations = [{ type: 'jsp', request: 'launch', name: 'Tomcat', httpPort, tomcat: tomcatHome() }];
fs.cpSync(sampleProject, folder, { recursive: true });
writeFiles(folder, { '.vscode/launch.json': JSON.stringify({ configurations }) });

const settings = {
  'workbench.activityBar.location': 'hidden',
  'breadcrumbs.enabled': false,
  'editor.stickyScroll.enabled': false,
  'editor.lightbulb.enabled': 'off',
  'debug.toolBarLocation': 'docked',
};
const code = await Workbench.open(folder, { vsix: packExtension(), settings });

async function shoot(name) {
  const file = inRepository('docs', 'images', name);
  await code.page.screenshot({ path: file });
  execFileSync(program('pngquant'), ['--force', '--strip', '--output', file, '128', file]);
}

try {
  await code.page.setViewportSize({ width: 960, height: 440 });
  await code.goTo('cart.jsp', 11, 28);
  await code.press('Delete', 'Control+b');
  await code.see('.squiggly-error');
  await code.see('[id$="jspls.status"] .codicon-check');
  await code.press('Control+k', 'Control+i');
  await code.see('.monaco-hover:visible', /cannot find symbol.*(Quick Fix|No quick fixes)/s);
  await shoot('diagnostic.png');

  await code.press('Escape', 'Control+z', 'End');
  await code.type(' ${cart.');
  await code.complete('total');
  await shoot('completion.png');

  await code.press('Escape');
  await code.pick('>File: Revert File');
  await code.goTo('cart.jsp', 11);
  await code.press('F9', 'F5');
  await code.see('.repl .monaco-list-row', 'Tomcat is ready');
  const page = (await get(httpPort, '/shop')).text;
  const body = new URLSearchParams({ code: /name="code" value="(.*?)"/.exec(page)[1] });
  const added = await fetch(`http://127.0.0.1:${httpPort}/shop`, { method: 'POST', body, redirect: 'manual' });
  const answer = get(httpPort, '/cart.jsp', { headers: { cookie: added.headers.get('set-cookie').split(';')[0] } });
  await code.see('.debug-top-stack-frame-line');
  await code.pick('>Notifications: Clear All Notifications');
  await code.press('Control+j');
  for (const pane of ['Watch', 'Call Stack']) await (await code.see('.pane-header .title', pane)).click();
  await (await code.see('.debug-variables .expression', /^line/)).click();
  await code.see('.debug-variables .expression', /^quantity/);
  await code.page.mouse.move(900, 400);
  await code.page.mouse.wheel(0, -100);
  await code.see('.view-line', 'header.jspf');
  await shoot('breakpoint.png');
  await code.press('F5');
  await answer;
  await code.press('Shift+F5');
} finally {
  await code.close();
}
