import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { freePort } from '../../server/src/jdwp/loopback.js';
import { Editor } from '../support/debugging.js';
import { dependency, jdks } from '../support/dependencies.js';
import { jdwpAgent, LIGHT_JVM } from '../support/tomcat.js';

const LONGEST_RUN_MS = 240_000;

export const jarsIn = name => fs.readdirSync(dependency(name)).map(jar => dependency(name, jar));

/** For what no event tells of. */
export async function eventually(condition) {
  for (const deadline = Date.now() + 120_000; !(await condition()); await delay(50)) {
    if (Date.now() > deadline) throw new Error(`It never came true: ${condition}`);
  }
}

/** Gives a file's tests plain JVMs and editors, which end with the test that started them. */
export function sharedPrograms(test) {
  const jvms = [];
  const editors = [];
  test.after.each(async () => {
    await Promise.all(editors.splice(0).map(editor => editor.client.stop()));
    for (const jvm of jvms.splice(0)) {
      jvm.kill('SIGKILL');
      await jvm.ended;
    }
  });
  const programs = {
    run(agentOptions, args) {
      const java = path.join(jdks()[0].home, 'bin', 'java');
      const jvm = spawn(java, [...LIGHT_JVM, jdwpAgent(`quiet=y,${agentOptions}`), ...args]);
      jvm.output = '';
      for (const stream of [jvm.stdout, jvm.stderr]) stream.on('data', chunk => (jvm.output += chunk));
      jvm.ended = once(jvm, 'close');
      // A test that waits for a JVM which never ends fails by itself, and not with its whole file.
      setTimeout(() => jvm.kill('SIGKILL'), LONGEST_RUN_MS).unref();
      jvms.push(jvm);
      return jvm;
    },
    async editor(folder, get, start) {
      editors.push(await Editor.open(folder, get, start));
      return editors.at(-1);
    },
    /** Runs a program that waits for its debugger, which sets breakpoints given as { file: [lines] } first. */
    async debug(folder, args, breakpoints, configuration, start) {
      const port = await freePort();
      const jvm = programs.run(`server=y,suspend=y,address=127.0.0.1:${port}`, args);
      const editor = await programs.editor(folder, undefined, start);
      const patience = { timeout: 60_000, configurationTimeout: 60_000 };
      await editor.client.request('attach', { hostName: '127.0.0.1', port, ...patience, ...configuration });
      for (const [file, lines] of Object.entries(breakpoints)) await editor.breakAt(file, ...lines);
      await editor.client.request('configurationDone');
      return { jvm, editor, port };
    },
  };
  return programs;
}
