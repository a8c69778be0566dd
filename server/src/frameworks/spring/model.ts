// How Spring's Java fills the model.
import { accessorOf } from '../../java/bean-names.js';
import { erasureOf } from '../../java/el-type.js';
import type { CallFacts, MethodFacts, TypeText, VariableFacts } from '../../java/questions/types.js';
import { codeTokens } from '../../text/java-tokens.js';
import { encloses, type Span } from '../../text/span.js';
import type { AttributeCall, MethodFlows, SpannedName } from '../flows/conventions.js';
import { annotationNamed, attributeSetBy, namesIn, stringsOf } from '../flows/method-facts.js';
import { attributeCallsOn, type Holders } from '../servlet/attributes.js';
import { answersWithBody, isHandler, isModelMethod } from './handlers.js';

const MODEL_READERS = ['getAttribute', 'containsAttribute'];
const MODEL_ADDERS = ['addAttribute', 'addObject', 'addFlashAttribute'];
const MAP_TAKERS = ['ModelAndView', 'addAllAttributes', 'addAllObjects', 'mergeAttributes'];
const MAP_MAKERS = ['of', 'singletonMap'];

export const MODEL_CALLS = ['put', ...MODEL_READERS, ...MODEL_ADDERS, ...MAP_TAKERS, ...MAP_MAKERS];

const HOLDERS: Holders = [[/\.RequestAttributes$/, 'request']];
/** Without Spring on the class path, the name is as written. */
const MODELS = /\b(?:Model|ModelMap|ModelAndView)$/;
const COLLECTION = /^java\.(?:util\.[\w.]*(?:List|Set|Collection|Queue|Deque|Vector)|lang\.Iterable)(?:<(.*)>)?$/s;
/** What Spring passes a handler without binding it to the model. */
const FRAMEWORK_TYPE = /^(?:javax?|jakarta|org\.springframework)\.|^[^.]*$/;

export function modelFlowsOf(method: MethodFacts, text: string): Partial<MethodFlows> {
  const { sets, reads } = attributeCallsOn(HOLDERS, method, text);
  const fromModel = method.calls
    .filter(call => MODEL_READERS.includes(call.name) && isModel(call))
    .flatMap(({ arguments: [key] }) => (key ? namesIn(key, text) : []));
  const asked = [...fromModel, ...attributesAskedFor(method, text)];
  return {
    sets: [...sets, ...attributesAddedIn(method, text)],
    bound: boundToModel(method).map(each => ({ names: modelNamesOf(each, text), scope: 'request', type: each.type })),
    reads: [...reads, ...asked.map(name => ({ ...name, scope: 'request' as const }))],
    inSession: stringsOf(annotationNamed(method.classAnnotations, /^SessionAttributes$/)).strings.map(
      each => each.value,
    ),
    wholeMaps: method.calls
      .filter(call => takesWholeMap(call) && !takesKnownMap(call, method, text))
      .map(call => call.start),
  };
}

function attributesAddedIn(method: MethodFacts, text: string): AttributeCall[] {
  const models = modelMapsOf(method, text);
  return method.calls.flatMap((call): AttributeCall[] => {
    const [first, second, third] = call.arguments;
    const pairAt = (index: number): AttributeCall[] => attributeSetBy(call, call.arguments.slice(index), text);
    if (call.name === 'ModelAndView') return third?.type.endsWith('.HttpStatus') ? [] : pairAt(1);
    if (call.name === 'put') return isModel(call) || models.has(receiverOf(call, text)) ? pairAt(0) : [];
    if (MAP_MAKERS.includes(call.name) && isModelLiteral(call, method))
      return call.arguments.flatMap((_, index) => (index % 2 === 0 ? pairAt(index) : []));
    if (!MODEL_ADDERS.includes(call.name) || !first || !addsToModel(call)) return [];
    const added: AttributeCall[] = second
      ? pairAt(0)
      : [{ call, names: impliedNames(first), scope: 'request', type: first.type }];
    return added.map(each => ({ ...each, isForNextRequest: call.name === 'addFlashAttribute' }));
  });
}

/** Whether the method hands over a map whose keys may have been put anywhere. */
function takesWholeMap(call: CallFacts): boolean {
  return MAP_TAKERS.includes(call.name) && call.arguments.some(argument => /Map\b/.test(erasureOf(argument.type)));
}

/** A map that the method makes, and until then only fills under constant keys, holds nothing else. */
function takesKnownMap(call: CallFacts, method: MethodFacts, text: string): boolean {
  const map = call.arguments.length < 3 ? call.arguments.at(-1) : undefined;
  if (!map) return false;
  const name = text.slice(map.start, map.end);
  const words = [...codeTokens(text.slice(method.start, map.start))].map(token => token.text);
  const [first, ...later] = words.flatMap((word, index) =>
    word === name ? words.slice(index + 1, index + 30).join(' ') : [],
  );
  const puts = method.calls.filter(each => each.name === 'put' && receiverOf(each, text) === name);
  return (
    /^= new \w*Map (?:<[^()]*> )?\( \)/.test(first ?? '') &&
    later.every(use => use.startsWith('. put (')) &&
    puts.every(put => put.arguments[0]?.constant !== undefined)
  );
}

/** Spring names a value after its class: `owner`, and `ownerList` for a collection or an array. */
function impliedNames({ type, start, end }: Span & { readonly type: TypeText }): SpannedName[] {
  const isMany = type.endsWith('[]') || COLLECTION.test(type);
  const single = isMany ? (COLLECTION.exec(type)?.[1] ?? type.slice(0, -2)) : type;
  const simpleName = /\.(\p{Lu}[^.]*)$/u.exec(erasureOf(single))?.[1];
  const name =
    simpleName === undefined || simpleName === 'Object' ? undefined : accessorOf(`get${simpleName}`)?.property;
  return name === undefined ? [] : [{ name: isMany ? `${name}List` : name, start, end, isLiteral: false }];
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
  const words = Array.from(codeTokens(text.slice(call.start, call.arguments[0]?.start)), token => token.text);
  if (words.splice(-3).join('') !== '.put(') return '';
  return words.slice(-3).join('') === 'getModel()' ? 'getModel()' : (words.at(-1) ?? '');
}

/** The attributes that Spring is to pass to a method, or to keep in the session for its class. */
function attributesAskedFor({ parameters, classAnnotations }: MethodFacts, text: string): SpannedName[] {
  const annotations = [
    annotationNamed(classAnnotations, /^SessionAttributes$/),
    ...parameters.map(parameter => annotationNamed(parameter.annotations, /^(?:Session|Request)Attribute$/)),
  ];
  return annotations.flatMap(annotation => namesIn(stringsOf(annotation), text));
}

/** The parameters, and the result, that Spring puts in the model. */
function boundToModel(method: MethodFacts): VariableFacts[] {
  if (!isModelMethod(method) && (!isHandler(method) || answersWithBody(method))) return [];
  const isBound = ({ annotations, type }: VariableFacts): boolean =>
    annotationNamed(annotations, /^(?:ModelAttribute|PathVariable)$/) !== undefined ||
    (!FRAMEWORK_TYPE.test(type) && !annotationNamed(annotations, /^(?!Valid|NotNull|NonNull|Nullable|\w+Mapping$)/));
  return [...method.parameters, method].filter(variable => variable.type !== 'void' && isBound(variable));
}

function modelNamesOf(variable: VariableFacts, text: string): SpannedName[] {
  const { name, start, end, annotations } = variable;
  const inPath = annotationNamed(annotations, /^PathVariable$/);
  const given = namesIn(stringsOf(inPath ?? annotationNamed(annotations, /^ModelAttribute$/)), text);
  // Views see the variables of the URL too, whose names are the mapping's to choose.
  if (inPath) return [{ ...(given[0] ?? { name, start, end }), isLiteral: false }];
  return given.length > 0 ? given : impliedNames(variable);
}
