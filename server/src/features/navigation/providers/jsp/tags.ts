import { capitalized } from '../../../../java/bean-names.js';
import { named } from '../../../../languages/jsp/app/directives-of.js';
import { functionCallsIn } from '../../../../languages/jsp/el/parse.js';
import { valueOf } from '../../../../languages/jsp/syntax/tree.js';
import { declarationOfAttribute } from '../../../../languages/jsp/taglib/tag-file.js';
import { actionName, literalOf, type JspUnit, type Tag } from '../../../../languages/jsp/unit/unit.js';
import { fileSymbol, symbolDeclaredBy, type Occurrence } from '../../../../references/symbols.js';
import type { Excerpt } from '../../../../text/excerpt.js';
import { generatedMember } from '../../java-symbols.js';
import { attributeSymbol, functionSymbol, tagSymbol } from '../taglib-symbols.js';

/** The names of custom tags and of their attributes. */
export function tagUses(tags: readonly Tag[]): Occurrence[] {
  return tags.flatMap(tag => [...namesOf(tag), ...attributesOf(tag)]);
}

/** In Java, a tag file's attribute is also a pair of accessors that the container writes. */
export function attributeDeclarations({ directives, entry }: JspUnit): Occurrence[] {
  return named(directives, 'attribute').flatMap(directive => {
    const attribute = declarationOfAttribute(directive);
    const symbol = attribute && attributeSymbol(attribute);
    const at = attribute?.at;
    if (!symbol || !at) return [];
    const accessors = ['get', 'set'].map(prefix => generatedMember(entry.file, prefix + capitalized(symbol.name)));
    return [
      { at, symbol, role: 'declaration' as const },
      ...accessors.map(accessor => ({
        at,
        symbol: { ...accessor, declaredAt: at },
        role: 'declaration' as const,
        asProperty: true,
      })),
    ];
  });
}

/** Where a tag file names one of its own attributes: to invoke it, or to take a variable's name from it. */
export function ownAttributeUses({ directives }: JspUnit, tags: readonly Tag[]): Occurrence[] {
  const declared = named(directives, 'attribute').flatMap(directive => declarationOfAttribute(directive) ?? []);
  const names = [
    ...tags.flatMap(tag => (actionName(tag) === 'invoke' ? (literalOf(tag, 'fragment') ?? []) : [])),
    ...named(directives, 'variable').flatMap(directive => valueOf(directive, 'name-from-attribute') ?? []),
  ];
  return names.flatMap(({ text, at }) => {
    const attribute = declared.find(({ name }) => name === text);
    const symbol = attribute && attributeSymbol(attribute);
    return symbol ? { at, symbol, role: 'read' as const } : [];
  });
}

export function functionUses({ expressions }: JspUnit): Occurrence[] {
  return [...expressions.values()].flatMap(({ expression, taglibs }) =>
    functionCallsIn(expression).flatMap(({ prefix, name }) => {
      const declared = taglibs.get(prefix?.text ?? '')?.library?.functions.get(name.text);
      const symbol = declared && functionSymbol(declared);
      return symbol ? { at: name.at, symbol, role: 'read' as const } : [];
    }),
  );
}

/** A unit may declare a prefix again and again, as fragments do; all of one name are one symbol. */
export function prefixOccurrences({ taglibs, expressions }: JspUnit, tags: readonly Tag[]): Occurrence[] {
  const declared = taglibs.map(({ prefix }) => prefix).filter(prefix => prefix.text !== '');
  const symbols = new Map(declared.toReversed().map(prefix => [prefix.text, symbolDeclaredBy('prefix', prefix)]));
  const occurrences = (
    prefixes: readonly (Excerpt | undefined)[],
    facts: Omit<Occurrence, 'at' | 'symbol'>,
  ): Occurrence[] =>
    prefixes.flatMap(prefix => {
      const symbol = prefix && symbols.get(prefix.text);
      return symbol ? { at: prefix.at, symbol, ...facts } : [];
    });
  const qualifiedNames = tags.flatMap(tag => [tag.element.name, ...tag.attributes.map(({ name }) => name)]);
  const calls = [...expressions.values()].flatMap(({ expression }) => functionCallsIn(expression));
  return [
    ...occurrences(declared, { role: 'declaration' }),
    ...occurrences([...qualifiedNames.map(prefixOf), ...calls.map(call => call.prefix)], { role: 'read' }),
    ...occurrences(
      tags.map(({ element }) => prefixOf(element.endTag?.name)),
      { role: 'read', isEcho: true },
    ),
  ];
}

function namesOf({ element, library, declaration }: Tag): Occurrence[] {
  const implementation = declaration?.tagFile && {
    symbol: fileSymbol(declaration.tagFile.file),
    fileAs: 'tag' as const,
  };
  const facts = declaration && library?.file ? { symbol: tagSymbol(library.file, declaration) } : implementation;
  if (!facts) return [];
  const start = { ...facts, at: localPartOf(element.name).at, role: 'read' as const };
  return element.endTag ? [start, { ...start, at: localPartOf(element.endTag.name).at, isEcho: true }] : [start];
}

function attributesOf(tag: Tag): Occurrence[] {
  return tag.attributes.flatMap(({ name, declaration }) => {
    const symbol = declaration && attributeSymbol(declaration, tag.declaration?.handlerClass);
    return symbol ? { at: localPartOf(name).at, symbol, role: 'write' as const } : [];
  });
}

function prefixOf(name: Excerpt | undefined): Excerpt | undefined {
  return name?.text.includes(':') ? name.slice(0, name.text.indexOf(':')) : undefined;
}

function localPartOf(name: Excerpt): Excerpt {
  return name.slice(name.text.indexOf(':') + 1);
}
