// What Tiles' definitions and tags declare and refer to.
import type { Tag } from '../../languages/jsp/unit/unit.js';
import type { Excerpt } from '../../text/excerpt.js';
import type { XmlElement } from '../../text/xml.js';
import { doubtIf, type Declared, type Facts, type Sources } from '../facts.js';
import { fromAttributes, writtenValueOf, type NameReference, type Reference } from '../reference.js';
import { dispatchTo } from '../servlet/application.js';
import { elementsIn, valuesOf } from '../xml-values.js';

export const TILES_ROOTS = ['tiles-definitions', 'component-definitions'];
const PUTS = ['put', 'putList', 'put-attribute', 'put-list-attribute'];

export function describeTiles(sources: Sources): Partial<Facts> {
  const roots = TILES_ROOTS.flatMap(name => sources.xml(name));
  const definitions = elementsIn(roots, 'definition');
  const named = (space: Declared['space'], element: XmlElement, description?: string): Declared[] =>
    valuesOf(element, 'name').map(name => ({ space, name, description }));
  const isMadeInJava = sources.java.classes.some(({ outline }) =>
    outline.imports.some(name => /\.tiles\.(?:annotation\.|(?:Component)?Definition$)/.test(name)),
  );
  const extended = new Set(definitions.map(({ attributes }) => attributes.extends));
  // A base layout often names a page that does not exist, for an attribute that all its heirs replace.
  const placeholders = new Set(
    definitions
      .filter(({ attributes }) => extended.has(attributes.name))
      .flatMap(base => {
        const heirs = definitions.filter(
          ({ attributes }) => attributes.extends !== undefined && attributes.extends === base.attributes.name,
        );
        const isReplaced = (put: XmlElement): boolean =>
          heirs.every(heir => heir.children.some(({ attributes }) => attributes.name === put.attributes.name));
        return heirs.length > 0 ? base.children.filter(isReplaced) : [];
      }),
  );
  const isPutInJava = sources.java.callsOf('putAttribute').length > 0;
  return {
    declarations: [
      ...definitions.flatMap(each =>
        named(
          'definition',
          each,
          each.attributes.template ??
            each.attributes.path ??
            (each.attributes.extends && `Extends ${each.attributes.extends}`),
        ),
      ),
      ...roots
        .flatMap(root => root.all('definition'))
        .flatMap(definition =>
          elementsIn([definition], ...PUTS)
            .flatMap(put => named('layout-attribute', put, put.attributes.value))
            .map(each => ({ ...each, owner: definition.attributes.name })),
        ),
    ],
    references: [
      ...definitions.flatMap(each => [
        ...valuesOf(each, 'extends').map(text => definitionNamed(text)),
        ...valuesOf(each, 'template', 'path', 'page').flatMap(text => valueNamed(text, each.attributes.templateType)),
      ]),
      ...elementsIn(roots, ...PUTS, 'add', 'add-attribute').flatMap(put =>
        valuesOf(put, 'value')
          .flatMap(text => valueNamed(text, put.attributes.type))
          .map(each => (placeholders.has(put) ? { ...each, isOptional: true } : each)),
      ),
    ],
    doubts: [
      ...doubtIf(roots.length === 0 || isMadeInJava, 'declared', 'definition'),
      ...doubtIf(isMadeInJava, 'view'),
      ...doubtIf(isMadeInJava || isPutInJava, 'declared', 'layout-attribute'),
    ],
  };
}

export function referencesInTilesTag(tag: Tag): Reference[] {
  const { localName } = tag.element;
  const isOptional =
    writtenValueOf(tag, 'ignore')?.text === 'true' || ['defaultValue', 'value'].some(name => writtenValueOf(tag, name));
  const attribute = (text: Excerpt): Reference => ({ kind: 'declared', space: 'layout-attribute', text, isOptional });
  const readsAttribute = /^(?:insertAttribute|getAsString|importAttribute|useAttribute|get)$/.test(localName);
  return [
    ...fromAttributes(
      tag,
      [...(readsAttribute ? ['name'] : []), ...(localName === 'insert' ? ['attribute'] : [])],
      attribute,
    ),
    ...fromAttributes(tag, localName === 'insertDefinition' ? ['name'] : ['definition', 'extends'], text =>
      definitionNamed(text, isOptional),
    ),
    ...fromAttributes(tag, ['template', 'page', 'component'], text => dispatchTo(text, isOptional)),
    ...fromAttributes(tag, /^(?:put|putAttribute|add|addAttribute)$/.test(localName) ? ['value'] : [], text =>
      valueNamed(text, writtenValueOf(tag, 'type')?.text),
    ),
    ...fromAttributes(tag, /^put(?:List)?(?:Attribute)?$/.test(localName) ? ['name'] : [], text => ({
      kind: 'declared',
      space: 'layout-attribute',
      text,
      isOptional: true,
    })),
  ];
}

function definitionNamed(text: Excerpt, isOptional = false): NameReference {
  return { kind: 'declared', space: 'definition', text, isOptional: isOptional || /\{\d/.test(text.text) };
}

/** A value is a definition, else a page, else plain text. A path that is no page may be text for a link. */
function valueNamed(text: Excerpt, type: string | undefined): NameReference[] {
  if (type === 'string' || text.text === '') return [];
  return [
    text.text.startsWith('/')
      ? dispatchTo(text, !/\.jsp[xf]?$/.test(text.text))
      : definitionNamed(text, type !== 'definition'),
  ];
}
