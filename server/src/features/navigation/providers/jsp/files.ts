import path from 'node:path';
import { descendants, valueOf } from '../../../../languages/jsp/syntax/tree.js';
import { TAG_FOLDER_URN, TLD_URN } from '../../../../languages/jsp/taglib/catalog.js';
import { isScript, type JspUnit, type TaglibBinding, type UnitNode } from '../../../../languages/jsp/unit/unit.js';
import { pathOccurrences } from '../../../../references/files.js';
import { placeIn, type Place } from '../../../../references/resolver.js';
import { fileSymbol, type Occurrence } from '../../../../references/symbols.js';
import { Excerpt } from '../../../../text/excerpt.js';
import { encloses } from '../../../../text/span.js';
import type { OpenModule } from '../../../../workspace/units.js';
import { pathsInScript } from './script-paths.js';

/** A link in HTML, with the expression that usually gives the context path. */
const LINK = /\b(?:href|src|action)\s*=\s*(["']?)(\$\{[^}]*\}|<%=.*?%>)?([^"'<>${}?#\s]+)(?=([^]))/dgi;

/** The files that a unit includes or names in its HTML and Java, and its tag libraries. */
export function fileOccurrences(unit: JspUnit, nodes: readonly UnitNode[], host: OpenModule): Occurrence[] {
  const place = placeIn(unit, host);
  return [
    ...nodes.flatMap(staticInclude),
    ...nodes
      .filter(isScript)
      .flatMap(pathsInScript)
      .flatMap(({ written, prefix }) => pathAfter(prefix, written, place)),
    ...unit.taglibs.flatMap(binding => libraryOf(binding, unit, host)),
    ...[...unit.files.values()].flatMap(file => linksIn(file, place)),
  ];
}

function staticInclude(node: UnitNode): Occurrence[] {
  const written = node.kind === 'inclusion' && node.directive && valueOf(node.directive, 'file');
  if (!written) return [];
  const relativeTo = written.text.startsWith('/') ? undefined : written.at.file;
  return [{ at: written.at, symbol: fileSymbol(node.source.file), role: 'read', relativeTo }];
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
  const asPath = pathOccurrences(written, { host, from: unit.entry.file }).filter(
    ({ symbol }) => symbol.key === library.file,
  );
  return asPath.length > 0
    ? asPath
    : [{ at: written.at, symbol: fileSymbol(library.file), role: 'read', fileAs: 'uri' }];
}

type UnitFile = JspUnit['files'] extends ReadonlyMap<string, infer File> ? File : never;

function linksIn({ source, tree }: UnitFile, place: Place): Occurrence[] {
  const links = [...source.text.matchAll(LINK)].flatMap(match => {
    const [, quote, prefix, written = '', next = ''] = match;
    const isWhole = /[?#]/.test(next) || (quote ? next === quote : /[\s>]/.test(next));
    const link = Excerpt.of(source.file, written, match.indices?.[3]?.[0] ?? 0);
    return isWhole ? pathAfter(prefix, link, place) : [];
  });
  const comments = links.length > 0 ? [...descendants(tree.children)].filter(node => node.kind === 'comment') : [];
  return links.filter(link => !comments.some(comment => encloses(comment.at, link.at)));
}

/** Of all that can be computed and put before a path, only the context path leaves it known. */
function pathAfter(prefix: string | undefined, written: Excerpt, place: Place): Occurrence[] {
  if (prefix === undefined) return pathOccurrences(written, place);
  return /context|ctx|path|base|root/i.test(prefix) ? pathOccurrences(written, { host: place.host }) : [];
}
