// "How does one get here?" at the top of a page, and "where does this lead?" on a handler.
import path from 'node:path';
import { applicationOf } from '../../application/application.js';
import type { ApplicationModel } from '../../application/model.js';
import { unique } from '../../project/folders.js';
import { applicationsWith } from '../../references/in-sources.js';
import type { FilePath } from '../../text/paths.js';
import { spanKey, type FileSpan } from '../../text/span.js';
import { unitsHolding } from '../../workspace/units.js';
import type { Workspace } from '../../workspace/workspace.js';
import { groupBy } from './lists.js';
import { directUrlOf } from './route-list.js';

export interface Destination {
  readonly label: string;
  readonly at: FileSpan;
}

export interface Lens {
  readonly at: FileSpan;
  readonly title: string;
  /** Where a click may lead. */
  readonly destinations: readonly Destination[];
}

const MAX_NAMED = 2;

export async function lensesIn(workspace: Workspace, file: FilePath): Promise<Lens[]> {
  const isSource = /\.(?:java|xml)$/.test(file);
  const hosts = isSource
    ? await applicationsWith(workspace, file)
    : unique((await workspace.unitsOf(file)).map(unit => unit.host));
  const models = await Promise.all(hosts.map(host => applicationOf(workspace, host).model()));
  return models.flatMap(model => (isSource ? lensesOfHandlers(model, file) : lensesOfPage(model, file)));
}

/** The pages that include a file or forward to it. */
export function includersOf({ host, site }: ApplicationModel, file: FilePath): FilePath[] {
  return unique([...unitsHolding(host, file).map(unit => unit.entry), ...site.links.callersOf(file)]).filter(
    each => each !== file,
  );
}

function lensesOfPage(model: ApplicationModel, file: FilePath): Lens[] {
  const at = startOf(file);
  const ways = model.pages.showing(file);
  const direct = directUrlOf(model.host, file);
  const urls = ways.map(({ route }) => ({
    label: [route.methods.join(', '), route.url].join(' ').trim(),
    at: route.written.at(-1)?.at ?? route.at,
  }));
  return [
    ...lensOf(at, '', [...(direct === undefined ? [] : [{ label: direct, at }]), ...urls]),
    ...lensOf(
      at,
      'Shown by ',
      ways.map(({ route }) => ({ label: route.label, at: route.at })),
    ),
    ...lensOf(at, 'Included by ', includersOf(model, file).map(pageDestination)),
  ];
}

function lensesOfHandlers({ facts, pages }: ApplicationModel, file: FilePath): Lens[] {
  const handlers = groupBy(
    facts.routes.filter(({ at }) => at.file === file),
    ({ at }) => spanKey(at),
  );
  return [...handlers.values()].flatMap(routes => {
    const { at } = routes[0] ?? { at: startOf(file) };
    return [
      ...lensOf(
        at,
        '',
        routes.map(route => ({
          label: [route.methods.join(', '), route.url].join(' ').trim(),
          at: route.written.at(-1)?.at ?? at,
        })),
      ),
      ...lensOf(at, 'Shows ', routes.flatMap(route => pages.shownBy(route)).map(pageDestination)),
    ];
  });
}

function lensOf(at: FileSpan, lead: string, all: readonly Destination[]): Lens[] {
  const destinations = [...new Map(all.map(each => [`${each.label} ${spanKey(each.at)}`, each])).values()];
  const labels = unique(destinations.map(({ label }) => label));
  const more = labels.length > MAX_NAMED ? ` and ${labels.length - MAX_NAMED} more` : '';
  return labels.length > 0 ? [{ at, title: lead + labels.slice(0, MAX_NAMED).join(', ') + more, destinations }] : [];
}

function pageDestination(file: FilePath): Destination {
  return { label: `${path.basename(path.dirname(file))}/${path.basename(file)}`, at: startOf(file) };
}

function startOf(file: FilePath): FileSpan {
  return { file, start: 0, end: 0 };
}
