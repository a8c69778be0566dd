// What the tags of Struts 2 refer to.
import { allTags, isBlank, type JspUnit, type Tag } from '../../languages/jsp/unit/unit.js';
import type { Excerpt } from '../../text/excerpt.js';
import { isComputed } from '../computed.js';
import { chainsIn, type Chain } from '../ognl.js';
import {
  enclosingTag,
  fromAttributes,
  writtenValueOf,
  type ActionReference,
  type Reference,
  type Root,
} from '../reference.js';
import { struts2Message } from './application.js';

/** These attributes are OGNL with or without `%{}`. Each is a tag's name and the attribute's. */
const EXPRESSIONS = /^(?:(?:property|iterator|set|push|param) value|(?:if|elseif) test|date name|\w+ list)$/;
const FIELDS = /^(?:textfield|password|textarea|hidden|checkbox|checkboxlist|radio|select|combobox|file)$/;
/** Each has something on top of the stack while its body runs. */
const PUSHING = /^(?:push|bean|action|component|generator|subset|sort|append|merge)$/;
/** The stack answers these by itself, or with what an interceptor has pushed. */
const OF_THE_STACK = ['top', 'exception', 'exceptionStack'];
const UNKNOWN: Root = { kind: 'unknown' };
const variablesByUnit = new WeakMap<JspUnit, Set<string>>();

export function referencesInStrutsTag(tag: Tag, parents: readonly Tag[], unit: JspUnit): Reference[] {
  const own = parents.filter(parent => parent.library === tag.library);
  return [...namesIn(tag, own), ...fieldIn(tag, own, unit), ...expressionsIn(tag, own, unit)];
}

function actionOf(tag: Tag | undefined): ActionReference[] {
  const text = tag && writtenValueOf(tag, tag.element.localName === 'action' ? 'name' : 'action');
  // What has a slash or an extension may be any URL, which the tag then leaves as it is.
  return text
    ? [
        {
          kind: 'action',
          framework: 'struts2',
          text,
          namespace: writtenValueOf(tag, 'namespace')?.text,
          isOptional: /[/.]/.test(text.text),
        },
      ]
    : [];
}

function namesIn(tag: Tag, parents: readonly Tag[]): Reference[] {
  const { localName } = tag.element;
  const hasFallback =
    tag.body.some(node => node.kind === 'text' && !isBlank(node)) ||
    writtenValueOf(tag, 'searchValueStack') !== undefined;
  const isInOtherBundle = enclosingTag(parents, 'i18n') !== undefined;
  return [
    ...actionOf(tag),
    ...fromAttributes(tag, localName === 'text' ? ['name'] : [], text =>
      struts2Message(text, hasFallback || isInOtherBundle),
    ),
    ...fromAttributes(tag, ['key'], text => struts2Message(text, true)),
    ...fromAttributes(tag, /^(?:url|a|include)$/.test(localName) ? ['value'] : [], text => ({
      kind: 'url',
      text,
      isDispatch: localName === 'include',
      isOptional: writtenValueOf(tag, 'includeContext') !== undefined,
    })),
    ...tag.attributes.flatMap(({ written }) => (written?.value ? keysIn(written.value, isInOtherBundle) : [])),
  ];
}

function keysIn(code: Excerpt, isOptional: boolean): Reference[] {
  return [...code.text.matchAll(/(?<![.\w])getText\(\s*'([^']+)'\s*([,)])/dg)].map(({ 2: next, indices }) =>
    struts2Message(code.slice(...(indices?.[1] ?? [0, 0])), isOptional || next === ','),
  );
}

/** A field is bound by the action that its form is sent to, and first filled from the stack. */
function fieldIn(tag: Tag, parents: readonly Tag[], unit: JspUnit): Reference[] {
  const text = FIELDS.test(tag.element.localName)
    ? (writtenValueOf(tag, 'name') ?? writtenValueOf(tag, 'key'))
    : undefined;
  const [target] = actionOf(enclosingTag(parents, 'form'));
  if (!text || isComputed(text.text) || variablesOf(unit).has(text.text.replace(/\W.*/, ''))) return [];
  const root: Root = target ? { kind: 'form', target } : stackWithin(parents, unit);
  return [{ kind: 'expression', text, root, isLenient: true, isOptional: true }];
}

function expressionsIn(tag: Tag, parents: readonly Tag[], unit: JspUnit): Reference[] {
  return tag.attributes.flatMap(({ name, written }) => {
    const value = written?.value;
    if (!value || /\$\{|<%/.test(value.text)) return [];
    const isWhole = EXPRESSIONS.test(`${tag.element.localName} ${name.text}`) && !value.text.includes('%{');
    const parts = isWhole
      ? [value]
      : [...value.text.matchAll(/%\{((?:[^{}]|\{[^{}]*\})*)\}/dg)].map(({ indices }) =>
          value.slice(...(indices?.[1] ?? [0, 0])),
        );
    const isOfItem = /^list(?:Key|Value)$/.test(name.text);
    return (isOfItem ? [] : parts).flatMap(chainsIn).flatMap(chain => pathOf(chain, parents, unit));
  });
}

function pathOf({ variable, path }: Chain, parents: readonly Tag[], unit: JspUnit): Reference[] {
  const first = path.text.replace(/\W.*/, '');
  if (path.text === '' || (variable === undefined && (OF_THE_STACK.includes(first) || variablesOf(unit).has(first))))
    return [];
  const loop = parents.findLastIndex(
    parent =>
      parent.element.localName === 'iterator' &&
      ['var', 'id'].some(name => writtenValueOf(parent, name)?.text === variable),
  );
  const root = variable === undefined ? stackWithin(parents, unit) : elementOf(parents[loop]);
  return [{ kind: 'expression', text: path, root, isLenient: true }];
}

/** The objects on the stack, the topmost first. */
function stackWithin(parents: readonly Tag[], unit: JspUnit): Root {
  if (unit.kind !== 'page' || parents.some(({ element }) => PUSHING.test(element.localName))) return UNKNOWN;
  const loops = parents.filter(({ element }) => element.localName === 'iterator').reverse();
  return { kind: 'any', of: [...loops.map(elementOf), { kind: 'stack' }] };
}

function elementOf(loop: Tag | undefined): Root {
  const value = loop && writtenValueOf(loop, 'value');
  const code = value?.text.startsWith('%{') ? value.slice(2, value.text.length - 1) : value;
  const [chain] = code ? chainsIn(code) : [];
  const isAllOfIt =
    chain && code?.text.trim() === (chain.variable === undefined ? '' : `#${chain.variable}.`) + chain.path.text;
  return isAllOfIt ? { kind: 'element', of: { kind: 'path', text: chain.path } } : UNKNOWN;
}

/** A name that the stack lacks is looked for among the variables, so those can do without their `#`. */
function variablesOf(unit: JspUnit): Set<string> {
  const namesIn = (tag: Tag): string[] =>
    ['var', 'id', 'status', ...(tag.element.localName === 'set' ? ['name'] : [])].flatMap(
      name => writtenValueOf(tag, name)?.text ?? [],
    );
  const names =
    variablesByUnit.get(unit) ??
    new Set(
      allTags(unit.nodes)
        .filter(tag => !FIELDS.test(tag.element.localName))
        .flatMap(namesIn),
    );
  variablesByUnit.set(unit, names);
  return names;
}
