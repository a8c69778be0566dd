import { Coercions, operandsOf, type Operand } from '../../el/coercion.js';
import type { PageTyper } from '../../el/page-typer.js';
import { binariesOf, type Binary, type Term } from '../../el/precedence.js';
import { momentAt, type Evaluation } from '../../el/timeline.js';
import { ITERABLES } from '../../frameworks/jstl/roles.js';
import { shortName } from '../../java/el-type.js';
import { nodesOf } from '../../languages/jsp/el/tree.js';
import { allTags, type JspUnit, type Tag, type TagAttribute } from '../../languages/jsp/unit/unit.js';
import type { Excerpt } from '../../text/excerpt.js';
import type { ElCheck, Finding } from '../rule.js';

export interface Typed {
  readonly evaluation: Evaluation;
  readonly page: PageTyper;
  readonly coercions: Coercions;
  readonly operands: (term: Term) => Operand[];
}

/** A check of coercions. It is silent where the page catches the failure, or the project has conversions of its own. */
export function coercionCheck(concerns: ElCheck['concerns'], check: (typed: Typed) => Finding[]): ElCheck {
  return {
    concerns,
    check(evaluation, page, survey) {
      if (evaluation.block.isGuarded || evaluation.root || evaluation.isDeferred || survey?.addsElResolver) return [];
      const operands = (term: Term): Operand[] =>
        textsBehind(term, evaluation, page) ?? operandsOf(term, page.findingsOf(evaluation));
      return check({ evaluation, page, coercions: new Coercions(page.catalog), operands });
    },
  };
}

/** The strings of a variable that the page has surely set, and only to literals. */
function textsBehind(term: Term, evaluation: Evaluation, page: PageTyper): Operand[] | undefined {
  if (term.kind !== 'name' || page.findingsOf(evaluation).types.get(term)?.confidence !== 'certain') return undefined;
  const use = page.findingsOf(evaluation).references.find(({ name }) => name === term.name);
  const { assignments, isSure } = page.timeline.reaching(term.name.text, 'page', momentAt(evaluation, term.at.start));
  const texts = assignments.map(({ value }) => (value.kind === 'typed' ? value.text : undefined));
  const isOwn = isSure && use?.binding.setAt[0] === assignments[0]?.at && !texts.includes(undefined);
  return isOwn ? texts.map(text => ({ type: 'java.lang.String', text })) : undefined;
}

export function operationsIn({ expression }: Evaluation, operators: readonly string[]): Binary[] {
  return [...nodesOf(expression)]
    .flatMap(node => (node.kind === 'operation' ? binariesOf(node) : []))
    .filter(({ operator }) => operators.includes(operator));
}

/** For a message: `'none'`, or `this LocalDate`. */
export function wordsFor(operands: readonly Operand[]): string {
  const text = operands[0]?.text;
  return text === undefined ? `this ${operands.map(({ type }) => shortName(type)).join(' or ')}` : `'${text}'`;
}

export interface AttributePlace {
  readonly tag: Tag;
  readonly attribute: TagAttribute;
}

const places = new WeakMap<JspUnit, ReadonlyMap<Excerpt, AttributePlace>>();

/** The declared attributes whose whole value is one expression, by that expression's code. */
export function attributesByCode(unit: JspUnit): ReadonlyMap<Excerpt, AttributePlace> {
  const found =
    places.get(unit) ??
    new Map(
      allTags(unit.nodes).flatMap(tag =>
        tag.attributes.flatMap(attribute => {
          const [only, ...others] = attribute.declaration && attribute.value.kind === 'el' ? attribute.value.parts : [];
          return only?.kind === 'el' && others.length === 0 ? [[only.code, { tag, attribute }] as const] : [];
        }),
      ),
    );
  places.set(unit, found);
  return found;
}

/** Whether JSTL's loop and its `length` refuse a value. */
export function isNoSequence({ type }: Operand, coercions: Coercions): boolean {
  if (type.endsWith(']') || coercions.categoryOf(type) === undefined) return false;
  return ITERABLES.every(iterable => !coercions.mayBe(type, iterable));
}
