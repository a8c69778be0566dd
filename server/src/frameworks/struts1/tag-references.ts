// What the tags of Struts 1 refer to.
import type { Tag } from '../../languages/jsp/unit/unit.js';
import type { Excerpt } from '../../text/excerpt.js';
import { isComputed } from '../computed.js';
import {
  enclosingTag,
  fromAttributes,
  writtenValueOf,
  type ActionReference,
  type FormRoot,
  type Reference,
} from '../reference.js';
import { strutsMessage } from './application.js';

/** They read their property when the page is shown. A button's property is only the name of a parameter. */
const FIELDS = /^(?:text|textarea|password|hidden|checkbox|multibox|radio|select|file|optionsCollection)$/;
const READERS = /^(?:write|define|size|message|iterate|(?:not)?(?:equal|empty|match)|(?:greater|less)(?:Than|Equal))$/i;
const KEYS = ['titleKey', 'altKey', 'srcKey', 'pageKey', 'formatKey'];

export function referencesInHtmlTag(tag: Tag, parents: readonly Tag[]): Reference[] {
  const { localName } = tag.element;
  const action = (owner: Tag | undefined): ActionReference[] => {
    const text = owner && writtenValueOf(owner, 'action');
    return text
      ? [{ kind: 'action', framework: 'struts1', text, namespace: writtenValueOf(owner, 'module')?.text }]
      : [];
  };
  const [target] = action(enclosingTag(parents, 'form', tag));
  const root = beanOf(tag) ?? (target && { kind: 'form' as const, target });
  // With a value of its own, a field does not read its property, and the request may carry any parameter.
  const isOptional =
    writtenValueOf(tag, 'value') !== undefined && /^(?:text|textarea|password|hidden|select|file)$/.test(localName);
  return [
    ...action(tag),
    ...commonReferencesIn(tag),
    ...fromAttributes(tag, localName === 'option' ? ['key'] : [], text =>
      strutsMessage(text, writtenValueOf(tag, 'bundle')?.text),
    ),
    ...fromAttributes(tag, root && FIELDS.test(localName) ? ['property'] : [], text =>
      root ? propertyOf(root, text, isOptional) : [],
    ),
  ];
}

/** For the bean and logic libraries. */
export function referencesInBeanTag(tag: Tag): Reference[] {
  const { localName } = tag.element;
  const root = READERS.test(localName) ? beanOf(tag) : undefined;
  return [
    ...commonReferencesIn(tag),
    ...fromAttributes(tag, localName === 'redirect' ? ['action'] : [], text => ({
      kind: 'action',
      framework: 'struts1',
      text,
    })),
    ...fromAttributes(tag, localName === 'forward' ? ['name'] : [], text => ({
      kind: 'declared',
      space: 'forward',
      text,
    })),
    ...fromAttributes(tag, localName === 'message' ? ['key'] : [], text =>
      strutsMessage(text, writtenValueOf(tag, 'bundle')?.text),
    ),
    ...fromAttributes(tag, ['property'], text => (root ? propertyOf(root, text, false) : [])),
  ];
}

function commonReferencesIn(tag: Tag): Reference[] {
  const isOfBean = tag.element.localName === 'struts';
  return [
    ...fromAttributes(tag, KEYS, text => strutsMessage(text, writtenValueOf(tag, 'bundle')?.text)),
    ...fromAttributes(tag, isOfBean ? [] : ['forward'], text => ({ kind: 'declared', space: 'forward', text })),
    ...fromAttributes(tag, tag.element.localName === 'javascript' ? [] : ['page'], text => ({
      kind: 'url',
      text,
      base: writtenValueOf(tag, 'module')?.text,
      isInModule: true,
    })),
  ];
}

function beanOf(tag: Tag): FormRoot | undefined {
  const name = writtenValueOf(tag, 'name')?.text;
  return name === undefined ? undefined : { kind: 'bean', name };
}

function propertyOf(form: FormRoot, text: Excerpt, isOptional: boolean): Reference[] {
  if (form.kind === 'bean' && isComputed(form.name)) return [];
  return [
    { kind: 'expression', text, root: form, isOptional, isLenient: isOptional },
    { kind: 'field', text, form, isOptional },
  ];
}
