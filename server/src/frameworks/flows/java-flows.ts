import { accessorOf } from '../../java/bean-names.js';
import { typeFrom } from '../../java/el-type.js';
import type { MethodFacts, VariableFacts } from '../../java/questions/types.js';
import type { JavaFile } from '../../java/source.js';
import {
  ATTRIBUTE_CALLS,
  attributesReadIn,
  attributesSetIn,
  impliedNames,
  isHandler,
  namesIn,
  takesWholeMap,
  type SpannedName,
} from './attribute-calls.js';
import type { AttributeUse, JavaFlows, JavaWrite, TagResult, ViewUse } from './model.js';
import { ViewTracer } from './view-tracer.js';
import { annotationNamed, answersWithBody, stringsOf, viewCallsIn } from './view-uses.js';

const RUNS_FOR_EVERY_REQUEST = /^(?:doFilter(?:Internal)?|preHandle|postHandle|requestInitialized)$/;
const FIELD_OR_GETTER = /^(?:this\.)?(?:(\w+)|(\w+)\(\))$/;
/** What Spring passes a handler without binding it to the model. */
const FRAMEWORK_TYPE = /^(?:javax?|jakarta|org\.springframework)\.|^[^.]*$/;
/** A string or a constant as an argument that another follows. */
const KEY_ARGUMENT = /(?<=[(,]\s{0,80})(?:"(\w+)"|(?:\w+\.)*[A-Z][A-Z\d_]*)(?=\s*,)/g;

export function callsOfInterestIn(text: string): string[] {
  return [...ATTRIBUTE_CALLS, ...viewCallsIn(text)];
}

export function javaFlowsOf(facts: readonly MethodFacts[], source: JavaFile): JavaFlows {
  // The files that were compiled together with this one asked for other calls, which must make no difference.
  const wanted = new Set(callsOfInterestIn(source.text));
  const methods = facts.map(method => ({ ...method, calls: method.calls.filter(call => wanted.has(call.name)) }));
  return new FlowReader(methods, source).read();
}

class FlowReader {
  private readonly tracer: ViewTracer;

  constructor(
    private readonly methods: readonly MethodFacts[],
    private readonly source: JavaFile,
  ) {
    this.tracer = new ViewTracer(methods, source);
  }

  read(): JavaFlows {
    const { methods, source } = this;
    const writes = methods.flatMap(method => this.writesIn(method));
    const reads = methods.flatMap(method => attributesReadIn(method, source.text)).map(name => this.useOf(name));
    const askedFor = methods.flatMap(method => attributesAskedFor(method, source.text)).map(name => this.useOf(name));
    const viewsWithVariableKeys = methods.flatMap(method => this.viewsWithVariableKeysIn(method));
    const viewsWithWholeMaps = methods.flatMap(method =>
      method.calls.filter(takesWholeMap).flatMap(call => this.tracer.after(method, call.start)),
    );
    return {
      writes,
      reads: [...reads, ...askedFor],
      tagResults: methods.flatMap(method => this.tagResultsIn(method)),
      views: this.tracer.all,
      viewsWithUnnamedWrites: [...viewsWithVariableKeys, ...viewsWithWholeMaps],
      viewsWithVariableKeys,
      namesHandedOn: namesHandedOn(source.text, [...writes, ...reads]),
    };
  }

  private writesIn(method: MethodFacts): JavaWrite[] {
    const { text } = this.source;
    const called = attributesSetIn(method, text).map(({ call, ...set }) => ({
      ...set,
      views: call.name === 'addFlashAttribute' ? [] : this.viewsAfter(method, call.start),
    }));
    const bound = boundToModel(method).map(variable => ({
      names: modelNamesOf(variable, text),
      scope: 'request' as const,
      type: variable.type,
      views: this.viewsAfter(method, method.start),
    }));
    const inSession = stringsOf(annotationNamed(method.classAnnotations, /^SessionAttributes$/)).strings;
    return [...called, ...bound].flatMap(({ names, scope, type, views }) =>
      names.map(name => ({
        ...this.useOf(name),
        scope: inSession.some(({ value }) => value === name.name) ? 'session' : scope,
        type: typeFrom(type),
        classKey: method.classKey,
        views,
      })),
    );
  }

  private tagResultsIn(method: MethodFacts): TagResult[] {
    const { text } = this.source;
    return attributesSetIn(method, text).flatMap(({ call, names, type }) => {
      const { start, end } = call.arguments[0] ?? call;
      const [, field, getter = ''] = FIELD_OR_GETTER.exec(text.slice(start, end)) ?? [];
      const attribute = field ?? accessorOf(getter)?.property;
      return names.length === 0 && attribute ? [{ classKey: method.classKey, attribute, type: typeFrom(type) }] : [];
    });
  }

  private viewsWithVariableKeysIn(method: MethodFacts): ViewUse[] {
    const unnamed = attributesSetIn(method, this.source.text).filter(({ names }) => names.length === 0);
    return unnamed.flatMap(({ call }) => this.tracer.after(method, call.start));
  }

  private viewsAfter(method: MethodFacts, offset: number): JavaWrite['views'] {
    if (precedesAllViews(method, this.methods)) return 'all';
    if (isModelMethod(method)) return this.tracer.ofClass(method);
    const views = this.tracer.after(method, offset);
    return views.length === 0 && answersWithBody(method) ? 'none' : views;
  }

  private useOf({ name, start, end, isLiteral }: SpannedName): AttributeUse {
    return { name, at: { file: this.source.file, start, end }, isLiteral };
  }
}

function namesHandedOn(text: string, uses: readonly AttributeUse[]): string[] {
  const byConstant = new Map(uses.map(({ name, at }) => [text.slice(at.start, at.end), name]));
  const starts = new Set(uses.map(({ at, isLiteral }) => at.start - Number(isLiteral)));
  const others = [...text.matchAll(KEY_ARGUMENT)].filter(({ index }) => !starts.has(index));
  return [...new Set(others.flatMap(([written, literal]) => literal ?? byConstant.get(written) ?? []))];
}

/** The attributes that Spring is to pass to a method, or to keep in the session for its class. */
function attributesAskedFor({ parameters, classAnnotations }: MethodFacts, text: string): SpannedName[] {
  const annotations = [
    annotationNamed(classAnnotations, /^SessionAttributes$/),
    ...parameters.map(parameter => annotationNamed(parameter.annotations, /^(?:Session|Request)Attribute$/)),
  ];
  return annotations.flatMap(annotation => namesIn(stringsOf(annotation), text));
}

/** A `@ModelAttribute` method runs before every handler of its class. */
function isModelMethod(method: MethodFacts): boolean {
  return !isHandler(method) && annotationNamed(method.annotations, /^ModelAttribute$/) !== undefined;
}

function precedesAllViews(method: MethodFacts, methods: readonly MethodFacts[]): boolean {
  if (isModelMethod(method)) return annotationNamed(method.classAnnotations, /^ControllerAdvice$/) !== undefined;
  return methods.some(each => each.classKey === method.classKey && RUNS_FOR_EVERY_REQUEST.test(each.name));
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
