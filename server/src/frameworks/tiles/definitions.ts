import type { XmlElement } from '../../text/xml.js';
import type { LayoutDefinition } from '../framework.js';

export function tilesDefinitionsIn(root: XmlElement): LayoutDefinition[] {
  return root.all('definition').map(definition => {
    const parts = new Map(definition.children.map(put => [put.attributes.name ?? '', valuesIn(put)]));
    const template = templateOf(definition);
    if (template !== undefined) parts.set('', [template]);
    return { name: definition.attributes.name ?? '', parent: definition.attributes.extends, parts };
  });
}

function templateOf({ attributes }: XmlElement): string | undefined {
  return attributes.template ?? attributes.path ?? attributes.page;
}

/** Also those of lists, and of definitions written in place. */
function valuesIn(element: XmlElement): string[] {
  const values: string[] = [];
  const pending = [element];
  for (const each of pending) {
    values.push(each.attributes.value ?? templateOf(each) ?? each.attributes.extends ?? each.text);
    pending.push(...each.children);
  }
  return values.filter(value => value !== '');
}

/** More definitions than any layout nests; wildcards could otherwise make up new names without end. */
const MAX_DEFINITIONS = 50;

/** The Tiles definitions of a module. */
export class Tiles {
  private readonly byName: ReadonlyMap<string, LayoutDefinition>;
  private readonly wildcards: readonly (readonly [RegExp, LayoutDefinition])[];

  constructor(readonly definitions: readonly LayoutDefinition[]) {
    this.byName = new Map(definitions.map(definition => [definition.name, definition]));
    this.wildcards = definitions.flatMap(definition => {
      const pattern = patternOf(definition.name);
      return pattern ? [[pattern, definition] as const] : [];
    });
  }

  /** The paths that a view shows: `own` are those that its definition names, and `all` takes in the layout. */
  pathsOf(view: string): { own: string[]; all: string[] } | undefined {
    const definition = this.find(view);
    if (!definition) return undefined;
    const values = new Set([view]);
    for (const value of values) {
      if (values.size < MAX_DEFINITIONS) for (const part of this.partsOf(value)) values.add(part);
    }
    const isPath = (value: string): boolean => /\.jspx?$/.test(value);
    const own = [...definition.parts].flatMap(([name, parts]) =>
      name === '' && definition.parts.size > 1 ? [] : parts,
    );
    const all = [...values].filter(isPath);
    return { own: own.some(isPath) ? own.filter(isPath) : all, all };
  }

  /** The definition, those that it extends, and those that are its parts. */
  namesWithin(view: string): string[] {
    const names = new Set([view]);
    for (const name of names) {
      const { parent, parts } = (names.size < MAX_DEFINITIONS && this.find(name)) || {};
      for (const each of [parent ?? [], ...(parts?.values() ?? [])].flat()) if (this.find(each)) names.add(each);
    }
    return [
      ...names,
      ...this.wildcards.filter(([pattern]) => [...names].some(name => pattern.test(name))).map(([, { name }]) => name),
    ];
  }

  private partsOf(name: string): string[] {
    const parts = new Map<string, readonly string[]>();
    let definition = this.find(name);
    for (let depth = 0; definition && depth < MAX_DEFINITIONS; depth++) {
      for (const [attribute, values] of definition.parts) if (!parts.has(attribute)) parts.set(attribute, values);
      definition = definition.parent === undefined ? undefined : this.find(definition.parent);
    }
    return [...parts.values()].flat();
  }

  private find(name: string): LayoutDefinition | undefined {
    const exact = this.byName.get(name);
    if (exact || name.startsWith('/')) return exact;
    for (const [pattern, { parent, parts }] of this.wildcards) {
      const match = pattern.exec(name);
      if (!match) continue;
      const fill = (text: string): string =>
        text.replace(/\{(\d+)\}/g, (_, group: string) => match[Number(group)] ?? '');
      return {
        name,
        parent: parent && fill(parent),
        parts: new Map([...parts].map(([key, values]) => [key, values.map(fill)])),
      };
    }
    return undefined;
  }
}

function patternOf(name: string): RegExp | undefined {
  if (name.startsWith('REGEXP:')) {
    try {
      return new RegExp(`^(?:${name.slice('REGEXP:'.length)})$`);
    } catch {
      // Java's syntax is the wider one. A view that such a definition resolves is merely not traced.
      return undefined;
    }
  }
  if (!name.includes('*')) return undefined;
  const translate = (piece: string): string => (piece === '**' ? '(.*)' : piece === '*' ? '([^/]*)' : `\\${piece}`);
  return new RegExp(`^${name.replace(/^WILDCARD:/, '').replace(/\*\*?|[.+?^${}()|[\]\\]/g, translate)}$`);
}
