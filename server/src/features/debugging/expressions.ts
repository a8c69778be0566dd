// What a debugger should evaluate for a place in a page. It is told from the text alone, so it needs no running JVM.
import { parseEl } from '../../languages/jsp/el/parse.js';
import { nodesOf, type ElExpression } from '../../languages/jsp/el/tree.js';
import type { El, Script } from '../../languages/jsp/syntax/tree.js';
import type { Page } from '../../page/page.js';
import { nodesAround, placeAt } from '../../page/place.js';
import { codeTokens, isJavaName, type JavaToken } from '../../text/java-tokens.js';
import { touches, type Span } from '../../text/span.js';

export interface Evaluable {
  readonly at: Span;
  /** As the debug adapter takes it: Java, or EL within `${}`. */
  readonly expression: string;
}

/** The attributes by which tags name the scoped attributes that they set. */
const DECLARING = ['var', 'varStatus'];
const PAIRS: Readonly<Record<string, string>> = { ')': '(', ']': '[' };

/** The expression that ends with the name under the pointer: `cart.items` on `items` in `${cart.items[0].price}`. */
export function evaluableAt(page: Page, offset: number): Evaluable | undefined {
  const place = placeAt(page, offset);
  if (place.kind === 'el') return inEl(place.el, offset);
  if (place.kind === 'java') return inJava(place.script, offset);
  if (place.kind === 'value' && DECLARING.includes(place.attribute.name.text) && isJavaName(place.value.text)) {
    return { at: place.value.at, expression: `\${${place.value.text}}` };
  }
  // On a delimiter, the whole expression is meant.
  const node = nodesAround(page, offset + 1).at(-1);
  if (node?.kind === 'el') return { at: node.at, expression: `\${${node.code.text}}` };
  return node?.kind === 'expression' ? { at: node.at, expression: node.code.text.trim() } : undefined;
}

export function treeOf({ code }: El): ElExpression {
  return parseEl(code, '4.0').expression;
}

export function evaluableOf({ code }: El, { at }: ElExpression): Evaluable {
  return { at, expression: `\${${code.text.slice(code.indexOf(at.start), code.indexOf(at.end))}}` };
}

function inEl(el: El, offset: number): Evaluable | undefined {
  const tree = treeOf(el);
  const around = [...nodesOf(tree)].filter(node => touches(node.at, offset) && node.kind !== 'literal');
  const [node = tree, parent] = around.toReversed();
  if (node.kind === 'missing' || node.kind === 'lambda') return undefined;
  return evaluableOf(el, parent?.kind === 'call' && parent.callee === node ? parent : node);
}

function inJava({ code }: Script, offset: number): Evaluable | undefined {
  const tokens = [...codeTokens(code.text)];
  const index = tokens.findIndex(token => token.kind === 'word' && touches(token, code.indexOf(offset)));
  if (!isValueName(tokens[index])) return undefined;
  const first = tokens[startOfChain(tokens, index)];
  const last = tokens[tokens[index + 1]?.text === '(' ? partnerOf(tokens, index + 1, 1) : index];
  return (
    first && last && { at: code.spanOf(first.start, last.end), expression: code.text.slice(first.start, last.end) }
  );
}

function isValueName(token: JavaToken | undefined): boolean {
  return token !== undefined && (isJavaName(token.text) || token.text === 'this');
}

/** From the last name of `a.b(c)[d].e` back to its first token. */
function startOfChain(tokens: readonly JavaToken[], last: number): number {
  let first = last;
  while (tokens[first - 1]?.text === '.') {
    first -= 2;
    while (Object.hasOwn(PAIRS, tokens[first]?.text ?? '')) {
      first = partnerOf(tokens, first, -1);
      const before = tokens[first - 1];
      if (!isValueName(before) && !Object.hasOwn(PAIRS, before?.text ?? '')) break;
      first--;
    }
  }
  return first;
}

/** The index of the bracket that pairs with one; out of range where there is none. */
function partnerOf(tokens: readonly JavaToken[], bracket: number, direction: 1 | -1): number {
  let depth = 0;
  let index = bracket;
  for (let token = tokens[index]; token; token = tokens[(index += direction)]) {
    if (Object.values(PAIRS).includes(token.text)) depth++;
    else if (Object.hasOwn(PAIRS, token.text)) depth--;
    if (depth === 0) break;
  }
  return index;
}
