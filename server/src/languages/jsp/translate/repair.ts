import type { JavaToken } from '../../../text/java-tokens.js';
import type { Script } from '../syntax/tree.js';

/** A change to a script's code, so that one fault does not derail javac for the rest of the page. */
export interface Repair {
  readonly index: number;
  readonly skip: number;
  readonly insert: string;
}

export function appending({ code }: Script, insert: string): Repair {
  return { index: code.text.length, skip: 0, insert };
}

export function replacing(token: JavaToken, insert: string): Repair {
  return { index: token.start, skip: token.text.length, insert };
}

/** For a comment or literal that is not closed. */
export function unclosedMessage({ code }: Script, token: JavaToken): string {
  if (token.kind === 'comment') return 'This comment is not closed: add */.';
  if (token.end < code.text.length) return `This ${token.kind} literal is not closed on its line.`;
  return 'This literal is not closed. Even inside one, %> ends the Java code: write it as %\\>.';
}
