// What Spring's tags refer to.
import { allTags, type JspUnit, type Tag } from '../../languages/jsp/unit/unit.js';
import { unique } from '../../project/folders.js';
import { isComputed } from '../computed.js';
import { linkIn } from '../html-references.js';
import { fromAttributes, writtenValueOf, type Reference, type Root } from '../reference.js';
import { springMessage } from './messages.js';

export const GENERAL_URI = 'http://www.springframework.org/tags';
export const FORM_URI = 'http://www.springframework.org/tags/form';

/** The name of the form object where a form gives none. */
const DEFAULT_OBJECT = 'command';

export function referencesInFormTag(tag: Tag, parents: readonly Tag[], unit: JspUnit): Reference[] {
  if (tag.element.localName === 'form') return referencesInForm(tag, parents, unit);
  const items = /^\$\{([^{}]+)\}$/.exec(writtenValueOf(tag, 'items')?.text ?? '')?.[1];
  // Of a map, the keys give the values and the values give the labels.
  const root: Root = { kind: 'element', of: { kind: 'el', code: items ?? '' }, isOfCollection: true };
  return [
    ...fieldPathIn(tag, parents),
    ...fromAttributes(tag, items === undefined ? [] : ['itemLabel', 'itemValue'], text => ({
      kind: 'expression',
      text,
      root,
    })),
  ];
}

export function referencesInGeneralTag(tag: Tag, parents: readonly Tag[]): Reference[] {
  switch (tag.element.localName) {
    case 'message':
      return fromAttributes(tag, ['code'], text => springMessage(text, writtenValueOf(tag, 'text') !== undefined));
    case 'url':
      return fromAttributes(tag, ['value'], text => ({
        kind: 'url',
        text,
        isOptional: writtenValueOf(tag, 'context') !== undefined,
      }));
    case 'bind':
    case 'nestedPath':
      return boundPathIn(tag, parents);
    default:
      return [];
  }
}

/** Applications wrap a field in a tag file. It may put steps before the path, so only a plain misspelling is reported. */
export function referencesThroughTagFile(tag: Tag, parents: readonly Tag[]): Reference[] {
  const handsOn = tag.declaration?.tagFile?.handsOn ?? [];
  const given = (role: RegExp): string[] =>
    unique(handsOn.filter(each => role.test(`${each.tag} ${each.as}`)).map(each => each.attribute));
  const steps = stepsAround(parents);
  const paths =
    steps.length > 0
      ? given(/^(?:bind|input|password|hidden|textarea|select|checkbox(?:es)?|radiobuttons?) path$/)
      : [];
  return [
    ...fromAttributes(tag, paths, text => pathFrom(steps, text)),
    ...fromAttributes(tag, given(/^message code$/), text => springMessage(text)),
  ].map(reference => ({ ...reference, isOptional: true }));
}

function referencesInForm(form: Tag, parents: readonly Tag[], unit: JspUnit): Reference[] {
  const method = writtenValueOf(form, 'method')?.text.toUpperCase() ?? 'POST';
  const given = writtenValueOf(form, 'modelAttribute') ?? writtenValueOf(form, 'commandName');
  // Only a field asks for the object. `form:errors` does without it.
  const needsObject = allTags(form.body).some(
    tag => tag.library === form.library && tag.element.localName !== 'errors' && writtenValueOf(tag, 'path'),
  );
  const isConditional = parents.some(({ element }) =>
    /^(?:if|when|otherwise|forEach|authorize)$/.test(element.localName),
  );
  const name = given?.text ?? DEFAULT_OBJECT;
  return [
    ...fromAttributes(form, ['action'], text => linkIn(text, unit).map(link => ({ ...link, method }))),
    ...(needsObject ? [{ kind: 'form-object' as const, text: given ?? form.element.name, name, isConditional }] : []),
  ];
}

/** The `path` of a form's field, which starts from the form's object and goes through each `spring:nestedPath`. */
function fieldPathIn(tag: Tag, parents: readonly Tag[]): Reference[] {
  const text = writtenValueOf(tag, 'path');
  const steps = stepsAround(parents);
  return text && steps.length > 0 ? pathFrom(steps, text) : [];
}

/** Outside a form or a nested path, the first step names the object. */
function boundPathIn(tag: Tag, parents: readonly Tag[]): Reference[] {
  const text = writtenValueOf(tag, 'path');
  const steps = writtenValueOf(tag, 'ignoreNestedPath')?.text === 'true' ? [] : stepsAround(parents);
  if (!text) return [];
  const dot = text.text.indexOf('.');
  const first = text.text.slice(0, Math.max(0, dot));
  // Spring leaves the form's name out where a path repeats it.
  if (steps.length > 0 && !(steps.length === 1 && steps[0] === first))
    return text.text === steps[0] ? [] : pathFrom(steps, text);
  return dot > 0 ? pathFrom([first], text.slice(dot + 1)) : [];
}

function stepsAround(parents: readonly Tag[]): string[] {
  const formIndex = parents.findLastIndex(parent => isTag(parent, FORM_URI, 'form'));
  const form = parents[formIndex];
  const object = form && (writtenValueOf(form, 'modelAttribute') ?? writtenValueOf(form, 'commandName'));
  const nested = parents.slice(formIndex + 1).filter(parent => isTag(parent, GENERAL_URI, 'nestedPath'));
  return [
    ...(form ? [object?.text ?? DEFAULT_OBJECT] : []),
    ...nested.map(each => writtenValueOf(each, 'path')?.text ?? ''),
  ];
}

function pathFrom(steps: readonly string[], text: Reference['text']): Reference[] {
  // Which element an index picks makes no difference to its type, and a nested path may end with a dot.
  const code = steps.map(step => step.replace(/\[[^\]]*\]/g, '[0]').replace(/\.$/, '')).join('.');
  return isComputed(code) ? [] : [{ kind: 'expression', text, root: { kind: 'el', code } }];
}

function isTag({ library, element }: Tag, uri: string, name: string): boolean {
  return library?.uri === uri && element.localName === name;
}
