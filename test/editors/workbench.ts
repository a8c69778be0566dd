import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import path from 'node:path';
import { inRepository, repository } from '../../server/build/run.js';
import { freePort } from '../../server/src/jdwp/loopback.js';
import { folderWith } from '../support/project.js';
import { installCodeServer } from './code-server.js';
import { PATIENCE_MS, program } from './support.js';

const QUIET = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Light Modern',
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'editor.minimap.enabled': false,
  'editor.wordBasedSuggestions': 'off',
  'files.autoSave': 'off',
  'remote.autoForwardPorts': false,
  'security.workspace.trust.startupPrompt': 'never',
  'typescript.disableAutomaticTypeAcquisition': true,
};
const OFFLINE = ['background-networking', 'component-update', 'sync', 'quic'].map(name => `--disable-${name}`);

export function packExtension() {
  const script = inRepository('client-samples', 'vscode', 'pack.js');
  execFileSync(process.execPath, ['--import', 'tsx', script], { cwd: repository, stdio: 'pipe' });
  return inRepository('client-samples', 'vscode', 'jspls.vsix');
}

/** Real VS Code, in its browser build, on loopback, with an extension installed and a folder open. */
export class Workbench {
  /** `neighbours` are the files of more extensions, by their path in the extensions folder. */
  static async open(folder, { vsix, settings, env, isTrusted = true, neighbours = {} }) {
    const tools = installCodeServer();
    const home = folderWith({ 'data/User/settings.json': JSON.stringify({ ...QUIET, ...settings }) });
    const entry = path.join(tools, 'node_modules', 'code-server', 'out', 'node', 'entry.js');
    const common = [entry, '--user-data-dir', path.join(home, 'data'), '--extensions-dir', folderWith(neighbours)];
    const options = { env: { ...process.env, ...env, HOME: home, EXTENSIONS_GALLERY: '{}' } };
    execFileSync(process.execPath, [...common, '--install-extension', vsix], options);

    const address = `127.0.0.1:${await freePort()}`;
    const off = ['telemetry', 'update-check', 'proxy', ...(isTrusted ? ['workspace-trust'] : [])];
    const flags = ['--bind-addr', address, '--auth', 'none', ...off.map(name => `--disable-${name}`)];
    const workbench = new Workbench();
    // It forks, so it gets a process group that can be ended as one.
    workbench.server = spawn(process.execPath, [...common, ...flags], { ...options, detached: true });
    workbench.endServer = () => process.kill(-workbench.server.pid);
    process.once('exit', workbench.endServer);
    let log = '';
    while (!log.includes('listening on')) log += await once(workbench.server.stdout, 'data');

    const { chromium } = createRequire(path.join(tools, 'package.json'))('playwright-core');
    workbench.browser = await chromium.launch({ executablePath: program('chromium'), args: OFFLINE });
    workbench.page = await workbench.browser.newPage({ viewport: { width: 1100, height: 620 } });
    workbench.page.setDefaultTimeout(PATIENCE_MS);
    await workbench.page.goto(`http://${address}/?folder=${encodeURIComponent(folder)}`);
    await workbench.see('.explorer-item');
    return workbench;
  }

  /** Waits for an element, which may be hidden behind the text as a squiggle is. */
  async see(selector, hasText) {
    const found = this.page.locator(selector, { hasText }).first();
    await found.waitFor({ state: 'attached' });
    return found;
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text) {
    return this.page.keyboard.type(text);
  }

  /** Picks from the quick input: a file by its name, or a command after `>`. */
  async pick(query) {
    await this.press('F1');
    await this.page.locator('.quick-input-box input').fill(query);
    await this.see(
      '.quick-input-list .monaco-list-row.focused',
      query.replace(/^[>@]/, '').replace(/^:(\d+).*/, 'line $1'),
    );
    await this.press('Enter');
  }

  /** Opens a file with the cursor at a line and column, both from 1. */
  async goTo(file, line = 1, column = 1) {
    await this.pick(file);
    await this.see('.tab.active', file);
    await this.see('.editor-instance .monaco-editor.focused');
    await this.pick(`:${line}:${column}`);
  }

  /** Picks from the open menu of code actions. A layer over the menu keeps clicks away until the pointer has moved. */
  async choose(title) {
    const row = await this.see('.action-widget .monaco-list-row.action', title);
    await row.hover({ force: true });
    await row.click();
  }

  /** Asks for completion until it offers a name: a provider may still be starting. */
  async complete(name) {
    for (const deadline = Date.now() + PATIENCE_MS; ;) {
      await this.press('Escape', 'Control+Space');
      try {
        return await this.page
          .locator('.suggest-widget .monaco-list-row', { hasText: name })
          .first()
          .waitFor({ timeout: 5000 });
      } catch (error) {
        if (Date.now() > deadline) throw error;
      }
    }
  }

  async close() {
    await this.browser.close();
    process.off('exit', this.endServer);
    this.endServer();
    await once(this.server, 'exit');
  }
}
