import { MEMBERS_TRIGGER } from '../../frameworks/all.js';
import { accessorOf } from '../../java/bean-names.js';
import { unique } from '../../project/folders.js';
import { APPLICATION_KINDS, TAG_LIBRARY_KINDS, type CodeSymbol } from '../../references/symbols.js';
import type { IndexView } from '../../search/index-view.js';
import { stringConstantsIn } from '../../search/string-constants.js';
import { codeTokens, stringsIn } from '../../text/java-tokens.js';
import type { FilePath } from '../../text/paths.js';
import { isDescriptor, isJavaFile } from './file-kinds.js';
import { isMethod } from './java-symbols.js';
import type { SymbolSearch } from './symbol-search.js';

/** The files that may name some symbols. */
export interface Candidates {
  readonly whole: readonly FilePath[];
  /** Pages that may only use a tag or function. Their Java need not be compiled, nor their EL typed. */
  readonly tagsOnly: readonly FilePath[];
  /** The Java constants that may stand for an attribute's name or a page's path. */
  readonly constants: readonly string[];
}

/** The `known` files are searched whatever they hold. */
export function candidatesFor(
  symbolSearch: SymbolSearch,
  view: IndexView,
  symbols: readonly CodeSymbol[],
  known: readonly FilePath[],
): Candidates {
  const ofTags = symbols.filter(symbol => TAG_LIBRARY_KINDS.includes(symbol.kind));
  const others = symbols.filter(symbol => !ofTags.includes(symbol));
  const inJava = unique(others.map(({ name }) => name)).flatMap(name => {
    const files = view.filesWith([name]).filter(isJavaFile);
    // Java names a page only in a string, and pages often share their names with classes.
    const isPage = others.every(symbol => symbol.name !== name || symbol.kind === 'file');
    return isPage
      ? files.filter(file => stringsIn(symbolSearch.textOf(file)).some(text => text.includes(name)))
      : files;
  });
  const inStrings = others.filter(({ kind }) => kind === 'file' || kind === 'scoped-attribute');
  const constants =
    inStrings.length > 0 ? unique(inJava.flatMap(file => constantsFor(inStrings, symbolSearch.textOf(file)))) : [];
  const withTags = view.filesWith(ofTags.map(symbol => symbol.name)).filter(file => !isJavaFile(file));
  const whole = new Set([
    ...known,
    ...others.flatMap(({ kind, declaredAt }) =>
      APPLICATION_KINDS.includes(kind) && declaredAt ? declaredAt.file : [],
    ),
    ...inJava,
    ...view
      .filesWith(others.flatMap(spellingsOf))
      .filter(file => !isJavaFile(file) || MEMBERS_TRIGGER.test(symbolSearch.textOf(file))),
    ...view.filesWith(constants),
    ...withTags.filter(file => isDescriptor(file) || ofTags.some(symbol => symbol.declaredAt?.file === file)),
  ]);
  return { whole: [...whole], tagsOnly: withTags.filter(file => !whole.has(file)), constants };
}

export function spellingsOf(symbol: CodeSymbol): string[] {
  const property = isMethod(symbol.java) ? accessorOf(symbol.name)?.property : undefined;
  return property === undefined ? [symbol.name] : [symbol.name, property];
}

function constantsFor(symbols: readonly CodeSymbol[], java: string): string[] {
  return stringConstantsIn([...codeTokens(java)]).flatMap(({ name: constant, strings: [value = ''] }) =>
    symbols.some(({ kind, name }) => (kind === 'file' ? value.includes(name) : value === name)) ? constant : [],
  );
}
