import type { IToken } from 'chevrotain';
import type { Excerpt } from '../../../text/excerpt.js';
import type { FileSpan } from '../../../text/span.js';
import type { AttributeTokens, TagTokens } from './grammar.js';
import type { Scanner } from './scanner.js';
import type { OpenPayload, ValuePayload } from './tokens.js';
import type { Attribute, Directive } from './tree.js';

export interface StartTag {
  readonly kind: 'start-tag';
  readonly at: FileSpan;
  readonly name: Excerpt;
  readonly attributes: readonly Attribute[];
  readonly closed: boolean;
  readonly selfClosing: boolean;
}

interface Fault {
  readonly at: FileSpan;
  readonly message: string;
}

/** Builds a start tag or a directive, and reports its first fault: later ones mostly follow from that. */
export function buildStartTag(scanner: Scanner, tokens: TagTokens): StartTag | Directive {
  const { kind, name } = tokens.open.payload as OpenPayload;
  const attributes = attributesOf(scanner, tokens);
  const closed = tokens.close !== undefined && (tokens.close.image === '%>') === (kind === 'directive');
  const end = tokens.close ? endOf(tokens.close) : (attributes.at(-1)?.at.end ?? name.at.end);
  const at = scanner.span(tokens.open.startOffset, end);

  const fault = closed ? firstFault(scanner, tokens) : closingFault(scanner, tokens);
  // The lexer has told of any value that it could not read, and all else in the tag follows from that.
  const isTold = closed && [...tokens.attributes.map(({ value }) => value), ...tokens.strays].some(isFaulty);
  if (fault && !isTold) scanner.report(fault.at, closed ? 'attribute-syntax' : 'unclosed-tag', fault.message);
  if (kind === 'directive') return { kind, at, name, attributes, closed };
  // A tag that is being typed is not yet expected to have an end tag.
  return {
    kind,
    at,
    name,
    attributes,
    closed,
    selfClosing: tokens.close?.image !== '>' || tokens.strays.at(-1)?.image === '/',
  };
}

/** In a tag with no end, the words that follow it are template text, but for a first one that is being typed. */
function attributesOf(scanner: Scanner, { attributes, close }: TagTokens): Attribute[] {
  const firstBare = close ? -1 : attributes.findIndex(attribute => !attribute.value);
  return attributes.slice(0, firstBare < 0 ? undefined : firstBare + 1).map(({ name, equals, value }) => ({
    at: scanner.span(name.startOffset, endOf(value ?? equals ?? name)),
    name: scanner.excerpt(name.startOffset, endOf(name)),
    value: (value?.payload as ValuePayload | undefined)?.value,
    parts: (value?.payload as ValuePayload | undefined)?.parts ?? [],
  }));
}

function closingFault(scanner: Scanner, { open }: TagTokens): Fault {
  const { kind, name } = open.payload as OpenPayload;
  const message =
    kind === 'directive'
      ? 'This directive is not closed: end it with %>.'
      : `<${name.text} is not closed: end it with > or />.`;
  return { at: spanOf(scanner, open), message };
}

function firstFault(scanner: Scanner, { open, attributes, strays }: TagTokens): Fault | undefined {
  const seen = new Set<string>();
  const isDirective = /^<%@|:directive\./.test(open.image);
  const faults = attributes.flatMap((attribute, index): Fault[] => {
    const previous = scanner.options.attributes?.strictWhitespace === false ? undefined : attributes[index - 1];
    const message = attributeFault(attribute, previous, seen.has(attribute.name.image) && !isDirective);
    seen.add(attribute.name.image);
    return message ? [{ at: spanOf(scanner, attribute.name), message }] : [];
  });
  const [stray] = strays;
  if (stray)
    faults.push({
      at: spanOf(scanner, stray),
      message: `Expected an attribute or the end of the tag, not ${stray.image}.`,
    });
  return faults.sort((a, b) => a.at.start - b.at.start)[0];
}

function attributeFault(
  { name, equals, value }: AttributeTokens,
  previous: AttributeTokens | undefined,
  repeated: boolean,
): string | undefined {
  if (!equals) return `The attribute ${name.image} needs = and a quoted value.`;
  if (!value) return `The value of ${name.image} must be in quotes.`;
  if (previous?.value && endOf(previous.value) === name.startOffset)
    return `Put a space before the attribute '${name.image}'.`;
  return repeated ? `The attribute ${name.image} is given twice.` : undefined;
}

function isFaulty(token: IToken | undefined): boolean {
  return (token?.payload as ValuePayload | undefined)?.isFaulty === true;
}

function endOf(token: IToken): number {
  return token.startOffset + token.image.length;
}

function spanOf(scanner: Scanner, token: IToken): FileSpan {
  return scanner.span(token.startOffset, endOf(token));
}
