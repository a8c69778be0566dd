/** What a file's syntax depends on besides its text. All of it is decided by the unit that the file is part of. */
export interface ParseOptions {
  readonly syntax: 'standard' | 'xml';
  /** The prefixes that taglib directives bind. In standard syntax, a tag with any other prefix is template text. */
  readonly prefixes: readonly string[];
  /** The qualified names of the tags whose body is not parsed. */
  readonly tagDependent: readonly string[];
  readonly elIgnored: boolean;
  readonly deferredIsLiteral: boolean;
  /** The server's options for attributes. Strict where undefined. */
  readonly attributes?: Readonly<Record<'strictQuoteEscaping' | 'quoteAttributeEl' | 'strictWhitespace', boolean>>;
  /** Reads everything but directives, comments and scripts as text, which is enough to work out the other options. */
  readonly directivesOnly?: boolean;
}

export const MAX_NESTING = 1000;

export const JSP_NAMESPACE = 'http://java.sun.com/JSP/Page';
