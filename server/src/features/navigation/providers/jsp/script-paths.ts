import type { Script } from '../../../../languages/jsp/syntax/tree.js';
import type { Excerpt } from '../../../../text/excerpt.js';
import { javaTokens } from '../../../../text/java-tokens.js';

const CALLS = 'sendRedirect|getRequestDispatcher|forward|include|encode(?:Redirect)?U(?:RL|rl)';
/** A call whose argument starts with a path, which may follow the context path and be followed by a query. */
const PATH_ARGUMENT = new RegExp(
  String.raw`\b(?:${CALLS})\s*\(\s*([\w.()]+\s*\+\s*)?"([^"\\?#\s]+)(?=[?#]|"\s*\))`,
  'dg',
);

export interface ScriptPath {
  readonly written: Excerpt;
  /** The code that is put before it. */
  readonly prefix: string | undefined;
}

/** The paths that a page's own Java redirects to, forwards to or includes. */
export function pathsInScript({ code }: Script): ScriptPath[] {
  const calls = [...code.text.matchAll(PATH_ARGUMENT)];
  const tokens = calls.length > 0 ? javaTokens(code.text) : [];
  return calls.flatMap(({ 1: prefix, index, indices }) => {
    const [start = 0, end = 0] = indices?.[2] ?? [];
    const isCode = tokens.some(token => token.start === index);
    return isCode ? { written: code.slice(start, end), prefix } : [];
  });
}
