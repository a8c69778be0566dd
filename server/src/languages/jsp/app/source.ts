import type { WebPath } from '../../../project/web-root.js';
import type { FilePath } from '../../../text/paths.js';
import { errorAt } from '../../../text/problem.js';
import type { ParseOptions } from '../syntax/options.js';
import { parseJsp } from '../syntax/parse.js';
import { qualifiedNamesIn } from '../syntax/standard-lexer.js';
import type { Directive, JspTree } from '../syntax/tree.js';
import { directivesIn } from './directives-in.js';
import { decodePage, type DecodedPage, type PageContent } from './page-encoding.js';
import { excessOf, sizeOfPage, type PageSize } from './page-size.js';

const MAX_TREES = 4;

/** One version of one file in JSP syntax, with what can be learnt from its text alone. */
export class JspSource {
  readonly size: PageSize;
  private readonly trees = new Map<string, JspTree>();
  private knownDirectives: readonly Directive[] | undefined;
  private knownNames: readonly string[] | undefined;

  private constructor(
    readonly file: FilePath,
    /** For a tag file in a jar, the path in the jar. */
    readonly webPath: WebPath,
    readonly decoded: DecodedPage,
  ) {
    this.size = sizeOfPage(decoded.text, decoded.syntax);
  }

  static of(content: PageContent, webPath: WebPath): JspSource {
    const { length } = content.buffer ?? content.bytes;
    const source = excessOf({ length }) ? undefined : new JspSource(content.file, webPath, decodePage(content));
    return source && !excessOf(source.size)
      ? source
      : JspSource.pastLimit(content.file, webPath, source?.size ?? { length });
  }

  static pastLimit(file: FilePath, webPath: WebPath, size: Partial<PageSize>): JspSource {
    return JspSource.unreadable(file, webPath, 'limit', `This file ${excessOf(size)}`);
  }

  static unreadable(file: FilePath, webPath: WebPath, code: string, message: string): JspSource {
    const problems = [errorAt({ file, start: 0, end: 0 }, code, message)];
    return new JspSource(file, webPath, {
      text: '',
      syntax: 'standard',
      fixedEncoding: undefined,
      misread: false,
      problems,
    });
  }

  get text(): string {
    return this.decoded.text;
  }

  get syntax(): 'standard' | 'xml' {
    return this.decoded.syntax;
  }

  get directives(): readonly Directive[] {
    return (this.knownDirectives ??= this.decoded.directives ?? directivesIn(this.file, this.text, this.syntax));
  }

  /** Every `prefix:name` that would be a tag if its prefix were bound. */
  get qualifiedNames(): readonly string[] {
    return (this.knownNames ??= qualifiedNamesIn(this.text));
  }

  /** A fragment's includers mostly agree on the options, and then share one tree. */
  parse(options: Omit<ParseOptions, 'syntax'>): JspTree {
    const key = JSON.stringify(options);
    let tree = this.trees.get(key);
    if (!tree) {
      if (this.trees.size >= MAX_TREES) this.trees.clear();
      tree = parseJsp(this.file, this.text, { ...options, syntax: this.syntax });
      this.trees.set(key, tree);
    }
    return tree;
  }
}
