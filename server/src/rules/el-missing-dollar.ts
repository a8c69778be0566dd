import { IMPLICIT_NAMES } from '../el/implicit-objects.js';
import { PageInspector } from '../el/inspect.js';
import type { PageTyper } from '../el/page-typer.js';
import { jstlNameOf } from '../frameworks/jstl/roles.js';
import { SCOPES } from '../frameworks/tag-table.js';
import { parseEl } from '../languages/jsp/el/parse.js';
import { nodesOf } from '../languages/jsp/el/tree.js';
import { allTags, type JspUnit } from '../languages/jsp/unit/unit.js';
import { Excerpt } from '../text/excerpt.js';
import type { Finding, Rule } from './rule.js';
import { isHtml, matchesInOutput } from './support/output.js';

/** `{a}` with nothing before it that makes it another language's, `$ {a}`, and `$(a.b)`. */
const LOOKALIKE = /(?<![{$#%@*~\\\w])(?:\$[ \t]+)?\{([^{}\n]+)\}(?!\})|\$\((\w+(?:\.\w+)+)\)/g;
const WHOLE_VALUE = /^\{([^{}]+)\}$/;
/** Where a path without any braces is no text that anybody wants. A single word may well be a label. */
const BARE_VALUES = new Map([
  ['c:forEach items', /^([a-z]\w*(?:\.[a-z]\w*)*)$/i],
  ['c:out value', /^([a-z]\w*(?:\.[a-z]\w*)+)$/i],
]);

interface Suspect {
  readonly text: Excerpt;
  readonly code: string;
  readonly root: string;
}

export const elMissingDollar: Rule = {
  code: 'el-missing-dollar',
  severity: 'warning',
  summary: 'An expression has lost its `$`, or has the wrong brackets, so it is sent to the browser as text.',
  explanation:
    'Only braces around a name that EL knows in that page are reported. Scripts, style sheets, the `{{name}}` of client-side templates and the `/{id}` of URL templates are not.',
  example: { wrong: '<p>{cart.count} items</p>', right: '<p>${cart.count} items</p>' },
  async check({ jsp, app, signal }) {
    const suspects = jsp && !jsp.unit.settings.elIgnored && isHtml(jsp.unit) ? suspectsIn(jsp.unit) : [];
    if (!jsp || suspects.length === 0) return [];
    const inspector = await PageInspector.of(app, jsp);
    const isKnown = ({ root }: Suspect, { timeline, names }: PageTyper): boolean =>
      IMPLICIT_NAMES.includes(root) ||
      timeline.assignments.has(root) ||
      (names.outside.attributes()?.find(root, SCOPES)?.isTraced ?? false);
    return (await inspector.ask(page => suspects.filter(each => isKnown(each, page)), signal)).map(findingOf);
  },
};

function suspectsIn(unit: JspUnit): Suspect[] {
  const inText = matchesInOutput(unit, LOOKALIKE)
    .filter(({ landing, match }) => {
      if (landing.kind !== 'attribute') return landing.kind === 'text' || landing.kind === 'tag';
      // Those hold scripts, or a client-side framework's objects.
      return !/^on|^data-|[-:@]/.test(landing.name) && (match[0].includes('.') || !landing.before.endsWith('/'));
    })
    .map(({ text, match }) => ({ text, code: match[1] ?? match[2] ?? '' }));
  const inAttributes = allTags(unit.nodes)
    .filter(tag => jstlNameOf(tag))
    .flatMap(tag =>
      tag.attributes.flatMap(({ name, value }) => {
        if (name.text === 'test' || value.kind !== 'literal') return [];
        const bare = BARE_VALUES.get(`${jstlNameOf(tag)} ${name.text}`);
        return {
          text: value.text,
          code: (WHOLE_VALUE.exec(value.text.text) ?? bare?.exec(value.text.text))?.[1] ?? '',
        };
      }),
    );
  return [...inText, ...inAttributes].flatMap(({ text, code }) => {
    if (!/[a-z]/i.test(code)) return [];
    const { expression, problems } = parseEl(Excerpt.of(text.at.file, code, 0), unit.pagesVersion);
    const root = [...nodesOf(expression)].find(node => node.kind === 'name')?.name.text;
    const isPlausible = problems.length === 0 && (expression.kind !== 'name' || !IMPLICIT_NAMES.includes(code.trim()));
    return root && isPlausible ? { text, code, root } : [];
  });
}

function findingOf({ text: { at, text } }: Suspect): Finding {
  const opener = /^[^{(]*[{(]/.exec(text)?.[0] ?? '';
  const edits = [
    { at: { ...at, end: at.start + opener.length }, text: '${' },
    { at: { ...at, start: at.end - Number(opener !== '') }, text: '}' },
  ];
  const message = "This is only text, since EL starts with '${'. The visitor sees it as it is written.";
  return { at, message, fix: { title: 'Make it EL', edits } };
}
