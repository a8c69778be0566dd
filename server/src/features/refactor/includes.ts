import path from 'node:path';
import { descendants, valueOf, type Directive } from '../../languages/jsp/syntax/tree.js';
import { allNodes } from '../../languages/jsp/unit/unit.js';
import { nodesAround } from '../../page/place.js';
import { resolveWebPath } from '../../project/web-root.js';
import { insertion, type Edit } from '../../workspace/edits.js';
import { withEdits } from '../editing/fixes/fix-all.js';
import { encodingDirective, freeFile, isAscii, refuse, type Refactoring } from './model.js';
import { requireSoundPage, selectionIn } from './selection.js';

export const extractInclude: Refactoring = {
  title: 'Extract to an included file',
  kind: 'extract',
  plan({ page, at }) {
    const selection = selectionIn(page, at);
    if (!selection) return undefined;
    const isInTagFile = page.unit.kind === 'tag-file';
    // Outside WEB-INF, a server would hand out the fragment's source.
    const stem = `/WEB-INF/${isInTagFile ? 'tags' : 'jspf'}/${path.parse(page.file).name.replace(/[^\w.-]/g, '')}-part`;
    const { webPath, file } = freeFile(page, stem, isInTagFile ? '.tagf' : '.jspf');
    const content = encodingDirective(page, selection.text, isInTagFile ? 'tag' : 'page') + selection.text;
    const include = { at: selection.at, text: `<%@ include file="${webPath}" %>` };
    return { creates: [file], edits: [insertion(file, 0, content), include] };
  },
};

export const inlineInclude: Refactoring = {
  title: 'Inline the included file',
  kind: 'inline',
  plan({ page, at }) {
    const node = nodesAround(page, at.start + 1).at(-1);
    if (node?.kind !== 'directive' || node.name.text !== 'include' || at.end > node.at.end) return undefined;
    requireSoundPage(page);
    const inclusion = allNodes(page.unit.nodes).find(each => each.kind === 'inclusion' && each.directive === node);
    const included = inclusion?.kind === 'inclusion' ? page.unit.files.get(inclusion.source.file) : undefined;
    if (!included) refuse('The included file was not found.');
    const { source, tree } = included;
    requireSoundPage({ ...page, tree });
    const directives = [...descendants(tree.children)].filter(each => each.kind === 'directive');
    const edits = directives.flatMap(directive => [
      ...withoutEncoding(directive),
      ...withAbsolutePath(directive, source.webPath),
    ]);
    const text = withEdits(source.text, edits);
    const encodings = [page.text, source.text].map(each =>
      /\b(?:pageEncoding|charset)\s*=\s*["']?([\w-]+)/.exec(each)?.[1]?.toUpperCase(),
    );
    if (!isAscii(text) && encodings[0] !== encodings[1]) refuse('The two files do not declare the same encoding.');
    const seams = [
      page.text.charAt(node.at.start - 1) + text.charAt(0),
      text.slice(-1) + page.text.charAt(node.at.end),
    ];
    if (seams.some(seam => /[$#]\{|<%|\\[$#%]/.test(seam))) refuse('The texts would join into JSP syntax.');
    return { edits: [{ at: node.at, text }] };
  },
};

/** It speaks of its own file alone, and may stand only once in a file. */
function withoutEncoding({ at, attributes }: Directive): Edit[] {
  const encoding = attributes.find(({ name }) => name.text === 'pageEncoding');
  return encoding ? [{ at: attributes.length === 1 ? at : encoding.at, text: '' }] : [];
}

function withAbsolutePath(directive: Directive, from: string): Edit[] {
  const written = valueOf(directive, 'file') ?? valueOf(directive, 'uri');
  const isRelative =
    written &&
    !/^(?:\/|\w+:)/.test(written.text) &&
    (directive.name.text === 'include' || written.text.endsWith('.tld'));
  return isRelative ? [{ at: written.at, text: resolveWebPath(from, written.text) }] : [];
}
