import type { JasperOptions, PagesVersion } from '../../../project/container/model.js';
import type { Excerpt } from '../../../text/excerpt.js';
import type { FilePath } from '../../../text/paths.js';
import type { Problem } from '../../../text/problem.js';
import type { FileSpan } from '../../../text/span.js';
import type { DocumentKind } from '../app/documents.js';
import type { JspSource } from '../app/source.js';
import type { ParsedEl } from '../el/parse.js';
import { JSP_NAMESPACE } from '../syntax/options.js';
import type { Attribute, Comment, Directive, El, Element, JspTree, Script, Text } from '../syntax/tree.js';
import type { AttributeDeclaration, TagDeclaration, TagLibrary } from '../taglib/model.js';
import type { UnitSettings } from './settings.js';

/** A static include, prelude or coda, expanded. */
export interface Inclusion {
  readonly kind: 'inclusion';
  /** The directive, or the place in web.xml. */
  readonly at: FileSpan;
  readonly directive: Directive | undefined;
  readonly source: JspSource;
  readonly children: readonly UnitNode[];
}

export type AttributeValue =
  | { readonly kind: 'literal'; readonly text: Excerpt }
  | { readonly kind: 'el'; readonly parts: readonly (Text | El)[] }
  | { readonly kind: 'expression'; readonly script: Script }
  /** Given by this jsp:attribute element. */
  | { readonly kind: 'body'; readonly tag: Tag }
  /** Half typed. */
  | { readonly kind: 'missing' };

export interface TagAttribute {
  readonly name: Excerpt;
  /** Undefined for one that jsp:attribute gives. */
  readonly written: Attribute | undefined;
  readonly declaration: AttributeDeclaration | undefined;
  readonly value: AttributeValue;
}

/** A standard or custom action. */
export interface Tag {
  readonly kind: 'tag';
  readonly at: FileSpan;
  readonly element: Element;
  /** Undefined where its prefix is bound to a library that was not found. */
  readonly library: TagLibrary | undefined;
  /** Undefined also where the library has no such tag. */
  readonly declaration: TagDeclaration | undefined;
  readonly attributes: readonly TagAttribute[];
  /** Without the jsp:attribute elements, and with jsp:body unwrapped. */
  readonly body: readonly UnitNode[];
}

/** An element of a JSP document that is only written to the output. */
export interface Markup {
  readonly kind: 'markup';
  readonly at: FileSpan;
  readonly element: Element;
  readonly children: readonly UnitNode[];
}

export type UnitNode = Text | Comment | Script | El | Directive | Inclusion | Tag | Markup;

/** A prefix, as a taglib directive or an XML namespace declaration binds it. */
export interface TaglibBinding {
  readonly prefix: Excerpt;
  /** The value of `uri`, `tagdir` or the namespace. */
  readonly location: Excerpt;
  /** As it stands in the XML view of the page, with `urn:jsptld:` or `urn:jsptagdir:` before a path. */
  readonly namespace: string;
  readonly library: TagLibrary | undefined;
}

export interface LiveEl extends ParsedEl {
  /** The prefixes that its functions may use. */
  readonly taglibs: ReadonlyMap<string, TaglibBinding>;
}

/** A page or tag file with all that it includes, and its names resolved as far as is possible without Java. */
export interface JspUnit {
  readonly kind: DocumentKind;
  readonly entry: JspSource;
  readonly pagesVersion: PagesVersion;
  readonly settings: UnitSettings;
  readonly options: JasperOptions;
  readonly nodes: readonly UnitNode[];
  /** Each file, with the tree that it has in this unit. */
  readonly files: ReadonlyMap<FilePath, { readonly source: JspSource; readonly tree: JspTree }>;
  /** In order, across includes. */
  readonly directives: readonly Directive[];
  /** Every declaration of a prefix, in order, repeated ones too. */
  readonly taglibs: readonly TaglibBinding[];
  /** The EL that the container evaluates: none that is ignored, or in a tagdependent body. */
  readonly expressions: ReadonlyMap<El, LiveEl>;
  /** What was found wrong while reading and resolving. */
  readonly problems: readonly Problem[];
}

const NO_NODES: readonly UnitNode[] = [];

/** The nodes directly inside one; for a tag, its jsp:attribute elements and then its body. */
export function childrenOf(node: UnitNode): readonly UnitNode[] {
  if (node.kind === 'inclusion' || node.kind === 'markup') return node.children;
  if (node.kind !== 'tag') return NO_NODES;
  if (!node.attributes.some(({ value }) => value.kind === 'body')) return node.body;
  return [...node.attributes.flatMap(({ value }) => (value.kind === 'body' ? [value.tag] : [])), ...node.body];
}

interface Contents {
  readonly nodes: UnitNode[];
  readonly tags: Tag[];
  readonly scripts: Script[];
}

/** Dozens of checks and rules go through one unit, whose tree does not change. */
const contents = new WeakMap<readonly UnitNode[], Contents>();

function contentsOf(nodes: readonly UnitNode[]): Contents {
  const found = contents.get(nodes) ?? collect(nodes, { nodes: [], tags: [], scripts: [] });
  contents.set(nodes, found);
  return found;
}

function collect(nodes: readonly UnitNode[], found: Contents): Contents {
  for (const node of nodes) {
    found.nodes.push(node);
    if (isScript(node)) found.scripts.push(node);
    if (node.kind === 'tag') {
      found.tags.push(node);
      for (const { value } of node.attributes) if (value.kind === 'expression') found.scripts.push(value.script);
    }
    collect(childrenOf(node), found);
  }
  return found;
}

/** Every node in the order of the unit, each before those inside it. */
export function allNodes(nodes: readonly UnitNode[]): readonly UnitNode[] {
  return contentsOf(nodes).nodes;
}

export function allTags(nodes: readonly UnitNode[]): readonly Tag[] {
  return contentsOf(nodes).tags;
}

/** Every piece of Java, expressions in attributes too. */
export function allScripts(nodes: readonly UnitNode[]): readonly Script[] {
  return contentsOf(nodes).scripts;
}

export function isScript(node: UnitNode): node is Script {
  return node.kind === 'scriptlet' || node.kind === 'expression' || node.kind === 'declaration';
}

export function isBlank(node: { readonly kind: string } | Text): boolean {
  return 'content' in node && node.kind === 'text' && !/[^ \t\r\n\f\v]/.test(node.content.text);
}

/** The local name of a standard action; undefined for any other node. */
export function actionName(node: UnitNode): string | undefined {
  return node.kind === 'tag' && node.library?.uri === JSP_NAMESPACE ? node.element.localName : undefined;
}

/** Whether the tag has all its brackets and its end tag. The rules for bodies hold only then. */
export function isComplete({ element }: Tag): boolean {
  return element.startTagClosed && (element.selfClosing || element.endTag !== undefined);
}

export function tagAttribute(tag: Tag, name: string): TagAttribute | undefined {
  return tag.attributes.find(attribute => (attribute.declaration?.name ?? attribute.name.text) === name);
}

/** An attribute's value where it is known at translation, whether in quotes or by jsp:attribute. */
export function literalOf(tag: Tag, name: string): Excerpt | undefined {
  const value = tagAttribute(tag, name)?.value;
  if (value?.kind === 'literal') return value.text;
  if (value?.kind !== 'body') return undefined;
  const [only, ...others] = value.tag.body;
  return only?.kind === 'text' && others.length === 0 ? only.content.trim() : undefined;
}

/** Whether a file that it includes is missing, so that anything may be declared unseen. */
export function lacksInclude(unit: JspUnit): boolean {
  return unit.problems.some(({ code }) => code === 'include-not-found');
}
