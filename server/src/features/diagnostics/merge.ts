import path from 'node:path';
import { hasOrigins } from '../../languages/origins.js';
import { problemKey, type Problem } from '../../text/problem.js';
import type { Unit } from '../../workspace/units.js';
import type { UnitReport } from './check-units.js';

const MAX_NAMED_INCLUDERS = 3;

/** The problems of several units, each once. One in a fragment names the includers in which it arises. */
export function mergeReports(
  reports: Iterable<UnitReport>,
  isWanted: (problem: Problem) => boolean = () => true,
): Problem[] {
  const merged = new Map<string, { problem: Problem; includers: Unit[] }>();
  for (const { unit, sources, problems } of reports) {
    for (const problem of problems.filter(isWanted)) {
      const known = merged.get(problemKey(problem)) ?? { problem, includers: [] };
      merged.set(problemKey(problem), known);
      if (isIncluded(problem, unit, sources)) known.includers.push(unit);
    }
  }
  return [...merged.values()].map(({ problem, includers }) => withIncluders(problem, includers));
}

function isIncluded({ at }: Problem, unit: Unit, sources: UnitReport['sources']): boolean {
  if (hasOrigins(unit.session)) return false;
  return at.file !== unit.entry && sources.includes(at.file) && sources.includes(unit.entry);
}

function withIncluders(problem: Problem, includers: readonly Unit[]): Problem {
  if (includers.length === 0) return problem;
  const named = includers.toSorted((a, b) => (a.entry < b.entry ? -1 : 1)).slice(0, MAX_NAMED_INCLUDERS);
  const names = named.map(({ host, entry }) => host.module.webRoot.webPathOf(entry) ?? path.basename(entry));
  const others = includers.length > named.length ? ` and ${includers.length - named.length} more` : '';
  const links = named.map(({ entry }) => ({ at: { file: entry, start: 0, end: 0 }, message: 'Included from here.' }));
  return {
    ...problem,
    message: `${problem.message}\nWhen included in ${names.join(', ')}${others}.`,
    related: [...(problem.related ?? []), ...links],
  };
}
