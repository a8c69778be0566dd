import type { Excerpt } from '../../../text/excerpt.js';
import { isJavaNamePart } from '../../../text/java-tokens.js';
import { errorAt } from '../../../text/problem.js';
import { named, settingOf } from '../app/directives-of.js';
import { isTrue } from '../app/web-xml.js';
import { attributeOf, valueOf, type Directive } from '../syntax/tree.js';
import { declarationOfAttribute } from '../taglib/tag-file.js';
import type { UnitContext } from '../tags/handler.js';
import { isPrimitive } from '../tags/literals.js';
import { looksLikeType } from '../tags/type-names.js';

/** Jasper makes a getter of each attribute's name as it stands. */
export function attributeNameFault(name: string): string | undefined {
  if (name === 'class')
    return "An attribute of a tag file cannot be named 'class': its getter would be getClass(). A usual name is 'cssClass'.";
  return name !== '' && isJavaNamePart(name)
    ? undefined
    : `An attribute of a tag file becomes a Java getter, so it cannot be named '${name}'. For such names, use dynamic-attributes.`;
}

export function checkTagFileDirectives(context: UnitContext): void {
  const { unit, report } = context;
  if (unit.kind !== 'tag-file') return;
  const attributes = named(unit.directives, 'attribute');
  const variables = named(unit.directives, 'variable');
  for (const directive of attributes) checkAttribute(directive, context);
  for (const directive of variables) checkVariable(directive, attributes, context);

  const declared = [
    ...attributes.map(directive => valueOf(directive, 'name')),
    ...variables.map(directive => valueOf(directive, 'name-given') ?? valueOf(directive, 'alias')),
    settingOf(unit.directives, 'dynamic-attributes'),
  ];
  for (const names of [declared, variables.map(directive => valueOf(directive, 'name-from-attribute'))]) {
    const seen = new Map<string, Excerpt>();
    for (const name of names.filter(each => each !== undefined)) {
      const earlier = seen.get(name.text);
      if (!earlier) seen.set(name.text, name);
      else
        report({
          ...errorAt(name.at, 'directive-conflict', `This tag file already declares '${name.text}'.`),
          related: [{ at: earlier.at, message: 'It is declared here.' }],
        });
    }
  }
}

function checkAttribute(directive: Directive, { unit, report }: UnitContext): void {
  const declaration = declarationOfAttribute(directive);
  if (!declaration?.at) return;
  const conflict = (name: string, message: string): void => {
    const attribute = attributeOf(directive, name);
    if (attribute) report(errorAt(attribute.name.at, 'attribute-conflict', message));
  };
  const nameFault = attributeNameFault(declaration.name);
  if (nameFault) report(errorAt(declaration.at, 'attribute-value', nameFault));

  const type = (declaration.deferredValue ?? declaration.deferredMethod) ? undefined : valueOf(directive, 'type');
  if (declaration.fragment)
    for (const name of ['type', 'rtexprvalue']) conflict(name, `A fragment attribute cannot also have '${name}'.`);
  else if (type && isPrimitive(type.text))
    report(
      errorAt(
        type.at,
        'attribute-value',
        'An attribute of a tag file cannot have a primitive type. Use its class, as in java.lang.Integer.',
      ),
    );
  else if (type && !looksLikeType(type.text) && !type.text.startsWith('['))
    report(errorAt(type.at, 'attribute-value', `'${type.text}' is no Java type.`));

  for (const [flag, detail] of [
    ['deferredValue', 'deferredValueType'],
    ['deferredMethod', 'deferredMethodSignature'],
  ] as const) {
    if (!isTrue(valueOf(directive, flag)?.text ?? 'true')) conflict(detail, `'${detail}' contradicts ${flag}="false".`);
  }
  const deferred =
    directive.attributes.findLast(({ name }) => /^deferred(?:Value|Method)/.test(name.text))?.name.text ?? '';
  if (unit.settings.libraryVersion < 2.1)
    conflict(
      deferred,
      'Deferred attributes need JSP 2.1. Put an implicit.tld with version="2.1" beside this tag file.',
    );
  else if (declaration.deferredValue && declaration.deferredMethod)
    conflict(deferred, 'An attribute takes a deferred value or a deferred method, not both.');
}

function checkVariable(directive: Directive, attributes: readonly Directive[], { report }: UnitContext): void {
  const [given, from, alias] = ['name-given', 'name-from-attribute', 'alias'].map(name => valueOf(directive, name));
  if (!directive.closed) return;
  if (given && from)
    return report(
      errorAt(from.at, 'attribute-conflict', "Give either 'name-given' or 'name-from-attribute', not both."),
    );
  if (!given && !from)
    return report(
      errorAt(
        directive.name.at,
        'missing-attribute',
        "The variable directive needs the attribute 'name-given' or 'name-from-attribute'.",
      ),
    );
  if (alias && !from) report(errorAt(alias.at, 'attribute-conflict', "'alias' goes only with 'name-from-attribute'."));
  if (!from) return;
  if (!alias)
    report(
      errorAt(
        directive.name.at,
        'missing-attribute',
        "With name-from-attribute, the variable directive needs the attribute 'alias'.",
      ),
    );
  const source = attributes.map(declarationOfAttribute).find(attribute => attribute?.name === from.text);
  if (source?.type !== 'java.lang.String' || !source.required || source.requestTime) {
    report(
      errorAt(
        from.at,
        'attribute-value',
        `'${from.text}' must be an attribute of this tag file, of type java.lang.String, with required="true" and rtexprvalue="false".`,
      ),
    );
  }
}
