import { JSP_NAMESPACE } from '../languages/jsp/syntax/options.js';
import { descendants, valueOf, type Directive, type Element } from '../languages/jsp/syntax/tree.js';
import { TAG_FOLDER_URN, TLD_URN } from '../languages/jsp/taglib/catalog.js';
import type { Span } from '../text/span.js';
import { insertion, type Edit } from '../workspace/edits.js';
import { indentationAt, lineEndOf, removalOf } from './layout.js';
import type { Page } from './page.js';

/** The directives written in this very file. */
export function ownDirectives({ tree }: Page, ...names: string[]): Directive[] {
  const directives = [...descendants(tree.children)].filter(node => node.kind === 'directive');
  return directives.filter(({ name, closed }) => closed && (names.length === 0 || names.includes(name.text)));
}

/** Gives the edit that imports a class, in the file's manner: one to a directive, or all in one list. */
export function importer(page: Page): (qualifiedName: string) => Edit {
  const directives = ownDirectives(page, 'page', 'tag');
  const last = directives.findLast(directive => valueOf(directive, 'import'));
  const list = last && valueOf(last, 'import')?.trim();
  if (last && list && (list.text.includes(',') || last.attributes.length > 1)) {
    const separator = /^$|,$/.test(list.text) ? '' : listSeparatorIn(list.text);
    return name => insertion(page.file, list.at.end, separator + name);
  }
  const directive = page.unit.kind === 'tag-file' ? 'tag' : 'page';
  const add = directiveAdder(page, last ?? directives.at(-1));
  if (page.tree.syntax === 'standard') return name => add(`<%@ ${directive} import="${name}" %>`);
  const prefix = [...(rootOf(page)?.namespaces ?? [])].find(([, uri]) => uri === JSP_NAMESPACE)?.[0];
  const declaration = prefix ? '' : ` xmlns:jsp="${JSP_NAMESPACE}"`;
  return name => add(`<${prefix || 'jsp'}:directive.${directive}${declaration} import="${name}"/>`);
}

export function listSeparatorIn(list: string): string {
  return /\s*,\s*/.exec(list)?.[0] ?? ', ';
}

/** Binds a prefix. `location` is a URI, the path of a TLD, or `urn:jsptagdir:` and a folder. */
export function addTaglib(page: Page, prefix: string, location: string): Edit {
  const root = page.tree.syntax === 'xml' ? rootOf(page) : undefined;
  if (root) {
    const namespace = location.startsWith('/') ? TLD_URN + location : location;
    const last = root.attributes.findLast(({ name }) => name.text.startsWith('xmlns')) ?? root.name;
    return insertion(page.file, last.at.end, ` xmlns:${prefix}="${namespace}"`);
  }
  const isFolder = location.startsWith(TAG_FOLDER_URN);
  const attribute = isFolder ? `tagdir="${location.slice(TAG_FOLDER_URN.length)}"` : `uri="${location}"`;
  return addToHead(page, `<%@ taglib prefix="${prefix}" ${attribute} %>`, 'taglib');
}

/** Adds to the directives that open the file, after the last of a name if there is one. All that follows can use it. */
export function addToHead(page: Page, text: string, afterName?: string): Edit {
  const head = headOf(page);
  return directiveAdder(page, head.findLast(({ name }) => name.text === afterName) ?? head.at(-1))(text);
}

export function removeDirective(page: Page, directive: Directive): Edit {
  return { at: { file: page.file, ...removalOf(page.lines, directive.at) }, text: '' };
}

function headOf(page: Page): Directive[] {
  const nodes = page.tree.syntax === 'xml' ? (rootOf(page)?.children ?? []) : page.tree.children;
  const end = nodes.findIndex(
    node =>
      !(
        node.kind === 'comment' ||
        (node.kind === 'directive' && node.closed) ||
        (node.kind === 'text' && node.content.text.trim() === '')
      ),
  );
  return nodes.slice(0, end < 0 ? undefined : end).filter(node => node.kind === 'directive');
}

function rootOf({ tree }: Page): Element | undefined {
  return tree.children.find(node => node.kind === 'element');
}

function directiveAdder(page: Page, anchor: Directive | undefined): (text: string) => Edit {
  const { file, lines } = page;
  const lineEnd = lineEndOf(page.text);
  const root = page.tree.syntax === 'xml' ? rootOf(page) : undefined;
  const after: Span | undefined = anchor?.at ?? root?.startTag;
  // A line end is output, and nothing may come before an XML declaration.
  if (!after) return text => insertion(file, 0, text + (page.text.startsWith('<?xml') ? '' : lineEnd));
  const endsLine = /^[ \t]*(?:[\r\n]|$)/.test(page.text.slice(after.end, after.end + 100));
  const indentation = indentationAt(
    lines,
    anchor?.at.start ?? root?.children.find(node => node.kind !== 'text')?.at.start ?? 0,
  );
  return text => insertion(file, after.end, endsLine ? lineEnd + indentation + text : text);
}

/** A comment that does not reach the output. */
export function commentIn({ tree }: Page, text: string): string {
  return tree.syntax === 'xml' ? `<!--${text}-->` : `<%--${text}--%>`;
}
