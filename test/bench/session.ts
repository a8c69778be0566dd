import { setTimeout as delay } from 'node:timers/promises';
import { LspClient } from '../support/lsp-client.js';
import { folderWith } from '../support/project.js';
import { timed } from './measure.js';

/** With nothing cached from an earlier run. */
export const startJspls = (folder, settings, env) =>
  LspClient.start(folder, { settings, env: { XDG_CACHE_HOME: folderWith(), ...env } });

/** One file open in a language server, with `EDITED_LINE` or its Java in it. Each method gives the time that it took. */
export class Session {
  edits = 0;
  proseEdits = 0;

  /** From starting the server to the first Java error. */
  async start(launch, file) {
    this.file = file;
    return timed(async () => {
      this.client = await launch();
      await this.client.open(file);
      await this.told();
    });
  }

  /** From starting the server to an answer with uses in other files. A peer has none until it has read the project. */
  async firstReferences(launch, file, name) {
    return timed(async () => {
      this.client = await launch();
      await this.client.open(file);
      while (new Set((await this.references(file, name)).map(({ uri }) => uri)).size < 2) await delay(100);
    });
  }

  async references(file, name) {
    const cursor = { ...this.client.at(file, name), context: { includeDeclaration: false } };
    return (await this.client.request('textDocument/references', cursor)) ?? [];
  }

  editJava() {
    return timed(async () => {
      await this.type();
      await this.told();
    });
  }

  editProse() {
    return timed(async () => {
      this.client.received.length = 0;
      await this.client.replace(this.file, `prose${this.proseEdits}x`, `prose${++this.proseEdits}x`);
      await this.client.diagnostics(this.file);
    });
  }

  async editAndComplete() {
    const elapsed = await timed(async () => {
      await this.type();
      const answer = await this.client.request(
        'textDocument/completion',
        this.client.at(this.file, 'setAttribute("typed"'),
      );
      if (!(answer.items ?? answer).some(({ label }) => label.startsWith('getParameter')))
        throw new Error('The members were not offered.');
    });
    await this.told();
    return elapsed;
  }

  type() {
    this.client.received.length = 0;
    return this.client.replace(this.file, `missing${this.edits}x`, `missing${++this.edits}x`);
  }

  told() {
    const isOfThisEdit = ({ diagnostics }) =>
      diagnostics.some(({ message }) => message.includes(`missing${this.edits}x`));
    return this.client.message('textDocument/publishDiagnostics', isOfThisEdit);
  }

  async stop() {
    this.client.process.kill();
    await this.client.exited;
  }
}
