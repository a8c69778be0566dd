import { setImmediate } from 'node:timers/promises';
import {
  Position,
  Range,
  SnippetString,
  window,
  workspace,
  type Disposable,
  type TextDocument,
  type TextDocumentChangeEvent,
  type TextEditor,
} from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import { AddedText } from './added-text.js';

const TRIGGERS = ['>', '/', '='];

/** Closes a tag as VS Code does in HTML, and takes back what was added where the user goes on to type it. */
export function registerAutoInsert(client: LanguageClient): Disposable {
  const typists = new WeakMap<TextDocument, Typist>();
  return workspace.onDidChangeTextDocument(event => {
    const { document } = event;
    const editor = window.activeTextEditor;
    if (editor?.document !== document || !['jsp', 'jspx'].includes(document.languageId)) return;
    const typist = typists.get(document) ?? new Typist(client);
    typists.set(document, typist);
    typist.onChange(event, editor).catch((error: unknown) => client.outputChannel.appendLine(String(error)));
  });
}

class Typist {
  private readonly added = new AddedText();
  private awaitedEndTag: string | undefined;

  constructor(private readonly client: LanguageClient) {}

  async onChange({ document, contentChanges, reason }: TextDocumentChangeEvent, editor: TextEditor): Promise<void> {
    const [change] = contentChanges;
    if (!change) return;
    const isUndoOrRedo = reason !== undefined;
    if (contentChanges.length > 1 || isUndoOrRedo) return this.added.forget();
    this.added.follow(change, change.text === this.awaitedEndTag);
    this.awaitedEndTag = undefined;
    if (!TRIGGERS.includes(change.text)) return;
    const position = change.range.start.translate(0, 1);
    const stray = this.added.strayAfter(document.getText(new Range(new Position(0, 0), position)));
    if (stray) return this.remove(stray, new Range(position, position.translate(0, stray.length)), editor);
    if (change.text === '/' && this.added.hasEndTagNext) return;
    if (this.client.isRunning() && isWanted(change.text, document)) await this.insertAt(position, editor);
  }

  private async remove(stray: string, range: Range, editor: TextEditor): Promise<void> {
    const asOneKeystroke = { undoStopBefore: false, undoStopAfter: false };
    if (editor.document.getText(range) === stray) await editor.edit(edit => edit.delete(range), asOneKeystroke);
  }

  private async insertAt(position: Position, editor: TextEditor): Promise<void> {
    const { document } = editor;
    const { version } = document;
    // The client hears of the same change after us, and the server must have it first.
    await setImmediate();
    const cursor = this.client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
    const snippet = await this.client.sendRequest<string | null>('jspls/autoInsert', cursor);
    if (!snippet || document.version !== version) return;
    if (snippet.startsWith('$0</')) this.awaitedEndTag = snippet.slice('$0'.length);
    await editor.insertSnippet(new SnippetString(snippet), position);
  }
}

/** Quotes are added only on request: whoever types the opening quote too would get three. */
function isWanted(trigger: string, document: TextDocument): boolean {
  const settings = workspace.getConfiguration('html', document);
  if (trigger !== '=') return settings.get('autoClosingTags', true);
  const set = Object.entries(settings.inspect('autoCreateQuotes') ?? {});
  const isChosen = set.some(([level, value]) => !level.startsWith('default') && value === true);
  return isChosen && settings.get('autoCreateQuotes', false);
}
