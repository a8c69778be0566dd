import { IMPLICIT_NAMES } from '../../../el/implicit-objects.js';
import type { JavaSymbolKind } from '../../../java/questions/symbols.js';
import { nodesOf, type ElExpression } from '../../../languages/jsp/el/tree.js';
import type { JspNode, Script } from '../../../languages/jsp/syntax/tree.js';
import { isAction } from '../../../page/declarations.js';
import { pageOf, type Page } from '../../../page/page.js';
import type { Excerpt } from '../../../text/excerpt.js';
import { isJavaName } from '../../../text/java-tokens.js';
import type { FilePath } from '../../../text/paths.js';
import type { Span } from '../../../text/span.js';
import { unlessUnavailable } from '../../../workspace/unavailable.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { javaOf } from '../java-cursor.js';
import { allNodesOf, tokensOf } from './scripts.js';

export const TOKEN_TYPES = [
  'namespace',
  'class',
  'interface',
  'enum',
  'enumMember',
  'typeParameter',
  'decorator',
  'method',
  'function',
  'property',
  'variable',
  'parameter',
  'keyword',
  'macro',
  'comment',
  'string',
  'number',
] as const;
export const TOKEN_MODIFIERS = [
  'declaration',
  'static',
  'readonly',
  'abstract',
  'deprecated',
  'defaultLibrary',
] as const;

type TokenType = (typeof TOKEN_TYPES)[number];

export interface SemanticToken extends Span {
  readonly type: TokenType;
  readonly modifiers?: readonly (typeof TOKEN_MODIFIERS)[number][];
}

const JAVA_TYPES: Readonly<Record<JavaSymbolKind, TokenType>> = {
  package: 'namespace',
  class: 'class',
  interface: 'interface',
  enum: 'enum',
  record: 'class',
  annotation: 'decorator',
  'type-parameter': 'typeParameter',
  constructor: 'class',
  method: 'method',
  field: 'property',
  'enum-constant': 'enumMember',
  'record-component': 'property',
  parameter: 'parameter',
  local: 'variable',
};

/** In order, and without overlap. Literals, comments and keywords are there too, for editors that have no grammar. */
export async function semanticTokensOf(
  workspace: Workspace,
  file: FilePath,
  signal?: AbortSignal,
): Promise<SemanticToken[]> {
  const page = await pageOf(workspace, file);
  const fromSyntax = page ? allNodesOf(page).flatMap(node => tokensOfNode(page, node)) : [];
  const all = [...((await unlessUnavailable(javaNamesIn(workspace, file, signal))) ?? []), ...fromSyntax].filter(
    ({ start, end }) => end > start,
  );
  let reached = 0;
  return all
    .sort((a, b) => a.start - b.start)
    .filter(token => {
      if (token.start < reached) return false;
      reached = token.end;
      return true;
    });
}

async function javaNamesIn(workspace: Workspace, file: FilePath, signal?: AbortSignal): Promise<SemanticToken[]> {
  const unit = await workspace.translationOf(file, signal);
  const java = unit && javaOf(unit);
  if (!java) return [];
  // Colours can wait for diagnostics and completion.
  const names = await java.compiler.background.tokens(java.source, signal);
  return names.flatMap(name => {
    const origin = java.map.toSource(name, 'hover');
    if (origin.kind !== 'source' || origin.at.file !== file) return [];
    return [token(origin.at, JAVA_TYPES[name.kind], name.modifiers)];
  });
}

function token({ start, end }: Span, type: TokenType, modifiers?: SemanticToken['modifiers']): SemanticToken {
  return { start, end, type, modifiers };
}

function tokensOfNode(page: Page, node: JspNode): SemanticToken[] {
  switch (node.kind) {
    case 'text':
      return [];
    case 'comment':
      return [token(node.at, 'comment')];
    case 'el': {
      const expression = page.unit.expressions.get(node)?.expression;
      return expression ? tokensOfEl(expression) : [];
    }
    case 'directive':
      return [token(node.name.at, 'keyword'), ...node.attributes.map(({ name }) => token(name.at, 'property'))];
    case 'element': {
      const names = [node.name, ...(node.endTag ? [node.endTag.name] : [])].flatMap(tokensOfTagName);
      return isAction(page, node) ? [...names, ...node.attributes.map(({ name }) => token(name.at, 'property'))] : [];
    }
    default:
      return lexicalTokensOf(node);
  }
}

function tokensOfTagName(name: Excerpt): SemanticToken[] {
  const colon = name.text.indexOf(':');
  return [
    token(name.spanOf(0, Math.max(0, colon)), 'namespace'),
    token(name.spanOf(colon + 1, name.text.length), 'macro'),
  ];
}

function lexicalTokensOf(script: Script): SemanticToken[] {
  return tokensOf(script).flatMap(each => {
    if (each.kind === 'symbol' || (each.kind === 'word' && isJavaName(each.text))) return [];
    if (each.kind === 'word') return [token(each, /^\d/.test(each.text) ? 'number' : 'keyword')];
    return [token(each, each.kind === 'comment' ? 'comment' : 'string')];
  });
}

function tokensOfEl(expression: ElExpression): SemanticToken[] {
  const nodes = [...nodesOf(expression)];
  const callees = new Set(nodes.flatMap(node => (node.kind === 'call' ? [node.callee] : [])));
  const parameters = new Set(
    nodes.flatMap(node => (node.kind === 'lambda' ? node.parameters.map(({ text }) => text) : [])),
  );
  return nodes.flatMap(node => {
    switch (node.kind) {
      case 'literal':
        return [
          token(
            node.at,
            ({ string: 'string', integer: 'number', decimal: 'number', boolean: 'keyword', null: 'keyword' } as const)[
              node.type
            ],
          ),
        ];
      case 'name':
        if (parameters.has(node.name.text)) return [token(node.at, 'parameter')];
        return [token(node.at, 'variable', IMPLICIT_NAMES.includes(node.name.text) ? ['defaultLibrary'] : [])];
      case 'property':
        return [token(node.name.at, callees.has(node) ? 'method' : 'property')];
      case 'function':
        return [...(node.prefix ? [token(node.prefix.at, 'namespace')] : []), token(node.name.at, 'function')];
      case 'lambda':
        return node.parameters.map(({ at }) => token(at, 'parameter', ['declaration']));
      default:
        return [];
    }
  });
}
