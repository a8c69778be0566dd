import { isAtLeast } from '../../../project/container/model.js';
import { errorAt, warningAt } from '../../../text/problem.js';
import type { JavaClass } from '../../plugins/api/java.js';
import { parseSignature, type AttributeDeclaration } from '../taglib/model.js';
import type { JavaEmitter } from '../translate/emitter.js';
import { literalOf, type Tag, type TagAttribute } from '../unit/unit.js';
import { plainBean, settersOf, withBeanInfo } from './beans.js';
import { classError, implementsTagApi, unloadable, type ClassFacts, type ClassFault } from './facts.js';
import type { TagTranslator, UnitContext } from './handler.js';
import { convertsTo, isPrimitive } from './literals.js';
import { classesOfType, qualifyType, withImplicitImports } from './type-names.js';

function plainHandlerOf(tag: Tag, facts: ClassFacts): JavaClass | undefined {
  return plainBean(tag.declaration?.handlerClass ?? '', facts);
}

/** Whether the tag's handler class implements an interface of the tag API. */
export function handlerIs(tag: Tag, simpleName: string, facts: ClassFacts): boolean {
  return implementsTagApi(facts.classNamed(tag.declaration?.handlerClass ?? ''), simpleName);
}

/** The types that an attribute's setter may take; none where that is not known. */
function typesOf(tag: Tag, attribute: AttributeDeclaration, { facts, unit }: UnitContext): string[] {
  const tagFile = tag.declaration?.tagFile;
  if (tagFile) {
    const isPlain = attribute.type !== undefined && !attribute.deferredValue && !attribute.deferredMethod;
    return isPlain
      ? [qualifyType(attribute.type, withImplicitImports(tagFile.imports, unit.pagesVersion), facts) ?? []].flat()
      : [];
  }
  if (tag.library?.isStandIn) return attribute.type === undefined ? [] : [attribute.type];
  const handler = plainHandlerOf(tag, facts);
  return handler ? settersOf(handler, attribute.name).flatMap(setter => setter.parameterTypes) : [];
}

export function isSimpleTag(tag: Tag, facts: ClassFacts): boolean {
  return tag.declaration?.tagFile !== undefined || handlerIs(tag, 'SimpleTag', facts);
}

function handlerFault({ declaration }: Tag, facts: ClassFacts): ClassFault | undefined {
  const name = declaration?.handlerClass ?? '';
  const summary = facts.classNamed(name);
  const notLoaded = unloadable(facts, name);
  if (notLoaded ?? !summary) return notLoaded;
  const isSimple = implementsTagApi(summary, 'SimpleTag');
  if (!isSimple && !implementsTagApi(summary, 'Tag')) return { reason: 'implements neither Tag nor SimpleTag.' };
  if (!summary.isPublic) return { reason: 'is not public.' };
  if (isSimple && (summary.isAbstract || !summary.hasDefaultConstructor))
    return { reason: 'has no public constructor without parameters.' };
  if (isSimple && declaration?.bodyContent === 'jsp')
    return {
      reason: "is a SimpleTag, so its TLD must declare <body-content> as 'scriptless', 'empty' or 'tagdependent'.",
    };
  const lacksDynamic = declaration?.dynamicAttributes && !implementsTagApi(summary, 'DynamicAttributes');
  return lacksDynamic
    ? { reason: 'does not implement DynamicAttributes, though its TLD declares dynamic attributes.' }
    : undefined;
}

function checkAttribute(tag: Tag, attribute: TagAttribute, context: UnitContext): void {
  const { declaration, value } = attribute;
  if (!declaration) return;
  const handler = plainHandlerOf(tag, context.facts);
  if (handler && settersOf(handler, declaration.name).length === 0) {
    const message = `The TLD declares the attribute '${declaration.name}', but ${handler.canonicalName} has no setter for it.`;
    return context.report(errorAt(attribute.name.at, 'tag-handler', message));
  }
  const literal = literalOf(tag, declaration.name);
  if (!literal || declaration.fragment) return;
  const deferredType = declaration.deferredValue ?? parseSignature(declaration.deferredMethod ?? '')?.returnType;
  if (deferredType === 'void' && value.kind === 'literal') {
    return context.report(
      errorAt(
        literal.at,
        'attribute-value',
        `'${declaration.name}' takes a method that returns nothing, so give it #{...} and not text.`,
      ),
    );
  }
  const types = deferredType ? [deferredType] : typesOf(tag, declaration, context);
  const [type] = types;
  if (type === undefined || types.some(each => convertsTo(each, literal.text))) return;
  const message = `'${literal.text}' cannot be converted to ${type}, the type of '${declaration.name}'`;
  // Jasper converts to a primitive while it translates, and leaves all else to the running page. Tomcat 7 converts all.
  const { pagesVersion, isGuessed } = context.app.module.container;
  const convertsAll = !isAtLeast(pagesVersion, '2.3') && !isGuessed;
  const isRefused = value.kind === 'literal' && (isPrimitive(type) || deferredType !== undefined || convertsAll);
  context.report(
    isRefused
      ? errorAt(literal.at, 'attribute-value', `${message}.`)
      : warningAt(literal.at, 'unconvertible-value', `${message}, so this fails when it runs.`),
  );
}

function emitAttributes(tag: Tag, handler: string, java: JavaEmitter): void {
  for (const attribute of tag.attributes) {
    const { declaration, value } = attribute;
    if (value.kind === 'body' && declaration?.fragment) {
      java.fragment(value.tag);
      continue;
    }
    const summary = plainHandlerOf(tag, java.context.facts);
    const setter = declaration && summary?.isPublic ? settersOf(summary, declaration.name)[0] : undefined;
    const [type] = declaration && tag.declaration?.tagFile ? typesOf(tag, declaration, java.context) : [];
    const typed =
      type === undefined || isPrimitive(type) ? '_jsp_use' : `((java.util.function.Consumer<${type}>) null).accept`;
    java.attribute(attribute, setter ? `${handler}.${setter.name}` : typed);
  }
}

/** A simple tag is made by reflection, which may throw a good many things. */
function thrownBy(tag: Tag, facts: ClassFacts): 'Throwable' | 'Exception' | 'JspException' {
  if (isSimpleTag(tag, facts)) return 'Exception';
  const isPlainTag = handlerIs(tag, 'Tag', facts) && !handlerIs(tag, 'TryCatchFinally', facts);
  return isPlainTag ? 'JspException' : 'Throwable';
}

/** A tag of a TLD or a tag file. The order of its statements and blocks is Jasper's; what they do is of no account. */
export const customTag: TagTranslator = {
  classes(tag, unit, facts) {
    const { handlerClass, tagFile } = tag.declaration ?? {};
    if (tagFile)
      return tag.attributes.flatMap(({ declaration }) =>
        classesOfType(declaration?.type ?? '', withImplicitImports(tagFile.imports, unit.pagesVersion)),
      );
    return handlerClass === undefined ? [] : withBeanInfo(handlerClass, facts);
  },

  check(tag, context) {
    const fault = tag.declaration?.tagFile || tag.library?.isStandIn ? undefined : handlerFault(tag, context.facts);
    if (!fault) return tag.attributes.forEach(attribute => checkAttribute(tag, attribute, context));
    const subject = `The class of <${tag.element.name.text}>, '${tag.declaration?.handlerClass}',`;
    context.report(classError(tag.element.name.at, 'tag-handler', subject, fault));
  },

  emit(tag, java) {
    const { facts } = java.context;
    const summary = plainHandlerOf(tag, facts);
    const isSimple = isSimpleTag(tag, facts);
    const handler = java.freshName('tag');
    java.variables(tag, 'AT_BEGIN');
    if (isSimple) java.variables(tag, 'AT_END');
    java.write(`${summary?.isPublic ? summary.canonicalName : 'java.lang.Object'} ${handler} = null;\n`);
    emitAttributes(tag, handler, java);
    java.mayThrow(thrownBy(tag, facts));
    if (isSimple) return java.fragment(tag);

    if (tag.body.length > 0) {
      const repeats = handlerIs(tag, 'IterationTag', facts);
      java.write(`if (${handler} != null) {\n`);
      java.variables(tag, 'NESTED');
      if (repeats) java.write('do {\n');
      java.body(tag);
      const endTag = tag.element.endTag?.name.at ?? tag.element.name.at;
      if (repeats)
        java.region(endTag, 'end-tag', () => java.write(`if (${handler} == null) break;\n} while (true);\n`));
      java.write('}\n');
    }
    java.write(`if (${handler} == null) ${java.skipPage}\n`);
    java.variables(tag, 'AT_END');
  },
};
