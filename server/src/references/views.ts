import { applicationOf, type Application } from '../application/application.js';
import { mayFeedPages } from '../application/java-survey.js';
import type { ApplicationModel } from '../application/model.js';
import { isComputed } from '../frameworks/computed.js';
import type { ViewReference } from '../frameworks/reference.js';
import type { FilePath } from '../text/paths.js';
import { suggesting } from '../text/problem.js';
import type { FileSpan } from '../text/span.js';
import type { Workspace } from '../workspace/workspace.js';
import { declaredTarget } from './declared.js';
import { wholeValues, type Resolver, type Target } from './resolver.js';
import { fileSymbol } from './symbols.js';
import { caseFault } from './urls.js';

const NOT_WRITTEN_OUT = 'The path is not written out here.';
const NAMED_BY_TILES = 'A Tiles definition names the page.';

/** The names that view resolvers turn into pages, Tiles definitions or beans. */
export const viewResolver: Resolver<ViewReference> = {
  finds: ['file', 'declared'],

  resolve(reference, { model }) {
    const { text, isImplied } = reference;
    if (isImplied) return [];
    const { own, isTiles } = model.pagesOfView(reference);
    const setAt = isTiles ? own.map(file => ({ file, start: 0, end: 0 })) : undefined;
    const declared = [
      ...model.declarationsOf('definition', text.text),
      ...model.declarationsOf('view-bean', text.text),
    ];
    const fixed = isTiles ? NAMED_BY_TILES : text.replacements.length > 0 ? NOT_WRITTEN_OUT : undefined;
    return [
      ...declared.map(each => ({ ...declaredTarget(each, text), setAt })),
      ...own.map(page => ({
        at: text.at,
        symbol: fileSymbol(page),
        fixed,
        description: model.host.module.webRoot.webPathOf(page),
      })),
    ];
  },

  faultIn(reference, origin) {
    const { model } = origin;
    const { text, at } = reference.text;
    const paths = model.pathsOfView(text);
    const isServed = (url: string): boolean => !/\.jspx?$/.test(url) && model.urls.serve(url).routes.length > 0;
    if (isComputed(text) || paths.length === 0 || model.site.hasDefinition(text) || paths.some(isServed))
      return undefined;
    if (viewResolver.resolve(reference, origin).length > 0) return undefined;
    const cased = paths.map(url => caseFault(reference.text, url, model)).find(fault => fault);
    if (cased || model.doubts('view')) return cased;
    const pages = paths.filter(url => /\.\w+$/.test(url));
    const message =
      pages.length > 0
        ? `The view '${text}' has no page: ${pages.join(' or ')} does not exist.`
        : `No view is called '${text}'.`;
    return { code: 'unknown-view', at, ...suggesting(message, text, viewNamesOf(model)) };
  },

  candidates: ({ text }, { model }) =>
    wholeValues(
      text,
      viewNamesOf(model).map(name => [name]),
    ),
};

function viewNamesOf({ facts, site }: ApplicationModel): string[] {
  const ofPages = facts.viewResolvers.flatMap(({ prefix, suffix }) =>
    site.links.webPaths
      .filter(page => suffix !== '' && page.startsWith(prefix) && page.endsWith(suffix))
      .map(page => page.slice(prefix.length, -suffix.length)),
  );
  return [
    ...ofPages,
    ...facts.declarations
      .filter(({ space }) => space === 'definition' || space === 'view-bean')
      .map(({ name }) => name.text),
  ];
}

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
    const unlessLiteral = isLiteral ? undefined : NOT_WRITTEN_OUT;
    const fixed = pages.isTiles ? NAMED_BY_TILES : unlessLiteral;
    return pages.own.map(page => ({ at, symbol: fileSymbol(page), fixed }));
  });
}
