import { decodeUndeclared } from '../../text/encoding.js';
import type { Files } from '../../text/files.js';
import { codeTokens } from '../../text/java-tokens.js';
import type { FilePath } from '../../text/paths.js';

const COMMENT = /^(?:\/\/|\/\*|\*|<%--|;)/;
const STRUCTURE = /^(?:[\s{}();]|<%!?|(?:--)?%>|\b(?:else|try|do|finally)\b|default\s*:|case\b[^:]*:)*(?:\/\/.*)?$/;
const HEADING = /^(?:@\w|(?:import|package)\s|(?:[a-z-]+\s+)*(?:class|interface|enum|record)\s)/;
const METHOD_HEADER = /^(?!(?:return|new|else|throw)\b)[\w$<][\w$<>[\],.?\s]*\s[\w$]+\s*\([^()=]*\)[\w$.,\s]*\{?$/;

/** A source file as the debugger needs it: lines, and what can be told from them without knowing the language. */
export class SourceText {
  private readonly lines: readonly string[];

  /** Empty for a file that cannot be read. */
  static read(files: Files, file: FilePath): SourceText {
    try {
      return new SourceText(files.text(file, decodeUndeclared) ?? '');
    } catch {
      return new SourceText('');
    }
  }

  constructor(readonly text: string) {
    this.lines = text === '' ? [] : text.replace(/(?:\r\n?|\n)$/, '').split(/\r\n?|\n/);
  }

  get lineCount(): number {
    return this.lines.length;
  }

  /** From 1. */
  line(number: number): string {
    return this.lines[number - 1] ?? '';
  }

  /** Empty where the file declares none. */
  get packageName(): string {
    let name: string | undefined;
    for (const { text } of codeTokens(this.text)) {
      if (text === ';' || text === '{') break;
      if (name !== undefined) name += text;
      else if (text === 'package') name = '';
    }
    return name ?? '';
  }

  /** The numbers from `first` to `last` that the file has lines for. */
  numbers(first: number, last: number): number[] {
    return Array.from({ length: Math.min(last, this.lineCount) - first + 1 }, (_, index) => first + index);
  }

  likelyCode(first: number, last: number): number[] {
    return this.numbers(first, last).filter(number => !this.looksCodeless(number));
  }

  /** Whether a compiler would hardly put code on the line: a comment, a brace, the heading of a method. */
  looksCodeless(number: number): boolean {
    const line = this.line(number).trim();
    return line.length < 300 && [COMMENT, STRUCTURE, HEADING, METHOD_HEADER].some(pattern => pattern.test(line));
  }
}
