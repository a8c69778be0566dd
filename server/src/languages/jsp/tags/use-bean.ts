import type { Excerpt } from '../../../text/excerpt.js';
import { isJavaName } from '../../../text/java-tokens.js';
import { errorAt } from '../../../text/problem.js';
import type { JavaEmitter } from '../translate/emitter.js';
import { literalOf, tagAttribute, type Tag } from '../unit/unit.js';
import { checkScope } from './action-checks.js';
import { withBeanInfo } from './beans.js';
import { classError, unloadable, type ClassFacts, type ClassFault } from './facts.js';
import type { TagTranslator, UnitContext } from './handler.js';
import { isPrimitive } from './literals.js';
import { looksLikeType } from './type-names.js';

/** The class whose properties jsp:getProperty reads. */
export function beanClassOf(useBean: Tag): Excerpt | undefined {
  return literalOf(useBean, 'class') ?? literalOf(useBean, 'type');
}

export const useBean: TagTranslator = {
  classes(tag, _unit, facts) {
    const name = beanClassOf(tag)?.text;
    return name === undefined ? [] : [...withBeanInfo(name, facts), ...outerClassOf(name)];
  },

  check(tag, context) {
    const scope = literalOf(tag, 'scope');
    checkScope(scope, context.report);
    if (scope?.text === 'session' && !context.unit.settings.hasSession) {
      context.report(errorAt(scope.at, 'attribute-value', 'A page with session="false" cannot use the session scope.'));
    }
    checkId(tag, context);
    checkClass(tag, context);
  },

  emit(tag, java) {
    const id = literalOf(tag, 'id');
    if (!id || !isJavaName(id.text.trim()) || !emitDeclaration(tag, id, java)) return java.body(tag);
    java.write(`${id.text} = _jsp_value();\nif (${id.text} == null) {\n`);
    emitCreation(tag, id, java);
    java.attribute(tagAttribute(tag, 'beanName'), '_jsp_string');
    if (!tagAttribute(tag, 'class')) java.mayThrow('InstantiationException');
    if (tagAttribute(tag, 'beanName')) java.mayThrow('ServletException');
    // Where the bean can only be found and not created, Jasper leaves the body out.
    if (tagAttribute(tag, 'class') ?? tagAttribute(tag, 'beanName')) java.body(tag);
    java.write('}\n');
  },
};

function checkId(tag: Tag, { beans, report }: UnitContext): void {
  const id = literalOf(tag, 'id');
  if (!id) return;
  if (!isJavaName(id.text.trim())) {
    report(errorAt(id.at, 'attribute-value', `A bean's id becomes a Java variable, and '${id.text}' is no Java name.`));
  }
  const first = beans.declared.get(id.text) ?? tag;
  if (first === tag) return;
  const message = `There is already a bean '${id.text}'. Ids must differ across a page and its includes, even in separate blocks.`;
  report({
    ...errorAt(id.at, 'duplicate-bean', message),
    related: [{ at: first.element.startTag, message: 'It is declared here.' }],
  });
}

function checkClass(tag: Tag, { unit, facts, report }: UnitContext): void {
  const { name } = tag.element;
  if (!tagAttribute(tag, 'class') && !tagAttribute(tag, 'type') && tag.attributes.every(each => each.declaration)) {
    report(errorAt(name.at, 'missing-attribute', `<${name.text}> needs the attribute 'class' or 'type'.`));
  }
  const type = literalOf(tag, 'type');
  if (type && !isReferenceType(type.text)) report(errorAt(type.at, 'attribute-value', `'${type.text}' is no class.`));
  const className = literalOf(tag, 'class');
  if (!className) return;
  const beanName = tagAttribute(tag, 'beanName');
  if (beanName) report(errorAt(beanName.name.at, 'attribute-conflict', "Give either 'class' or 'beanName', not both."));
  const fault = creationFault(className.text, facts);
  // The class is then only looked for when the bean is missing, but it is still the variable's type where none is given.
  const isPutOff =
    !unit.options.errorOnInvalidBeanClass && (type !== undefined || !isSureToBeUnusable(className.text, facts));
  if (fault && !isPutOff) report(classError(className.at, 'bean-class', `The bean class '${className.text}'`, fault));
}

/** A simple name may be imported, which only javac can tell. */
function isSureToBeUnusable(name: string, facts: ClassFacts): boolean {
  return name.includes('.') && (facts.isMissing(name) || facts.classNamed(name)?.isPublic === false);
}

/** Why Jasper cannot create an instance. It loads the class by its binary name. */
function creationFault(name: string, facts: ClassFacts): ClassFault | undefined {
  if (!name.includes('.') && facts.isMissing(name)) {
    return {
      reason: 'is not on the class path. The class attribute ignores imports: give the full name.',
      unresolved: name,
    };
  }
  const summary = facts.classNamed(name);
  const notLoaded = unloadable(facts, name);
  if (notLoaded ?? !summary) return notLoaded;
  if (outerClassOf(name).some(outer => facts.classNamed(outer)))
    return { reason: 'is nested, and must be written with $ before its own name.' };
  if (summary.kind === 'interface' || summary.isAbstract)
    return { reason: 'is abstract. Use the type attribute for a bean that already exists.' };
  if (!summary.isPublic) return { reason: 'is not public.' };
  return summary.hasDefaultConstructor ? undefined : { reason: 'has no public constructor without parameters.' };
}

function isReferenceType(text: string): boolean {
  return looksLikeType(text) && !isPrimitive(text.trim());
}

/** What would be the enclosing class, if the name were that of a nested class written with a dot. */
function outerClassOf(name: string): string[] {
  return /^(.*\b\p{Lu}[^.]*)\.[^.]+$/u.exec(name)?.slice(1) ?? [];
}

/** The class attribute as Java source, and whether javac may judge it: a fault that `check` reports is not told twice. */
function classInSource(tag: Tag, facts: ClassFacts): { name: Excerpt; isSound: boolean } | undefined {
  const written = literalOf(tag, 'class');
  if (!written || !looksLikeType(written.text)) return undefined;
  // A dollar sign may also be part of a class's own name.
  const inSource = facts.classNamed(written.text)?.canonicalName ?? '';
  return {
    name: written.unescape(/\$/g, (sign, index) => (inSource[index] === sign ? sign : '.')),
    isSound: !creationFault(written.text, facts),
  };
}

function emitDeclaration(tag: Tag, id: Excerpt, java: JavaEmitter): boolean {
  const type = literalOf(tag, 'type');
  const created = classInSource(tag, java.context.facts);
  const isLeftToJavac = !java.context.unit.options.errorOnInvalidBeanClass && !created?.name.text.includes('.');
  if (type && isReferenceType(type.text)) java.copy(type);
  else if (created) java.copy(created.name, created.isSound || isLeftToJavac ? 'checked' : 'unchecked');
  else return false;
  const isFirst = java.context.beans.declared.get(id.text) === tag;
  java
    .write(' ')
    .copy(id, isFirst ? 'checked' : 'unchecked')
    .write(' = null;\n');
  return true;
}

function emitCreation(tag: Tag, id: Excerpt, java: JavaEmitter): void {
  const created = classInSource(tag, java.context.facts);
  const hasType = literalOf(tag, 'type') !== undefined;
  if (created?.isSound) {
    java.region(created.name.at, 'bean-class', () =>
      java
        .write(`${id.text} = new `)
        .copy(created.name, hasType ? 'checked' : 'echo')
        .write('();\n'),
    );
  } else if (created && hasType) {
    java.write('_jsp_use((').copy(created.name, 'unchecked').write(') null);\n');
  }
}
