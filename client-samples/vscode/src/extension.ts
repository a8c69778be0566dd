import { commands, workspace, type ExtensionContext } from 'vscode';
import { registerAutoInsert } from './auto-insert.js';
import { createClient } from './client.js';
import { registerDebugger } from './debugging.js';
import { Executable } from './executable.js';
import { registerRenameFromJava } from './java-extension.js';
import { registerReports } from './reports.js';
import { registerStatus } from './status.js';

let stop = (): Promise<void> => Promise.resolve();

export async function activate(context: ExtensionContext): Promise<void> {
  const executable = new Executable(context.asAbsolutePath('server/jspls.cjs'));
  const client = createClient(executable);
  const restart = (): Promise<void> => (client.needsStop() ? client.restart() : client.start());
  stop = () => client.dispose();
  context.subscriptions.push(
    registerAutoInsert(client),
    registerDebugger(executable, client),
    registerStatus(client),
    registerReports(client, executable),
    registerRenameFromJava(client),
    commands.registerCommand('jspls.restart', restart),
    workspace.onDidGrantWorkspaceTrust(restart),
  );
  await client.start();
}

export function deactivate(): Promise<void> {
  return stop();
}
