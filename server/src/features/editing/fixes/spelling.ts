import type { Page } from '../../../page/page.js';
import { placeAt } from '../../../page/place.js';
import type { Fix, FixRequest } from '../../../rules/fix.js';
import type { Problem } from '../../../text/problem.js';
import type { FileSpan } from '../../../text/span.js';
import { closestName } from '../../../text/suggest.js';
import type { Edit } from '../../../workspace/edits.js';
import { javaAt } from '../java-cursor.js';

/** Changes a misspelt name to the nearest one that exists. */
export async function correctSpelling(request: FixRequest): Promise<Fix[]> {
  const fixes: Fix[] = [];
  for (const problem of request.problems) {
    const name = problem.suggestion ?? (await nearestJavaName(problem, request));
    if (name !== undefined)
      fixes.push({
        title: `Change to ${name}`,
        edits: editsFor(request.page, problem.at, name),
        problem,
        isPreferred: true,
      });
  }
  return fixes;
}

/** The compiler suggests nothing, so the names that it would complete there are the candidates. */
async function nearestJavaName(
  { code, message, at }: Problem,
  { workspace, page, signal }: FixRequest,
): Promise<string | undefined> {
  const written = page.text.slice(at.start, at.end);
  if (code !== 'java' || !message.startsWith('cannot find symbol') || !/^[\p{L}\p{N}_$]+$/u.test(written))
    return undefined;
  const unit = await workspace.translationOf(page.file, signal);
  // Classes are offered by their first letters.
  const cursor = unit && javaAt(unit, page.file, at.start + 1, 'completion');
  if (!cursor) return undefined;
  const { items } = await cursor.compiler.complete(cursor.source, cursor.offset, signal);
  const isCall = message.includes(': method ');
  const known = items.filter(
    ({ name, kind, needsImport }) => !needsImport && (kind === 'method') === isCall && !cursor.generated.showIn(name),
  );
  return closestName(
    written,
    known.map(item => item.name),
  );
}

function editsFor(page: Page, at: FileSpan, name: string): Edit[] {
  const place = placeAt(page, at.end);
  const element = place.kind === 'name' && place.owner.kind === 'element' ? place.owner : undefined;
  const names = element?.endTag ? [element.name.at, element.endTag.name.at] : [at];
  return names.map(span => ({ at: misspeltPartOf(page, span, name), text: name }));
}

/** A suggestion may be for a part of what is underlined: a tag without its prefix, a file without its folder. */
function misspeltPartOf({ text }: Page, at: FileSpan, name: string): FileSpan {
  const written = text.slice(at.start, at.end);
  const parts = [written, ...written.split(':'), written.slice(written.lastIndexOf('/') + 1)];
  const part = closestName(name, parts) ?? written;
  const start = at.start + written.lastIndexOf(part);
  return { file: at.file, start, end: start + part.length };
}
