import { holdsForAll } from '../el/coercion.js';
import type { PageTyper } from '../el/page-typer.js';
import { termOf } from '../el/precedence.js';
import { jstlNameOf } from '../frameworks/jstl/roles.js';
import { accessorName } from '../java/bean-names.js';
import { shortName } from '../java/el-type.js';
import type { TypeText } from '../java/questions/types.js';
import type { Finding, Rule } from './rule.js';
import { attributesByCode, coercionCheck, wordsFor, type AttributePlace, type Typed } from './support/typed-el.js';

export const elAttributeType: Rule = {
  code: 'el-attribute-type',
  severity: 'warning',
  summary: "The value of an expression cannot become the type of its tag's attribute, so the page fails.",
  explanation:
    "The type is that of the tag's setter, or what a tag file declares. The usual case is `fmt:formatDate`, which takes only a `java.util.Date`: neither a string nor a class of `java.time` converts to one.",
  example: {
    wrong: '<fmt:formatDate value="${order.localDate}" pattern="d MMM"/>',
    right:
      '<fmt:parseDate value="${order.localDate}" pattern="yyyy-MM-dd" var="day"/>\n<fmt:formatDate value="${day}" pattern="d MMM"/>',
  },
  el: coercionCheck((_, unit) => attributesByCode(unit).size > 0, findingsIn),
};

function findingsIn({ evaluation, page, coercions, operands }: Typed): Finding[] {
  const place = attributesByCode(page.unit).get(evaluation.code);
  const target = place && typeOf(place, page);
  // Typing the value may cost a compilation, and most attributes take anything.
  if (!place || !target || (coercions.categoryOf(target) ?? 'string') === 'string') return [];
  const given = operands(termOf(evaluation.expression));
  if (!holdsForAll(given, operand => coercions.failsAs(operand, target))) return [];
  const message = `'${place.attribute.name.text}' takes ${shortName(target)}, and EL cannot convert ${wordsFor(given)} to that.`;
  return [{ at: evaluation.code.trim().at, message: message + adviceOn(target) }];
}

function typeOf({ tag, attribute: { declaration } }: AttributePlace, page: PageTyper): TypeText | undefined {
  const { handlerClass, tagFile } = tag.declaration ?? {};
  if (!declaration || declaration.fragment || declaration.deferredValue || declaration.deferredMethod) return undefined;
  // Its setter takes any object, which the tag hands to a NumberFormat.
  if (jstlNameOf(tag) === 'fmt:formatNumber' && declaration.name === 'value') return 'java.lang.Number';
  if (tagFile) return declaration.type && page.catalog.typeNamed(declaration.type, tagFile.imports).candidates[0];
  const name = accessorName('set', declaration.name);
  const methods = handlerClass ? (page.catalog.shapeOf(handlerClass)?.methods ?? []) : [];
  const [setter, ...overloads] = methods.filter(method => method.name === name && method.parameters.length === 1);
  return overloads.length === 0 ? setter?.parameters[0]?.type : undefined;
}

function adviceOn(target: TypeText): string {
  if (target === 'java.util.Date') return ' Make a Date of it first, for instance with <fmt:parseDate>.';
  return /^(?:boolean|java\.lang\.Boolean)$/.test(target) ? " Compare it, or test it with 'empty'." : '';
}
