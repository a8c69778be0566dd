/** One change to a document, in offsets. */
export interface Change {
  readonly rangeOffset: number;
  readonly rangeLength: number;
  readonly text: string;
}

const PAIR = /^(?:\{\}|\(\)|\[\]|""|'')$/;

/**
 * The closing brackets and end tags that the editor has put right after the cursor. VS Code types over a single
 * character only, so it leaves them behind where the user writes an end tag in full, or ends a scriptlet inside a block.
 */
export class AddedText {
  /** The one nearest to the cursor comes last. */
  private added: { readonly text: string; readonly openedAt: number }[] = [];
  private cursor: number | undefined;

  get hasEndTagNext(): boolean {
    return this.added.at(-1)?.text.startsWith('</') ?? false;
  }

  forget(): void {
    this.added = [];
    this.cursor = undefined;
  }

  /** Follows what is typed at the cursor, deleted before it, or completed there. Any other change ends the tracking. */
  follow({ rangeOffset, rangeLength, text }: Change, isOurEndTag: boolean): void {
    const next = this.added.at(-1)?.text;
    if (rangeOffset === this.cursor && rangeLength > 0 && text.length <= 1) {
      // What was added has been typed over, or deleted.
      for (let left = rangeLength; left > 0 && this.added.length > 0;) left -= this.added.pop()?.text.length ?? 0;
      if (text !== '' && text !== next) this.added = [];
    } else if (rangeOffset + rangeLength !== this.cursor || /[\r\n]/.test(text)) this.added = [];
    const added = isOurEndTag ? text : PAIR.test(text) ? text.slice(1) : '';
    if (added) this.added.push({ text: added, openedAt: rangeOffset });
    this.cursor = rangeOffset + text.length - added.length;
  }

  /** The added text that has become a stray, given all that stands before the cursor. */
  strayAfter(before: string): string {
    const next = this.added.at(-1)?.text ?? '';
    if (next.startsWith('</')) return before.endsWith(next) ? next : '';
    if (!before.endsWith('%>')) return '';
    const inScript = this.added.filter(({ openedAt }) => openedAt > before.lastIndexOf('<%'));
    return inScript.reduce((strays, { text }) => text + strays, '');
  }
}
