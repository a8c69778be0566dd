import { accessorOf } from '../../java/bean-names.js';
import type { WebPath } from '../../project/web-root.js';
import type { FilePath } from '../../text/paths.js';
import { isDescriptor, isJavaFile } from '../navigation/file-kinds.js';
import { isMethod, isType, PACKAGE_KEY, simpleNameOf } from '../navigation/java-symbols.js';
import type { Member } from '../navigation/member.js';

/** Text to look for, and the words that a file with it must hold. */
export interface Mention {
  readonly words: string;
  readonly pattern: RegExp;
  /** Which files it can stand in; any, where undefined. */
  readonly where?: (file: FilePath) => boolean;
  /** It counts only in a page whose EL the container ignores. Tags of the time of JSTL 1.0 evaluate that themselves. */
  readonly isIgnoredEl?: boolean;
  /** Also in static pages, scripts and settings. */
  readonly isInResourcesToo?: boolean;
}

const CUSTOM_TAG = '(?!jsp:)\\w+:';
/** The attributes in which Struts, Spring and Displaytag take an expression in a language of their own. */
const FOREIGN_EXPRESSION = String.raw`<(?!jsp:|c:|fmt:)\w+:[^<>]*\s(?:value|test|expression|list\w*|\w+Property)\s*=\s*"(?:(?![$#]\{|<%)[^"])*`;
const IN_EL = String.raw`\$\{[^{}]*`;

/** A file's name at the end of a path. After a space it is prose. */
export function fileMention(name: string): Mention {
  return { ...mentionAfter('["\'`/>=:;,]', name, String.raw`(?![\w-]|\.\w)`), isInResourcesToo: true };
}

/** Spring names a page by the end of its path, without the ending. Not every such name can be traced to its page. */
export function viewMention(webPath: WebPath): Mention {
  const segments = webPath.replace(/\.\w+$/, '').split('/');
  const names = segments.map((_, first) => escaped(segments.slice(first).join('/')));
  return {
    words: segments.at(-1) ?? '',
    pattern: new RegExp(`(?<=")/?(?:${names.join('|')})(?=")`, 'g'),
    where: file => isJavaFile(file) || isDescriptor(file),
  };
}

/** A segment in a URL that could not be traced, as in a script or the rules of a security filter. */
export function segmentMention(name: string, previous: string | undefined): Mention {
  const before = previous === undefined ? String.raw`[^\w/<]/` : previous.includes('*') ? '/' : `${escaped(previous)}/`;
  return { ...mentionAfter(before, name, String.raw`[/.?!;#"'\x60]`), isInResourcesToo: true };
}

export function mentionOf({ symbol, location }: Member): Mention[] {
  if (symbol.kind === 'variable') return attributeMentions(symbol.name, file => file === symbol.declaredAt?.file);
  if (symbol.kind === 'scoped-attribute')
    return [...attributeMentions(symbol.name), stringMention(symbol.name, isJavaFile)];
  if (symbol.kind !== 'java') return [];
  if (symbol.key.startsWith(PACKAGE_KEY) || isType(symbol.java)) {
    const name = symbol.key.replace(PACKAGE_KEY, '');
    const pattern = `(?<=["'>:,(]\\s*/?)${name.split(/[.$]/).map(escaped).join('[./$]')}(?!\\w)`;
    // A name with dots is no word of prose.
    const inSettings = name.includes('.')
      ? [{ ...mentionAfter('(?<![.-])', name), where: isDescriptor, isInResourcesToo: true }]
      : [];
    return [{ words: name, pattern: new RegExp(pattern, 'g') }, ...inSettings];
  }
  if (symbol.java?.kind === 'enum-constant') return [stringMention(symbol.name)];
  if (!isMethod(symbol.java)) return [];
  const call = mentionAfter(FOREIGN_EXPRESSION, symbol.name, '\\(');
  const accessor = accessorOf(symbol.name);
  if (!accessor) return [call];
  if (accessor.prefix !== 'set') return [call, ...readMentions(accessor.property)];
  const words = `setProperty ${simpleNameOf(location?.className ?? '')}`;
  return [
    fieldMention(accessor.property, `(?:${CUSTOM_TAG}|input|select|textarea)`),
    { words, pattern: /(?<=\bproperty\s*=\s*["'])\*/g },
  ];
}

/** A whole word, with what must stand before and after it. The word comes first, so that the rest is seldom tried. */
function mentionAfter(before: string, word: string, after = '(?!\\w)'): Mention {
  const pattern = `(?<![\\w$])${escaped(word)}(?=${after})(?<=${before}${escaped(word)})`;
  return { words: word, pattern: new RegExp(pattern, 'g') };
}

function readMentions(property: string): Mention[] {
  return [
    fieldMention(property, CUSTOM_TAG),
    // After a word and a space, it is prose.
    mentionAfter(`${FOREIGN_EXPRESSION}(?<!\\w\\s+)`, property),
    { ...mentionAfter(`${IN_EL}\\.`, property), where: isDescriptor },
    { ...mentionAfter(`${IN_EL}\\.`, property), isIgnoredEl: true },
  ];
}

export function stringMention(name: string, where?: Mention['where']): Mention {
  return { words: name, pattern: new RegExp(`(?<=["'])${escaped(name)}(?=["'])`, 'g'), where };
}

/** Frameworks bind a form's fields to the properties that they are named after. */
function fieldMention(property: string, tags: string): Mention {
  const pattern = `${escaped(property)}(?=["'])(?<=<${tags}[^<>]*\\sname\\s*=\\s*["'](?:[^"']*\\.)?${escaped(property)})`;
  return { words: property, pattern: new RegExp(pattern, 'g') };
}

/** Spring's and Struts' tags take the name of an attribute as plain text. */
function attributeMentions(name: string, where?: Mention['where']): Mention[] {
  const inAttribute = (names: string): string => String.raw`<${CUSTOM_TAG}[^<>]*\s(?:${names})\s*=\s*["']`;
  const ofStrutsScope = String.raw`#(?:request|session|application|attr)(?:\.|\[')`;
  const mentions = [
    mentionAfter(inAttribute('name|modelAttribute|commandName|collection'), name, `["']`),
    mentionAfter(inAttribute('path'), name, '[.[]'),
    mentionAfter(String.raw`${FOREIGN_EXPRESSION}(?<=${ofStrutsScope}|expression\W+)`, name),
    mentionAfter(String.raw`${IN_EL}Attribute\(\s*\\?["']`, name, String.raw`\\?["']`),
    { ...mentionAfter(String.raw`${IN_EL}(?<!(?<!Scope)\.)`, name), isIgnoredEl: true },
  ];
  return mentions.map(mention => ({ ...mention, where }));
}

function escaped(text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
}
