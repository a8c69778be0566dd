import { printable } from '../output.js';

/** As `jspls routes --format json` prints it. Paths start at the working directory. */
export interface RoutesReport {
  readonly routes: readonly ReportedRoute[];
  readonly unreached: readonly string[];
}

export interface ReportedRoute {
  readonly url: string;
  /** Empty for all. */
  readonly methods: readonly string[];
  readonly handler: { readonly file: string; readonly line: number; readonly name: string } | null;
  readonly pages: readonly string[];
  /** Its web root, where there are several applications. */
  readonly application?: string;
}

export function routesAsText({ routes, unreached }: RoutesReport): string {
  const lines = routes.flatMap(({ url, methods, handler, pages, application }, index) => [
    ...(application === routes[index - 1]?.application ? [] : [...(index > 0 ? [''] : []), `In ${application}:`]),
    [url, methods.join(','), handler && `${handler.name} (${handler.file}:${handler.line})`]
      .filter(part => part)
      .join('  '),
    ...pages.map(page => `    ${page}`),
  ]);
  const rest = unreached.length > 0 ? ['', 'Pages that nothing reaches:', ...unreached.map(page => `    ${page}`)] : [];
  return [...lines, ...rest, '', summaryOf({ routes, unreached })].map(line => `${printable(line)}\n`).join('');
}

export function summaryOf({ routes, unreached }: RoutesReport): string {
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
  return `${counted(routes.length, 'route')}, ${counted(new Set(routes.flatMap(route => route.pages)).size, 'page')} shown, ${unreached.length} not reached.`;
}
