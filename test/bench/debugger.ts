// Attach to first stop, and a step, beside jdb: on loopback, and through a proxy that adds 50 ms to a round trip.
// Then the cost of a false condition, which `npm run bench:debugger conditions` measures alone.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { listenOnLoopback } from '../../server/src/jdwp/loopback.js';
import { builtStall, Editor } from '../support/debugging.js';
import { jdks } from '../support/dependencies.js';
import { startTomcat } from '../support/tomcat.js';
import { measureConditions } from './conditions.js';
import { median, medianOf, timed } from './measure.js';

const ROUNDS = 5;
const STEPS = 15;
const [PAGE, LINE] = ['loop.jsp', 9];

/** What jdb has printed when it takes the next command. */
const STOPPED = /line=\d+[^]*\[1\] $/;

async function delayingProxy(target, roundTripMs) {
  const proxy = await listenOnLoopback(0);
  proxy.server.on('connection', near => {
    const far = net.connect({ port: target, host: '127.0.0.1', noDelay: true });
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      from.on('data', chunk => setTimeout(() => to.write(chunk), roundTripMs / 2));
      from.on('error', () => {}).on('close', () => setTimeout(() => to.destroy(), roundTripMs));
    }
  });
  return proxy;
}

/** A stop counts once its place is known, which for jspls takes the whole stack trace. */
async function withJspls(folder, tomcat, port) {
  let editor, stop;
  const attach = await timed(async () => {
    editor = await Editor.open(folder, tomcat.get);
    await Promise.all([editor.begin('attach', { hostName: '127.0.0.1', port }), editor.breakAt(PAGE, LINE)]);
    stop = await editor.stopIn(`/${PAGE}`);
  });
  const step = await medianOf(STEPS, () => timed(async () => (stop = await stop.go('next'))));
  await editor.client.stop();
  await stop.response;
  return { attach, step };
}

async function withJdb(tomcat, port) {
  let jdb, response;
  let output = '';
  const until = async pattern => {
    while (!pattern.test(output)) await once(jdb.stdout, 'data', { signal: AbortSignal.timeout(120_000) });
    output = '';
  };
  const attach = await timed(async () => {
    jdb = spawn(path.join(jdks()[0].home, 'bin', 'jdb'), [
      '-connect',
      `com.sun.jdi.SocketAttach:hostname=127.0.0.1,port=${port}`,
    ]);
    jdb.stdout.on('data', chunk => (output += chunk));
    jdb.stdin.write(`stop at org.apache.jsp.loop_jsp:${LINE}\n`);
    await until(/Set breakpoint/);
    response = tomcat.get(`/${PAGE}`);
    await until(STOPPED);
  });
  const step = await medianOf(STEPS, () => timed(() => jdb.stdin.write('next\n') && until(STOPPED)));
  jdb.stdin.end('quit\n');
  await Promise.all([once(jdb, 'close'), response]);
  return { attach, step };
}

async function measureBesideJdb() {
  const folder = builtStall();
  const tomcat = await startTomcat(path.join(folder, 'webapp'), { debug: true });
  try {
    await tomcat.get(`/${PAGE}`);
    const proxy = await delayingProxy(tomcat.debugPort, 50);
    const rows = [];
    for (const [link, port] of Object.entries({ loopback: tomcat.debugPort, '50 ms': proxy.port })) {
      const [ours, theirs] = [[], []];
      for (let round = 0; round < ROUNDS; round++) {
        theirs.push(await withJdb(tomcat, port));
        // The agent opens its port again a moment after a debugger has left.
        await delay(500);
        ours.push(await withJspls(folder, tomcat, port));
        await delay(500);
      }
      for (const [key, work] of Object.entries({ attach: 'start to first stop', step: 'step over' })) {
        const [jspls, jdb] = [ours, theirs].map(results => median(results.map(result => result[key])));
        rows.push({
          work,
          link,
          'jspls ms': +jspls.toFixed(1),
          'jdb ms': +jdb.toFixed(1),
          'times as fast': +(jdb / jspls).toFixed(2),
        });
      }
    }
    proxy.server.close();
    return rows;
  } finally {
    await tomcat.stop();
  }
}

if (process.argv[2] !== 'conditions') console.table(await measureBesideJdb());
console.table(await measureConditions());
