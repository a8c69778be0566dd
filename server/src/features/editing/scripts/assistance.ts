import { codeBlock, paragraphs, type Markdown } from '../../../page/markdown.js';
import type { Page } from '../../../page/page.js';
import { COMPUTED } from '../../../page/scripts/rendering.js';
import type { Span } from '../../../text/span.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { wordAround, type CompletionKind, type Completions } from '../completion/model.js';
import { ScriptProgram } from './program.js';
import type { Answers } from './questions.js';

const KINDS: Readonly<Record<string, CompletionKind>> = {
  class: 'class',
  function: 'function',
  'local function': 'function',
  keyword: 'keyword',
  method: 'method',
  property: 'property',
  getter: 'property',
  string: 'value',
};

/** Undefined outside JavaScript, and where a path or the name of an action may be being typed. */
export async function scriptCompletions(
  workspace: Workspace,
  page: Page,
  offset: number,
  isTriggered = false,
): Promise<Completions | undefined> {
  if (/(?:(?<![\w)\]])<|<\/|<\w+:)[\w:-]*$/.test(page.text.slice(Math.max(0, offset - 40), offset))) return undefined;
  const program = ScriptProgram.at(workspace, page, offset);
  if (!program) return undefined;
  if (isTriggered && page.text[offset - 1] !== '.') return undefined;
  const replaces = wordAround(page.text, offset, /[\p{L}\p{N}_$]/u);
  const entries = (await program.ask('completion', page.file, offset)) ?? [];
  if (entries.length === 0) return undefined;
  return {
    items: entries
      .filter(({ label }) => !label.includes(COMPUTED))
      .map(({ label, kind, sortText }) => ({ label, kind: KINDS[kind] ?? 'variable', replaces, sortText })),
  };
}

export async function scriptHover(
  workspace: Workspace,
  page: Page,
  offset: number,
): Promise<{ at: Span; contents: Markdown } | undefined> {
  const program = ScriptProgram.at(workspace, page, offset);
  const [cursor, found] = [program?.fromSource(page.file, offset), await program?.ask('hover', page.file, offset)];
  const at = cursor && found && program?.toSource({ ...found, name: cursor.name });
  return found && at && { at, contents: paragraphs(codeBlock(found.code, 'typescript'), found.documentation) };
}

export async function scriptSignatures(
  workspace: Workspace,
  page: Page,
  offset: number,
): Promise<Answers['signatures']> {
  return ScriptProgram.at(workspace, page, offset)?.ask('signatures', page.file, offset);
}
