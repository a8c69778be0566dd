import path from 'node:path';
import { named } from '../../../../languages/jsp/app/directives-of.js';
import { descendants, valueOf } from '../../../../languages/jsp/syntax/tree.js';
import { TAG_FOLDER_URN, TLD_URN } from '../../../../languages/jsp/taglib/catalog.js';
import {
  actionName,
  isScript,
  literalOf,
  tagAttribute,
  type JspUnit,
  type Tag,
  type TaglibBinding,
  type UnitNode,
} from '../../../../languages/jsp/unit/unit.js';
import type { WebRoot } from '../../../../project/web-root.js';
import { fileSymbol, type Occurrence } from '../../../../references/symbols.js';
import { Excerpt } from '../../../../text/excerpt.js';
import { encloses } from '../../../../text/span.js';
import type { OpenModule } from '../../../../workspace/units.js';
import { pathOccurrences } from '../paths.js';
import { pathsInScript } from './script-paths.js';

/** Where JSTL's, Spring's and Struts' tags take a path. */
const PATH_ATTRIBUTES = ['page', 'url', 'template', 'action'];
/** A link in HTML, with the expression that usually gives the context path. */
const LINK = /\b(?:href|src|action)\s*=\s*(["']?)(\$\{[^}]*\}|<%=.*?%>)?([^"'<>${}?#\s]+)(?=([^]))/dgi;

/** The files that a unit includes, forwards to or links to, and its tag libraries. */
export function fileOccurrences(unit: JspUnit, nodes: readonly UnitNode[], host: OpenModule): Occurrence[] {
  const { webRoot } = host.module;
  // What is resolved at request time starts from the page that was asked for, even in a fragment.
  const page = unit.kind === 'tag-file' ? undefined : unit.entry.file;
  const errorPages = named(unit.directives, 'page').map(directive => valueOf(directive, 'errorPage'));
  const tagPaths = nodes.flatMap(node => (node.kind === 'tag' ? pathsOf(node) : []));
  return [
    ...nodes.flatMap(staticInclude),
    ...[...errorPages, ...tagPaths].flatMap(written => pathOccurrences(webRoot, written, page)),
    ...nodes
      .filter(isScript)
      .flatMap(pathsInScript)
      .flatMap(({ written, prefix }) => pathAfter(prefix, written, webRoot, page)),
    ...unit.taglibs.flatMap(binding => libraryOf(binding, unit, host)),
    ...[...unit.files.values()].flatMap(file => linksIn(file, webRoot, page)),
  ];
}

function staticInclude(node: UnitNode): Occurrence[] {
  const written = node.kind === 'inclusion' && node.directive && valueOf(node.directive, 'file');
  if (!written) return [];
  const relativeTo = written.text.startsWith('/') ? undefined : written.at.file;
  return [{ at: written.at, symbol: fileSymbol(node.source.file), role: 'read', relativeTo }];
}

function pathsOf(tag: Tag): Excerpt[] {
  const takesUrl = actionName(tag) === undefined && tag.element.localName === 'url';
  return [...PATH_ATTRIBUTES, ...(takesUrl ? ['value'] : [])].flatMap(name => {
    const value = tagAttribute(tag, name)?.value;
    const [first] = value?.kind === 'el' ? value.parts : [];
    const beforeQuery = first?.kind === 'text' && first.content.text.includes('?') ? first.content : undefined;
    return literalOf(tag, name) ?? beforeQuery ?? [];
  });
}

function libraryOf({ location, namespace, library }: TaglibBinding, unit: JspUnit, host: OpenModule): Occurrence[] {
  const urn = [TAG_FOLDER_URN, TLD_URN].find(each => location.text.startsWith(each));
  const written = location.slice(urn?.length ?? 0);
  const { webRoot } = host.module;
  if (namespace.startsWith(TAG_FOLDER_URN)) {
    const folder = webRoot.candidates(written.text).find(each => host.files.isFolder(each));
    return folder ? [{ at: written.at, symbol: fileSymbol(path.resolve(folder)), role: 'read' }] : [];
  }
  if (!library?.file) return [];
  const asPath = pathOccurrences(webRoot, written, unit.entry.file).filter(({ symbol }) => symbol.key === library.file);
  return asPath.length > 0
    ? asPath
    : [{ at: written.at, symbol: fileSymbol(library.file), role: 'read', fileAs: 'uri' }];
}

type UnitFile = JspUnit['files'] extends ReadonlyMap<string, infer File> ? File : never;

function linksIn({ source, tree }: UnitFile, webRoot: WebRoot, page: string | undefined): Occurrence[] {
  const links = [...source.text.matchAll(LINK)].flatMap(match => {
    const [, quote, prefix, written = '', next = ''] = match;
    const isWhole = /[?#]/.test(next) || (quote ? next === quote : /[\s>]/.test(next));
    const link = Excerpt.of(source.file, written, match.indices?.[3]?.[0] ?? 0);
    return isWhole ? pathAfter(prefix, link, webRoot, page) : [];
  });
  const comments = links.length > 0 ? [...descendants(tree.children)].filter(node => node.kind === 'comment') : [];
  return links.filter(link => !comments.some(comment => encloses(comment.at, link.at)));
}

/** Of all that can be computed and put before a path, only the context path leaves it known. */
function pathAfter(prefix: string | undefined, written: Excerpt, webRoot: WebRoot, page?: string): Occurrence[] {
  if (prefix === undefined) return pathOccurrences(webRoot, written, page);
  return /context|ctx|path|base|root/i.test(prefix) ? pathOccurrences(webRoot, written) : [];
}
