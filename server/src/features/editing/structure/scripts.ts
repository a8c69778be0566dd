import { descendants, type JspNode, type Script } from '../../../languages/jsp/syntax/tree.js';
import { isScript } from '../../../languages/jsp/unit/unit.js';
import type { Page } from '../../../page/page.js';
import { javaTokens, type JavaToken } from '../../../text/java-tokens.js';
import type { Span } from '../../../text/span.js';

/** A token with its place in the file. */
export interface PlacedToken extends JavaToken {
  readonly script: Script;
}

export interface BracketPair {
  readonly opener: PlacedToken;
  readonly closer: PlacedToken;
}

const CLOSERS: Readonly<Record<string, string>> = { '{': '}', '(': ')', '[': ']' };

/** Every node of the file, with the expressions in attributes. */
export function allNodesOf({ tree }: Page): JspNode[] {
  return [...descendants(tree.children)].flatMap((node): JspNode[] =>
    node.kind === 'element'
      ? [node, ...node.attributes.flatMap(({ parts }) => parts.filter(part => part.kind !== 'text'))]
      : [node],
  );
}

export function scriptsOf(page: Page): Script[] {
  return allNodesOf(page).filter((node): node is Script => node.kind !== 'element' && isScript(node));
}

export function tokensOf(script: Script): PlacedToken[] {
  return Array.from(javaTokens(script.code.text), token => {
    const { start, end } = script.code.spanOf(token.start, token.end);
    return { ...token, start, end, script };
  });
}

/** Scriptlets are one piece of Java, so a bracket that one of them opens, another may close. */
export function bracketPairsIn(scripts: readonly Script[]): BracketPair[] {
  const pairs: BracketPair[] = [];
  const openInScriptlets: PlacedToken[] = [];
  for (const script of scripts) {
    const open = script.kind === 'scriptlet' ? openInScriptlets : [];
    for (const token of tokensOf(script).filter(({ kind }) => kind === 'symbol')) {
      if (token.text in CLOSERS) open.push(token);
      if (!')]}'.includes(token.text)) continue;
      // A parenthesis that was never closed must not keep a brace from its partner.
      const index = token.text === '}' ? open.findLastIndex(({ text }) => text === '{') : open.length - 1;
      const opener = open[index];
      if (!opener || CLOSERS[opener.text] !== token.text) continue;
      open.length = index;
      pairs.push({ opener, closer: token });
    }
  }
  return pairs;
}

export function spanOfPair({ opener, closer }: BracketPair): Span {
  return { start: opener.start, end: closer.end };
}
