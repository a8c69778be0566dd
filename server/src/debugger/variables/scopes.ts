import { OBJECT_SIGNATURE } from '../../jdwp/signatures.js';
import { NULL, type Reference, type Value } from '../../jdwp/values.js';
import { isFragmentClass, isGeneratedName } from '../classes/jasper-code.js';
import { FRAMEWORK_CLASSES, isPlatformClass, matchesAny } from '../classes/packages.js';
import {
  ATTRIBUTE_SCOPES,
  attributeNames,
  elementsOfEnumeration,
  namesIn,
  type AttributeScope,
} from '../evaluation/attributes.js';
import { call } from '../evaluation/calls.js';
import type { FrameScope } from '../evaluation/frame-scope.js';
import { IMPLICIT_OBJECTS } from '../evaluation/names.js';
import { objectOf, type Runtime } from '../evaluation/runtime.js';
import { fieldSlot, type Slot } from '../evaluation/slots.js';
import type { Frame } from '../threads/frames.js';
import type { StopCause } from '../threads/stop.js';
import type { Container, Entry, Group } from './variable.js';

export interface Scope {
  readonly name: string;
  readonly isLocals: boolean;
  readonly children: Container;
}

/** The implicit objects, which a page context also keeps as attributes of the page, and the caches that EL has of them. */
const IMPLICIT_ATTRIBUTE = /^(?:javax|jakarta)\.servlet\.jsp\.jsp[A-Z]|\.ImplicitObject(?:s$|ELResolver)|^_jsp/;
/** What frameworks keep under names that are not those of their packages. */
const FRAMEWORK_ATTRIBUTE =
  /^(?:_|\.|struts\.|SPRING_SECURITY_|springMacroRequestContext$|org\.(?:apache|eclipse|sitemesh)\.|com\.(?:ibm|opensymphony)\.|net\.sourceforge\.stripes\.|fish\.payara\.)|\.FILTERED$/;

/** Nothing is read until a scope is unfolded. */
export function scopesOf(
  readScope: () => Promise<FrameScope>,
  frames: readonly Frame[],
  depth: number,
  cause: StopCause,
): Scope[] {
  const { exception, returned, hiddenFrames = 0 } = cause;
  const outcomes = [
    ...(returned ? [{ slot: { name: `${returned.method} returned`, value: returned.value } }] : []),
    ...(exception ? [{ slot: { name: '(exception)', value: exception.object } }] : []),
  ].filter(() => depth === hiddenFrames);
  const locals = {
    name: 'Locals',
    isLocals: true,
    children: { named: async () => [...outcomes, ...(await localsOf(await readScope()))] },
  };
  if (!frames.slice(depth).some(frame => frame.map.isPage)) return [locals];
  const ofPage = (
    name: string,
    list: (runtime: Runtime, pageContext: Reference) => Promise<(Entry | Group)[]>,
  ): Scope => {
    const named = async (): Promise<(Entry | Group)[]> => {
      const scope = await readScope();
      const pageContext = await scope.pageContext();
      return pageContext ? list(scope.runtime, pageContext) : [];
    };
    return { name, isLocals: false, children: { named } };
  };
  return [
    locals,
    ...ATTRIBUTE_SCOPES.map(scope => ofPage(scope.title, (runtime, context) => attributesOf(runtime, context, scope))),
    ofPage('Parameters', parametersOf),
    ofPage('Headers', headersOf),
  ];
}

/** The user's own variables come first. */
async function localsOf(scope: FrameScope): Promise<Entry[]> {
  const { frame, userLocals } = scope;
  const self = await scope.self();
  const isImplicit = (slot: Slot): boolean => frame.map.isPage && IMPLICIT_OBJECTS.has(slot.name);
  const slots = [
    ...userLocals.filter(slot => !isImplicit(slot)),
    ...(await tagAttributesOf(scope)),
    ...userLocals.filter(isImplicit),
    ...(self && !isFragmentClass(frame.type.name) ? [{ name: 'this', value: self }] : []),
  ];
  return slots.map(slot => ({ slot, expression: slot.name }));
}

/** To a tag file's author its attributes are variables; Jasper makes them fields. */
async function tagAttributesOf(scope: FrameScope): Promise<Slot[]> {
  const { frame, runtime, locals } = scope;
  const self = await scope.self();
  if (!frame.map.isPage || !/_tagx?$/.test(frame.type.name)) return [];
  const fields = (await frame.type.fields()).filter(
    ({ name }) => !isGeneratedName(name) && !IMPLICIT_OBJECTS.has(name) && !locals.has(name),
  );
  return Promise.all(
    fields.filter(field => self ?? field.is('static')).map(field => fieldSlot(runtime.heap, self ?? NULL, field)),
  );
}

function inEl(map: string, key: string): string {
  return `\${${map}['${key.replace(/['\\]/g, '\\$&')}']}`;
}

function isOfFramework(name: string): boolean {
  return FRAMEWORK_ATTRIBUTE.test(name) || isPlatformClass(name) || matchesAny(FRAMEWORK_CLASSES, name);
}

/** The application's own. Those of the container and the frameworks are read only when their row is unfolded. */
async function attributesOf(
  runtime: Runtime,
  pageContext: Reference,
  scope: AttributeScope,
): Promise<(Entry | Group)[]> {
  const names = (await attributeNames(runtime, pageContext, scope)).filter(
    ({ name }) => !IMPLICIT_ATTRIBUTE.test(name),
  );
  const entryOf = async ({ name, key }: { name: string; key: Value }): Promise<Entry> => {
    const value = await call(runtime, pageContext, 'getAttribute', key, scope.number);
    const write = (newValue: Value): Promise<Value> =>
      call(runtime, pageContext, 'setAttribute', key, newValue, scope.number);
    return { slot: { name, value, signature: OBJECT_SIGNATURE, write }, expression: inEl(scope.elName, name) };
  };
  const foreign = names.filter(({ name }) => isOfFramework(name));
  const own = await Promise.all(names.filter(each => !foreign.includes(each)).map(entryOf));
  const folded = { name: '(framework)', children: { named: () => Promise.all(foreign.map(entryOf)) } };
  return foreign.length > 0 ? [...own, folded] : own;
}

async function parametersOf(runtime: Runtime, pageContext: Reference): Promise<Entry[]> {
  const request = await call(runtime, pageContext, 'getRequest');
  const names = await namesIn(runtime, await call(runtime, request, 'getParameterNames'));
  const valuesOf = async (key: Value): Promise<Value[]> =>
    runtime.heap.allElements(objectOf(await call(runtime, request, 'getParameterValues', key)));
  return Promise.all(names.map(async ({ name, key }) => oneOrMany(runtime, 'param', name, await valuesOf(key))));
}

async function headersOf(runtime: Runtime, pageContext: Reference): Promise<Entry[]> {
  const request = await call(runtime, pageContext, 'getRequest');
  const names = await namesIn(runtime, await call(runtime, request, 'getHeaderNames'));
  const valuesOf = async (key: Value): Promise<Value[]> =>
    elementsOfEnumeration(runtime, await call(runtime, request, 'getHeaders', key));
  return Promise.all(names.map(async ({ name, key }) => oneOrMany(runtime, 'header', name, await valuesOf(key))));
}

async function oneOrMany(runtime: Runtime, map: string, name: string, values: readonly Value[]): Promise<Entry> {
  const [only] = values;
  if (only && values.length === 1) return { slot: { name, value: only }, expression: inEl(map, name) };
  return {
    slot: { name, value: await runtime.array('[Ljava/lang/String;', values) },
    expression: inEl(`${map}Values`, name),
  };
}
