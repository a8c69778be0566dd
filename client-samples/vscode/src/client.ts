import { Uri, workspace } from 'vscode';
import { LanguageClient, type DocumentSelector } from 'vscode-languageclient/node.js';
import { showsInlineValuesIn } from './debugging.js';
import type { Executable } from './executable.js';
import { SECTION, settingsFor, startUpSettings } from './settings.js';

export function createClient(executable: Executable): LanguageClient {
  return new LanguageClient(SECTION, 'JSP', () => Promise.resolve(executable.start(['lsp'])), {
    documentSelector: documentSelector(),
    initializationOptions: startUpSettings,
    middleware: {
      provideInlineValues: (document, range, context, token, next) =>
        showsInlineValuesIn(document) ? next(document, range, context, token) : undefined,
      workspace: {
        configuration: ({ items }) =>
          items.map(({ scopeUri }) => settingsFor(scopeUri ? Uri.parse(scopeUri) : undefined)),
      },
    },
  });
}

/** Unsaved Java and descriptors decide what a page means, and searches start in them. */
function documentSelector(): DocumentSelector {
  const patterns = ['**/*.tld', '**/web.xml', ...workspace.getConfiguration(SECTION).get<string[]>('otherFiles', [])];
  return [
    ...['jsp', 'jspx', 'java'].map(language => ({ scheme: 'file', language })),
    ...['jsp', 'jspx'].map(language => ({ scheme: 'untitled', language })),
    ...patterns.map(pattern => ({ scheme: 'file', pattern })),
  ];
}
