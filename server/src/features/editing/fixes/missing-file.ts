import { resolveWebPath } from '../../../project/web-root.js';
import { isPlainPath } from '../../../references/files.js';
import type { Fix, FixRequest } from '../../../rules/fix.js';
import { archiveEntryOf } from '../../../text/paths.js';

/** Creates, empty, the file that an include, forward or error page names. */
export function createMissingFile({ page, problems }: FixRequest): Fix[] {
  return problems.flatMap(problem => {
    const written = page.text.slice(problem.at.start, problem.at.end).replace(/\?.*/, '');
    const namesFile =
      ['include-not-found', 'missing-target'].includes(problem.code) && isPlainPath(written) && /\.\w+$/.test(written);
    const webPath = resolveWebPath(page.host.module.webRoot.webPathOf(page.file) ?? '/', written);
    const [file] = page.host.module.webRoot.candidates(webPath);
    if (!namesFile || file === undefined || archiveEntryOf(file)) return [];
    return [{ title: `Create ${webPath}`, creates: [file], edits: [], problem }];
  });
}
