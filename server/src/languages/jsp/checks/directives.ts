import type { Excerpt } from '../../../text/excerpt.js';
import { errorAt, suggesting } from '../../../text/problem.js';
import { named, settingOf } from '../app/directives-of.js';
import { isSameEncoding } from '../app/page-encoding.js';
import { attributeOf, valueOf, type Attribute, type Directive } from '../syntax/tree.js';
import { directiveDeclarations, type DirectiveDeclaration } from '../taglib/directives.js';
import { checkTarget } from '../tags/action-checks.js';
import type { UnitContext } from '../tags/handler.js';
import { looksLikeType } from '../tags/type-names.js';
import { checkAttributeNames } from './attribute-names.js';

const FLAGS = [
  'session',
  'autoFlush',
  'isThreadSafe',
  'isErrorPage',
  'isELIgnored',
  'errorOnELNotFound',
  'deferredSyntaxAllowedAsLiteral',
  'trimDirectiveWhitespaces',
];

export function isImportName(text: string): boolean {
  return /^[\p{L}_$][\p{L}\p{N}_$.*\s]*$/u.test(text);
}

export function checkDirectives(context: UnitContext): void {
  const { unit, report } = context;
  const declarations = directiveDeclarations(unit.pagesVersion);
  const placed = [...new Set(unit.directives)].filter(directive => checkDirective(directive, declarations, context));
  const settings = named(placed, 'page', 'tag');
  checkSettings(
    settings.flatMap(directive => directive.attributes),
    context,
  );
  for (const { name, attributes, at } of settings) {
    if (attributes.length > 0 || unit.files.get(at.file)?.source.syntax !== 'xml') continue;
    report(
      errorAt(
        name.at,
        'missing-attribute',
        'In a JSP document, Jasper fails on this directive if it has no attribute. Remove it.',
      ),
    );
  }
  for (const directive of named(placed, 'taglib')) checkTaglib(directive, context);

  for (const entry of unit.settings.imports.filter(({ text }) => !isImportName(text))) {
    const message =
      entry.text === ''
        ? 'An import is missing here. Remove the extra comma.'
        : `Imports are class or package names, separated by commas${entry.text.includes(';') ? ' and with no semicolon' : ''}.`;
    report(errorAt(entry.at, 'attribute-value', message));
  }
  const autoFlush = settingOf(settings, 'autoFlush');
  if (autoFlush?.text.toLowerCase() === 'false' && unit.settings.isUnbuffered) {
    report(errorAt(autoFlush.at, 'attribute-conflict', 'A page without a buffer cannot turn autoFlush off.'));
  }
  checkTarget(settingOf(settings, 'errorPage'), context);
}

/** Whether the directive is known and in its place, so that its values are worth checking. */
function checkDirective(
  directive: Directive,
  declarations: readonly DirectiveDeclaration[],
  { unit, report }: UnitContext,
): boolean {
  const { name } = directive;
  const declaration = declarations.find(each => each.name === name.text);
  if (!declaration) {
    const names = declarations.map(each => each.name);
    const message = suggesting(`A directive is one of ${names.join(', ')}.`, name.text, names);
    if (directive.closed) report(errorAt(name.text ? name.at : directive.at, 'unknown-directive', message));
    return false;
  }
  if (declaration.allowedIn !== 'both' && declaration.allowedIn !== unit.kind) {
    const message =
      unit.kind === 'tag-file'
        ? 'A tag file has a tag directive instead of a page directive.'
        : `The ${name.text} directive belongs in a tag file.`;
    report(errorAt(name.at, 'misplaced-directive', message));
    return false;
  }
  const given = directive.attributes.filter(attribute => attribute.value).map(attribute => attribute.name);
  const isWhole = directive.closed && given.length === directive.attributes.length;
  checkAttributeNames(
    { title: `The ${name.text} directive`, at: name.at, given, declared: declaration.attributes, isWhole },
    report,
  );
  const repeated = given.find(({ text }, index) => given.findIndex(other => other.text === text) < index);
  if (repeated && name.text !== 'page' && name.text !== 'tag')
    report(errorAt(repeated.at, 'attribute-syntax', `The attribute ${repeated.text} is given twice.`));
  return true;
}

function checkSettings(attributes: readonly Attribute[], context: UnitContext): void {
  const first = new Map<string, Excerpt>();
  for (const { name, value } of attributes) {
    if (!value || name.text === 'import') continue;
    const isEncoding = name.text === 'pageEncoding';
    const key = isEncoding ? name.at.file : name.text;
    const earlier = first.get(key);
    if (!earlier) first.set(key, value);
    const fault = earlier ? undefined : isEncoding ? encodingFault(value, context) : valueFault(name.text, value.text);
    if (fault) context.report(errorAt(value.at, isEncoding ? 'encoding' : 'attribute-value', fault));
    if (earlier && (isEncoding || earlier.text !== value.text)) {
      const message = isEncoding
        ? 'A file may give pageEncoding only once, even with the same value.'
        : `${name.text} is already set to '${earlier.text}'. A page and its includes may repeat it only letter for letter.`;
      context.report({
        ...errorAt(value.at, 'directive-conflict', message),
        related: [{ at: earlier.at, message: 'It is set here.' }],
      });
    }
  }
}

function valueFault(name: string, value: string): string | undefined {
  if (FLAGS.includes(name) && !/^(?:true|false)$/i.test(value)) return `${name} is 'true' or 'false'.`;
  if (name === 'language' && value.toLowerCase() !== 'java') return "The only scripting language is 'java'.";
  if (name === 'buffer' && !/^[+-]?\d{1,9}kb$/.test(value) && value.toLowerCase() !== 'none')
    return "buffer is 'none' or a size such as '8kb'.";
  if (name === 'extends' && !looksLikeType(value)) return `'${value}' is no Java class.`;
  if (name === 'body-content' && !/^(?:empty|scriptless|tagdependent)$/i.test(value))
    return "The body of a tag file is 'scriptless', 'empty' or 'tagdependent'.";
  return undefined;
}

function encodingFault(value: Excerpt, { unit }: UnitContext): string | undefined {
  const fixed = unit.files.get(value.at.file)?.source.decoded.fixedEncoding;
  return fixed && !isSameEncoding(fixed.name, value.text)
    ? `pageEncoding must agree with ${fixed.by}, which says ${fixed.name}.`
    : undefined;
}

function checkTaglib(directive: Directive, { report }: UnitContext): void {
  const [uri, tagdir] = [attributeOf(directive, 'uri'), attributeOf(directive, 'tagdir')];
  if (uri && tagdir) report(errorAt(tagdir.name.at, 'attribute-conflict', "Give either 'uri' or 'tagdir', not both."));
  if (!uri && !tagdir && directive.closed && directive.attributes.length <= 1 && valueOf(directive, 'prefix')) {
    report(
      errorAt(directive.name.at, 'missing-attribute', "The taglib directive needs the attribute 'uri' or 'tagdir'."),
    );
  }
}
