import { isCoreUri } from '../../frameworks/jstl/missing.js';
import type { El, Script } from '../../languages/jsp/syntax/tree.js';
import type { TagLibrary } from '../../languages/jsp/taglib/model.js';
import { addTaglib } from '../../page/directive-edits.js';
import { boundLibraries, unboundLibraries } from '../../page/libraries.js';
import type { Page } from '../../page/page.js';
import { nodesAround, placeAt } from '../../page/place.js';
import type { Problem } from '../../text/problem.js';
import type { FileSpan } from '../../text/span.js';
import { insertion, type Edit } from '../../workspace/edits.js';
import type { Fix, FixRequest } from '../fix.js';

/** The ampersand comes first, or those of the other entities would be escaped again. */
const JAVA_ESCAPES = String.raw`.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\"", "&quot;").replace("'", "&#39;")`;
const EL_ESCAPES = `.replace('&', '&amp;').replace('<', '&lt;').replace('>', '&gt;').replace('"', '&quot;').replace("'", '&#39;')`;

type Change = Pick<Fix, 'title' | 'edits'>;

/** Escapes request data that is written as it came: with JSTL where the application has it, else by hand. */
export function escapeOutput(problem: Problem, { page }: FixRequest): Fix[] {
  const place = placeAt(page, problem.at.start + 1);
  const node = place.kind === 'el' ? place.el : place.kind === 'java' ? place.script : undefined;
  if (!node) return [];
  const withJstl = [...withOutTag(page, node), ...withFunction(page, node)];
  return withJstl.length > 0 ? withJstl : byHand(page, node, problem.at);
}

function withOutTag(page: Page, node: El | Script): Change[] {
  const library = jstl(page, node, ({ uri }) => isCoreUri(uri) && !uri.endsWith('_rt'));
  const written = page.text.slice(node.at.start, node.at.end);
  const standsInText = nodesAround(page, node.at.start + 1).at(-1) === node;
  if (!library || !standsInText || node.kind === 'scriptlet' || written.startsWith('<jsp:')) return [];
  const quote = written.includes('"') && !written.includes("'") ? "'" : '"';
  const value = written.replace(new RegExp(`[\\\\${quote}]`, 'g'), page.tree.syntax === 'xml' ? '$&' : '\\$&');
  const edit = { at: node.at, text: `<${library.prefix}:out value=${quote}${value}${quote}/>` };
  return [{ title: `Escape with <${library.prefix}:out>`, edits: [...library.edits, edit] }];
}

function withFunction(page: Page, node: El | Script): Change[] {
  const library = node.kind === 'el' ? jstl(page, node, ({ functions }) => functions.has('escapeXml')) : undefined;
  if (!library) return [];
  const name = `${library.prefix}:escapeXml`;
  return [{ title: `Escape with ${name}`, edits: [...library.edits, ...wrap(node.code.trim().at, `${name}(`, ')')] }];
}

function byHand(page: Page, node: El | Script, data: FileSpan): Change[] {
  // In a JSP document, the characters to replace would need escaping themselves.
  if (page.tree.syntax === 'xml') return [];
  const edits =
    node.kind === 'el'
      ? [insertion(page.file, node.code.trim().at.end, EL_ESCAPES)]
      : wrap(data, 'String.valueOf(', `)${JAVA_ESCAPES}`);
  return [{ title: 'Escape the characters of HTML', edits }];
}

function wrap({ file, start, end }: FileSpan, before: string, after: string): Edit[] {
  return [insertion(file, start, before), insertion(file, end, after)];
}

/** The prefix of a library, and the directive for it if the page has none. */
function jstl(
  page: Page,
  { at }: El | Script,
  isWanted: (library: TagLibrary) => boolean,
): { prefix: string; edits: Edit[] } | undefined {
  const bound = boundLibraries(page, at.start + 1).find(each => isWanted(each.library));
  if (bound) return { prefix: bound.prefix, edits: [] };
  const unbound = unboundLibraries(page).find(each => isWanted(each.library));
  return unbound && { prefix: unbound.prefix, edits: [addTaglib(page, unbound.prefix, unbound.location)] };
}
