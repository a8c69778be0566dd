// When most pages fail for want of the same thing, the fault lies in the set-up, and hundreds of errors would hide that.
import path from 'node:path';
import { someOf } from '../../project/builds/reading.js';
import { namespaceOf } from '../../project/container/model.js';
import { unique } from '../../project/folders.js';
import type { Module } from '../../project/module.js';
import type { Problem } from '../../text/problem.js';
import { spanKey } from '../../text/span.js';
import { groupBy } from '../navigation/lists.js';
import type { UnitReport } from './check-units.js';

/** Fewer problems than this can be read one by one. */
const MIN_PLACES = 10;
const OF_SERVER = /^(?:javax|jakarta)\.(?:servlet(?:\.http|\.jsp(?:\.tagext)?)?|el)$/;

export interface Flood {
  /** One line with the cause and the setting that fixes it. */
  readonly message: string;
  readonly problems: ReadonlySet<Problem>;
}

interface Cause {
  explains(problem: Problem, module: Module): boolean;
  describe(names: string, module: Module): string;
}

const CAUSES: readonly Cause[] = [
  {
    // Whoever names the server wants to see what does not run on it.
    explains: ({ unresolved = '' }, { settings }) => OF_SERVER.test(unresolved) && !settings.server && !settings.tomcat,
    describe: (names, { container }) =>
      `use ${names}, but are checked for a ${namespaceOf(container.pagesVersion)} server. Name yours in the 'server' setting`,
  },
  {
    explains: ({ unresolved = '', code }) =>
      (code === 'unknown-taglib' || /[.:/]/.test(unresolved) || /^\p{Ll}/u.test(unresolved)) &&
      !OF_SERVER.test(unresolved) &&
      !unresolved.startsWith('java.'),
    describe: names =>
      `need libraries that are not on the class path (${names}). Give their jars in the 'classpath' setting`,
  },
  {
    explains: ({ code, suggestion }) => code === 'include-not-found' && suggestion === undefined,
    describe: () =>
      "include files that are not in the web root. Name the folders that hold those in the 'webRoots' setting, or the path under which the pages are served in 'webPrefix'",
  },
];

/** The reports without the problems that a flood stands for, and one line for each flood. */
export function withoutFloods(reports: readonly UnitReport[]): { reports: UnitReport[]; floods: string[] } {
  const ofPages = reports.filter(report => !report.unit.isApplication);
  const floods = [...groupBy(ofPages, report => report.unit.host.module)].flatMap(([module, own]) =>
    CAUSES.flatMap(cause => floodOf(cause, module, own) ?? []),
  );
  const stands = (problem: Problem): boolean => !floods.some(flood => flood.problems.has(problem));
  return {
    reports: reports.map(report => ({ ...report, problems: report.problems.filter(stands) })),
    floods: floods.map(flood => flood.message),
  };
}

function floodOf(cause: Cause, module: Module, reports: readonly UnitReport[]): Flood | undefined {
  const isOfHost = (problem: Problem): boolean => module.isHosted && problem.code === 'unchecked-container-class';
  const isCaused = (problem: Problem): boolean =>
    (problem.severity === 'error' || isOfHost(problem)) && cause.explains(problem, module);
  const hit = reports.filter(report => report.problems.some(isCaused));
  const direct = hit.flatMap(report => report.problems.filter(isCaused));
  // One error in a fragment that all pages include is no flood. But a hosted module then goes largely unchecked.
  const size = module.isHosted ? hit.length : new Set(direct.map(({ at }) => spanKey(at))).size;
  if (size < MIN_PLACES || hit.length <= reports.length / 2) return undefined;
  const names = unique(direct.flatMap(problem => problem.unresolved ?? []));
  // The classes that those pages fail to import are missing at each use too.
  const following =
    names.length === 0
      ? []
      : hit.flatMap(report => report.problems.filter(problem => problem.unresolved !== undefined));
  const root = path.relative(process.cwd(), module.webRoot.folders[0] ?? module.folder) || 'this folder';
  return {
    message: `${hit.length} of the ${reports.length} pages in ${root} ${cause.describe(someOf(names), module)}.`,
    problems: new Set([...direct, ...following]),
  };
}
