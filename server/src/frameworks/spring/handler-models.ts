// What a handler binds a request to, and what it leaves in the model, as far as its outline shows.
import { accessorOf } from '../../java/bean-names.js';
import type { JavaVariable } from '../../search/java-outline.js';
import type { JavaCall } from '../../search/java-syntax.js';
import { COMPUTED, isComputed } from '../computed.js';
import type { Form, MemberReference } from '../facts.js';
import {
  annotationOf,
  isOwnCall,
  simpleNameOf,
  type JavaSources,
  type MethodScope,
  type Scope,
  type SourceClass,
} from '../java-sources.js';

const ADDING = /^(?:add(?:Flash)?Attribute|addObject|setAttribute|put)$/;
const ADDING_MANY = /^(?:addAllAttributes|addAllObjects|mergeAttributes|putAll)$/;
const HOLDS_ATTRIBUTES = /^(?:Model|ModelMap|ModelAndView|Map|ExtendedModelMap)$/;
const NOT_BOUND = /^(?!Valid|ModelAttribute|NotNull|NonNull|Nullable)/;

export function formOf(scope: MethodScope, java: JavaSources): Form {
  const { owner, method } = scope;
  const bound = method.parameters
    .filter(parameter => !annotationOf(parameter, NOT_BOUND))
    .map(({ type }) => java.qualify(type, owner));
  const asked = [
    ...method.parameters.flatMap(parameter =>
      java.stringsIn(annotationOf(parameter, /^RequestParam$/), scope, 'value', 'name'),
    ),
    ...method.calls
      .filter(({ name }) => /^get(?:Parameter(?:Values)?)?$/.test(name))
      .flatMap(call => java.stringsOf(call.arguments[0], scope)),
  ];
  return {
    classes: bound.filter(name => java.classNamed(name)),
    parameters: [...method.parameters.map(({ name }) => name), ...asked.map(({ text }) => text)],
  };
}

/** Whichever branch runs. Undefined where it may add one under a name that cannot be told. */
export function attributesOf(handler: MethodScope, controller: SourceClass, java: JavaSources): string[] | undefined {
  const lineage = java.lineageOf(controller);
  if (lineage.some(owner => owner.supertypes.some(name => !java.classNamed(java.qualify(name, owner)))))
    return undefined;
  const before = java.methodsOf(controller).filter(({ method }) => annotationOf(method, /^ModelAttribute$/));
  const names = [
    ...lineage.flatMap(owner => sessionAttributesOf(owner, java)),
    ...[handler, ...before].flatMap(scope => namesGivenBy(scope, controller, java)),
  ];
  return names.some(isComputed) ? undefined : names;
}

/** Those of advice, interceptors, the session and redirects. */
export function attributesForAll(java: JavaSources): string[] {
  const runsForAll = ({ owner, method }: MethodScope): boolean =>
    /^(?:pre|post)Handle$/.test(method.name) ||
    (!!annotationOf(owner, /^ControllerAdvice$/) && !!annotationOf(method, /^ModelAttribute$/));
  const methods = java.classes.flatMap(owner => owner.methods.map(method => ({ owner, method })));
  return [
    ...methods.filter(runsForAll).flatMap(scope => namesGivenBy(scope, scope.owner, java)),
    ...java.classes.flatMap(owner => sessionAttributesOf(owner, java)),
    ...java.callsOf('addFlashAttribute').flatMap(placed => namesAddedBy(placed.call, placed, java)),
  ].filter(name => !isComputed(name));
}

/** The fields that `rejectValue` and its like name, in the object that the method validates. */
export function rejectedFieldsIn(owner: SourceClass, java: JavaSources): MemberReference[] {
  return owner.methods.flatMap(method => {
    const scope = { owner, method };
    const calls = method.calls.filter(({ name }) =>
      /^(?:rejectValue|rejectIfEmpty\w*|(?:has|get)Field(?:Errors?|Value))$/.test(name),
    );
    const isNested = method.calls.some(({ name }) => /NestedPath$/.test(name));
    return calls.flatMap(call => {
      const isStatic = call.name.startsWith('rejectIf');
      const className = isNested
        ? undefined
        : validatedClassOf(scope, isStatic ? call.arguments[0]?.[0]?.[0]?.text : call.receiver, java);
      return java
        .stringsOf(call.arguments[Number(isStatic)], scope)
        .map(text => ({ kind: 'property' as const, text, className }));
    });
  });
}

/** Spring passes the errors right after their object. A validator says in `supports` what its Object is. */
function validatedClassOf(
  { owner, method }: MethodScope,
  errors: string | undefined,
  java: JavaSources,
): string | undefined {
  const type = method.parameters[method.parameters.findIndex(({ name }) => name === errors) - 1]?.type;
  if (type !== 'Object') return type && java.classNamed(java.qualify(type, owner))?.qualifiedName;
  const supports = owner.methods.find(({ name }) => name === 'supports');
  const supported = new Set(supports?.classLiterals.map(name => java.qualify(name, owner)));
  return supported.size === 1 ? [...supported][0] : undefined;
}

function sessionAttributesOf(owner: SourceClass, java: JavaSources): string[] {
  const annotation = annotationOf(owner, /^SessionAttributes$/);
  const types = (annotation?.values.types ?? []).flat().map(term => impliedName(term.text.replace(/\.class$/, '')));
  return [...java.stringsIn(annotation, { owner }, 'value', 'names').map(({ text }) => text), ...types];
}

function namesGivenBy(start: MethodScope, controller: SourceClass, java: JavaSources): string[] {
  const nameOf = (variable: JavaVariable): string =>
    java.stringsIn(annotationOf(variable, /^ModelAttribute$/), start, 'value', 'name')[0]?.text ??
    impliedName(variable.type);
  const added = java.withHelpers(start, controller).flatMap(scope => {
    const holders = scope.method.parameters
      .filter(({ type }) => HOLDS_ATTRIBUTES.test(simpleNameOf(type)))
      .map(({ name }) => name);
    const made = [...scope.method.assignments]
      .filter(([, value]) => value.flat().some(term => term.kind === 'new' && HOLDS_ATTRIBUTES.test(term.text)))
      .map(([name]) => name);
    const handsOnModel = (call: JavaCall): boolean =>
      !isOwnCall(call) &&
      call.arguments.flat(2).some(term => term.kind === 'name' && [...holders, ...made].includes(term.text));
    return scope.method.calls.flatMap(call => (handsOnModel(call) ? [COMPUTED] : namesAddedBy(call, scope, java)));
  });
  const isBuiltElsewhere = simpleNameOf(start.method.type) === 'Map';
  return [...[...start.method.parameters, start.method].map(nameOf), ...added, ...(isBuiltElsewhere ? [COMPUTED] : [])];
}

function namesAddedBy({ name, arguments: values }: JavaCall, scope: Scope, java: JavaSources): string[] {
  const textsAt = (index: number): string[] => java.stringsOf(values[index], scope).map(({ text }) => text);
  if (name === 'ModelAndView') return values.length === 2 ? [COMPUTED] : textsAt(1);
  if (ADDING_MANY.test(name)) return [COMPUTED];
  if (!ADDING.test(name)) return [];
  const made = values.length === 1 ? java.classIn(values[0], scope) : undefined;
  return made ? [impliedName(made)] : textsAt(0);
}

/** Spring names a value after its class. */
function impliedName(type: string): string {
  return accessorOf(`get${simpleNameOf(type)}`)?.property ?? type;
}
