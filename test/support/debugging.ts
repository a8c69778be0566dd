import fs from 'node:fs';
import path from 'node:path';
import { filesUnder, inRepository } from '../../server/build/run.js';
import { DapClient } from './dap-client.js';
import { jstlJars, tomcatHome } from './dependencies.js';
import { jdkTool } from './java.js';
import { copyOf } from './project.js';
import { startTomcat } from './tomcat.js';

export const STALL = inRepository('test', 'debugger', 'fixtures', 'stall');

export const javac = args => jdkTool('javac', ['-J-XX:TieredStopAtLevel=1', '-encoding', 'UTF-8', ...args]);

/** A copy of the fixtures, `webapp` and `src`, with more files written over it. */
export function stallSources(files = {}) {
  const folder = copyOf(STALL, files);
  fs.cpSync(path.join(STALL, '..', 'more'), folder, { recursive: true, force: false });
  return folder;
}

/** The same, built as for deployment. */
export function builtStall(files = {}, major = 10) {
  const folder = stallSources(files);
  const webInf = path.join(folder, 'webapp', 'WEB-INF');
  const apis = path.join(tomcatHome(major), 'lib', '*');
  javac([
    '-g',
    ...(major === 9 ? ['--release', '8'] : []),
    '-cp',
    apis,
    '-d',
    path.join(webInf, 'classes'),
    ...filesUnder(path.join(folder, 'src')),
  ]);
  for (const jar of jstlJars(major)) fs.cpSync(jar, path.join(webInf, 'lib', path.basename(jar)));
  return folder;
}

/**
 * Gives a file's tests one Tomcat that serves the fixture, and each test a debugger of its own, attached to it with
 * host and port alone. The server runs from a copy of the files, as a remote one would.
 */
export function sharedStall(
  test,
  { files = {}, sharesFiles = false, prepare, start = startTomcat, providesJstl, ...options } = {},
) {
  const stall = {
    editors: [],
    async attach(configuration, adapter) {
      const editor = await Editor.open(stall.folder, url => stall.tomcat.get(url), adapter);
      stall.editors.push(editor);
      await editor.begin('attach', { hostName: '127.0.0.1', port: stall.tomcat.debugPort, ...configuration });
      return editor;
    },
  };
  test.before(async () => {
    stall.folder = builtStall(files, options.major);
    if (providesJstl) fs.rmSync(path.join(stall.folder, 'webapp', 'WEB-INF', 'lib'), { recursive: true });
    await prepare?.(stall.folder, options);
    stall.deployed = path.join(sharesFiles ? stall.folder : copyOf(stall.folder), 'webapp');
    stall.tomcat = await start(stall.deployed, { debug: true, ...options });
  });
  test.after.each(() => Promise.all(stall.editors.splice(0).map(editor => editor.client.stop())));
  test.after(() => stall.tomcat?.stop());
  return stall;
}

/** What a user does in an editor, with files named from the web root or the source folder: `cart.jsp:7`. */
export class Editor {
  static async open(folder, get, start) {
    return new Editor(await DapClient.start({ cwd: folder, ...start }), folder, get);
  }

  constructor(client, folder, get) {
    Object.assign(this, { client, folder, get });
  }

  async begin(request, configuration) {
    await Promise.all([this.client.request(request, configuration), this.client.request('configurationDone')]);
  }

  pathOf(name) {
    const places = ['webapp', 'src', '.'].map(root => path.resolve(this.folder, root, name));
    return places.find(file => fs.existsSync(file)) ?? places[0];
  }

  nameOf(file) {
    return path
      .relative(this.folder, file)
      .replaceAll(path.sep, '/')
      .replace(/^(webapp|src)\//, '');
  }

  /** Each breakpoint is a line, or DAP's object for one. */
  async breakAt(name, ...wanted) {
    const breakpoints = wanted.map(each => (typeof each === 'number' ? { line: each } : each));
    return (await this.client.request('setBreakpoints', { source: { path: this.pathOf(name) }, breakpoints }))
      .breakpoints;
  }

  async nextStop(wanted) {
    return this.#look(await this.client.event('stopped', wanted));
  }

  /** Requests a page and gives the first stop, whose `response` is that of the request. */
  async stopIn(url) {
    const response = this.get(url);
    const stop = await this.stopOrEnd(response);
    if (!stop) throw new Error(`${url} did not stop: ${JSON.stringify(await response)}\n${this.client.console}`);
    return stop;
  }

  /** Undefined where the response comes first. */
  async stopOrEnd(response) {
    let isAnswered = false;
    const answered = response.finally(() => (isAnswered = true));
    const found = await this.client.until(() => this.client.take('stopped') ?? isAnswered, 'a stop', answered);
    return found === true ? undefined : this.#look(found.body, response);
  }

  /** Requests a page, and gives what `note` makes of each stop. Each is left with `command`. */
  async visit(url, note = stop => stop.place, command = 'continue') {
    const response = this.get(url);
    const notes = [];
    for (let stop = await this.stopOrEnd(response); stop; stop = await stop.go(command)) notes.push(await note(stop));
    this.lastResponse = await response;
    return notes;
  }

  async #look(event, response) {
    const { stackFrames } = await this.client.request('stackTrace', { threadId: event.threadId });
    return new Stop(this, event, stackFrames, response);
  }
}

class Stop {
  constructor(editor, event, frames, response) {
    Object.assign(this, { editor, client: editor.client, ...event, frames, response });
    /** The frames in the user's files. */
    this.places = frames
      .filter(frame => frame.source && frame.presentationHint === 'normal')
      .map(frame => `${editor.nameOf(frame.source.path)}:${frame.line}`);
    this.place = frames[0].source ? `${editor.nameOf(frames[0].source.path)}:${frames[0].line}` : frames[0].name;
  }

  /** Gives the next stop, or undefined where the request has been answered. */
  async go(command = 'continue', args = { threadId: this.threadId }) {
    await this.client.request(command, args);
    return this.response ? this.editor.stopOrEnd(this.response) : this.editor.nextStop();
  }

  /** Continues through all further stops, and gives the response. */
  async finish() {
    for (let stop = await this.go(); stop;) stop = await stop.go();
    return this.response;
  }

  async scope(name = 'Locals', frame = this.frames[0]) {
    const { scopes } = await this.client.request('scopes', { frameId: frame.id });
    return scopes.find(scope => scope.name === name);
  }

  /** The children of a scope or variable, by name. */
  async children({ variablesReference }, selection) {
    const { variables } = await this.client.request('variables', { variablesReference, ...selection });
    return Object.fromEntries(variables.map(variable => [variable.name, variable]));
  }

  async locals(frame) {
    return this.children(await this.scope('Locals', frame));
  }

  async values(parent, selection) {
    const children = await this.children(await (parent ?? this.scope()), selection);
    return Object.fromEntries(Object.values(children).map(({ name, value }) => [name, value]));
  }

  evaluation(expression, context = 'repl', frame = this.frames[0]) {
    return this.client.request('evaluate', { expression, context, frameId: frame.id });
  }

  /** The result as it is shown, or `error: ` and the message. */
  evaluate(expression, ...rest) {
    return this.evaluation(expression, ...rest).then(
      ({ result }) => result,
      error => `error: ${error.message}`,
    );
  }
}
