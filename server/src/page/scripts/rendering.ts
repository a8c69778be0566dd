import type { Attribute } from '../../languages/jsp/syntax/tree.js';
import {
  actionName,
  isBlank,
  literalOf,
  type JspUnit,
  type Markup,
  type Tag,
  type UnitNode,
} from '../../languages/jsp/unit/unit.js';
import type { Excerpt } from '../../text/excerpt.js';
import type { FilePath } from '../../text/paths.js';
import { lastIndexAtOrBefore, touches, type FileSpan, type Span } from '../../text/span.js';

/** Stands for whatever an expression or a tag writes. It is a letter, so JavaScript reads it as a name. */
export const COMPUTED = '\u01c2';

/** By convention these take their body as a value, and do not write it. */
const CAPTURING_TAGS = new Set(['set', 'param', 'argument', 'define', 'attribute']);

/** What a unit writes if every branch and loop runs once, with the way back to its files. */
export class Rendering {
  text = '';
  /** Where a scriptlet, or a tag with a body, may skip or repeat what follows. In order. */
  readonly branches: number[] = [];
  /** For each offset of a COMPUTED, the node that writes it. */
  readonly computed = new Map<number, UnitNode>();
  /** The end of the output. After it stand the handlers that are given to tags, which write elements of their own. */
  readonly end: number;
  readonly tagHandlers: (Span & { readonly tagStart: number })[] = [];
  private readonly tagStarts = new Map<Tag, number>();
  private readonly pieces: { readonly start: number; readonly source: Excerpt }[] = [];

  constructor(unit: JspUnit) {
    unit.nodes.forEach(node => this.visit(node));
    this.end = this.text.length;
    for (const [node, tagStart] of this.tagStarts) {
      if (actionName(node)) continue;
      for (const attribute of node.element.attributes.filter(({ name }) => isHandlerName(name.text))) {
        const start = (this.text += '\n').length;
        this.writeValue(attribute);
        this.tagHandlers.push({ start, end: this.text.length, tagStart });
      }
    }
  }

  branchesIn({ start, end }: Span): number[] {
    const after = (offset: number): number => lastIndexAtOrBefore(this.branches, offset, each => each) + 1;
    return this.branches.slice(after(start - 1), after(end));
  }

  /** Undefined for a span that is not one run of template text. */
  toSource({ start, end }: Span): FileSpan | undefined {
    const piece = this.pieces[lastIndexAtOrBefore(this.pieces, start, each => each.start)];
    if (!piece || end > piece.start + piece.source.text.length) return undefined;
    return piece.source.spanOf(start - piece.start, end - piece.start);
  }

  fromSource(file: FilePath, offset: number): number | undefined {
    const piece = this.pieces.find(({ source: { at } }) => at.file === file && touches(at, offset));
    return piece && piece.start + piece.source.indexOf(offset);
  }

  private visit(node: UnitNode): void {
    if (node.kind === 'text') this.copy(node.content);
    else if (node.kind === 'el' || node.kind === 'expression') this.compute(node);
    else if (node.kind === 'scriptlet') this.branches.push(this.text.length);
    else if (node.kind === 'inclusion') node.children.forEach(child => this.visit(child));
    else if (node.kind === 'markup') this.visitMarkup(node);
    else if (node.kind === 'tag') this.visitTag(node);
  }

  private visitTag(tag: Tag): void {
    if (isCapturing(tag)) return;
    this.tagStarts.set(tag, this.text.length);
    const writesNoBody = tag.body.every(node => isBlank(node) || node.kind === 'comment' || isCapturing(node));
    if (writesNoBody || tag.declaration?.bodyContent === 'tagdependent') return this.compute(tag);
    this.branches.push(this.text.length);
    tag.body.forEach(child => this.visit(child));
    this.branches.push(this.text.length);
  }

  private visitMarkup({ element, children }: Markup): void {
    this.text += `<${element.name.text}`;
    for (const attribute of element.attributes) {
      const quote = attribute.value?.text.includes('"') ? "'" : '"';
      this.text += ` ${attribute.name.text}=${quote}`;
      this.writeValue(attribute);
      this.text += quote;
    }
    this.text += '>';
    children.forEach(child => this.visit(child));
    this.text += `</${element.name.text}>`;
  }

  private writeValue({ parts }: Attribute): void {
    parts.forEach(part => this.visit(part));
  }

  private copy(source: Excerpt): void {
    this.pieces.push({ start: this.text.length, source });
    this.text += source.text;
  }

  private compute(node: UnitNode): void {
    this.computed.set(this.text.length, node);
    this.text += COMPUTED;
  }

  /** A URL in the output, with the path that a tag such as `c:url` was given in place of that tag. */
  urlAt({ start, end }: Span): string {
    const node = this.computed.get(start);
    const given = node?.kind === 'tag' ? (literalOf(node, 'value') ?? literalOf(node, 'page')) : undefined;
    return given ? given.text + this.text.slice(start + 1, end) : this.text.slice(start, end);
  }
}

function isCapturing(node: UnitNode): boolean {
  return node.kind === 'tag' && CAPTURING_TAGS.has(node.element.localName);
}

export function isHandlerName(name: string): boolean {
  return /^on(?!ly|line|ce$)[a-z]{3,}$/i.test(name);
}
