import { jstlNameOf, LOOPS } from '../../frameworks/jstl/roles.js';
import { settingOf } from '../../languages/jsp/app/directives-of.js';
import type { Text } from '../../languages/jsp/syntax/tree.js';
import { childrenOf, tagAttribute, type JspUnit, type Markup, type UnitNode } from '../../languages/jsp/unit/unit.js';
import type { Excerpt } from '../../text/excerpt.js';
import { COMPUTED, OutputScanner, type Landing } from './output-scanner.js';

/** A match in template text. */
export interface OutputMatch {
  readonly match: RegExpExecArray;
  readonly text: Excerpt;
  readonly landing: Landing;
}

const known = new WeakMap<JspUnit, Map<UnitNode, OutputScanner>>();

/** The state of the output where a node begins, to write on from. Every body is taken to run once. */
export function outputBefore(node: UnitNode, unit: JspUnit): OutputScanner {
  const states = known.get(unit) ?? scan(unit);
  known.set(unit, states);
  return states.get(node)?.copy() ?? new OutputScanner();
}

/** The matches of a global pattern in a unit's template text, but for the bodies that tags read as their own language. */
export function matchesInOutput(unit: JspUnit, pattern: RegExp): OutputMatch[] {
  return textsAmong(unit.nodes).flatMap(node => {
    const { content } = node;
    if (content.text.search(pattern) < 0) return [];
    const scanner = outputBefore(node, unit);
    let reached = 0;
    return Array.from(content.text.matchAll(pattern), match => {
      reached = scanner.writeUpTo(content.text, reached, match.index);
      return { match, text: content.slice(match.index, match.index + match[0].length), landing: scanner.landing };
    });
  });
}

export function isHtml({ directives }: JspUnit): boolean {
  return /html|xml/i.test(settingOf(directives, 'contentType')?.text ?? 'html');
}

function textsAmong(nodes: readonly UnitNode[], found: Text[] = []): Text[] {
  for (const node of nodes) {
    if (node.kind === 'text') found.push(node);
    else if (node.kind !== 'tag' || node.declaration?.bodyContent !== 'tagdependent')
      textsAmong(childrenOf(node), found);
  }
  return found;
}

function scan(unit: JspUnit): Map<UnitNode, OutputScanner> {
  const states = new Map<UnitNode, OutputScanner>();
  let scanner = new OutputScanner();
  const visit = (node: UnitNode): void => {
    const before = scanner.copy();
    states.set(node, before);
    if (node.kind === 'text') scanner.write(node.content.text);
    else if (node.kind === 'el' || node.kind === 'expression') scanner.write(COMPUTED);
    else if (node.kind === 'markup') visitMarkup(node);
    else childrenOf(node).forEach(visit);
    if (node.kind !== 'tag') return;
    // Such a tag keeps its body and its result for later.
    if (tagAttribute(node, 'var') && !LOOPS.includes(jstlNameOf(node) ?? '')) scanner = before.copy();
    else if (node.body.length === 0) scanner.write(COMPUTED);
  };
  const visitMarkup = ({ element, children }: Markup): void => {
    scanner.write(`<${element.name.text}`);
    for (const { name, parts } of element.attributes) {
      scanner.write(` ${name.text}="`);
      parts.forEach(visit);
      scanner.write('"');
    }
    scanner.write('>');
    children.forEach(visit);
    scanner.write(`</${element.name.text}>`);
  };
  unit.nodes.forEach(visit);
  return states;
}
