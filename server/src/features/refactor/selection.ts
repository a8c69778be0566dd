import { descendants, type Element, type JspNode } from '../../languages/jsp/syntax/tree.js';
import { tagDeclarationOf } from '../../page/declarations.js';
import type { Page } from '../../page/page.js';
import { encloses, type FileSpan, type Span } from '../../text/span.js';
import { refuse } from './model.js';

export interface Selection {
  /** Without the white space at its ends. */
  readonly at: FileSpan;
  readonly text: string;
  /** The outermost nodes in it. Template text at its ends may reach beyond it. */
  readonly nodes: readonly JspNode[];
  readonly parent: Element | undefined;
}

/** These mean something only directly inside their action. */
const PARTS_OF_ACTIONS = /^jsp:(?:attribute|body|params?|fallback)$/;
const ACTIONS_WITH_FREE_BODY = /^jsp:(?:attribute|body|useBean)$/;

/** What is selected, if it could stand in a file of its own. Undefined for a bare cursor. */
export function selectionIn(page: Page, span: Span): Selection | undefined {
  const written = page.text.slice(span.start, span.end);
  const text = written.trim();
  if (text === '') return undefined;
  const start = span.start + written.indexOf(text);
  const at = { file: page.file, start, end: start + text.length };
  requireSoundPage(page);
  let parent: Element | undefined;
  let nodes = page.tree.children;
  for (;;) {
    nodes = nodes.filter(node => node.at.start < at.end && at.start < node.at.end);
    const [only] = nodes;
    if (
      only?.kind !== 'element' ||
      !only.endTag ||
      !encloses({ start: only.startTag.end, end: only.endTag.at.start }, at)
    )
      break;
    [parent, nodes] = [only, only.children];
  }
  const cutsEscape = (offset: number): boolean =>
    /\\|[$#]\{|<%/.test(page.text.slice(Math.max(0, offset - 1), offset + 1));
  const cutsText = (offset: number): boolean =>
    nodes.some(node => node.at.start < offset && offset < node.at.end) && cutsEscape(offset);
  if (nodes.some(node => node.kind !== 'text' && !encloses(at, node.at)) || cutsText(at.start) || cutsText(at.end))
    refuse('Select whole tags, scriptlets and expressions.');
  if ([...descendants(nodes)].some(node => node.kind === 'directive')) refuse('The selection holds a directive.');
  const isBound =
    nodes.some(node => node.kind === 'element' && PARTS_OF_ACTIONS.test(node.name.text)) ||
    (parent?.prefix === 'jsp' && !ACTIONS_WITH_FREE_BODY.test(parent.name.text)) ||
    (parent && tagDeclarationOf(page, parent)?.bodyContent === 'tagdependent');
  if (isBound) refuse('The selection is a part of the action around it.');
  return { at, text, nodes, parent };
}

export function requireSoundPage({ tree }: Page): void {
  if (tree.syntax === 'xml') refuse('Only pages in standard syntax can be refactored.');
  if (tree.problems.some(({ severity }) => severity === 'error'))
    refuse('Correct the syntax errors in this file first.');
}
