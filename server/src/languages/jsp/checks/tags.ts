import { errorAt, suggesting, type Advice } from '../../../text/problem.js';
import type { TagLibrary } from '../taglib/model.js';
import { classError, unloadable } from '../tags/facts.js';
import type { UnitContext } from '../tags/handler.js';
import { handlerOf } from '../tags/handlers.js';
import { actionName, isComplete, type JspUnit, type Tag, type TagAttribute } from '../unit/unit.js';
import { checkAttributeNames } from './attribute-names.js';

/** The classes that Jasper loads along with a library. */
export function classesOfLibraries(unit: JspUnit): string[] {
  return [...new Set(unit.taglibs.map(binding => binding.library))].flatMap(classesOfLibrary);
}

function classesOfLibrary(library: TagLibrary | undefined): string[] {
  return library ? [...(library.validator ? [library.validator.className] : []), ...library.extraInfoClasses] : [];
}

export function checkTags(context: UnitContext): void {
  const broken = checkLibraryClasses(context);
  for (const tag of context.tags) {
    if (!tag.library || broken.has(tag.library)) continue;
    if (tag.declaration) {
      checkAttributes(tag, context);
      handlerOf(tag).check?.(tag, context);
    } else if (tag.element.startTagClosed) {
      reportUnknownTag(tag, tag.library, context);
    }
  }
}

/** A library that cannot be loaded is one error, and not one for each of its tags. */
function checkLibraryClasses({ unit, facts, report }: UnitContext): Set<TagLibrary> {
  const broken = new Set<TagLibrary>();
  for (const { library, location } of unit.taglibs) {
    const className =
      library && !broken.has(library) ? classesOfLibrary(library).find(name => unloadable(facts, name)) : undefined;
    const fault = className === undefined ? undefined : unloadable(facts, className);
    if (!library || !fault) continue;
    broken.add(library);
    const subject = `The tag library '${location.text}' cannot be loaded. Its class ${className}`;
    report(classError(location.at, 'broken-taglib', subject, fault));
  }
  return broken;
}

function reportUnknownTag(tag: Tag, library: TagLibrary, { report }: UnitContext): void {
  const { name, localName, prefix } = tag.element;
  const at = localName === '' ? name.at : name.spanOf(name.text.length - localName.length, name.text.length);
  const message =
    actionName(tag) === undefined
      ? suggesting(`The tag library '${prefix}' has no tag '${localName}'.`, localName, library.tagNames())
      : explainUnknownAction(localName, library);
  report(errorAt(at, 'unknown-tag', message));
}

function explainUnknownAction(name: string, actions: TagLibrary): string | Advice {
  const scripts = ['scriptlet', 'expression', 'declaration'];
  // The parser reads these as scripts, unless their start tag holds more than the name.
  if (scripts.includes(name)) return `<jsp:${name}> takes no attributes.`;
  if (['plugin', 'params', 'fallback'].includes(name)) return `<jsp:${name}> was removed in Pages 4.0.`;
  return suggesting(`There is no standard action '${name}'.`, name, [...actions.tagNames(), ...scripts]);
}

function checkAttributes(tag: Tag, context: UnitContext): void {
  const { element, declaration } = tag;
  const named = tag.attributes.filter(({ name, value }) => name.text !== '' && value.kind !== 'missing');
  const given = named.map(({ name, declaration }) =>
    declaration ? name.slice(name.text.length - declaration.name.length) : name,
  );
  const isWhole =
    named.length === tag.attributes.length &&
    (isComplete(tag) || (element.startTagClosed && tag.attributes.every(({ written }) => written)));
  const use = { title: `<${element.name.text}>`, at: element.name.at, given, isWhole };
  checkAttributeNames(
    { ...use, declared: declaration?.attributes ?? [], acceptsAny: declaration?.dynamicAttributes },
    context.report,
  );
  if (actionName(tag) === 'element' && isWhole) checkElementName(named, context);
  for (const attribute of named) {
    const isRepeated =
      !attribute.written &&
      attribute.declaration &&
      // There it names an attribute of the element that is written.
      actionName(tag) !== 'element' &&
      named.some(other => other.written && other.declaration === attribute.declaration);
    if (isRepeated)
      context.report(
        errorAt(attribute.name.at, 'attribute-conflict', `'${attribute.name.text}' is already given in the start tag.`),
      );
    if (declaration?.dynamicAttributes) checkPrefix(attribute, context);
    if (actionName(tag) === undefined) checkExpression(tag, attribute, context);
  }
}

/** A jsp:attribute called name is an attribute of the element that is written. */
function checkElementName(attributes: readonly TagAttribute[], { report }: UnitContext): void {
  const names = attributes.filter(({ name }) => name.text === 'name');
  if (names[0] && !names.some(({ written }) => written))
    report(errorAt(names[0].name.at, 'missing-attribute', "<jsp:element> needs its own 'name' in its start tag."));
}

function checkPrefix({ name, written, declaration }: TagAttribute, { unit, report }: UnitContext): void {
  const prefix = /^([^:]*):/.exec(name.text)?.[1];
  const isStandardSyntax = unit.files.get(name.at.file)?.source.syntax === 'standard';
  if (
    !written ||
    declaration ||
    prefix === undefined ||
    !isStandardSyntax ||
    unit.taglibs.some(binding => binding.prefix.text === prefix)
  )
    return;
  report(
    errorAt(
      name.at,
      'taglib-prefix',
      `In a tag, an attribute may only have the prefix of a tag library, and '${prefix}' is not one.`,
    ),
  );
}

function checkExpression(tag: Tag, { declaration, value }: TagAttribute, { report }: UnitContext): void {
  const els = value.kind === 'el' ? value.parts.filter(part => part.kind === 'el') : [];
  const expression = value.kind === 'expression' ? value.script : els[0];
  const odd = els.find(el => el.deferred !== els[0]?.deferred);
  if (odd) return report(errorAt(odd.at, 'el-deferred', 'One attribute cannot mix ${...} and #{...}.'));
  if (!expression || !declaration) return;
  const isDeferred = expression.kind === 'el' && expression.deferred;
  const takesDeferred = (declaration.deferredValue ?? declaration.deferredMethod) !== undefined;
  if (isDeferred ? takesDeferred : declaration.requestTime) return;
  const takes = takesDeferred
    ? 'only text or #{...}'
    : declaration.requestTime
      ? '${...} but not #{...}'
      : 'no expression';
  report(
    errorAt(
      expression.at,
      'static-attribute',
      `The attribute '${declaration.name}' of <${tag.element.name.text}> takes ${takes}.`,
    ),
  );
}
