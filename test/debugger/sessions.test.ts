// How sessions begin and end, against plain JVMs and against peers that misbehave.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { freePort, listenOnLoopback } from '../../server/src/jdwp/loopback.js';
import { executable, jspls } from '../support/cli.js';
import { DapClient } from '../support/dap-client.js';
import { javac } from '../support/debugging.js';
import { copyOf, folderWith, writeFiles } from '../support/project.js';
import { eventually, sharedPrograms } from './programs.js';

const MAIN = `package shop;

public class Main {
    public static void main(String[] args) {
        for (int i = 0; i < 2; i++) {
            System.out.println(greeting(new Coin(i)));
        }
        if (args.length > 0) throw new IllegalStateException("closed");
    }

    static String greeting(Coin coin) {
        return "hello " + coin.cents();
    }

    record Coin(int cents) {}
}
`;
const programs = sharedPrograms(test);
const folder = folderWith({ 'src/shop/Main.java': MAIN });
const classes = folderWith();
const args = ['-cp', classes, 'shop.Main'];
const onLoopback = port => ({ hostName: '127.0.0.1', port });

test.before(() => javac(['-g', '-d', classes, path.join(folder, 'src', 'shop', 'Main.java')]));

test('attach retries until the JVM is there, which waits for the breakpoints; its end ends the session', async () => {
  const port = await freePort();
  const editor = await programs.editor(folder);
  const attached = editor.client.request('attach', { ...onLoopback(port), timeout: 60_000 });
  assert.is((await editor.breakAt('shop/Main.java', 5))[0].message, 'Waiting for the JVM.');
  await editor.client.request('configurationDone');
  programs.run(`server=y,suspend=y,address=127.0.0.1:${port}`, args);
  await attached;
  const { place, threadId } = await editor.nextStop();
  assert.is(place, 'shop/Main.java:5');
  await editor.breakAt('shop/Main.java');
  await editor.client.request('continue', { threadId });
  await editor.client.event('terminated');
  assert.is(editor.client.console, '');
});

test('listen waits for a JVM that connects to us, and an uncaught exception stops it', async () => {
  const editor = await programs.editor(folder);
  await editor.client.request('setExceptionBreakpoints', { filters: ['uncaught'] });
  await editor.begin('attach', { listen: true, port: 0 });
  const [, options] = await editor.client.untilConsoleHas(/-agentlib:jdwp=transport=dt_socket,(\S+)/);
  const jvm = programs.run(options, [...args, 'fail']);
  const { place, text } = await editor.nextStop();
  assert.equal([place, text], ['shop/Main.java:8', 'java.lang.IllegalStateException: closed']);
  await editor.client.stop({ terminateDebuggee: true });
  assert.equal(await jvm.ended, [0, null]);
});

test('terminate lets an idle JVM run its shutdown hooks', async () => {
  const source = `public class Idle { public static void main(String[] args) throws Exception {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.print("tidied")));
    System.out.print("idle, ");
    System.in.read();
  } }`;
  const project = folderWith({ 'Idle.java': source });
  javac([path.join(project, 'Idle.java')]);
  const { editor, jvm } = await programs.debug(project, ['-cp', project, 'Idle'], {});
  await eventually(() => jvm.output !== '');
  await editor.client.request('terminate');
  await jvm.ended;
  // The agent may add a complaint, if we leave just as the JVM ends.
  assert.match(jvm.output, /^idle, .*tidied/s);
});

test('a JVM that waits is started for an editor that never sends configurationDone', async () => {
  const editor = await programs.editor(folder);
  await editor.breakAt('shop/Main.java', 6);
  await editor.client.request('attach', { listen: true, port: 0, configurationTimeout: 1 });
  const [, options] = await editor.client.untilConsoleHas(/-agentlib:jdwp=transport=dt_socket,(\S+)/);
  programs.run(options, args);
  assert.is((await editor.nextStop()).place, 'shop/Main.java:6');
});

test('no thread stays suspended when the adapter is killed', async () => {
  const { editor, jvm } = await programs.debug(folder, args, { 'shop/Main.java': [6] });
  await editor.nextStop();
  editor.client.child.kill('SIGKILL');
  await Promise.all([jvm.ended, editor.client.exited]);
  assert.match(jvm.output, 'hello 1');
});

test('a JVM that is killed at a stop ends the session cleanly', async () => {
  const { editor, jvm } = await programs.debug(folder, args, { 'shop/Main.java': [6] });
  const stop = await editor.nextStop();
  jvm.kill('SIGKILL');
  await editor.client.event('terminated');
  assert.is(await stop.evaluate('i'), 'error: No JVM is being debugged.');
  assert.is(editor.client.stderr, '');
});

test('hot code replace takes changed method bodies, binds anew, and refuses the rest with the reason', async () => {
  const project = copyOf(folder);
  const save = text => writeFiles(project, { 'src/shop/Main.java': text });
  const { editor, jvm } = await programs.debug(project, args, { 'shop/Main.java': [12] });
  const stop = await editor.nextStop();
  save(MAIN.replace('record Coin', 'void added() {} record Coin'));
  assert.match(
    await editor.client.refusal('redefineClasses'),
    /cannot replace shop\.Main.*: a method was added.*restart/,
  );
  save(MAIN.replace('"hello "', 'missing'));
  assert.match(await editor.client.refusal('redefineClasses'), /Main\.java:12: cannot find symbol/);
  save(MAIN.replace('hello', 'goodbye'));
  assert.ok((await editor.client.request('redefineClasses')).changedClasses.includes('shop.Main'));
  const again = await stop.go();
  assert.is(again.place, 'shop/Main.java:12');
  await editor.client.request('continue', { threadId: again.threadId });
  await jvm.ended;
  assert.equal(jvm.output.trim().split(/\r?\n/), ['hello 0', 'goodbye 1']);
});

test('a call whose code is replaced says so, and steps neither stop in the next call nor get lost', async () => {
  const version = number => ({
    'src/Wait.java': `public class Wait {
      public static void main(String[] args) throws Exception {
        for (int i = 0; i < 2; i++) {
          work();
        }
        System.in.read();
        System.out.println("done");
      }
      static void work() {
        int n = ${number};
        n++;
      }
    }`,
  });
  const project = folderWith(version(1));
  const built = folderWith();
  javac(['-g', '-d', built, path.join(project, 'src', 'Wait.java')]);
  const start = { initialize: { supportsInvalidatedEvent: true } };
  const { editor, jvm } = await programs.debug(project, ['-cp', built, 'Wait'], { 'Wait.java': [10] }, {}, start);
  const replace = number => {
    writeFiles(project, version(number));
    return editor.client.request('redefineClasses');
  };
  const stop = await editor.nextStop();
  await editor.breakAt('Wait.java', 6);
  await replace(2);
  const { threadId } = await editor.client.event('invalidated');
  const [top] = (await editor.client.request('stackTrace', { threadId })).stackFrames;
  assert.equal([top.name, top.canRestart], ['Wait (replaced method)', true]);
  const restarted = await stop.go('restartFrame', { frameId: top.id });
  const stepped = await restarted.go('next');
  assert.equal([restarted.place, await stepped.evaluate('n')], ['Wait.java:10', '2']);
  await replace(3);
  const caller = await stepped.go('next');
  assert.equal([caller.place, await caller.evaluate('i')], ['Wait.java:3', '0']);

  assert.is((await caller.go()).place, 'Wait.java:6');
  await editor.client.request('next', { threadId });
  await replace(4);
  jvm.stdin.write('x');
  assert.is((await editor.nextStop()).place, 'Wait.java:7');
});

test('plug-ins add variable adapters and step filters, and one that throws is set aside', async () => {
  const project = copyOf(folder, {
    'jspls.json': JSON.stringify({ plugins: ['coins.cjs', 'broken.cjs'] }),
    'coins.cjs': `module.exports = {
      variableAdapters: [{
        types: ['shop.Main$Coin'],
        async view(coin) {
          const cents = await coin.field('cents');
          return { summary: cents + ' ct', children: async () => [{ name: 'text', value: await coin.call('toString') }] };
        },
      }],
      stepFilters: [{ name: 'coins', action: 'out', matches: method => method.className.endsWith('Coin') }],
    };`,
    'broken.cjs': `module.exports = { stepFilters: [{ name: 'broken', action: 'out', matches() { throw new Error('no'); } }] };`,
  });
  const { editor } = await programs.debug(project, args, { 'shop/Main.java': [6] }, { cwd: project });
  const inside = await (await editor.nextStop()).go('stepIn');
  assert.is(inside.place, 'shop/Main.java:12');
  const { coin } = await inside.locals();
  assert.equal([coin.value, (await inside.values(coin)).text], ['0 ct', '"Coin[cents=0]"']);
  assert.match(editor.client.console, /broken\.cjs failed in matches and is set aside/);
});

test('an editor may count lines from 0 and name files by URI', async () => {
  const port = await freePort();
  programs.run(`server=y,suspend=y,address=127.0.0.1:${port}`, args);
  const { client } = await programs.editor(folder, undefined, {
    initialize: { linesStartAt1: false, pathFormat: 'uri' },
  });
  const source = { path: pathToFileURL(path.join(folder, 'src', 'shop', 'Main.java')).href };
  await client.request('setBreakpoints', { source, breakpoints: [{ line: 11 }] });
  await Promise.all([
    client.request('attach', { ...onLoopback(String(port)), timeout: 60_000 }),
    client.request('configurationDone'),
  ]);
  const { stackFrames } = await client.request('stackTrace', {
    ...(await client.event('stopped')),
    startFrame: 1,
    levels: 1,
  });
  assert.equal(
    stackFrames.map(frame => [frame.source.path, frame.line]),
    [[source.path, 5]],
  );
});

test('a refused port, a taken one, a peer that is no JVM and a wrong key each name the remedy', async () => {
  const { client } = await programs.editor(folder);
  const refused = await client.refusal('attach', { ...onLoopback(await freePort()), timeout: 200 });
  assert.match(refused, /connection refused.*-agentlib:jdwp/);
  const web = http.createServer();
  await once(web.listen(0, '127.0.0.1'), 'listening');
  const { port } = web.address();
  assert.match(await client.refusal('attach', onLoopback(port)), /is not a JVM's debug port.*not to the HTTP port/);
  assert.match(await client.refusal('attach', { listen: true, port }), /is taken by another program.*"port"/);
  web.close();
  assert.match(await client.refusal('attach', { port: 'eighty' }), '"port" in the debug configuration must be a port');
  assert.match(await client.refusal('attach', { stepFilters: { out: ['a*b'] } }), '"stepFilters.out" in the debug');
  assert.match(await client.refusal('launch', { untrusted: true }), 'needs a trusted workspace');
});

test('a connection that is cut in the middle of a packet ends the session, and says so', async () => {
  const port = await freePort();
  const proxy = await listenOnLoopback(0);
  let cut = false;
  proxy.server.on('connection', near => {
    const far = net.connect(port, '127.0.0.1').on('error', () => near.destroy());
    near.on('error', () => far.destroy()).pipe(far);
    far.on('data', chunk => (cut ? near.end(chunk.subarray(0, 7), () => far.destroy()) : near.write(chunk)));
  });
  const jvm = programs.run(`server=y,suspend=y,address=127.0.0.1:${port}`, args);
  const editor = await programs.editor(folder);
  await editor.breakAt('shop/Main.java', 6);
  await editor.begin('attach', { ...onLoopback(proxy.port), timeout: 60_000 });
  await editor.nextStop();
  cut = true;
  assert.match(await editor.client.refusal('threads'), 'cut in the middle of a packet');
  await Promise.all([editor.client.event('terminated'), jvm.ended]);
  assert.match(editor.client.console, 'The connection to the JVM was cut in the middle of a packet.');
  proxy.server.close();
});

test('malformed messages are reported, and the adapter goes on', async () => {
  const { client } = await programs.editor(folder);
  const framed = body => `Content-Length: ${body.length}\r\n\r\n${body}`;
  client.output.write(
    `${framed('{nonsense')}${framed('[]')}Content-Length: x\r\n\r\nContent-Length: 999999999999\r\n\r\n`,
  );
  assert.match(await client.refusal('fly'), "'fly' is not supported");
  assert.match(await client.refusal('setBreakpoints'), 'names no file');
  assert.match(
    await client.refusal('setBreakpoints', { source: { path: 'a.jsp' }, breakpoints: [{ line: -1 }] }),
    'not a line',
  );
  assert.match(await client.refusal('next', { threadId: 1 }), 'No JVM is being debugged');
  assert.match(await client.refusal('variables', { variablesReference: 9 }), 'is gone');
  assert.match(client.console, /cannot be read.*\n.*no DAP request.*\n.*no valid Content-Length.*\n.*limit of 128 MB/);
  client.output.end();
  assert.is(await client.exited, 0);
});

test('--port serves editors on loopback, and not a web page that posts to it', async () => {
  const adapter = spawn(process.execPath, [executable, 'dap', '--port', '0']);
  try {
    const port = Number(/127\.0\.0\.1:(\d+)/.exec(await once(adapter.stderr, 'data'))[1]);
    const body = JSON.stringify({ seq: 1, type: 'request', command: 'initialize' });
    const page = net.connect(port, '127.0.0.1').on('error', () => {});
    page.write(`POST / HTTP/1.1\r\nContent-Length: ${body.length}\r\n\r\n${body}`);
    assert.equal(await page.toArray().catch(() => []), []);
    for (let session = 0; session < 2; session++) {
      const socket = net.connect(port, '127.0.0.1');
      const client = new DapClient(socket, socket);
      assert.is((await client.request('initialize')).supportsLogPoints, true);
      await client.stop();
    }
    const second = await jspls(['dap', '--port', String(port)]);
    assert.equal([second.status, /is taken.*--port/.test(second.stderr)], [2, true]);
  } finally {
    adapter.kill();
  }
});

test.run();
