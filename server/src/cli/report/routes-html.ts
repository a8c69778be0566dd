// A map of an application in one file. Its policy lets only its own script and styles run, and nothing be fetched.
import { createHash } from 'node:crypto';
import { groupBy } from '../../features/navigation/lists.js';
import { printable } from '../output.js';
import { summaryOf, type ReportedRoute, type RoutesReport } from './routes.js';

/** With more routes than this, the groups start closed. */
const MAX_ROUTES_IN_VIEW = 60;
/** A larger group is split by the next segment of its URLs. */
const MAX_GROUP_SIZE = 80;

const STYLES = `
:root { color-scheme: light dark; --dim: light-dark(#5c6570, #9aa4b0); --line: light-dark(#dde1e6, #363c44); }
body { font: 14px/1.45 system-ui, sans-serif; margin: 0 auto; max-width: 90rem; padding: 0 1rem 3rem; }
header { background: Canvas; padding: 1rem 0 .6rem; position: sticky; top: 0; }
h1 { font-size: 1.3rem; margin: 0 0 .5rem; }
input { box-sizing: border-box; font: inherit; padding: .5rem; width: 100%; }
header p, small, th, summary span { color: var(--dim); font-weight: normal; }
header p { margin: .4rem 0 0; }
details { border-top: 1px solid var(--line); }
summary { cursor: pointer; font-weight: 600; padding: .45rem 0; }
table { border-collapse: collapse; margin-bottom: .8rem; table-layout: fixed; width: 100%; }
th, td { overflow-wrap: anywhere; padding: .3rem .6rem; text-align: left; vertical-align: top; }
td { border-top: 1px solid var(--line); }
small { display: block; font-size: 12px; }
code { font-size: 13px; }
b { border: 1px solid var(--line); border-radius: 3px; font-size: 11px; margin-left: .4rem; padding: 0 .3rem; white-space: nowrap; }
button { all: unset; color: LinkText; cursor: pointer; }
button:hover, button:focus-visible { text-decoration: underline; }
`;

const SCRIPT = `
const [search, count] = [document.querySelector('input'), document.querySelector('output')];
const groups = [...document.querySelectorAll('details')].map(element => ({
  element,
  wasOpen: element.open,
  rows: [...element.querySelectorAll('tbody tr')].map(row => [row, row.textContent.toLowerCase()]),
}));
function filter() {
  const words = search.value.toLowerCase().split(/\\s+/).filter(word => word);
  let total = 0;
  for (const { element, wasOpen, rows } of groups) {
    let shown = 0;
    for (const [row, text] of rows) shown += !(row.hidden = !words.every(word => text.includes(word)));
    element.hidden = shown === 0;
    element.open = words.length > 0 ? total < 300 : wasOpen;
    element.querySelector('summary span').textContent = shown;
    total += shown;
  }
  count.textContent = words.length > 0 ? total + ' found.' : '';
}
search.addEventListener('input', filter);
document.addEventListener('click', ({ target }) => {
  if (!target.matches('button')) return;
  search.value = target.value;
  filter();
  scrollTo(0, 0);
});
`;

export function routesAsHtml(report: RoutesReport): string {
  const { routes, unreached } = report;
  const isOpen = routes.length <= MAX_ROUTES_IN_VIEW;
  const groups = [...groupBy(routes, ({ application }) => application)].flatMap(([application, own]) =>
    groupsOf(own, 1).map(([prefix, members]) =>
      sectionOf([application, prefix].join(' ').trim(), ['URL', 'Handler', 'Pages'], members.map(rowOf), isOpen),
    ),
  );
  const rest =
    unreached.length > 0
      ? [
          sectionOf(
            'Pages that nothing reaches',
            ['Page'],
            unreached.map(page => [pageOf(page)]),
            isOpen,
          ),
        ]
      : [];
  return `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${hashOf(STYLES)}; script-src ${hashOf(SCRIPT)}">
<title>Routes</title>
<style>${STYLES}</style>
<header>
<h1>Routes</h1>
<input type="search" aria-label="Search" placeholder="Search URLs, handlers and pages" autofocus>
<p>${summaryOf(report)} Click a page or a handler to see all of its routes. <output></output></p>
</header>
<main>
${[...groups, ...rest].join('\n')}
</main>
<script>${SCRIPT}</script>
</html>
`;
}

function groupsOf(routes: readonly ReportedRoute[], depth: number): [prefix: string, routes: ReportedRoute[]][] {
  const folderOf = ({ url }: ReportedRoute): string =>
    `${url
      .split('/')
      .slice(0, -1)
      .slice(0, depth + 1)
      .join('/')}/`;
  return [...groupBy(routes, folderOf)].flatMap(([prefix, members]): [string, ReportedRoute[]][] =>
    members.length > MAX_GROUP_SIZE && prefix.split('/').length > depth + 1
      ? groupsOf(members, depth + 1)
      : [[prefix, members]],
  );
}

function sectionOf(title: string, columns: readonly string[], rows: readonly string[][], isOpen: boolean): string {
  const body = rows.map(cells => `<tr>${cells.map(cell => `<td>${cell} </td>`).join('')}</tr>`).join('\n');
  const head = columns.map(column => `<th>${column}</th>`).join('');
  return `<details${isOpen ? ' open' : ''}><summary>${escaped(title)} <span>${rows.length}</span></summary>
<table><thead><tr>${head}</tr></thead><tbody>\n${body}\n</tbody></table></details>`;
}

function rowOf({ url, methods, handler, pages }: ReportedRoute): string[] {
  return [
    `<code>${escaped(url)}</code>${methods.map(method => ` <b>${escaped(method)}</b>`).join('')}`,
    handler
      ? `${buttonOf(handler.name, handler.file)} <small>${escaped(handler.file)}:${handler.line}</small>`
      : '<small>Served directly</small>',
    pages.map(pageOf).join(' '),
  ];
}

function pageOf(file: string): string {
  return `${buttonOf(file.slice(file.lastIndexOf('/') + 1), file)} <small>${escaped(file)}</small>`;
}

function buttonOf(label: string, query: string): string {
  return `<button value="${escaped(query)}">${escaped(label)}</button>`;
}

function escaped(text: string): string {
  return printable(text).replace(/[&<>"']/g, character => `&#${character.charCodeAt(0)};`);
}

function hashOf(content: string): string {
  return `'sha256-${createHash('sha256').update(content).digest('base64')}'`;
}
