import type { HTMLDocument, Node } from 'vscode-html-languageservice';

const MAX_DEPTH = 200;

/** In the order of their start tags. */
export function withDescendants(nodes: readonly Node[]): Node[] {
  const all: Node[] = [];
  const pending = nodes.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    all.push(node);
    for (const child of node.children.toReversed()) pending.push(child);
  }
  return all;
}

export function depthOf({ roots }: HTMLDocument): number {
  let depth = 0;
  for (let level = roots; level.length > 0; level = level.flatMap(node => node.children)) depth++;
  return depth;
}

/**
 * The service nests each `<p>` that has no end tag in the one before, and then searches the tree by recursion. Below
 * a depth that no sound page reaches, elements are therefore made siblings.
 */
export function limitDepth(document: HTMLDocument): HTMLDocument {
  let level = document.roots;
  for (let depth = 1; depth < MAX_DEPTH && level.length > 0; depth++) level = level.flatMap(node => node.children);
  for (const parent of level) {
    parent.children = withDescendants(parent.children);
    for (const child of parent.children) Object.assign(child, { parent, children: [] });
  }
  return document;
}
