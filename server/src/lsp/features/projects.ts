import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import {
  DidChangeConfigurationNotification,
  DidChangeWorkspaceFoldersNotification,
  type InitializeParams,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { isJsonObject } from '../../project/settings/kinds.js';
import type { FilePath } from '../../text/paths.js';
import type { Server } from '../server.js';

const SECTION = 'jspls';
/** A client that takes longer is served without its configuration until that comes. */
const CONFIGURATION_PATIENCE_MS = 3000;

/** Opens the client's folders with its settings, and follows changes to both. */
export function projects(server: Server): ServerCapabilities {
  const { connection, client } = server;
  const folders = new ClientFolders(server);
  if (client.workspace?.configuration) folders.openOnceConfigured();
  else folders.open();

  server.once('initialized', () => {
    if (client.workspace?.didChangeConfiguration?.dynamicRegistration) {
      server.inBackground(connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION }));
    }
  });
  server.onNotification(DidChangeConfigurationNotification.type, ({ settings }: { settings: unknown }) => {
    if (client.workspace?.configuration) server.inBackground(folders.pullConfiguration());
    else if (isJsonObject(settings) && SECTION in settings) folders.configure(settings[SECTION]);
  });
  server.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event: { added, removed } }) => {
    folders.change(
      added.map(folder => folder.uri),
      removed.map(folder => folder.uri),
    );
    if (client.workspace?.configuration) server.inBackground(folders.pullConfiguration());
  });
  return { workspace: { workspaceFolders: { supported: true, changeNotifications: true } } };
}

class ClientFolders {
  private uris: string[];
  private paths: FilePath[] = [];
  private general: unknown;
  private byFolder = new Map<FilePath | undefined, unknown>();
  /** What each target was last opened with. Reading a project again is slow, and most changes are not ours. */
  private readonly applied = new Map<FilePath, string>();

  constructor(private readonly server: Server) {
    this.uris = folderUrisOf(server.parameters);
  }

  /** Without its configuration, a project may be read in vain, or show false errors for a moment. */
  openOnceConfigured(): void {
    const { workspace, convert } = this.server;
    convert.uris.setFolders(this.uris);
    const configured = once(this.server, 'initialized').then(() => this.pullConfiguration());
    this.server.inBackground(configured);
    workspace.waitFor(Promise.race([configured, delay(CONFIGURATION_PATIENCE_MS)]).finally(() => this.open()));
  }

  open(): void {
    const { workspace, convert, parameters } = this.server;
    const before = this.paths;
    this.paths = convert.uris.setFolders(this.uris);
    for (const gone of before.filter(folder => !this.paths.includes(folder))) {
      this.applied.delete(gone);
      this.server.inBackground(workspace.close(gone));
    }
    const initializationOptions = unwrapped(parameters.initializationOptions);
    workspace.editorSettings = { initializationOptions, configuration: this.general };
    for (const target of new Set([...this.paths, ...workspace.opened])) {
      const configuration = this.byFolder.get(target) ?? this.general;
      const written = JSON.stringify(configuration ?? {});
      if (this.applied.get(target) === written) continue;
      this.applied.set(target, written);
      this.server.inBackground(workspace.open(target, { initializationOptions, configuration }));
    }
  }

  change(added: readonly string[], removed: readonly string[]): void {
    const { uris } = this.server.convert;
    const gone = removed.map(uri => uris.toFile(uri));
    this.uris = [...this.uris.filter(uri => !gone.includes(uris.toFile(uri))), ...added];
    this.open();
  }

  configure(general: unknown, byFolder = new Map<FilePath | undefined, unknown>()): void {
    this.general = general;
    this.byFolder = byFolder;
    this.open();
  }

  async pullConfiguration(): Promise<void> {
    const { connection, convert } = this.server;
    const { uris } = this;
    const items = [{ section: SECTION }, ...uris.map(scopeUri => ({ section: SECTION, scopeUri }))];
    const answer: unknown = await connection.workspace.getConfiguration(items);
    const [general, ...each] = Array.isArray(answer) ? (answer as unknown[]) : [];
    this.configure(general, new Map(uris.map((uri, index) => [convert.uris.toFile(uri), each[index]])));
  }
}

function folderUrisOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(folder => folder.uri);
  if (rootUri) return [rootUri];
  return rootPath ? [URI.file(rootPath).toString()] : [];
}

/** Some clients send their whole configuration as the options, with our settings in their section. */
function unwrapped(options: unknown): unknown {
  return isJsonObject(options) && SECTION in options ? options[SECTION] : options;
}
