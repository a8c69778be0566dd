import type { AttributeDeclaration, TagDeclaration, TagLibrary } from '../taglib/model.js';
import type { Tag, TaglibBinding } from '../unit/unit.js';
import { ABSENT } from './probe.js';

type Word = string | boolean | undefined;

/**
 * What the probe builds a tag's TagInfo from: its own library, then the page's others. A TLD can be large, and few
 * classes look beyond their own tag, so the rest is described only `inFull`.
 */
export function describeLibraries(tag: Tag, taglibs: readonly TaglibBinding[], inFull: boolean): string[] {
  const own = taglibs.find(({ library, prefix }) => library === tag.library && prefix.text === tag.element.prefix);
  const firstOfEach = new Map(taglibs.toReversed().map(binding => [binding.library, binding]));
  const others = inFull ? [...firstOfEach.values()].filter(({ library }) => library && library !== tag.library) : [];
  const words = [
    inFull,
    ...list([own, ...others], binding => {
      const library = binding?.library ?? tag.library;
      const header = [binding?.prefix.text ?? tag.element.prefix, binding?.location.text ?? library?.uri];
      return library ? [...header, ...describeLibrary(library, inFull ? undefined : tag.declaration)] : [];
    }),
  ];
  return words.map(word => (word === undefined ? ABSENT : String(word)));
}

function list<Item>(items: readonly Item[], describe: (item: Item) => Word[]): Word[] {
  return [String(items.length), ...items.flatMap(describe)];
}

function describeLibrary(library: TagLibrary, only: TagDeclaration | undefined): Word[] {
  const tags = only ? [only] : library.tagNames().flatMap(name => library.tag(name) ?? []);
  const { tlibVersion, jspVersion } = library.written ?? {};
  return [
    ...[library.shortName, library.uri || undefined, library.description || undefined, tlibVersion, jspVersion],
    ...list(tags, tag => [library.tagFilePaths?.get(tag.name) ?? tag.tagFile?.file, ...describeTag(tag)]),
    ...list(only ? [] : [...library.functions.values()], each => [each.name, each.className, each.signature]),
  ];
}

function describeTag(tag: TagDeclaration): Word[] {
  const { bodyContent = tag.bodyContent, displayName, smallIcon, largeIcon } = tag.written ?? {};
  return [
    ...[tag.name, tag.handlerClass, bodyContent, tag.description || undefined, tag.extraInfoClass],
    ...list(tag.attributes, describeAttribute),
    ...[displayName, smallIcon, largeIcon],
    ...list(tag.variables, each => [each.nameGiven, each.nameFromAttribute, each.className, each.declare, each.scope]),
    tag.dynamicAttributes,
  ];
}

function describeAttribute(attribute: AttributeDeclaration): Word[] {
  const { name, required, type, requestTime, fragment = false, description, deferredValue, deferredMethod } = attribute;
  return [name, required, type, requestTime, fragment, description || undefined, deferredValue, deferredMethod];
}
