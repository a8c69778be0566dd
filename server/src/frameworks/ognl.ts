// OGNL, the expression language of Struts 2 and MyBatis, read as far as its chains of properties.
import type { Excerpt } from '../text/excerpt.js';

export interface Chain {
  /** For `#book.title`, `book`. Undefined where the chain starts at the root object. */
  readonly variable: string | undefined;
  /** Up to the first call. Empty for a variable alone. */
  readonly path: Excerpt;
}

const WORDS = new Set(
  'and or not eq neq lt lte gt gte in instanceof new true false null shl shr ushr band bor xor this'.split(' '),
);
const NAME = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`;
/** Strings, numbers and static members come first, so that no name is found within them. */
const TOKEN = new RegExp(
  String.raw`'(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?|&\w+;|\d[\w.]*|@[\w.$]*@?[\w.$]*|\b(?:new|instanceof)\s+[\w.$]+|(\.\s*)?(#)?(${NAME}(?:\.${NAME}|\[[^\]]*\])*)(\s*\()?`,
  'dgu',
);

export function chainsIn(code: Excerpt): Chain[] {
  // Within a projection, a selection or a subexpression, names belong to another object.
  const end = code.text.search(/\.\s*[{(]|$/);
  return [...code.text.slice(0, end).matchAll(TOKEN)].flatMap(
    ({ 1: dot, 2: hash, 3: chain, 4: call, indices }): Chain[] => {
      const [start = 0] = indices?.[3] ?? [];
      if (chain === undefined || dot !== undefined || WORDS.has(chain)) return [];
      // OGNL gives arrays a length, and collections an iterator, where Java has no getter.
      const properties = (call ? chain.replace(/\.?[^.\]]*$/, '') : chain).replace(
        /\.(?:length|iterator|next|hasNext|keys|values)\b.*/,
        '',
      );
      const variable = hash && /^[^.[]*/.exec(chain)?.[0];
      const skipped =
        variable === undefined
          ? 0
          : properties.charAt(variable.length) === '.'
            ? variable.length + 1
            : properties.length;
      return [{ variable, path: code.slice(start + skipped, start + properties.length) }];
    },
  );
}
