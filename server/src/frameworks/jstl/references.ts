// What JSTL's tags refer to, and where its messages come from.
import { allTags, type JspUnit, type Tag } from '../../languages/jsp/unit/unit.js';
import type { Excerpt } from '../../text/excerpt.js';
import { COMPUTED } from '../computed.js';
import { doubtIf, type Facts, type Sources } from '../facts.js';
import { enclosingTag, fromAttributes, writtenValueOf, type Reference } from '../reference.js';
import { descriptorsOf, parametersOf } from '../servlet/registrations.js';

const settersByUnit = new WeakMap<JspUnit, Tag[]>();

export function referencesInCoreTag(tag: Tag): Reference[] {
  const { localName } = tag.element;
  const attributes =
    localName === 'url' ? ['value'] : localName === 'import' || localName === 'redirect' ? ['url'] : [];
  const isOptional = writtenValueOf(tag, 'context') !== undefined;
  return fromAttributes(tag, attributes, text => ({
    kind: 'url',
    text,
    isOptional,
    isDispatch: localName === 'import',
  }));
}

/** A message takes the bundle that it names, else that of the `fmt:bundle` around it, else the one that the page sets. */
export function referencesInFormatTag(tag: Tag, parents: readonly Tag[], unit: JspUnit): Reference[] {
  const text = tag.element.localName === 'message' ? (writtenValueOf(tag, 'key') ?? keyInBodyOf(tag)) : undefined;
  if (!text) return [];
  const named = writtenValueOf(tag, 'bundle')?.text;
  const around = named === undefined ? enclosingTag(parents, 'bundle') : undefined;
  const variable = named?.replace(/^\$\{\s*(?:\w+Scope\.)?(\w+)\s*\}$/, '$1');
  const setters = around
    ? [around]
    : bundleSettersOf(unit).filter(each => writtenValueOf(each, 'var')?.text === variable);
  const given = setters.map(each => writtenValueOf(each, 'basename')?.text ?? COMPUTED);
  const baseNames = given.length > 0 ? given : named === undefined ? undefined : [COMPUTED];
  return [
    { kind: 'message', text, framework: 'jstl', baseNames, prefix: around && writtenValueOf(around, 'prefix')?.text },
  ];
}

function keyInBodyOf({ body }: Tag): Excerpt | undefined {
  const [only, ...others] = body;
  return only?.kind === 'text' && others.length === 0 ? only.content.trim() : undefined;
}

export function describeBundles(sources: Sources): Partial<Facts> {
  const parameters = descriptorsOf(sources).flatMap(root => [...parametersOf(root, 'context-param')]);
  const isSetInJava = sources.java.classes.some(({ outline }) =>
    outline.imports.some(name => /\.jstl\.(?:fmt\.|core\.(?:Config|\*))/.test(name)),
  );
  return {
    bundles: parameters
      .filter(([name]) => name.endsWith('.jstl.fmt.localizationContext'))
      .map(([, baseName]) => ({ framework: 'jstl', baseName })),
    doubts: doubtIf(isSetInJava, 'message', 'jstl'),
  };
}

function bundleSettersOf(unit: JspUnit): Tag[] {
  const setters = settersByUnit.get(unit) ?? allTags(unit.nodes).filter(tag => tag.element.localName === 'setBundle');
  settersByUnit.set(unit, setters);
  return setters;
}
