// From `class` and `id` in HTML to the selectors of the page's own styles, and of the local style sheets that it links.
import type { DocumentSymbol } from 'vscode-css-languageservice';
import { Markup } from '../../page/markup/markup.js';
import { TextDocument } from '../../page/markup/service-values.js';
import { css } from '../../page/markup/services.js';
import type { Page } from '../../page/page.js';
import { placeAt } from '../../page/place.js';
import { fileAtUrl, scriptsOf } from '../../page/scripts/scripts.js';
import { decodeUndeclared } from '../../text/encoding.js';
import type { FilePath } from '../../text/paths.js';
import { touches, type FileSpan, type Span } from '../../text/span.js';
import { wordAround, type Completion } from './completion/model.js';

interface Selector {
  /** With its `.` or `#`. */
  readonly name: string;
  readonly at: FileSpan;
}

const SIGILS: Readonly<Record<string, string>> = { class: '.', id: '#' };

export function selectorCompletions(page: Page, offset: number): Completion[] {
  const word = nameAt(page, offset);
  if (!word) return [];
  const names = new Set(selectorsOf(page).map(({ name }) => name));
  return [...names]
    .filter(name => name.startsWith(word.sigil))
    .map(name => ({ label: name.slice(1), kind: 'value', replaces: word.at }));
}

export function selectorDefinitions(page: Page, offset: number): FileSpan[] {
  const word = nameAt(page, offset);
  const wanted = word && word.sigil + page.text.slice(word.at.start, word.at.end);
  return wanted ? selectorsOf(page).flatMap(({ name, at }) => (name === wanted ? at : [])) : [];
}

function nameAt(page: Page, offset: number): { sigil: string; at: Span } | undefined {
  if (placeAt(page, offset).kind !== 'template') return undefined;
  const attribute = Markup.of(page).tokens.attributes.find(({ value }) => touches(value, offset));
  const sigil = attribute && Object.hasOwn(SIGILS, attribute.name) ? SIGILS[attribute.name] : undefined;
  return sigil ? { sigil, at: wordAround(page.text, offset, /[\p{L}\p{N}_-]/u) } : undefined;
}

function selectorsOf(page: Page): Selector[] {
  const { unit, host } = page;
  const linked = scriptsOf(unit).styleSheetUrls.flatMap(url => fileAtUrl(url, unit, host.module.webRoot) ?? []);
  return [
    ...selectorsIn(page.file, Markup.of(page).styles.document.getText()),
    ...[...new Set(linked)].flatMap(file => selectorsIn(file, host.files.text(file, decodeUndeclared) ?? '')),
  ];
}

function selectorsIn(file: FilePath, text: string): Selector[] {
  const document = TextDocument.create('sheet:/', 'css', 0, text);
  const namesIn = ({ selectionRange, children = [] }: DocumentSymbol): Selector[] => {
    const from = document.offsetAt(selectionRange.start);
    const names = [...document.getText(selectionRange).matchAll(/\[[^\]]*\]|[.#]-?[\p{L}_][\p{L}\p{N}_-]*/gu)]
      .filter(([name]) => !name.startsWith('['))
      .map(({ 0: name, index }) => ({ name, at: { file, start: from + index + 1, end: from + index + name.length } }));
    return [...names, ...children.flatMap(namesIn)];
  };
  return css().findDocumentSymbols2(document, css().parseStylesheet(document)).flatMap(namesIn);
}
