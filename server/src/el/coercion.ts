// Which values EL's coercions refuse. Every answer is about values that are not null, and is "no" where it is not sure.
import type { TypeCatalog } from '../application/types/catalog.js';
import { isOwnType } from '../application/types/own-types.js';
import { extendsType } from '../application/types/shape.js';
import { boxed, erasureOf, UNKNOWN, type ElType } from '../java/el-type.js';
import type { TypeText, TypeView } from '../java/questions/types.js';
import type { Findings } from './model.js';
import { typeOfOperation } from './operators.js';
import type { Term } from './precedence.js';

/** One thing that an expression may evaluate to. */
export interface Operand {
  readonly type: TypeText;
  /** Where it is a literal string. */
  readonly text?: string;
}

export type Category = 'string' | 'whole' | 'decimal' | 'number' | 'character' | 'boolean' | 'enum' | 'object';

const CATEGORIES: readonly (readonly [RegExp, Category])[] = [
  [/^java\.lang\.String$/, 'string'],
  [/^java\.(?:lang\.(?:Long|Integer|Short|Byte)|math\.BigInteger)$/, 'whole'],
  [/^java\.(?:lang\.(?:Double|Float)|math\.BigDecimal)$/, 'decimal'],
  [/^java\.lang\.Number$/, 'number'],
  [/^java\.lang\.Character$/, 'character'],
  [/^java\.lang\.Boolean$/, 'boolean'],
];
/** A string, a number or an enum may hide behind these. */
const TOO_GENERAL = /^java\.lang\.(?:Object|Comparable|CharSequence|Enum|constant\.\w+)$|^java\.io\.Serializable$/;
const WHOLE_NUMBER = /^(?:[+-]?\p{Nd}+)?$/u;
/** What Java's parsers of long, double and BigDecimal take between them. EL reads the empty string as 0. */
const NUMBER =
  /^$|^\s*[+-]?(?:(?:\p{Nd}+\.?\p{Nd}*|\.\p{Nd}+)(?:[eE][+-]?\d+)?[dDfF]?|0[xX][\w.]+[pP][+-]?\w+)\s*$|^(?:NaN|[+-]?Infinity)$/u;

export function typeOfTerm(term: Term, findings: Findings): ElType | undefined {
  if (term.kind !== 'binary') return findings.types.get(term);
  const types = [term.left, term.right].map(each => typeOfTerm(each, findings) ?? UNKNOWN);
  return typeOfOperation([term.operator], types);
}

/** Empty unless its type is certain. */
export function operandsOf(term: Term, findings: Findings): Operand[] {
  if (term.kind === 'literal' && term.type === 'string') return [{ type: 'java.lang.String', text: term.value.text }];
  const type = typeOfTerm(term, findings);
  return type?.confidence === 'certain' ? type.candidates.map(candidate => ({ type: candidate })) : [];
}

export function holdsForAll<Item>(items: readonly Item[], test: (item: Item) => boolean): boolean {
  return items.length > 0 && items.every(test);
}

export function isNumeric(text: string): boolean {
  return NUMBER.test(text);
}

/** To be used within `Lookups.settle`. */
export class Coercions {
  constructor(private readonly catalog: TypeCatalog) {}

  categoryOf(type: TypeText): Category | undefined {
    const plain = CATEGORIES.find(([pattern]) => pattern.test(boxed(type)))?.[1];
    if (plain || isOwnType(type) || TOO_GENERAL.test(erasureOf(type))) return plain;
    const view = this.viewOf(type);
    if (!view?.isComplete) return undefined;
    if (view.kind === 'enum') return 'enum';
    if (extendsType(view, 'java.lang.Number')) return 'number';
    // An enum may implement a project's interface.
    return view.kind === 'interface' && !isOfPlatform(view) && this.mayBe(type, 'java.lang.Enum')
      ? undefined
      : 'object';
  }

  failsAsNumber({ type, text }: Operand, wanted: Category = 'number'): boolean {
    if (text !== undefined) return !(wanted === 'whole' ? WHOLE_NUMBER : NUMBER).test(text);
    return ['boolean', 'enum', 'object'].includes(this.categoryOf(type) ?? '');
  }

  failsAsBoolean({ type }: Operand): boolean {
    return !['boolean', 'string'].includes(this.categoryOf(type) ?? 'boolean');
  }

  failsAs(operand: Operand, target: TypeText): boolean {
    const [wanted, given] = [this.categoryOf(target), this.categoryOf(operand.type)];
    if (!wanted || !given || wanted === 'string') return false;
    if (wanted === 'boolean') return this.failsAsBoolean(operand);
    if (wanted === 'character') return ['boolean', 'enum', 'object'].includes(given);
    if (wanted === 'enum') {
      if (operand.text) return !this.constantsOf(target).includes(operand.text);
      return given !== 'string' && operand.type !== target;
    }
    if (wanted !== 'object') return this.failsAsNumber(operand, wanted);
    // A class of the project may come with a PropertyEditor that reads it from text.
    if (given === 'string')
      return operand.text !== '' && /^java\.|\]$/.test(target) && !this.mayBe(operand.type, target);
    if (target.endsWith(']')) return !operand.type.endsWith(']');
    return !this.mayBe(operand.type, target);
  }

  /** The side that `==` cannot convert, and the type that it would have to become. */
  equalityFault(left: Operand, right: Operand): { culprit: Operand; target: TypeText } | undefined {
    const sides = [[left, right] as const, [right, left] as const];
    for (const wanted of ['decimal', 'whole', 'character', 'number', 'boolean', 'enum']) {
      const [leader, culprit] = sides.find(([side]) => this.categoryOf(side.type) === wanted) ?? [];
      if (!leader || !culprit) continue;
      const fails = wanted === 'character' ? this.failsAsNumber(culprit, 'whole') : this.failsAs(culprit, leader.type);
      return fails ? { culprit, target: leader.type } : undefined;
    }
    return undefined;
  }

  /** Whether `<` fails on two objects that `==` can compare. */
  areUnordered(left: Operand, right: Operand): boolean {
    if (![left, right].every(({ type }) => this.categoryOf(type) === 'object')) return false;
    const views = [left, right].map(({ type }) => this.viewOf(type));
    const kinds = views.map(view => view?.supertypes.find(({ name }) => name === 'java.lang.Comparable')?.arguments[0]);
    const [first, second] = kinds.map(kind => kind && erasureOf(kind));
    if (first && second) return !this.mayBe(right.type, first) && !this.mayBe(left.type, second);
    // Equal objects compare as equal before their order is asked for.
    return left.type !== right.type && [left, right].some(({ type }) => !this.mayBe(type, 'java.lang.Comparable'));
  }

  /** Whether a value of one type may at run time be an instance of another. */
  mayBe(type: TypeText, target: TypeText): boolean {
    const [shape, wanted] = [this.catalog.shapeOf(type), this.viewOf(erasureOf(target))];
    const view = shape?.view;
    if (!shape || !view?.isComplete || !wanted?.isComplete) return true;
    const name = erasureOf(wanted.text);
    if (view.kind === 'array') return /^java\.(?:lang\.(?:Object|Cloneable)|io\.Serializable)$/.test(name);
    if (extendsType(view, name) || extendsType(wanted, erasureOf(view.text))) return true;
    if (view.isFinal || (view.kind !== 'interface' && wanted.kind !== 'interface')) return false;
    if (isOfPlatform(view)) return view.kind === 'interface' && !isOfPlatform(wanted);
    const { shapes, areAll } = this.catalog.subtypesOf(shape);
    return (view.kind === 'interface' && !areAll) || shapes.some(each => !each.view || extendsType(each.view, name));
  }

  constantsOf(type: TypeText): string[] {
    return (this.viewOf(type)?.members ?? []).filter(({ kind }) => kind === 'enum-constant').map(({ name }) => name);
  }

  private viewOf(type: TypeText): TypeView | undefined {
    return this.catalog.shapeOf(type)?.view;
  }
}

function isOfPlatform(view: TypeView): boolean {
  return view.text.startsWith('java.');
}
