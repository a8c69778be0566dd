import { descendants } from '../../../languages/jsp/syntax/tree.js';
import type { Page } from '../../../page/page.js';
import type { ValuePlace } from '../../../page/place.js';
import { overlaps, type Fix, type FixRequest } from '../../../rules/fix.js';
import type { Problem } from '../../../text/problem.js';
import type { Span } from '../../../text/span.js';
import { closestName } from '../../../text/suggest.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { namesClass, valueCompletions } from '../completion/values.js';

/** A tag library's validator reports a whole tag, and names the value in its own words. */
const OF_VALUES = new Set(['attribute-value', 'encoding', 'tag-validation']);
const OF_CLASSES = new Set(['java', 'unknown-package', 'bean-class']);

interface Correction extends Span {
  readonly name: string;
}

/** Changes a misspelt value, or part of a qualified name, to the nearest of those that completion offers there. */
export async function correctValue({ workspace, page, problems, signal }: FixRequest): Promise<Fix[]> {
  const fixes: Fix[] = [];
  for (const problem of problems.filter(({ code }) => OF_VALUES.has(code) || OF_CLASSES.has(code))) {
    for (const place of valuesUnder(page, problem)) {
      const found = await correctionOf(workspace, page, place, problem, signal);
      if (!found) continue;
      const edit = { at: { file: page.file, start: found.start, end: found.end }, text: found.name };
      fixes.push({ title: `Change to ${found.name}`, edits: [edit], problem, isPreferred: true });
    }
  }
  return fixes;
}

function valuesUnder({ tree }: Page, { at }: Problem): ValuePlace[] {
  const owners = [...descendants(tree.children)].filter(node => node.kind === 'element' || node.kind === 'directive');
  return owners
    .filter(owner => overlaps(owner.kind === 'element' ? owner.startTag : owner.at, at))
    .flatMap(owner =>
      owner.attributes.flatMap((attribute): ValuePlace[] =>
        attribute.value ? [{ kind: 'value', owner, attribute, value: attribute.value }] : [],
      ),
    );
}

async function correctionOf(
  workspace: Workspace,
  page: Page,
  place: ValuePlace,
  { code, message, at }: Problem,
  signal?: AbortSignal,
): Promise<Correction | undefined> {
  const { value } = place;
  const isUnderlined = overlaps(value.at, at);
  if (OF_CLASSES.has(code))
    return isUnderlined && namesClass(place) ? misspeltSegment(workspace, page, place, at, signal) : undefined;
  if (!isUnderlined && !message.includes(`"${value.text}"`)) return undefined;
  return nearest(value.at, value.text, await labelsAt(workspace, page, place, value.at.start, signal));
}

async function misspeltSegment(
  workspace: Workspace,
  page: Page,
  place: ValuePlace,
  underlined: Span,
  signal?: AbortSignal,
): Promise<Correction | undefined> {
  for (const whole of wordsIn(page, place.value.at, /[\p{L}\p{N}_$.]+/gu).filter(each => overlaps(each, underlined))) {
    for (const segment of wordsIn(page, whole, /[^.]+/g)) {
      const written = page.text.slice(segment.start, segment.end);
      // Classes are offered by their first letters.
      const labels = await labelsAt(workspace, page, place, segment.start + 1, signal);
      if (!labels.includes(written)) return nearest(segment, written, labels);
    }
  }
  return undefined;
}

function wordsIn({ text }: Page, { start, end }: Span, word: RegExp): Span[] {
  return Array.from(text.slice(start, end).matchAll(word), ({ 0: found, index }) => ({
    start: start + index,
    end: start + index + found.length,
  }));
}

async function labelsAt(
  workspace: Workspace,
  page: Page,
  place: ValuePlace,
  offset: number,
  signal?: AbortSignal,
): Promise<string[]> {
  const { items } = await valueCompletions(workspace, page, place, offset, signal);
  return items.map(({ label, insert = label }) => insert);
}

function nearest({ start, end }: Span, written: string, known: readonly string[]): Correction | undefined {
  const name = known.includes(written) ? undefined : closestName(written, known);
  return name === undefined ? undefined : { start, end, name };
}
