import type { Tag } from '../../languages/jsp/unit/unit.js';
import { writtenValueOf, type Reference } from '../reference.js';

export const GENERAL_URI = 'http://www.springframework.org/tags';
export const FORM_URI = 'http://www.springframework.org/tags/form';

/** The name of the form object where a form gives none. */
const DEFAULT_OBJECT = 'command';

/** The `path` of a form's field, which starts from the form's object and goes through each `spring:nestedPath`. */
export function formPathsIn(tag: Tag, parents: readonly Tag[]): Reference[] {
  const text = writtenValueOf(tag, 'path');
  const formIndex = parents.findLastIndex(parent => isTag(parent, FORM_URI, 'form'));
  const form = parents[formIndex];
  if (!text || !form) return [];
  const object = writtenValueOf(form, 'modelAttribute') ?? writtenValueOf(form, 'commandName');
  const nested = parents.slice(formIndex).filter(parent => isTag(parent, GENERAL_URI, 'nestedPath'));
  const steps = [object?.text ?? DEFAULT_OBJECT, ...nested.map(each => writtenValueOf(each, 'path')?.text ?? '')];
  // Which element an index picks makes no difference to its type, and a nested path may end with a dot.
  const root = steps.map(step => step.replace(/\[[^\]]*\]/g, '[0]').replace(/\.$/, '')).join('.');
  return /[{<]/.test(root) ? [] : [{ kind: 'expression', text, root }];
}

function isTag({ library, element }: Tag, uri: string, name: string): boolean {
  return library?.uri === uri && element.localName === name;
}
