import type { PagesVersion } from '../../../project/container/model.js';
import type { Excerpt } from '../../../text/excerpt.js';
import { errorAt, warningAt, type Problem } from '../../../text/problem.js';
import { firstLexicalFault, isReserved, type Fault } from './faults.js';
import { ElGrammar, MAX_NESTING, TooDeep } from './grammar.js';
import { tokenize } from './tokens.js';
import { childrenOf, nodesOf, type ElExpression } from './tree.js';

/** A chain such as `a.b.c` deepens the tree without nesting. Within this depth, a tree may be walked by recursion. */
const MAX_DEPTH = 500;

export interface ParsedEl {
  readonly expression: ElExpression;
  /** At most one. */
  readonly problems: readonly Problem[];
}

export interface FunctionUse {
  /** Undefined for a lambda's variable, an imported static method or a constructor. */
  readonly prefix: Excerpt | undefined;
  readonly name: Excerpt;
  readonly argumentCount: number;
}

let grammar: ElGrammar | undefined;

/** Parses what stands between the braces. There is an error exactly where that version of Tomcat refuses it. */
export function parseEl(code: Excerpt, version: PagesVersion, { skipIdentifierCheck = false } = {}): ParsedEl {
  const tokens = tokenize(code.text);
  if (tokens.length === 0) return withoutTree(code, errorAt(code.at, 'el-syntax', 'The expression is empty.'));
  grammar ??= new ElGrammar();
  try {
    const { expression, fault } = grammar.read(code, tokens, name => isReserved(name, version, skipIdentifierCheck));
    if (tokens.length > MAX_DEPTH / 2 && depthOf(expression) > MAX_DEPTH) throw new TooDeep();
    const first = earlierOf(firstLexicalFault(tokens), fault);
    const problems = first ? [errorAt(code.spanOf(first.start, first.end), 'el-syntax', first.message)] : [];
    return { expression, problems };
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
    const message = `This expression is not checked: the limits are ${MAX_NESTING} levels of nesting and ${MAX_DEPTH} links in a chain.`;
    return withoutTree(code, warningAt(code.at, 'el-too-deep', message));
  }
}

/** The calls of functions, in the order of the text. Half-typed ones are left out. */
export function functionCallsIn(expression: ElExpression): FunctionUse[] {
  const calls: FunctionUse[] = [];
  for (const node of nodesOf(expression)) {
    if (node.kind === 'function' && node.arguments?.closed) {
      calls.push({ prefix: node.prefix, name: node.name, argumentCount: node.arguments.values.length });
    }
  }
  return calls;
}

function withoutTree(code: Excerpt, problem: Problem): ParsedEl {
  return { expression: { kind: 'missing', at: code.at }, problems: [problem] };
}

function earlierOf(lexical: Fault | undefined, grammatical: Fault | undefined): Fault | undefined {
  return lexical && grammatical && grammatical.end <= lexical.start ? grammatical : (lexical ?? grammatical);
}

function depthOf(expression: ElExpression): number {
  let depth = 0;
  for (let level = [expression]; level.length > 0; level = level.flatMap(childrenOf)) depth++;
  return depth;
}
