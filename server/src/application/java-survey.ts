import { JAVA_CONVENTIONS } from '../frameworks/all.js';
import { accessorOf, capitalized } from '../java/bean-names.js';
import { stringConstantsIn } from '../search/string-constants.js';
import { wordsOf } from '../search/words.js';
import { codeTokens, type JavaToken } from '../text/java-tokens.js';
import type { FilePath } from '../text/paths.js';
import { addTo } from './scans.js';

/** What the text of a Java file shows without compiling it. */
export interface JavaScan {
  /** Each constant with the words of its value. */
  readonly constants: readonly (readonly [name: string, words: readonly string[]])[];
  /** For a file that may set attributes or select views: the words in its strings, and its capitalised names. */
  readonly words: readonly string[];
  readonly viewPrefixes: readonly string[];
  readonly maySetForAll: boolean;
  readonly addsElResolver: boolean;
  /** For an AspectJ file, the methods that it may weave into classes. */
  readonly woven: readonly string[];
}

const anyOf = (patterns: readonly RegExp[]): RegExp => new RegExp(patterns.map(each => each.source).join('|'));
const MAY_FEED_PAGES = anyOf(JAVA_CONVENTIONS.map(each => each.trigger));
const MAY_SET_FOR_ALL = anyOf(JAVA_CONVENTIONS.map(each => each.globalTrigger));
const MAY_HAVE_CONSTANT = /\bString\s+[A-Z]/;

export function scanJava(text: string, file: FilePath): JavaScan {
  const isAspect = file.endsWith('.aj');
  const mayFeedPages = !isAspect && MAY_FEED_PAGES.test(text);
  const tokens = isAspect || mayFeedPages || MAY_HAVE_CONSTANT.test(text) ? [...codeTokens(text)] : [];
  const names = (): string[] => tokens.filter(isCapitalised).map(token => token.text);
  return {
    constants: stringConstantsIn(tokens).map(({ name, strings }) => [name, strings.flatMap(wordsOf)]),
    words: mayFeedPages ? [...new Set([...wordsInStrings(tokens), ...names()])] : [],
    viewPrefixes: JAVA_CONVENTIONS.flatMap(each => each.viewPrefixesIn?.(text) ?? []),
    maySetForAll: mayFeedPages && MAY_SET_FOR_ALL.test(text),
    addsElResolver: text.includes('addELResolver'),
    woven: isAspect ? wovenMethodsIn(tokens) : [],
  };
}

function isCapitalised(token: JavaToken | undefined): token is JavaToken {
  return token?.kind === 'word' && /^[A-Z]/.test(token.text);
}

function wordsInStrings(tokens: readonly JavaToken[]): string[] {
  return tokens.flatMap(token => (token.kind === 'string' ? wordsOf(token.text) : []));
}

/** An aspect declares one as `Owner.name(`. */
function wovenMethodsIn(tokens: readonly JavaToken[]): string[] {
  const isWoven = (_: JavaToken, index: number): boolean =>
    isCapitalised(tokens[index - 2]) && tokens[index - 1]?.text === '.' && tokens[index + 1]?.text === '(';
  return tokens.filter(isWoven).map(token => token.text);
}

export function mayFeedPages(text: string): boolean {
  return MAY_FEED_PAGES.test(text) || /\b(?:get|find|remove)Attribute\b/.test(text);
}

/** Narrows a module's Java to the few files that are worth compiling for one page or one attribute. */
export class JavaSurvey {
  readonly viewPrefixes: readonly string[];
  /** Filters, advice, and whatever sets an attribute of the session or the application. */
  readonly filesSettingForAll: readonly FilePath[];
  /** A resolver of the project's own can give any type more properties. */
  readonly addsElResolver: boolean;
  /** Methods that aspects add, as Spring Roo's do, and the properties that those stand for. No compiler sees them. */
  readonly wovenNames: ReadonlySet<string>;
  private readonly filesByWord = new Map<string, FilePath[]>();
  private readonly constantsByWord = new Map<string, string[]>();

  constructor(scans: ReadonlyMap<FilePath, JavaScan>) {
    for (const [file, { words, constants }] of scans) {
      for (const word of words) addTo(this.filesByWord, word, file);
      for (const [name, value] of constants) for (const word of value) addTo(this.constantsByWord, word, name);
    }
    this.viewPrefixes = [...scans.values()].flatMap(scan => scan.viewPrefixes);
    this.filesSettingForAll = [...scans].flatMap(([file, scan]) => (scan.maySetForAll ? [file] : []));
    const woven = [...scans.values()].flatMap(scan => scan.woven);
    this.wovenNames = new Set(woven.flatMap(name => [name, accessorOf(name)?.property ?? name]));
    this.addsElResolver = [...scans.values()].some(scan => scan.addsElResolver);
  }

  /** The files that may hold a string with this text in it, spelt out or through a constant. */
  filesWithString(text: string): FilePath[] {
    const perWord = wordsOf(text).map(word =>
      [word, ...(this.constantsByWord.get(word) ?? [])].flatMap(each => this.filesByWord.get(each) ?? []),
    );
    return [...new Set(perWord.sort((a, b) => a.length - b.length)[0])];
  }

  filesNaming(className: string): readonly FilePath[] {
    return this.filesByWord.get(className.replace(/^.*[.$]/, '')) ?? [];
  }

  filesSetting(attribute: string): FilePath[] {
    const className = capitalized(attribute);
    const implying = [className, className.replace(/List$/, '')].flatMap(each => this.filesNaming(each));
    return [...new Set([...this.filesWithString(attribute), ...implying])];
  }
}
