import { commands, Uri, workspace } from 'vscode';
import { LanguageClient, type DocumentSelector, type Location, type Position } from 'vscode-languageclient/node.js';
import { showsInlineValuesIn } from './debugging.js';
import type { Executable } from './executable.js';
import { SECTION, settingsFor, startUpSettings } from './settings.js';

export function createClient(executable: Executable): LanguageClient {
  const client: LanguageClient = new LanguageClient(SECTION, 'JSP', () => Promise.resolve(executable.start(['lsp'])), {
    documentSelector: documentSelector(),
    initializationOptions: startUpSettings,
    middleware: {
      provideInlineValues: (document, range, context, token, next) =>
        showsInlineValuesIn(document) ? next(document, range, context, token) : undefined,
      executeCommand: (command, args, next): unknown =>
        command === 'jspls.showLocations' ? showLocations(client, args as LensArguments) : next(command, args),
      workspace: {
        configuration: ({ items }) =>
          items.map(({ scopeUri }) => settingsFor(scopeUri ? Uri.parse(scopeUri) : undefined)),
      },
    },
  });
  return client;
}

type LensArguments = [uri: string, position: Position, locations: Location[]];

/** A code lens that leads to several places opens the editor's own list of them. */
function showLocations(
  { protocol2CodeConverter: convert }: LanguageClient,
  [uri, position, locations]: LensArguments,
): unknown {
  const places = locations.map(location => convert.asLocation(location));
  return commands.executeCommand(
    'editor.action.goToLocations',
    convert.asUri(uri),
    convert.asPosition(position),
    places,
    'peek',
  );
}

/** Unsaved Java and descriptors decide what a page means, and searches start in them. */
function documentSelector(): DocumentSelector {
  const patterns = [
    '**/*.tld',
    '**/{WEB-INF,src,resources}/**/*.{xml,properties}',
    ...workspace.getConfiguration(SECTION).get<string[]>('otherFiles', []),
  ];
  return [
    ...['jsp', 'jspx', 'java'].map(language => ({ scheme: 'file', language })),
    ...['jsp', 'jspx'].map(language => ({ scheme: 'untitled', language })),
    ...patterns.map(pattern => ({ scheme: 'file', pattern })),
  ];
}
