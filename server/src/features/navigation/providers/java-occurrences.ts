import type { BindingKey, JavaOccurrence, JavaSymbol, SourceIndex } from '../../../java/questions/symbols.js';
import type { GeneratedJava } from '../../../languages/language.js';
import type { SpanMap } from '../../../mapping/span-map.js';
import { symbolDeclaredBy, symbolNamed, type CodeSymbol, type Occurrence } from '../../../references/symbols.js';
import { codeTokens, isJavaName, type JavaToken } from '../../../text/java-tokens.js';
import type { FilePath } from '../../../text/paths.js';
import type { FileSpan, Span } from '../../../text/span.js';
import { classKeyOf, generatedMember, isLocalKey, javaSymbol } from '../java-symbols.js';

const NO_EXACT_PLACE = 'Its exact place in the source is not known.';

/** Says how the compiler's offsets and keys for one source stand to the user's files. */
export interface Placing {
  placeOf(span: Span): FileSpan | undefined;
  canEdit(span: Span): boolean;
  /** Whether no other source can name the symbol. */
  isOwn(key: BindingKey): boolean;
  readonly home: FilePath;
}

export function placingOfFile(file: FilePath): Placing {
  const placeOf = ({ start, end }: Span): FileSpan => ({ file, start, end });
  return { home: file, placeOf, canEdit: () => true, isOwn: isLocalKey };
}

export function placingOfUnit(entry: FilePath, { map, className }: GeneratedJava): Placing {
  return {
    home: entry,
    placeOf: span => placeThrough(map, span),
    canEdit: span => map.toSource(span, 'rename').kind === 'source',
    isOwn: key => isLocalKey(key) || classKeyOf(key) === className || key.startsWith(`${className}$`),
  };
}

/** Undefined where the span is not wholly the user's text. */
export function placeThrough(map: SpanMap, span: Span): FileSpan | undefined {
  const origin = map.toSource(span, 'navigation');
  return origin.kind === 'source' ? origin.at : undefined;
}

/** A name that the compiler could not resolve, as after a broken import, may still be a use. */
export function unresolvedIn(
  index: SourceIndex,
  text: string,
  names: readonly string[],
  placing: Placing,
): Occurrence[] {
  const resolved = new Set(index.occurrences.map(({ start }) => start));
  const isUnresolved = (name: string, start: number): boolean =>
    !resolved.has(start) && names.includes(name) && isJavaName(name);
  // Most sources have no such word even in a comment, and are spared the tokeniser.
  if (![...text.matchAll(/[\p{ID_Continue}$]+/gu)].some(word => isUnresolved(word[0], word.index))) return [];
  const tokens = [...codeTokens(text)];
  return tokens.flatMap((token, position) => {
    const at = isUnresolved(token.text, token.start) && !isLabel(tokens, position) ? placing.placeOf(token) : undefined;
    return at ? { at, symbol: symbolNamed('unknown-member', token.text), role: 'read' as const } : [];
  });
}

function isLabel(tokens: readonly JavaToken[], position: number): boolean {
  const before = tokens[position - 1]?.text ?? '';
  return ['break', 'continue'].includes(before) || (';{}'.includes(before) && tokens[position + 1]?.text === ':');
}

export function occurrencesOf(index: SourceIndex, text: string, placing: Placing): Occurrence[] {
  const facts = new Map(index.symbols.map(symbol => [symbol.key, symbol]));
  const declarations = index.occurrences.filter(({ role }) => role === 'declaration');
  const declaredAt = new Map(declarations.map(each => [each.key, placing.placeOf(each)]));
  const symbols = new Map(index.symbols.map(each => [each.key, symbolOf(each, declaredAt.get(each.key), placing)]));
  return index.occurrences.flatMap(occurrence => {
    const [at, symbol] = [placing.placeOf(occurrence), symbols.get(occurrence.key)];
    if (!at || !symbol) return [];
    const isImplicit =
      symbol.java?.kind === 'constructor' && text.slice(occurrence.start, occurrence.end) !== symbol.name;
    return {
      at,
      symbol,
      role: roleOf(occurrence),
      java: { role: occurrence.role, enclosing: facts.get(occurrence.enclosing ?? ''), isImplicit },
      ...(!placing.canEdit(occurrence) && { fixed: NO_EXACT_PLACE }),
    };
  });
}

function symbolOf(java: JavaSymbol, at: FileSpan | undefined, placing: Placing): CodeSymbol {
  if (!placing.isOwn(java.key)) return javaSymbol(java);
  if (!at) return { ...generatedMember(placing.home, java.name), java };
  return { ...symbolDeclaredBy('java-local', { text: java.name, at }), java };
}

function roleOf({ role }: JavaOccurrence): Occurrence['role'] {
  return role === 'declaration' || role === 'write' ? role : 'read';
}
