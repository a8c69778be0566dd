import type { Container } from '../../../project/container/model.js';
import { Excerpt } from '../../../text/excerpt.js';
import { errorAt, type Problem } from '../../../text/problem.js';
import type { JspSource } from '../app/source.js';
import { parseEl, type ParsedEl } from '../el/parse.js';
import { MAX_NESTING } from '../syntax/options.js';
import { valueOf, type Directive, type El, type Element, type JspNode, type Text } from '../syntax/tree.js';
import { isNamespaceDeclaration, isStandardAction } from '../syntax/xml-forms.js';
import type { TagDeclaration, TagLibrary } from '../taglib/model.js';
import { standardActions } from '../taglib/standard-actions.js';
import { attributeDeclarationOf, valueOfAttribute } from './attribute-value.js';
import type { Prefixes, Taglibs } from './prefixes.js';
import { contentOf } from './tag-content.js';
import { isBlank, type LiveEl, type Markup, type Tag, type TagAttribute, type UnitNode } from './unit.js';

/** Where in the unit a node stands. */
export interface Place {
  readonly source: JspSource;
  /** The files that are being included, outermost first. */
  readonly chain: readonly JspSource[];
  /** The prefixes that XML namespaces bind here. */
  readonly namespaces: Taglibs;
  readonly depth: number;
}

// A fragment's tree is shared by its includers, and so is the work of parsing its EL.
const parsedEls = new WeakMap<El, ParsedEl>();

/**
 * Turns syntax into the nodes of a unit, by finding what each element and attribute is declared as. It recurses with
 * plain loops, which take a third of the stack that callbacks do, so that the deepest nesting allowed fits.
 */
export class Resolver {
  readonly expressions = new Map<El, LiveEl>();

  constructor(
    private readonly container: Pick<Container, 'pagesVersion' | 'options'>,
    private readonly prefixes: Prefixes,
    private readonly problems: Problem[],
    private readonly applyDirective: (directive: Directive, place: Place) => UnitNode,
  ) {}

  resolve(nodes: readonly JspNode[], place: Place, keepsBlanks = place.source.syntax === 'standard'): UnitNode[] {
    const resolved: UnitNode[] = [];
    for (const node of nodes) {
      if (node.kind === 'el') this.enliven(node, place);
      if (node.kind === 'element') resolved.push(this.resolveElement(node, place));
      else if (node.kind === 'directive') resolved.push(this.applyDirective(node, place));
      else if (keepsBlanks || !isBlank(node)) resolved.push(node);
    }
    return resolved;
  }

  private resolveElement(element: Element, outer: Place): Tag | Markup {
    const namespaces = element.namespaces ? this.prefixes.within(element, outer.namespaces) : outer.namespaces;
    const place = { ...outer, namespaces, depth: outer.depth + 1 };
    // The parser has seen to the depth within one file.
    if (place.depth > MAX_NESTING && element.children.length > 0) {
      this.problems.push(
        errorAt(element.name.at, 'limit', `Includes and tags nest deeper than the limit of ${MAX_NESTING}.`),
      );
      return { kind: 'markup', at: element.at, element, children: [] };
    }
    if (isStandardAction(element)) return this.resolveTag(element, standardActions(this.container.pagesVersion), place);
    const binding = element.namespaces ? namespaces.get(element.prefix) : this.prefixes.ofTag(element, namespaces);
    if (!binding && element.namespaces) return this.resolveMarkup(element, place);
    return this.resolveTag(element, binding?.library?.fault ? undefined : binding?.library, place);
  }

  private resolveMarkup(element: Element, place: Place): Markup {
    for (const part of element.attributes.flatMap(attribute => attribute.parts)) {
      if (part.kind === 'el' && part.code.text !== '') this.enliven(part, place);
    }
    return { kind: 'markup', at: element.at, element, children: this.resolve(element.children, place) };
  }

  private resolveTag(element: Element, library: TagLibrary | undefined, place: Place): Tag {
    const declaration = library?.tag(element.localName);
    const content = contentOf(element, this.problems);
    const attributes = this.writtenAttributes(element, library, declaration, place);
    for (const named of content.namedAttributes) {
      const name = valueOf(named, 'name') ?? named.name.slice(0, 0);
      const tag = this.resolveElement(named, place);
      const value = tag.kind === 'tag' ? ({ kind: 'body', tag } as const) : ({ kind: 'missing' } as const);
      attributes.push({
        name,
        written: undefined,
        declaration: attributeDeclarationOf(name.text, element, declaration),
        value,
      });
    }
    const body =
      declaration?.bodyContent === 'tagdependent'
        ? content.body.map(node => asText(node, place.source))
        : this.resolve(content.body, place, place.source.syntax === 'standard' || declaration?.bodyContent === 'text');
    return { kind: 'tag', at: element.at, element, library, declaration, attributes, body };
  }

  private writtenAttributes(
    element: Element,
    library: TagLibrary | undefined,
    tag: TagDeclaration | undefined,
    place: Place,
  ): TagAttribute[] {
    const attributes = element.attributes.filter(
      attribute => !element.namespaces || !isNamespaceDeclaration(attribute),
    );
    return attributes.map(written => {
      const declaration = attributeDeclarationOf(written.name.text, element, tag);
      const isAlwaysLiteral = isStandardAction(element) && declaration?.requestTime === false;
      const value = valueOfAttribute(written, { isAlwaysLiteral, deferredIsLiteral: (library?.version ?? 0) < 2.1 });
      for (const part of value.kind === 'el' ? value.parts : []) if (part.kind === 'el') this.enliven(part, place);
      return { name: written.name, written, declaration, value };
    });
  }

  private enliven(el: El, place: Place): void {
    const { pagesVersion, options } = this.container;
    const parsed = parsedEls.get(el) ?? parseEl(el.code, pagesVersion, options);
    parsedEls.set(el, parsed);
    this.expressions.set(el, { ...parsed, taglibs: this.taglibsAt(place) });
  }

  /** A document sees only its namespaces. A file in standard syntax also sees those of a document that includes it. */
  private taglibsAt({ source, namespaces }: Place): Taglibs {
    if (source.syntax === 'xml') return namespaces;
    const { byDirective } = this.prefixes;
    return namespaces.size === 0 ? byDirective : new Map([...byDirective, ...namespaces]);
  }
}

/** A document is parsed whole, so what was taken for tags or EL in a tagdependent body becomes text again. */
function asText(node: JspNode, source: JspSource): Text {
  if (node.kind === 'text') return node;
  const { file, start, end } = node.at;
  return { kind: 'text', at: node.at, content: Excerpt.of(file, source.text.slice(start, end), start) };
}
