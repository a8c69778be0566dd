import { accessorOf } from '../../java/bean-names.js';
import { erasureOf } from '../../java/el-type.js';
import type { CallFacts, ExpressionFacts, MethodFacts, TypeText } from '../../java/questions/types.js';
import type { AttributeScope } from '../../languages/plugins/api/tags.js';
import { encloses, type Span } from '../../text/span.js';

/** A name in offsets of the Java text. */
export interface SpannedName extends Span {
  readonly name: string;
  readonly isLiteral: boolean;
}

/** One attribute that a call sets. */
export interface AttributeCall {
  readonly call: CallFacts;
  /** The names that it may have; none where they are not constant. */
  readonly names: readonly SpannedName[];
  readonly scope: AttributeScope;
  readonly type: TypeText;
}

export const READERS = ['getAttribute', 'findAttribute', 'removeAttribute'];
const MODEL_READERS = ['getAttribute', 'containsAttribute'];
const MODEL_ADDERS = ['addAttribute', 'addObject', 'addFlashAttribute'];
const MAP_TAKERS = ['ModelAndView', 'addAllAttributes', 'addAllObjects', 'mergeAttributes'];
const MAP_MAKERS = ['of', 'singletonMap'];
export const ATTRIBUTE_CALLS = [
  'setAttribute',
  'put',
  ...READERS,
  ...MODEL_READERS,
  ...MODEL_ADDERS,
  ...MAP_TAKERS,
  ...MAP_MAKERS,
];

/** Without Spring on the class path, the name is as written. */
const MODELS = /\b(?:Model|ModelMap|ModelAndView)$/;
const HOLDERS: readonly (readonly [RegExp, AttributeScope])[] = [
  [/\.servlet\.jsp\.JspContext$/, 'page'],
  [/\.servlet\.ServletRequest$|\.RequestAttributes$/, 'request'],
  [/\.servlet\.http\.HttpSession$/, 'session'],
  [/\.servlet\.ServletContext$/, 'application'],
];
const SCOPE_CONSTANTS: readonly (readonly [RegExp, AttributeScope])[] = [
  [/REQUEST/, 'request'],
  [/SESSION/, 'session'],
  [/APPLICATION/, 'application'],
];
const COLLECTION = /^java\.(?:util\.[\w.]*(?:List|Set|Collection|Queue|Deque|Vector)|lang\.Iterable)(?:<(.*)>)?$/s;

export function attributesSetIn(method: MethodFacts, text: string): AttributeCall[] {
  const models = modelMapsOf(method, text);
  return method.calls.flatMap((call): AttributeCall[] => {
    const [first, second, third] = call.arguments;
    const pair = (
      key?: ExpressionFacts,
      value?: ExpressionFacts,
      scope: AttributeScope = 'request',
    ): AttributeCall[] =>
      key && value ? [{ call, names: namesIn(key, text), scope, type: isNull(value, text) ? 'null' : value.type }] : [];

    if (call.name === 'setAttribute') {
      const scope = scopeOf(call, text);
      return scope ? pair(first, second, scope) : [];
    }
    if (call.name === 'ModelAndView') return third?.type.endsWith('.HttpStatus') ? [] : pair(second, third);
    if (call.name === 'put') return isModel(call) || models.has(receiverOf(call, text)) ? pair(first, second) : [];
    if (MAP_MAKERS.includes(call.name) && isModelLiteral(call, method)) {
      return call.arguments.flatMap((key, index) => (index % 2 === 0 ? pair(key, call.arguments[index + 1]) : []));
    }
    if (!MODEL_ADDERS.includes(call.name) || !first || !addsToModel(call)) return [];
    return second ? pair(first, second) : [{ call, names: impliedNames(first), scope: 'request', type: first.type }];
  });
}

export function attributesReadIn(
  method: MethodFacts,
  text: string,
): (SpannedName & { readonly scope: AttributeScope })[] {
  return method.calls.flatMap(call => {
    const [key] = call.arguments;
    const ofHolder = READERS.includes(call.name) ? scopeOf(call, text) : undefined;
    const scope = MODEL_READERS.includes(call.name) && isModel(call) ? 'request' : ofHolder;
    return key && scope ? namesIn(key, text).map(name => ({ ...name, scope })) : [];
  });
}

/** Whether the method hands over a map whose keys may have been put anywhere. */
export function takesWholeMap(call: CallFacts): boolean {
  return MAP_TAKERS.includes(call.name) && call.arguments.some(argument => /Map\b/.test(erasureOf(argument.type)));
}

/** The constant strings of an expression. Where one is spelt out, its span leaves out the quotes. */
export function namesIn({ strings }: Pick<ExpressionFacts, 'strings'>, text: string): SpannedName[] {
  return strings.map(({ value, start, end }) =>
    text.slice(start, end) === `"${value}"`
      ? { name: value, start: start + 1, end: end - 1, isLiteral: true }
      : { name: value, start, end, isLiteral: false },
  );
}

/** Spring names a value after its class: `owner`, and `ownerList` for a collection or an array. */
export function impliedNames({ type, start, end }: Span & { readonly type: TypeText }): SpannedName[] {
  const isMany = type.endsWith('[]') || COLLECTION.test(type);
  const single = isMany ? (COLLECTION.exec(type)?.[1] ?? type.slice(0, -2)) : type;
  const simpleName = /\.(\p{Lu}[^.]*)$/u.exec(erasureOf(single))?.[1];
  const name =
    simpleName === undefined || simpleName === 'Object' ? undefined : accessorOf(`get${simpleName}`)?.property;
  return name === undefined ? [] : [{ name: isMany ? `${name}List` : name, start, end, isLiteral: false }];
}

function isNull({ start, end }: ExpressionFacts, text: string): boolean {
  return text.slice(start, end) === 'null';
}

function scopeOf(call: CallFacts, text: string): AttributeScope | undefined {
  const holder = HOLDERS.find(([pattern]) => call.receiverSupertypes.some(type => pattern.test(type)));
  const given = call.arguments[call.name === 'setAttribute' ? 2 : 1];
  if (!holder || !given) return holder?.[1];
  return SCOPE_CONSTANTS.find(([pattern]) => pattern.test(text.slice(given.start, given.end)))?.[1] ?? holder[1];
}

function isModel(call: CallFacts): boolean {
  return call.receiverSupertypes.some(type => MODELS.test(type));
}

function addsToModel(call: CallFacts): boolean {
  // On RedirectAttributes, addAttribute makes a parameter of the URL.
  if (call.receiverSupertypes.some(type => type.endsWith('RedirectAttributes')))
    return call.name === 'addFlashAttribute';
  return isModel(call) || call.receiverSupertypes.length === 0;
}

function isModelLiteral(call: CallFacts, method: MethodFacts): boolean {
  const holdsIt = (taker: CallFacts): boolean =>
    takesWholeMap(taker) && taker.arguments.length < 3 && encloses(taker, call);
  return /\.(?:Map|ImmutableMap|Collections)\b/.test(call.receiverType) && method.calls.some(holdsIt);
}

/** The text of the expressions that are the model as a plain map. */
function modelMapsOf(method: MethodFacts, text: string): Set<string> {
  const isModelParameter = ({ name, type, annotations }: MethodFacts['parameters'][number]): boolean =>
    erasureOf(type) === 'java.util.Map' && annotations.length === 0 && (isHandler(method) || name === 'model');
  const handedOver = method.calls.filter(call => takesWholeMap(call) && call.arguments.length < 3);
  return new Set([
    ...method.parameters.filter(isModelParameter).map(parameter => parameter.name),
    ...handedOver.flatMap(call => call.arguments.slice(-1)).map(({ start, end }) => text.slice(start, end)),
    'getModel()',
  ]);
}

function receiverOf(call: CallFacts, text: string): string {
  return /(getModel\(\)|[\w$]+)\s*\.\s*put\s*\(\s*$/.exec(text.slice(call.start, call.arguments[0]?.start))?.[1] ?? '';
}

export function isHandler(method: MethodFacts): boolean {
  return method.annotations.some(({ name }) => /(?:Mapping|ExceptionHandler)$/.test(name));
}
