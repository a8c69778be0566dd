import { routeListOf } from '../features/navigation/route-list.js';
import { holds } from '../project/folders.js';
import { inArchive, type FilePath } from '../text/paths.js';
import { platform } from '../text/platform.js';
import { UserError } from '../text/user-error.js';
import type { Workspace } from '../workspace/workspace.js';
import { printable } from './output.js';
import { routesAsText, type RoutesReport } from './report/routes.js';
import { routesAsHtml } from './report/routes-html.js';
import type { RoutesFormat } from './routes.js';
import { existingPath } from './with-workspace.js';

const FORMATTERS: Readonly<Record<RoutesFormat, (report: RoutesReport) => string>> = {
  text: routesAsText,
  json: report => `${JSON.stringify(report, undefined, 2)}\n`,
  html: routesAsHtml,
};

/** The output of `jspls routes`. */
export async function listRoutes(workspace: Workspace, written: string, format: RoutesFormat): Promise<string> {
  const target = existingPath(written);
  await workspace.open(target);
  const [fault] = workspace.projects.settingsFaults;
  if (fault !== undefined) throw new UserError(fault);
  workspace.files.assumeNoChanges();
  const isAsked = (folder: FilePath): boolean =>
    holds(target, folder) || holds(folder, target) || folder === inArchive(target);
  const hosts = (await workspace.modules()).filter(({ module }) => module.webRoot.folders.some(isAsked));
  if (hosts.length === 0)
    throw new UserError(`There is no web application in ${written}. Name a .war, or a folder that holds pages.`);
  for (const problem of hosts.flatMap(host => host.module.classpathProblems))
    process.stderr.write(`jspls: routes may be missing. ${printable(problem)}\n`);
  const nameOf = (file: FilePath): string => platform.relative(process.cwd(), file).replaceAll('\\', '/');
  const reports: RoutesReport[] = [];
  for (const host of hosts) {
    const { routes, unreached } = await routeListOf(workspace, host);
    const application = hosts.length > 1 ? nameOf(host.module.webRoot.folders[0] ?? '') : undefined;
    reports.push({
      routes: routes.map(({ url, methods, handler, pages }) => ({
        url,
        methods,
        handler: handler
          ? {
              file: nameOf(handler.at.file),
              line: (workspace.linesOf(handler.at.file)?.positionAt(handler.at.start).line ?? 0) + 1,
              name: handler.label,
            }
          : null,
        pages: pages.map(nameOf),
        application,
      })),
      unreached: unreached.map(nameOf),
    });
  }
  return FORMATTERS[format]({
    routes: reports.flatMap(each => each.routes),
    unreached: reports.flatMap(each => each.unreached),
  });
}
