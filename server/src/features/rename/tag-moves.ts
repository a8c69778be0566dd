import path from 'node:path';
import { TAG_FOLDER_URN } from '../../languages/jsp/taglib/catalog.js';
import { jspTranslationOf } from '../../languages/jsp/translate/translation.js';
import type { TaglibBinding } from '../../languages/jsp/unit/unit.js';
import type { WebPath } from '../../project/web-root.js';
import type { FilePath } from '../../text/paths.js';
import { insertion, type Edit } from '../../workspace/edits.js';
import type { Found, SymbolSearch } from '../navigation/symbol-search.js';

const TAG_FILE = /^\/WEB-INF\/tags\/.*\.tagx?$/;

/** The edits of one use of a tag file that moves. Undefined where it goes to a place from which it is no tag. */
export async function tagEdits(
  symbolSearch: SymbolSearch,
  use: Found,
  destination: (file: FilePath) => FilePath,
): Promise<Edit[] | undefined> {
  const { at, symbol, host } = use;
  const to = destination(symbol.key);
  const webPath = host.module.webRoot.webPathOf(to) ?? '';
  if (!TAG_FILE.test(webPath)) return undefined;
  const name = path.parse(to).name;
  const renamed = name === symbol.name ? [] : [{ at, text: name }];
  if (destination(path.dirname(symbol.key)) === path.dirname(to)) return renamed;
  return [...renamed, ...(await prefixEdits(symbolSearch, use, path.posix.dirname(webPath)))];
}

/** Another folder is another library: its prefix is used where every includer has one, and else declared. */
async function prefixEdits(symbolSearch: SymbolSearch, { at }: Found, folder: WebPath): Promise<Edit[]> {
  const text = symbolSearch.textOf(at.file);
  const start = Math.max(text.lastIndexOf('<', at.start), text.lastIndexOf('/', at.start)) + 1;
  const oldPrefix = text.slice(start, at.start - 1);
  const translations = await symbolSearch.workspace.translationsOf(at.file);
  const units = translations.map(({ translation }) => jspTranslationOf(translation)?.unit.taglibs ?? []);
  const isOfFolder = ({ namespace }: TaglibBinding): boolean =>
    namespace.replace(/\/$/, '') === TAG_FOLDER_URN + folder;
  const known = units[0]?.find(isOfFolder)?.prefix.text;
  const isEverywhere = units.every(bindings => bindings.some(each => isOfFolder(each) && each.prefix.text === known));
  const prefix =
    known !== undefined && isEverywhere
      ? known
      : freePrefix(
          folder,
          units.flat().filter(each => !isOfFolder(each)),
        );
  const neighbours = isEverywhere
    ? []
    : units.flatMap(bindings => bindings.find(each => each.prefix.text === oldPrefix) ?? []);
  return [
    { at: { file: at.file, start, end: at.start - 1 }, text: prefix },
    ...neighbours.map(binding => declarationBeside(symbolSearch, binding, prefix, folder)),
  ];
}

function freePrefix(folder: WebPath, others: readonly TaglibBinding[]): string {
  const stem = path.posix.basename(folder).replace(/\W|^\d+|^(?:jspx?|javax?|servlet|sunw?)$/g, '') || 'tags';
  let prefix = stem;
  for (let number = 2; others.some(each => each.prefix.text === prefix); number++) prefix = `${stem}${number}`;
  return prefix;
}

/** On the same line, since a line break between directives is sent to the browser. */
function declarationBeside(
  symbolSearch: SymbolSearch,
  { location }: TaglibBinding,
  prefix: string,
  folder: WebPath,
): Edit {
  const { file, end } = location.at;
  if (location.text.startsWith(TAG_FOLDER_URN))
    return insertion(file, end + 1, ` xmlns:${prefix}="${TAG_FOLDER_URN}${folder}"`);
  const directiveEnd = symbolSearch.textOf(file).indexOf('>', end) + 1;
  return insertion(file, directiveEnd, `<%@ taglib prefix="${prefix}" tagdir="${folder}" %>`);
}
