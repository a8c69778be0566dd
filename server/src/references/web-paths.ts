import { descendants, type Attribute } from '../languages/jsp/syntax/tree.js';
import { isAction, roleOf } from '../page/declarations.js';
import type { Markup } from '../page/markup/markup.js';
import type { Page } from '../page/page.js';
import type { Owner } from '../page/place.js';
import { resolveWebPath, type WebPath } from '../project/web-root.js';
import type { Span } from '../text/span.js';

/** The attribute of each directive and action that names a resource of the application. */
const PATH_ATTRIBUTES: Readonly<Record<string, readonly string[]>> = {
  '@include': ['file'],
  '@page': ['errorPage'],
  'jsp:include': ['page'],
  'jsp:forward': ['page'],
  import: ['url'],
  redirect: ['url'],
  url: ['value'],
  include: ['page', 'value'],
  insertTemplate: ['template'],
  insert: ['page', 'template'],
};
const HTML_PATH_ATTRIBUTES = ['href', 'src', 'action', 'formaction', 'poster', 'background', 'cite', 'data'];
/** How pages put the application's own root before a path. */
const CONTEXT_PATH = /^(?:\$\{[^}]*\}|<%=[^%]*%>)(?=\/)/;

export function namesPath(owner: Owner, attribute: Attribute): boolean {
  const role = roleOf(owner);
  return Object.hasOwn(PATH_ATTRIBUTES, role) && Boolean(PATH_ATTRIBUTES[role]?.includes(attribute.name.text));
}

/** The paths that directives and actions name. */
export function jspPathsIn(page: Page): Span[] {
  return [...descendants(page.tree.children)]
    .filter(node => node.kind === 'directive' || node.kind === 'element')
    .filter(owner => owner.kind === 'directive' || isAction(page, owner))
    .flatMap(owner => owner.attributes.filter(attribute => namesPath(owner, attribute)))
    .flatMap(({ value }) => value?.at ?? []);
}

/** The paths and URLs that HTML names, without an expression for the context path before them. */
export function htmlPathsIn(page: Page, markup: Markup): Span[] {
  return markup.tokens.attributes
    .filter(({ name }) => HTML_PATH_ATTRIBUTES.includes(name))
    .map(({ value: { start, end } }) => ({
      start: start + (CONTEXT_PATH.exec(page.text.slice(start, end))?.[0].length ?? 0),
      end,
    }));
}

/** A path as this file would write it, from the web root. */
export function webPathFrom({ host, file }: Page, written: string): WebPath {
  return resolveWebPath(host.module.webRoot.webPathOf(file) ?? '/', written);
}

/** Whether a value is a path in the application: no URL, and nothing that is only known at run time. */
export function isPlainPath(written: string): boolean {
  return !/^[a-z][\w+.-]*:|^\/\/|[<>{}\r\n]/i.test(written);
}
