import * as assert from 'uvu/assert';
import { checkFiles } from '../../server/src/features/diagnostics/check-files.js';
import { mergeReports } from '../../server/src/features/diagnostics/merge.js';

export const FMT = '<%@ taglib prefix="fmt" uri="http://java.sun.com/jsp/jstl/fmt" %>';
export const FN = '<%@ taglib prefix="fn" uri="http://java.sun.com/jsp/jstl/functions" %>';
export const SQL = '<%@ taglib prefix="sql" uri="http://java.sun.com/jsp/jstl/sql" %>';
export const TAGS = '<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %>';

/** All problems in some files of a marked application. */
export async function problemsIn({ workspace, fileOf }, names) {
  const reports = await checkFiles(workspace, names.map(fileOf));
  assert.equal(
    reports.flatMap(report => report.failure ?? report.compilerFailure ?? []),
    [],
  );
  return mergeReports(reports);
}

/** The errors and warnings in an application's pages are exactly its marked ranges. */
export async function assertReportsMarks(application, files) {
  const pages = Object.keys(files).filter(name => /\.(?:jsp|tag)$/.test(name));
  const problems = (await problemsIn(application, pages)).filter(({ severity }) => severity !== 'hint');
  assert.equal(application.list(problems.map(({ at }) => at)), application.list(application.ranges));
  return problems;
}
