import path from 'node:path';
import {
  commands,
  debug,
  DebugAdapterExecutable,
  DebugConfigurationProviderTriggerKind,
  Disposable,
  env,
  EvaluatableExpression,
  extensions,
  languages,
  Uri,
  window,
  workspace,
  type DebugConfiguration,
  type DebugSession,
  type DebugSessionCustomEvent,
  type TextDocument,
  type WorkspaceFolder,
} from 'vscode';
import type { LanguageClient, Range } from 'vscode-languageclient/node.js';
import type { Executable } from './executable.js';
import { settingsFor } from './settings.js';

const TYPE = 'jsp';
const LAUNCH = { type: TYPE, request: 'launch', name: 'Launch the application' };
const ATTACH = { type: TYPE, request: 'attach', name: 'Attach to Tomcat', hostName: 'localhost', port: 8000 };

interface Evaluatable {
  readonly range: Range;
  readonly expression: string;
}

const ended = new WeakSet<DebugSession>();

export function registerDebugger(executable: Executable, client: LanguageClient): Disposable {
  const provideDebugConfigurations = (): DebugConfiguration[] => [LAUNCH, ATTACH];
  return Disposable.from(
    debug.registerDebugAdapterDescriptorFactory(TYPE, {
      createDebugAdapterDescriptor: () =>
        new DebugAdapterExecutable(executable.program, executable.argumentsFor('dap'), { env: executable.environment }),
    }),
    debug.registerDebugConfigurationProvider(TYPE, { provideDebugConfigurations, resolveDebugConfiguration }),
    debug.registerDebugConfigurationProvider(
      TYPE,
      { provideDebugConfigurations },
      DebugConfigurationProviderTriggerKind.Dynamic,
    ),
    debug.onDidReceiveDebugSessionCustomEvent(offerBrowser),
    debug.onDidReceiveDebugSessionCustomEvent(offerRestart),
    debug.onDidTerminateDebugSession(session => ended.add(session)),
    languages.registerEvaluatableExpressionProvider(['jsp', 'jspx'], {
      async provideEvaluatableExpression(document, position, token) {
        const cursor = client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
        const found = await client.sendRequest<Evaluatable | null>('jspls/evaluatableExpression', cursor, token);
        return found && new EvaluatableExpression(client.protocol2CodeConverter.asRange(found.range), found.expression);
      },
    }),
    ...['redefineClasses', 'traceNextRequest', 'toggleHex'].map(request =>
      commands.registerCommand(`jspls.${request}`, () => debug.activeDebugSession?.customRequest(request)),
    ),
  );
}

async function offerRestart({ session, event, body }: DebugSessionCustomEvent): Promise<void> {
  if (event !== 'jspls.failed') return;
  if (!(await window.showErrorMessage((body as { message: string }).message, 'Restart'))) return;
  // A Spring Boot application that does not start takes its session with it.
  if (ended.has(session)) await debug.startDebugging(session.workspaceFolder, session.configuration);
  else await commands.executeCommand('workbench.action.debug.restart', undefined, { sessionId: session.id });
}

/** Another debugger's sessions, and the Java debugger's own provider, need no values in Java files from us. */
export function showsInlineValuesIn({ languageId }: TextDocument): boolean {
  if (debug.activeDebugSession?.type !== TYPE) return false;
  return languageId !== 'java' || !extensions.getExtension('vscjava.vscode-java-debug');
}

async function offerBrowser({ session, event, body }: DebugSessionCustomEvent): Promise<void> {
  // With "url", the adapter opens the browser itself.
  if (event !== 'jspls.ready' || session.configuration.url) return;
  const { url } = body as { url: string };
  const isWanted = await window.showInformationMessage(`The application is ready at ${url}`, 'Open in Browser');
  if (isWanted) await env.openExternal(Uri.parse(url));
}

/** F5 with no launch.json gives an empty configuration. The user's settings fill what a configuration leaves out. */
function resolveDebugConfiguration(folder: WorkspaceFolder | undefined, given: DebugConfiguration): DebugConfiguration {
  const configuration = given.request ? given : LAUNCH;
  const { tomcat, javaHome, server, serverJavaHome, jspOptions, webRoots, classpath, sourcePath } = settingsFor(
    folder?.uri,
  );
  const active = window.activeTextEditor?.document.uri;
  return {
    cwd: folder?.uri.fsPath ?? (active && path.dirname(active.fsPath)),
    webRoots,
    sourcePaths: sourcePath,
    ...(configuration.request === 'launch' && { tomcat, javaHome, server, serverJavaHome, jspOptions, classpath }),
    showsFailures: true,
    ...configuration,
    ...(!workspace.isTrusted && { untrusted: true }),
  };
}
