// What every framework needs to read the compiler's facts about a method.
import type { AnnotationFacts, CallFacts, ExpressionFacts, MethodFacts } from '../../java/questions/types.js';
import type { AttributeScope } from '../../languages/plugins/api/tags.js';
import type { FilePath } from '../../text/paths.js';
import type { AttributeCall, PlacedView, SpannedName } from './conventions.js';

export function annotationNamed(annotations: readonly AnnotationFacts[], name: RegExp): AnnotationFacts | undefined {
  return annotations.find(annotation => name.test(annotation.name.slice(annotation.name.lastIndexOf('.') + 1)));
}

/** The strings of `value`, or of one of its aliases. */
export function stringsOf(annotation: AnnotationFacts | undefined): Pick<ExpressionFacts, 'strings'> {
  return { strings: ['value', 'name', 'names', 'path'].flatMap(element => annotation?.values[element] ?? []) };
}

/** The constant strings of an expression. Where one is spelt out, its span leaves out the quotes. */
export function namesIn({ strings }: Pick<ExpressionFacts, 'strings'>, text: string): SpannedName[] {
  return strings.map(({ value, start, end }) =>
    text.slice(start, end) === `"${value}"`
      ? { name: value, start: start + 1, end: end - 1, isLiteral: true }
      : { name: value, start, end, isLiteral: false },
  );
}

/** The attribute that a call sets to `value` under `key`. Nothing where the call lacks either. */
export function attributeSetBy(
  call: CallFacts,
  [key, value]: readonly (ExpressionFacts | undefined)[],
  text: string,
  scope: AttributeScope = 'request',
): AttributeCall[] {
  if (!key || !value) return [];
  const type = text.slice(value.start, value.end) === 'null' ? 'null' : value.type;
  return [{ call, names: namesIn(key, text), scope, type }];
}

/** The view that a string names, without its query, and without the first `skipped` characters. */
export function viewNamed(
  { name, start, end, isLiteral }: SpannedName,
  place: Pick<PlacedView, 'kind' | 'offset'> & { readonly file: FilePath },
  skipped = 0,
): PlacedView {
  const { file, kind, offset } = place;
  const target = name.slice(skipped).replace(/\?[^]*/, '');
  const at = isLiteral ? { file, start: start + skipped, end: start + skipped + target.length } : { file, start, end };
  return { kind, name: target, at, isLiteral, offset };
}

export function isPagePath({ name }: SpannedName): boolean {
  return /\.jspx?(?:$|\?)/.test(name);
}

export function calleesOf(method: MethodFacts, methods: readonly MethodFacts[]): MethodFacts[] {
  return methods.filter(each => method.callees.includes(each.key));
}

export function classDeclares(method: MethodFacts, methods: readonly MethodFacts[], name: RegExp): boolean {
  return methods.some(each => each.classKey === method.classKey && name.test(each.name));
}
