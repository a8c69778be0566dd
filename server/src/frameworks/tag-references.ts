import { childrenOf, type JspUnit, type Tag, type UnitNode } from '../languages/jsp/unit/unit.js';
import type { TagHandler } from '../languages/plugins/api/tags.js';
import { FRAMEWORKS, librariesFor } from './all.js';
import { conventionalReferencesIn } from './conventions.js';
import type { Library } from './framework.js';
import { linksInScripts, referencesInHtml } from './html-references.js';
import { writtenValueOf, type Reference } from './reference.js';
import { TemplateText } from './template-text.js';

export interface TagReference {
  /** Undefined for one in HTML. */
  readonly tag: Tag | undefined;
  readonly reference: Reference;
}

const known = new WeakMap<JspUnit, readonly TagReference[]>();

/** What the tags of a unit refer to, in the order of the unit, and then what its HTML does. */
export function tagReferencesOf(unit: JspUnit): readonly TagReference[] {
  const found = known.get(unit) ?? collect(unit);
  known.set(unit, found);
  return found;
}

/** Those of the handlers that are for a tag's library. The page's own URI counts too, since the TLD may be missing. */
export function handlersFor<Handler extends TagHandler>(
  tag: Tag,
  unit: JspUnit,
  handlers: readonly Handler[],
): Handler[] {
  const binding = unit.taglibs.find(({ prefix }) => prefix.text === tag.element.prefix);
  const uris = [tag.library?.uri ?? '', binding?.location.text ?? ''];
  return handlers.filter(handler => handler.uris.some(uri => uris.includes(uri)));
}

function collect(unit: JspUnit): TagReference[] {
  const found: TagReference[] = [];
  const parents: Tag[] = [];
  const template = new TemplateText(unit);
  const byPrefix = new Map<string, Library[]>();
  const visit = (node: UnitNode): void => {
    if (node.kind !== 'tag') return childrenOf(node).forEach(visit);
    const { prefix } = node.element;
    const libraries = byPrefix.get(prefix) ?? handlersFor(node, unit, librariesFor(unit.pagesVersion));
    byPrefix.set(prefix, libraries);
    const declared = node.declaration?.tagFile
      ? FRAMEWORKS.flatMap(each => each.referencesThroughTagFile?.(node, parents) ?? [])
      : libraries.flatMap(library => library.referencesIn?.(node, parents, unit) ?? []);
    // Pages try things within `c:catch`. Paths of properties are typed with EL, which knows that.
    const isTried = ({ kind }: Reference): boolean =>
      kind !== 'expression' && parents.some(({ element }) => element.localName === 'catch');
    const isNew = ({ text }: Reference): boolean => declared.every(each => each.text.at.start !== text.at.start);
    for (const reference of [...declared, ...conventionalReferencesIn(node).filter(isNew)])
      found.push({
        tag: node,
        reference:
          isTried(reference) ||
          (isLink(reference) && template.isCommentedOut(node)) ||
          isOnlyStart(reference, node, template)
            ? { ...reference, isOptional: true }
            : reference.kind === 'url' && template.isInScript(node)
              ? { ...reference, mayBeStart: true }
              : reference,
      });
    parents.push(node);
    childrenOf(node).forEach(visit);
    parents.pop();
  };
  unit.nodes.forEach(visit);
  const inHtml = [...referencesInHtml(template.tags, unit), ...linksInScripts(template, unit)];
  return [...found, ...inHtml.map(reference => ({ tag: undefined, reference }))];
}

/** `<c:url value="/orders/"/>${id}` is no link to `/orders/`. Where the tag has a body, that is what follows it here. */
function isOnlyStart(reference: Reference, tag: Tag, template: TemplateText): boolean {
  const isWritten = tag.body.length === 0 && writtenValueOf(tag, 'var') === undefined;
  const isUrl = reference.kind === 'url' && !reference.isDispatch && !/[?#]|\.\w+$/.test(reference.text.text);
  return isUrl && tag.element.localName === 'url' && isWritten && template.isContinued(tag);
}

/** Such a reference fails only when somebody follows it. */
function isLink(reference: Reference): boolean {
  return reference.kind === 'url'
    ? !reference.isDispatch
    : reference.kind === 'action' && reference.framework === 'struts2';
}
