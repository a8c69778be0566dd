import type { Excerpt } from '../../../text/excerpt.js';
import { errorAt, warningAt } from '../../../text/problem.js';
import type { TaglibCatalog } from '../taglib/catalog.js';
import type { UnitContext } from '../tags/handler.js';
import { allNodes, type JspUnit } from '../unit/unit.js';

const QUALIFIED_NAME = /(?<=<)([^\s=>"'/:<%]+):([\w.-]*)/g;

interface UnboundTag {
  readonly prefix: Excerpt;
  readonly name: string;
}

/** A tag whose prefix is not bound is template text, unless web.xml forbids that. The first of each prefix is judged. */
export function checkUnboundPrefixes({ unit, catalog, report }: UnitContext): void {
  // The directive may be in an includer, or in a file that was not found.
  const isWhole = unit.kind !== 'fragment' && !unit.problems.some(({ code }) => code === 'include-not-found');
  const settled = new Set<string>();
  for (const { prefix, name } of unboundTagsIn(unit)) {
    const fault = `No taglib directive binds the prefix '${prefix.text}'`;
    if (unit.settings.errorOnUndeclaredNamespace) {
      report(errorAt(prefix.at, 'taglib-prefix', `${fault}, and web.xml sets error-on-undeclared-namespace.`));
    } else if (isWhole && !settled.has(prefix.text)) {
      settled.add(prefix.text);
      if (isInHtmlComment(prefix, unit) || isMarkupPrefix(prefix.text, unit) || !isUsualTag(prefix.text, name, catalog))
        continue;
      const message = `${fault}, so <${prefix.text}:${name}> does not run, but goes to the browser as text.`;
      report(warningAt(prefix.at, 'unbound-prefix', message));
    }
  }
}

function* unboundTagsIn(unit: JspUnit): Generator<UnboundTag> {
  for (const node of allNodes(unit.nodes)) {
    if (node.kind !== 'text' || !node.content.text.includes(':')) continue;
    if (unit.files.get(node.at.file)?.source.syntax !== 'standard') continue;
    for (const { 1: written = '', 2: name = '', index } of node.content.text.matchAll(QUALIFIED_NAME)) {
      if (unit.taglibs.some(binding => binding.prefix.text === written)) continue;
      yield { prefix: node.content.slice(index, index + written.length), name };
    }
  }
}

function isInHtmlComment({ at }: Excerpt, { files }: JspUnit): boolean {
  const text = files.get(at.file)?.source.text ?? '';
  return text.lastIndexOf('<!--', at.start) > text.lastIndexOf('-->', at.start);
}

/** The page may well be writing XML of that namespace. */
function isMarkupPrefix(prefix: string, { files }: JspUnit): boolean {
  return [...files.values()].some(({ source }) => source.text.includes(`xmlns:${prefix}`));
}

function isUsualTag(prefix: string, name: string, catalog: TaglibCatalog): boolean {
  return catalog.tldFiles().some(file => {
    const library = catalog.byTld(file);
    return library.shortName === prefix && library.tag(name) !== undefined;
  });
}
