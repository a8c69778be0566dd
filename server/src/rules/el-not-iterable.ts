import { holdsForAll } from '../el/coercion.js';
import { termOf } from '../el/precedence.js';
import { jstlNameOf } from '../frameworks/jstl/roles.js';
import { allTags, tagAttribute, type Tag } from '../languages/jsp/unit/unit.js';
import type { Finding, Rule } from './rule.js';
import { attributesByCode, coercionCheck, isNoSequence, wordsFor, type Typed } from './support/typed-el.js';

export const elNotIterable: Rule = {
  code: 'el-not-iterable',
  severity: 'warning',
  summary: 'The `items` of a `c:forEach` is something that it cannot loop over, so the page fails.',
  explanation:
    'The tag takes an array, a `Collection`, a `Map`, an `Iterator`, an `Enumeration` or a string with commas. It refuses a bean that only holds a list, an `Optional`, a `Stream`, and an `Iterable` that is no `Collection`. A space beside the `${}` turns a list into text.',
  example: {
    wrong: '<c:forEach items="${cart}" var="item">${item.name}</c:forEach>',
    right: '<c:forEach items="${cart.items}" var="item">${item.name}</c:forEach>',
  },
  el: coercionCheck((_, unit) => attributesByCode(unit).size > 0, findingsIn),
  check: ({ jsp }) => (jsp ? allTags(jsp.unit.nodes).flatMap(spaceIn) : []),
};

/** `items="${lines} "` is text, so the loop runs over the pieces of `[a, b] `. */
function spaceIn(tag: Tag): Finding[] {
  const items = tag.element.localName === 'forEach' && jstlNameOf(tag) ? tagAttribute(tag, 'items') : undefined;
  const at = items?.written?.value?.at;
  if (!at || items.value.kind !== 'el') return [];
  const texts = items.value.parts.filter(part => part.kind === 'text');
  const isPadded = texts.length > 0 && texts.every(({ content }) => content.text.trim() === '');
  if (!isPadded || items.value.parts.length - texts.length !== 1) return [];
  const fix = { title: 'Remove the space', edits: texts.map(text => ({ at: text.at, text: '' })) };
  return [
    { at, message: "The space outside the braces makes 'items' text, so the loop does not get its elements.", fix },
  ];
}

function findingsIn({ evaluation, page, coercions, operands }: Typed): Finding[] {
  const place = attributesByCode(page.unit).get(evaluation.code);
  if (place?.attribute.name.text !== 'items' || jstlNameOf(place.tag) !== 'c:forEach') return [];
  const given = operands(termOf(evaluation.expression));
  if (!holdsForAll(given, operand => isNoSequence(operand, coercions))) return [];
  const properties = [...(page.catalog.shapeOf(given[0]?.type ?? '')?.properties ?? [])];
  const lists = properties.filter(([, { type }]) => /^java\.util\.(?:List|Set|Collection)\b|\[\]$/.test(type));
  const advice = lists.length === 1 ? ` Did you mean its property '${lists[0]?.[0]}'?` : '';
  const message = `<${place.tag.element.name.text}> cannot loop over ${wordsFor(given)}, so the page fails.${advice}`;
  return [{ at: evaluation.code.trim().at, message }];
}
