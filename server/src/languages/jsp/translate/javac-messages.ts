import { namespaceOf } from '../../../project/container/model.js';
import {
  describeMissingSymbol,
  isSyntaxError,
  keyOf,
  missingSymbolOf,
  type MissingSymbol,
} from '../../javac-errors.js';
import type { JspUnit } from '../unit/unit.js';
import type { Role } from './emitter.js';
import type { PlacedError } from './placed-error.js';

const GENERATED_CLASS = String.raw`\borg\.apache\.jsp\.[^\s,;()<>]*?_(?:jsp_Base|jsp[xf]?|tag[xf]?)\b`;

const IMPLICIT_OBJECTS = 'request response out session application config page pageContext exception'.split(' ');

/** The constructs that become a statement of ours, as a sentence names them. */
const STATEMENTS: Partial<Record<Role, string>> = {
  template: 'Template text, even white space,',
  expression: 'This expression',
  tag: 'This tag',
  'end-tag': 'The end of this tag',
};

/** javac's message with no generated name in it, and with what it means in a page where that is not plain. */
export function reword(error: PlacedError, unit: JspUnit, className: string): string {
  const symbol = missingSymbolOf(error.diagnostic, className);
  if (symbol)
    return withAdvice(
      withoutGeneratedNames(describeMissingSymbol(symbol), className),
      adviceOnSymbol(symbol, error, unit),
    );
  const message = withoutGeneratedNames(error.diagnostic.message, className);
  return messageOnStatement(error) ?? withAdvice(message, adviceOn(message, unit));
}

function withAdvice(message: string, advice: string | undefined): string {
  return advice === undefined ? message : `${message}. ${advice}`;
}

function messageOnStatement({ diagnostic, role, inScaffolding }: PlacedError): string | undefined {
  const subject = inScaffolding && role ? STATEMENTS[role] : undefined;
  if (subject === undefined) return undefined;
  const key = keyOf(diagnostic);
  if (key === 'unreachable.stmt')
    return `${subject} cannot be reached after the Java before it. To leave early, write if (true) return;.`;
  if (key.startsWith('cant.ref.non.effectively'))
    return `${subject} cannot stand in a lambda or inner class, since 'out' is not effectively final.`;
  if (isSyntaxError(diagnostic)) return `${subject} is a statement, and the Java around it allows none here.`;
  if (role !== 'expression')
    return key === 'prob.found.req' ? `${subject} cannot stand where Java expects a value.` : undefined;
  if (key === 'ref.ambiguous')
    return 'null cannot be written as it is, since it could be of any type. Cast it: (String) null.';
  return key.startsWith('cant.apply') ? 'An expression must be one value.' : undefined;
}

function adviceOn(message: string, unit: JspUnit): string | undefined {
  if (/^'(?:else|catch|finally)' without/.test(message)) {
    return 'No template text, not even a line break, may stand between it and the } before it: put both in one scriptlet.';
  }
  const redefined = /^variable (\w+) is already defined/.exec(message)?.[1] ?? '';
  if (IMPLICIT_OBJECTS.includes(redefined)) return 'It is an implicit object of JSP.';
  const used = /^package (javax|jakarta)\.(?:servlet|el)\b/.exec(message)?.[1];
  const right = namespaceOf(unit.pagesVersion);
  return used !== undefined && used !== right ? `This application uses ${right}.` : undefined;
}

function adviceOnSymbol(
  { kind, name, owner }: MissingSymbol,
  { role }: PlacedError,
  unit: JspUnit,
): string | undefined {
  if (kind !== 'variable' || owner) return undefined;
  if (role === 'variable') {
    return 'This tag assigns it without declaring it: an earlier tag declared it in a block that has closed, or the page must declare it.';
  }
  if (name === 'exception') return 'Only a page with isErrorPage="true" has it.';
  if (name === 'session' && !unit.settings.hasSession) return 'This page has session="false".';
  if ((name === 'pageContext' || name === 'page') && unit.kind === 'tag-file')
    return 'A tag file has jspContext instead.';
  if (!IMPLICIT_OBJECTS.includes(name)) return undefined;
  return 'Implicit objects are not in scope in a declaration, or in the body of a simple tag or tag file.';
}

function withoutGeneratedNames(message: string, className: string): string {
  const simpleName = className.slice(className.lastIndexOf('.') + 1).replaceAll('$', '\\$');
  const generated = `(?:${GENERATED_CLASS}|(?:[\\w.]+\\.)?${simpleName})`;
  return message
    .replace(/ in method (?:_jsp\w*|doTag)\([^)]*\)/g, ' in this page')
    .replace(
      /^method _jsp_\w+ in class \S+ cannot be applied to given types;?/,
      'this value does not fit the attribute',
    )
    .replace(new RegExp(`${generated}\\.(?=\\w)`, 'g'), '')
    .replace(new RegExp(`(?:class )?${generated}|(?<!symbol: (?:variable|method) )\\b_jsp\\w*`, 'g'), 'this page')
    .trim();
}
