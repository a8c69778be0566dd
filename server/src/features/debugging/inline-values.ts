// What an editor shows beside the lines above a stop. It evaluates these unasked, so they only read.
import { childrenOf, type ElExpression } from '../../languages/jsp/el/tree.js';
import type { El, JspNode, Script } from '../../languages/jsp/syntax/tree.js';
import { isAction } from '../../page/declarations.js';
import type { Page } from '../../page/page.js';
import { codeTokens, isJavaName } from '../../text/java-tokens.js';
import type { Span } from '../../text/span.js';
import { evaluableOf, treeOf, type Evaluable } from './expressions.js';

/** A variable is looked up among those of the frame, and shows nothing where it is out of scope. */
export type InlineValue = Evaluable | { readonly at: Span; readonly variable: string };

/** Each costs the debugger a request. Those nearest to the stop are kept. */
const MAX_VALUES = 60;

/** `line` is that of the stop, and `visible` what the editor shows. */
export function inlineValuesInPage(page: Page, visible: Span, line: Span): InlineValue[] {
  const valuesIn = (node: JspNode): InlineValue[] => {
    if (node.at.start > line.end || node.at.end < visible.start) return [];
    if (node.kind === 'el') return pathsIn(node, treeOf(node));
    if (node.kind === 'scriptlet' || node.kind === 'expression') return variablesOf(node);
    if (node.kind === 'declaration') return node.at.end >= line.start ? variablesOf(node) : [];
    if (node.kind !== 'element') return [];
    // A tag that has ended may never have run its body, and its variables are gone.
    const isOver = node.at.end < line.start && isAction(page, node);
    return [...node.attributes.flatMap(({ parts }) => parts), ...(isOver ? [] : node.children)].flatMap(valuesIn);
  };
  return nearest(page.tree.children.flatMap(valuesIn), visible, line);
}

/** Those of the member of a top-level class that holds the stop. */
export function inlineValuesInJava(text: string, visible: Span, line: Span): InlineValue[] {
  let depth = 0;
  let start = 0;
  for (const token of codeTokens(text)) {
    if (token.start >= line.start) break;
    if (token.text === '{') depth++;
    else if (token.text === '}') depth--;
    if (depth <= 1 && ['{', '}', ';'].includes(token.text)) start = token.end;
  }
  const values = variablesIn(text.slice(start, line.end), (from, to) => ({ start: start + from, end: start + to }));
  return nearest(values, visible, line);
}

function nearest(values: readonly InlineValue[], visible: Span, line: Span): InlineValue[] {
  return values
    .filter(({ at }) => at.end >= visible.start && at.start <= Math.min(visible.end, line.end))
    .slice(-MAX_VALUES);
}

/** The longest runs of names, properties and keys: `cart.total` and `limit` in `${cart.total gt limit}`. */
function pathsIn(el: El, node: ElExpression): InlineValue[] {
  if (isPath(node)) return [evaluableOf(el, node)];
  if (node.kind === 'lambda') return [];
  if (node.kind !== 'call') return childrenOf(node).flatMap(child => pathsIn(el, child));
  // The name of a method is no property.
  return [...childrenOf(node.callee), ...node.arguments.values].flatMap(child => pathsIn(el, child));
}

function isPath(node: ElExpression): boolean {
  if (node.kind === 'property') return isPath(node.receiver);
  if (node.kind === 'index') return isPath(node.receiver) && (node.key.kind === 'literal' || isPath(node.key));
  return node.kind === 'name';
}

function variablesOf({ code }: Script): InlineValue[] {
  return variablesIn(code.text, (start, end) => code.spanOf(start, end));
}

/** These have nothing to say in a line's margin. */
const IMPLICIT_OBJECTS = ['out', 'request', 'response', 'session', 'application', 'pageContext', 'config'];

function variablesIn(code: string, spanOf: (start: number, end: number) => Span): InlineValue[] {
  const tokens = [...codeTokens(code)];
  return tokens.flatMap(({ text, start, end }, index) => {
    const isMember = ['.', '@'].includes(tokens[index - 1]?.text ?? '') || tokens[index + 1]?.text === '(';
    const isVariable = isJavaName(text) && !/^\p{Lu}/u.test(text) && !isMember && !IMPLICIT_OBJECTS.includes(text);
    return isVariable ? { at: spanOf(start, end), variable: text } : [];
  });
}
