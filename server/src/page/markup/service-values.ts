// The main modules of the services pass these on in a way that a bundler sees and Node does not.
export { DiagnosticSeverity } from 'vscode-css-languageservice/lib/esm/cssLanguageTypes.js';
export {
  CompletionItemKind,
  InsertTextFormat,
  TextDocument,
  TokenType,
} from 'vscode-html-languageservice/lib/esm/htmlLanguageTypes.js';
