import { jstlNameOf, REQUIRED_PARENTS } from '../frameworks/jstl/roles.js';
import { childrenOf, type JspUnit, type Tag, type UnitNode } from '../languages/jsp/unit/unit.js';
import type { Finding, Rule } from './rule.js';

export const misplacedTag: Rule = {
  code: 'misplaced-tag',
  severity: 'warning',
  summary: 'A JSTL tag stands outside the tag that it needs, such as `c:when` outside `c:choose`, so the page fails.',
  explanation:
    "JSTL's validator refuses only some of these pages, and does not run for every library. The others compile, and throw when the tag is reached.",
  example: {
    wrong: '<c:when test="${cart.count > 0}">Check out</c:when>',
    right: '<c:choose>\n  <c:when test="${cart.count > 0}">Check out</c:when>\n</c:choose>',
  },
  check({ jsp, translation }) {
    if (!jsp || translation.problems.some(({ code }) => /^tag-validation|-tag$/.test(code))) return [];
    return findingsAmong(jsp.unit.nodes, [], jsp.unit);
  },
};

function findingsAmong(nodes: readonly UnitNode[], around: readonly Tag[], unit: JspUnit): Finding[] {
  return nodes.flatMap(node =>
    node.kind === 'tag'
      ? [...lackOfParent(node, around, unit), ...findingsAmong(childrenOf(node), [...around, node], unit)]
      : findingsAmong(childrenOf(node), around, unit),
  );
}

function lackOfParent(tag: Tag, around: readonly Tag[], unit: JspUnit): Finding[] {
  const { parents, isDirect } = REQUIRED_PARENTS.get(jstlNameOf(tag) ?? '') ?? {};
  // The tags around a tag file's caller are its ancestors too.
  if (!parents || (!isDirect && unit.kind !== 'page')) return [];
  const candidates = isDirect ? around.slice(-1) : around;
  // Another library's tag may extend JSTL's.
  const mayServe = (parent: Tag): boolean => parents.includes(jstlNameOf(parent) ?? parents[0] ?? '');
  if (candidates.some(mayServe)) return [];
  const { prefix, name } = tag.element;
  const own = parents.filter(parent => parent.split(':')[0] === parents[0]?.split(':')[0]);
  const names = own.map(parent => `<${parent.replace(/^\w+/, prefix)}>`).join(' or ');
  return [
    { at: name.at, message: `<${name.text}> fails unless it stands ${isDirect ? 'directly ' : ''}inside ${names}.` },
  ];
}
