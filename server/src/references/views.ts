import { applicationOf, type Application } from '../application/application.js';
import { mayFeedPages } from '../application/java-survey.js';
import type { FilePath } from '../text/paths.js';
import type { FileSpan } from '../text/span.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Target } from './resolver.js';
import { fileSymbol } from './symbols.js';

export interface ViewLink {
  readonly at: FileSpan;
  readonly target: FilePath;
}

/** From the view names and forward paths in a Java file to their pages. */
export async function viewLinks(workspace: Workspace, file: FilePath, signal?: AbortSignal): Promise<ViewLink[]> {
  if (!file.endsWith('.java') || !mayFeedPages(workspace.linesOf(file)?.text ?? '')) return [];
  const hosts = (await workspace.modulesOf(file)).filter(host => host.module.webRoot.folders.length > 0);
  const found = hosts
    .map(host => applicationOf(workspace, host))
    .map(app => app.lookups.settle(() => viewTargetsIn(app, file), signal));
  return (await Promise.all(found)).flat().map(({ at, symbol }) => ({ at, target: symbol.key }));
}

/** To be used within `Lookups.settle`. */
export function viewTargetsIn(app: Application, file: FilePath): Target[] {
  return (app.java.flowsOf(file)?.views ?? []).flatMap(view => {
    const { at, isLiteral } = view;
    const pages = app.surveys()?.site.pagesOf(view);
    if (!at || !pages) return [];
    const unlessLiteral = isLiteral ? undefined : 'The path is not written out here.';
    const fixed = pages.isTiles ? 'A Tiles definition names the page.' : unlessLiteral;
    return pages.own.map(page => ({ at, symbol: fileSymbol(page), fixed }));
  });
}
