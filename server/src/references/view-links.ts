import { applicationOf, type Application } from '../application/application.js';
import { mayFeedPages } from '../application/java-survey.js';
import type { FilePath } from '../text/paths.js';
import type { FileSpan } from '../text/span.js';
import type { Workspace } from '../workspace/workspace.js';

export interface ViewLink {
  readonly at: FileSpan;
  readonly target: FilePath;
  /** Why the text cannot follow the page when that moves. */
  readonly fixed?: string;
}

/** From the view names and forward paths in a Java file to their pages. */
export async function viewLinks(workspace: Workspace, file: FilePath, signal?: AbortSignal): Promise<ViewLink[]> {
  if (!file.endsWith('.java') || !mayFeedPages(workspace.linesOf(file)?.text ?? '')) return [];
  const hosts = (await workspace.modulesOf(file)).filter(host => host.module.webRoot.folders.length > 0);
  const links = hosts
    .map(host => applicationOf(workspace, host))
    .map(each => each.lookups.settle(() => viewLinksIn(each, file), signal));
  return (await Promise.all(links)).flat();
}

/** To be used within `Lookups.settle`. */
export function viewLinksIn(app: Application, file: FilePath): ViewLink[] {
  return (app.java.flowsOf(file)?.views ?? []).flatMap(view => {
    const { at, isLiteral } = view;
    const pages = app.surveys()?.site.pagesOf(view);
    if (!at || !pages) return [];
    const fixed = pages.isTiles
      ? 'A Tiles definition names the page.'
      : isLiteral
        ? undefined
        : 'The path is not written out here.';
    return pages.own.map(target => ({ at, target, fixed }));
  });
}
