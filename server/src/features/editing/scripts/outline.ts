import type { AnyNode } from 'acorn';
import { base, simple } from 'acorn-walk';
import type { Page } from '../../../page/page.js';
import { parseScript } from '../../../page/scripts/parse.js';
import { scriptsOf } from '../../../page/scripts/scripts.js';
import type { Span } from '../../../text/span.js';

export interface ScriptDeclaration {
  readonly name: string;
  readonly kind: 'method' | 'class' | 'variable';
  readonly at: Span;
  readonly nameAt: Span;
}

/** Markup that is joined from thousands of strings would overflow the stack, and declares nothing. */
const WALKER = { ...base, BinaryExpression: () => undefined };

/** Functions, classes and global variables. Editors ask for the outline of every page, so this starts no service. */
export function scriptDeclarationsIn({ unit, file, text }: Page): ScriptDeclaration[] {
  if (!/<script/i.test(text)) return [];
  const { inline, rendering } = scriptsOf(unit);
  const found: ScriptDeclaration[] = [];
  for (const script of inline) {
    const { program } = script.kind === 'handler' ? {} : parseScript(script);
    if (!program) continue;
    const toSource = (start: number, end: number): Span | undefined => {
      const at = rendering.toSource({ start: script.start + start, end: script.start + end });
      return at?.file === file ? at : undefined;
    };
    const add = (kind: ScriptDeclaration['kind'], { start, end, id }: Span & { id?: AnyNode | null }): void => {
      const nameAt = id?.type === 'Identifier' ? toSource(id.start, id.end) : undefined;
      if (!nameAt) return;
      const [first = nameAt, last = nameAt] = [toSource(start, start + 1), toSource(end - 1, end)];
      found.push({
        name: text.slice(nameAt.start, nameAt.end),
        kind,
        nameAt,
        at: { start: first.start, end: last.end },
      });
    };
    simple(
      program,
      { FunctionDeclaration: node => add('method', node), ClassDeclaration: node => add('class', node) },
      WALKER,
    );
    for (const node of program.body.flatMap(each => (each.type === 'VariableDeclaration' ? each.declarations : [])))
      add(node.init?.type.includes('Function') ? 'method' : 'variable', node);
  }
  return found;
}
