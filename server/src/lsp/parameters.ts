import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import { isJsonObject } from '../project/settings/kinds.js';

/** A list holds the shape of its items. A key that ends in `?` may be left out or null. */
type Shape = 'string' | 'number' | readonly [Shape?] | { readonly [key: string]: Shape };

const position = { line: 'number', character: 'number' } as const;
const range = { start: position, end: position };
const textDocument = { uri: 'string' } as const;
const cursor = { textDocument, position };
const call = { item: { uri: 'string', selectionRange: range } } as const;

/** Only what we read is asked for, since clients do leave out what the protocol calls required. */
const SHAPES: Readonly<Record<string, Shape>> = {
  initialize: {
    capabilities: { 'general?': { 'positionEncodings?': ['string'] } },
    'rootUri?': 'string',
    'rootPath?': 'string',
    'workspaceFolders?': [{ uri: 'string' }],
  },
  'callHierarchy/incomingCalls': call,
  'callHierarchy/outgoingCalls': call,
  'completionItem/resolve': { 'data?': { 'file?': 'string', 'key?': 'string' } },
  'jspls/autoInsert': cursor,
  'jspls/evaluatableExpression': cursor,
  'jspls/generatedJava': cursor,
  'textDocument/codeAction': { textDocument, range, context: { 'only?': ['string'] } },
  'textDocument/codeLens': { textDocument },
  'textDocument/colorPresentation': {
    textDocument,
    range,
    color: { red: 'number', green: 'number', blue: 'number', alpha: 'number' },
  },
  'textDocument/completion': cursor,
  'textDocument/definition': cursor,
  'textDocument/diagnostic': { textDocument },
  'textDocument/didChange': { textDocument, contentChanges: [{ text: 'string', 'range?': range }] },
  'textDocument/didClose': { textDocument },
  'textDocument/didOpen': { textDocument: { uri: 'string', text: 'string' } },
  'textDocument/didSave': { textDocument },
  'textDocument/documentColor': { textDocument },
  'textDocument/documentHighlight': cursor,
  'textDocument/documentLink': { textDocument },
  'textDocument/documentSymbol': { textDocument },
  'textDocument/foldingRange': { textDocument },
  'textDocument/formatting': { textDocument, options: { 'tabSize?': 'number' } },
  'textDocument/hover': cursor,
  'textDocument/implementation': cursor,
  'textDocument/inlayHint': { textDocument, range },
  'textDocument/inlineValue': { textDocument, range, context: { stoppedLocation: range } },
  'textDocument/linkedEditingRange': cursor,
  'textDocument/prepareCallHierarchy': cursor,
  'textDocument/prepareRename': cursor,
  'textDocument/rangeFormatting': { textDocument, range, options: { 'tabSize?': 'number' } },
  'textDocument/references': { ...cursor, context: {} },
  'textDocument/rename': { ...cursor, newName: 'string' },
  'textDocument/selectionRange': { textDocument, positions: [position] },
  'textDocument/semanticTokens/full': { textDocument },
  'textDocument/signatureHelp': cursor,
  'textDocument/typeDefinition': cursor,
  'workspace/didChangeConfiguration': {},
  'workspace/didChangeWatchedFiles': { changes: [{ uri: 'string' }] },
  'workspace/didChangeWorkspaceFolders': { event: { added: [{ uri: 'string' }], removed: [{ uri: 'string' }] } },
  'workspace/executeCommand': { command: 'string', 'arguments?': [] },
  'workspace/symbol': { query: 'string' },
  'workspace/willRenameFiles': { files: [{ oldUri: 'string', newUri: 'string' }] },
};

/** The protocol's error for invalid parameters, naming the first that is. */
export function parameterError(method: string, params: unknown): ResponseError | undefined {
  const fault = faultIn(params, SHAPES[method] ?? {}, 'params');
  return fault === undefined ? undefined : new ResponseError(ErrorCodes.InvalidParams, `In ${method}, ${fault}.`);
}

function faultIn(value: unknown, shape: Shape, name: string): string | undefined {
  if (value === undefined) return `${name} is missing`;
  if (typeof shape === 'string') return typeof value === shape ? undefined : `${name} must be a ${shape}`;
  if (isList(shape)) {
    if (!Array.isArray(value)) return `${name} must be an array`;
    const [item] = shape;
    return item && value.map((each, index) => faultIn(each, item, `${name}[${index}]`)).find(Boolean);
  }
  if (!isJsonObject(value)) return `${name} must be an object`;
  const faults = Object.entries(shape).map(([written, inner]) => {
    const key = written.replace('?', '');
    const isLeftOut = key !== written && (value[key] === undefined || value[key] === null);
    return isLeftOut ? undefined : faultIn(value[key], inner, `${name}.${key}`);
  });
  return faults.find(Boolean);
}

function isList(shape: Shape): shape is readonly [Shape?] {
  return Array.isArray(shape);
}
