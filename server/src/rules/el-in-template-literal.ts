import { PageInspector } from '../el/inspect.js';
import type { NameUse } from '../el/model.js';
import type { PageTyper } from '../el/page-typer.js';
import { SCOPES } from '../frameworks/tag-table.js';
import type { El } from '../languages/jsp/syntax/tree.js';
import { allNodes, type JspUnit } from '../languages/jsp/unit/unit.js';
import { insertion } from '../workspace/edits.js';
import type { Finding, Rule } from './rule.js';
import { matchesInOutput, outputBefore } from './support/output.js';

const WORD = /(?<![\w$.])[A-Za-z_$][\w$]*/g;
const BROWSER_GLOBALS = ['window', 'document', 'location', 'this'];

export const elInTemplateLiteral: Rule = {
  code: 'el-in-template-literal',
  severity: 'warning',
  summary:
    "A script's template literal names one of the script's variables, but the server evaluates the `${...}` first.",
  explanation:
    'EL finds no such attribute and writes nothing, so the browser gets the literal with a hole in it. A backslash before the `$` leaves the placeholder to the browser.',
  example: {
    wrong: '<script>const name = "Ada"; alert(`Hello, ${name}`);</script>',
    right: '<script>const name = "Ada"; alert(`Hello, \\${name}`);</script>',
  },
  async check({ jsp, app, signal }) {
    const placeholders = jsp ? placeholdersIn(jsp.unit) : [];
    if (!jsp || placeholders.length === 0) return [];
    const ofScripts = new Set([...BROWSER_GLOBALS, ...wordsOfScripts(jsp.unit)]);
    const inspector = await PageInspector.of(app, jsp);
    const findingIn = (el: El, page: PageTyper): Finding[] => {
      const evaluation = page.timeline.evaluations.find(({ code }) => code === el.code);
      const uses = evaluation?.isSound ? page.findingsOf(evaluation).references : [];
      const mayBeSet = ({ name, binding, isBare }: NameUse): boolean =>
        !isBare ||
        binding.kinds.some(kind => kind === 'implicit' || kind === 'variable') ||
        page.timeline.assignments.has(name.text) ||
        page.timeline.suspects.has(name.text) ||
        (page.names.outside.attributes()?.find(name.text, SCOPES)?.isTraced ?? false);
      const own = uses.find(({ name }) => ofScripts.has(name.text));
      if (!own || uses.some(mayBeSet)) return [];
      const isSafe = el.at.file === jsp.unit.entry.file && uses.every(({ binding }) => binding.setAt.length === 0);
      const fix = { title: 'Leave it to the browser', edits: [insertion(el.at.file, el.at.start, '\\')], isSafe };
      const message = `The server evaluates this as EL, and knows no '${own.name.text}'. Write \\\${ to leave it to the script.`;
      return [{ at: el.at, message, fix }];
    };
    return inspector.ask(page => placeholders.flatMap(el => findingIn(el, page)), signal, 'thorough');
  },
};

function placeholdersIn(unit: JspUnit): El[] {
  if (![...unit.files.values()].some(({ source }) => source.text.includes('`'))) return [];
  return allNodes(unit.nodes)
    .filter(node => node.kind === 'el')
    .filter(el => {
      const { landing } = outputBefore(el, unit);
      return landing.kind === 'script' && landing.quote === '`' && !el.deferred;
    });
}

/** The names in the scripts' code, but for those that get their value from EL, as in `const id = ${id}`. */
function wordsOfScripts(unit: JspUnit): string[] {
  const words = matchesInOutput(unit, WORD)
    .filter(({ landing }) => landing.kind === 'script' && landing.quote === '' && !landing.isComment)
    .map(({ match }) => match[0]);
  const placeholders = new Set(placeholdersIn(unit));
  const elsewhere = [...unit.expressions.keys()].filter(el => !placeholders.has(el));
  const ofServer = new Set(elsewhere.flatMap(({ code }) => code.text.match(WORD) ?? []));
  return words.filter(word => !ofServer.has(word));
}
