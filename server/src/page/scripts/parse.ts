import { parse, type Program, type Token } from 'acorn';
import type { InlineScript } from './scripts.js';

export type ParsedScript =
  | { readonly program: Program }
  /** Offsets are in the script's code. The tokens are those before the fault. */
  | {
      readonly program?: undefined;
      readonly message: string;
      readonly offset: number;
      readonly tokens: readonly Token[];
    };

const known = new WeakMap<InlineScript, ParsedScript>();

export function parseScript(script: InlineScript): ParsedScript {
  const parsed = known.get(script) ?? parseAnew(script);
  known.set(script, parsed);
  return parsed;
}

function parseAnew({ code, kind }: InlineScript): ParsedScript {
  const tokens: Token[] = [];
  const sourceType = kind === 'module' ? kind : 'script';
  try {
    const allowReturnOutsideFunction = kind === 'handler';
    return { program: parse(code, { ecmaVersion: 'latest', sourceType, allowReturnOutsideFunction, onToken: tokens }) };
  } catch (error) {
    if (!(error instanceof SyntaxError && 'pos' in error && typeof error.pos === 'number')) throw error;
    const offset = error.pos;
    const message = error.message.replace(/ \(\d+:\d+\)$/, '');
    return { message, offset, tokens: tokens.filter(({ end }) => end <= offset) };
  }
}
