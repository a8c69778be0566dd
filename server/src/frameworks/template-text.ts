// The HTML of a unit, read just far enough to find its links, its forms' fields and its comments.
import { childrenOf, type JspUnit, type UnitNode } from '../languages/jsp/unit/unit.js';
import { Excerpt } from '../text/excerpt.js';
import { lastIndexAtOrBefore, type FileSpan, type Span } from '../text/span.js';

export interface HtmlTag {
  /** In lower case, and for an end tag with its slash. */
  readonly name: string;
  /** A value as it is written, with any JSP in it. Undefined for one that is spread over files. */
  valueOf(attribute: string): Excerpt | undefined;
}

/** A stretch of the output, and the place that writes it. */
interface Piece {
  readonly offset: number;
  readonly at: FileSpan;
  readonly isText: boolean;
}

/** Stands for whatever a piece of JSP writes. */
const HOLE = '\0';
const COMMENT_OR_TAG = /<!--[^]*?(?:-->|$)|<(\/?[a-z][\w-]*)((?:"[^"]*"|'[^']*'|[^"'<>])*)>/dgi;
const ATTRIBUTE = /([^\s=/"']+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))/dg;
const SCRIPT_COMMENT = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|(\/\/.*|\/\*[^]*?\*\/)/g;
/** A query or a fragment leaves the path as it is. */
const CONTINUATION = /^(?:[\w/\0]|["']\s*\+(?!\s*["'][?#&;]))/;

export class TemplateText {
  readonly tags: HtmlTag[] = [];
  /** The strings in scripts that start with something that JSP writes, each as it is written. */
  readonly scriptStrings: { readonly text: Excerpt; readonly isContinued: boolean }[] = [];
  private readonly scripts: Span[] = [];
  private readonly pieces: Piece[] = [];
  private readonly offsets = new Map<UnitNode, number>();
  private readonly comments: Span[] = [];
  private output = '';

  constructor(private readonly unit: JspUnit) {
    unit.nodes.forEach(node => this.write(node));
    this.read();
  }

  /** Whether what a tag writes ends up in a comment of HTML or JavaScript, where nobody can follow it. */
  isCommentedOut(node: UnitNode): boolean {
    return this.isWithin(this.comments, node);
  }

  isInScript(node: UnitNode): boolean {
    return this.isWithin(this.scripts, node);
  }

  /** Whether more is put right after what a tag writes, by a script's `+` or by the page. */
  isContinued(node: UnitNode): boolean {
    const offset = this.offsets.get(node);
    return offset !== undefined && CONTINUATION.test(this.output.slice(offset + 1, offset + 40));
  }

  private isWithin(spans: readonly Span[], node: UnitNode): boolean {
    const offset = this.offsets.get(node) ?? -1;
    return offset < (spans[lastIndexAtOrBefore(spans, offset, each => each.start)]?.end ?? -1);
  }

  private write(node: UnitNode): void {
    if (node.kind === 'comment' || node.kind === 'directive') return;
    if (node.kind === 'markup') {
      const { localName, attributes } = node.element;
      const valueOf = (name: string): Excerpt | undefined => attributes.find(each => each.name.text === name)?.value;
      this.tags.push({ name: localName.toLowerCase(), valueOf });
    } else if (node.kind !== 'inclusion') {
      const isText = node.kind === 'text';
      if (node.kind === 'tag') this.offsets.set(node, this.output.length);
      this.pieces.push({
        offset: this.output.length,
        at: node.kind === 'tag' ? node.element.startTag : node.at,
        isText,
      });
      this.output += isText ? this.sourceOf(node.at) : HOLE;
    }
    childrenOf(node).forEach(child => this.write(child));
    if (node.kind === 'markup') this.tags.push({ name: `/${node.element.localName}`, valueOf: () => undefined });
  }

  private read(): void {
    const pattern = new RegExp(COMMENT_OR_TAG);
    for (let match; (match = pattern.exec(this.output));) {
      const [, name, attributes = ''] = match;
      const start = match.indices?.[2]?.[0] ?? 0;
      if (name === undefined) this.comments.push({ start: match.index, end: pattern.lastIndex });
      else this.tags.push({ name: name.toLowerCase(), valueOf: wanted => this.valueIn(attributes, start, wanted) });
      if (name?.toLowerCase() === 'script') pattern.lastIndex = this.readScript(pattern.lastIndex);
    }
  }

  /** Gives the offset of its end. */
  private readScript(start: number): number {
    const closer = /<\/script|$/gi;
    closer.lastIndex = start;
    const end = closer.exec(this.output)?.index ?? start;
    this.scripts.push({ start, end });
    for (const { 0: whole, 1: comment, index } of this.output.slice(start, end).matchAll(SCRIPT_COMMENT)) {
      const [from, to] = [start + index, start + index + whole.length];
      if (comment !== undefined) this.comments.push({ start: from, end: to });
      const text = comment === undefined && whole.startsWith(`${HOLE}/`, 1) && this.excerptOf(from + 1, to - 1);
      if (text) this.scriptStrings.push({ text, isContinued: CONTINUATION.test(this.output.slice(to - 1, to + 40)) });
    }
    return end;
  }

  private valueIn(attributes: string, base: number, wanted: string): Excerpt | undefined {
    if (!attributes.toLowerCase().includes(wanted)) return undefined;
    const match = [...attributes.matchAll(ATTRIBUTE)].find(([, name]) => name?.toLowerCase() === wanted);
    const [start, end] = match?.indices?.slice(2).find(span => span) ?? [];
    return start === undefined || end === undefined ? undefined : this.excerptOf(base + start, base + end);
  }

  private excerptOf(start: number, end: number): Excerpt | undefined {
    // The characters around a value are text, where its own first and last may be holes.
    const [before, after] = [this.placeOf(start - 1), this.placeOf(end)];
    if (!before || before.file !== after?.file || after.start <= before.start) return undefined;
    const at = { file: before.file, start: before.end, end: after.start };
    return Excerpt.of(at.file, this.sourceOf(at), at.start);
  }

  private placeOf(offset: number): FileSpan | undefined {
    const piece = this.pieces[lastIndexAtOrBefore(this.pieces, offset, each => each.offset)];
    const start = piece?.isText ? piece.at.start + offset - piece.offset : undefined;
    return piece && start !== undefined ? { file: piece.at.file, start, end: start + 1 } : undefined;
  }

  private sourceOf({ file, start, end }: FileSpan): string {
    return this.unit.files.get(file)?.source.text.slice(start, end) ?? '';
  }
}
