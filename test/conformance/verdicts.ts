import path from 'node:path';
import { checkFiles } from '../../server/src/features/diagnostics/check-files.js';
import { mergeReports } from '../../server/src/features/diagnostics/merge.js';

/** What `jspls check` would report for each page if given it alone, from one run over them all. */
export async function problemsByPage(workspace, pages) {
  const reports = new Map((await checkFiles(workspace, pages)).map(report => [report.unit.entry, report]));
  const failure = [...reports.values()].find(report => report.failure ?? report.compilerFailure);
  if (failure) throw new Error(`${failure.unit.entry} was not checked: ${failure.failure ?? failure.compilerFailure}`);
  return new Map(
    pages.map(page => {
      const needed = new Set([page]);
      for (const entry of needed) for (const required of reports.get(entry)?.requires ?? []) needed.add(required);
      return [page, mergeReports([...needed].flatMap(entry => reports.get(entry) ?? []))];
    }),
  );
}

export const errorsAmong = problems => problems.filter(problem => problem.severity === 'error');

export function describeProblem(workspace, { at, code, message }) {
  const { line, column } = workspace.linesOf(at.file).positionAt(at.start);
  return `${path.basename(at.file)}:${line + 1}:${column + 1} [${code}] ${message}`;
}

/** The files of a module that a container would compile as pages, and that no other page includes. */
export function pagesOf(host) {
  return host.sessions.flatMap(session =>
    session.documents().filter(file => /\.jspx?$/.test(file) && session.entriesOf(file).includes(file)),
  );
}

/** The pages on which jspls and a Jasper that has deployed their module disagree. */
export async function disagreements(workspace, host, jasper, pages) {
  const judging = (async () => {
    const complaints = new Map();
    for (const page of pages) complaints.set(page, await jasper.judge(host.module.webRoot.webPathOf(page)));
    return complaints;
  })();
  const [ours, theirs] = await Promise.all([problemsByPage(workspace, pages), judging]);
  const differing = pages.flatMap(page => {
    const [error] = errorsAmong(ours.get(page));
    const complaint = theirs.get(page);
    if (Boolean(error) === Boolean(complaint)) return [];
    return [
      error
        ? { page, kind: 'false error', reason: describeProblem(workspace, error) }
        : { page, kind: 'missed', reason: complaint },
    ];
  });
  return { differing, refused: pages.filter(page => theirs.get(page)).length };
}
