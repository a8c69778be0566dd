// Helix cannot be scripted, so it runs in a tmux of its own, gets keys, and is judged by its screen.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inRepository } from '../../server/build/run.js';
import { jdkTool } from '../support/java.js';
import { folderWith } from '../support/project.js';
import { startTomcat } from '../support/tomcat.js';
import { condaProgram } from './conda.js';
import { homeWithJspls, PATIENCE_MS, program, SHOP } from './support.js';

const hx = condaProgram('helix=25', 'hx');
const cwd = folderWith({ ...SHOP, '.git/HEAD': '' });
const { home, env } = homeWithJspls();
fs.cpSync(inRepository('client-samples', 'helix'), path.join(home, 'helix'), { recursive: true });

let socket;
const tmux = (...args) => execFileSync(program('tmux'), ['-u', '-S', socket, ...args], { cwd, env, encoding: 'utf8' });
const command = text => tmux('send-keys', `:${text}`, 'Enter');

async function see(pattern) {
  for (const deadline = Date.now() + PATIENCE_MS; ; await delay(100)) {
    const screen = tmux('capture-pane', '-p');
    if (pattern.test(screen)) return screen;
    if (Date.now() > deadline) throw new Error(`The screen never showed ${pattern}:\n${screen}`);
  }
}

test.before.each(async () => {
  socket = path.join(folderWith(), 'tmux');
  tmux('new-session', '-d', '-x', '160', '-y', '40', hx, 'web/cart.jsp');
  // The status line counts the diagnostics.
  await see(/cart\.jsp.*● \d/);
});
test.after.each(() => tmux('kill-server'));

test('Helix gets diagnostics and references with the file that we ship', async () => {
  tmux('send-keys', ']', 'd');
  await see(/cannot find symbol/);
  tmux('send-keys', 'g', 'g', '/getTotal', 'Enter', '\\;', 'g', 'r');
  assert.equal((await see(/4\/4/)).match(/\w+\.(?:jsp|java):\d/g).sort(), [
    'Cart.java:3',
    'cart.jsp:2',
    'cart.jsp:2',
    'sum.jsp:2',
  ]);
});

test('Helix attaches to Tomcat and stops in a page', async () => {
  const classes = folderWith();
  jdkTool('javac', ['-g', '-d', classes, path.join(cwd, 'src', 'shop', 'Cart.java')]);
  const tomcat = await startTomcat(path.join(cwd, 'web'), { debug: true, classpath: [classes] });
  try {
    command('open web/sum.jsp:3');
    await see(/<%= sum %>/);
    tmux('send-keys', 'Space', 'G', 'b', 'Escape');
    await see(/[◯●]\s+3 /);
    command(`debug-start attach ${tomcat.debugPort}`);
    // Nothing on the screen tells that the breakpoint has reached the JVM, so the page is asked for until it stops.
    let hasStopped = false;
    const stopped = see(/▶\s+3 /).finally(() => (hasStopped = true));
    const asking = (async () => {
      let answer;
      while (!hasStopped) answer = await tomcat.get('/sum.jsp').catch(error => ({ text: error.message }));
      return answer;
    })();
    await stopped;
    tmux('send-keys', 'Space', 'G', 'v');
    await see(/sum: int = 7/);
    tmux('send-keys', 'c');
    assert.match((await asking).text, '7');
  } finally {
    await tomcat.stop();
  }
});

test.run();
