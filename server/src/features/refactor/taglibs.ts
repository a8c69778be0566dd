import { jstlPrefixOf } from '../../frameworks/jstl/roles.js';
import { TAG_FOLDER_URN } from '../../languages/jsp/taglib/catalog.js';
import type { TaglibBinding } from '../../languages/jsp/unit/unit.js';
import { addTaglib } from '../../page/directive-edits.js';
import { unboundLibraries } from '../../page/libraries.js';
import type { Page } from '../../page/page.js';
import type { Edit } from '../../workspace/edits.js';
import { refuse } from './model.js';

export function freePrefix({ unit, text }: Page, wanted: string): string {
  const isTaken = (name: string): boolean =>
    unit.taglibs.some(({ prefix }) => prefix.text === name) || text.includes(`<${name}:`);
  let prefix = wanted;
  for (let number = 2; isTaken(prefix); number++) prefix = wanted + String(number);
  return prefix;
}

export function directiveFor({ prefix, location, namespace }: TaglibBinding): string {
  if (/^[^/:]+(?:\/.*)?\.tld$/.test(location.text))
    refuse(`The path of the library '${prefix.text}' is relative to this file.`);
  return `<%@ taglib prefix="${prefix.text}" ${namespace.startsWith(TAG_FOLDER_URN) ? 'tagdir' : 'uri'}="${location.text}" %>`;
}

/** The prefix of JSTL's core tags at an offset, and the edit that binds it where the page has none. */
export function coreTagsAt(page: Page, offset: number): { prefix: string; edits: Edit[] } {
  // The tags of JSTL 1.0 take no EL from the server.
  const isCore = (uri: string | undefined): boolean => jstlPrefixOf(uri) === 'c' && !uri?.includes('.com/jstl/');
  const bound = page.unit.taglibs.find(
    ({ library, prefix: { at } }) => isCore(library?.uri) && (at.file !== page.file || at.end < offset),
  );
  if (bound) return { prefix: bound.prefix.text, edits: [] };
  const available = unboundLibraries(page).find(({ library }) => isCore(library.uri));
  if (!available) refuse("JSTL's core tags are not available here.");
  const prefix = freePrefix(page, 'c');
  return { prefix, edits: [addTaglib(page, prefix, available.location)] };
}
