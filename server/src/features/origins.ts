import { hasOrigins, type Relocation } from '../languages/origins.js';
import type { Feature } from '../mapping/span-map.js';
import type { Occurrence } from '../references/symbols.js';
import type { Problem } from '../text/problem.js';
import type { FileSpan } from '../text/span.js';
import { Texts } from '../workspace/texts.js';
import type { OpenModule } from '../workspace/units.js';

const ONLY_NEAR = 'It is in generated code, and its exact place in the source is not known.';

const textsByModule = new WeakMap<OpenModule, Texts>();

/** Where the user wrote what stands at a place, which for a generated file is in its first source. */
export function originOf(host: OpenModule, at: FileSpan, feature: Feature = 'navigation'): Relocation {
  const texts = textsByModule.get(host) ?? new Texts(host.files, () => [host]);
  textsByModule.set(host, texts);
  for (const session of host.sessions) {
    const moved = hasOrigins(session) && session.relocate(at, feature, file => texts.linesOf(file));
    if (moved) return moved;
  }
  return { at, precision: 'exact' };
}

export function problemAtOrigin(host: OpenModule, problem: Problem): Problem {
  const move = <Placed extends { at: FileSpan }>(placed: Placed): Placed => ({
    ...placed,
    at: originOf(host, placed.at, 'diagnostics').at,
  });
  return { ...move(problem), ...(problem.related && { related: problem.related.map(move) }) };
}

/** Undefined for one in scaffolding. */
export function occurrenceAtOrigin(host: OpenModule, occurrence: Occurrence): Occurrence | undefined {
  const { at, precision } = originOf(host, occurrence.at);
  const setAt = occurrence.setAt?.map(place => originOf(host, place).at);
  if (at === occurrence.at && precision === 'exact') return setAt ? { ...occurrence, setAt } : occurrence;
  if (precision === 'none') return undefined;
  // An edit that goes with the rename would have no place to go.
  const canEdit = originOf(host, occurrence.at, 'rename').precision === 'exact' && !occurrence.onRename;
  return { ...occurrence, at, setAt, ...(!canEdit && { fixed: ONLY_NEAR }) };
}
