// Evaluates EL in the JVM, through the standard API and with the page's own resolvers.
import { LRUCache } from 'lru-cache';
import { remember } from '../../jdwp/lazy.js';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { ERROR, whenRefused } from '../../jdwp/protocol.js';
import { OBJECT_SIGNATURE, type Signature } from '../../jdwp/signatures.js';
import { asObject, isPrimitive, NULL, type Reference, type Value } from '../../jdwp/values.js';
import { UserError } from '../../text/user-error.js';
import { call } from './calls.js';
import { defineFunctions } from './el-functions.js';
import type { FrameScope } from './frame-scope.js';
import { objectOf, type Runtime } from './runtime.js';
import type { Slot } from './slots.js';

export const EL_IMPLICIT_OBJECTS =
  'pageContext pageScope requestScope sessionScope applicationScope param paramValues header headerValues cookie initParam'.split(
    ' ',
  );

const WRAP_VALUE = 'createValueExpression(Ljava/lang/Object;Ljava/lang/Class;)';
const CELL = '_jspx_cell';
const MAX_KEPT_EXPRESSIONS = 100;
const STRING = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g;
const NAME = /(?<![.\p{L}\p{N}_$])[\p{L}_$][\p{L}\p{N}_$]*/gu;
const FUNCTION = /([\p{L}_][\p{L}\p{N}_-]*)\s*:\s*([\p{L}_][\p{L}\p{N}_]*)\s*\(/gu;

/** Text with an expression in it, as an attribute would have it, is EL as a whole. */
export function isEl(text: string): boolean {
  return /^\s*[$#]\{/.test(text);
}

/** An expression that the JVM has parsed, and for each local that it reads an array of one element, to pass the value. */
interface Parsed {
  readonly expression: Reference;
  readonly cells: readonly Reference[];
}

/**
 * By page, since parsing takes several calls and a condition is evaluated at each hit. The objects are not pinned, which
 * would keep the application's classes loaded, so each lasts until the JVM next collects garbage.
 */
const parsedIn = new WeakMap<LoadedClass, LRUCache<string, Parsed>>();

export async function evaluateEl(scope: FrameScope, text: string): Promise<Value> {
  const { runtime } = scope;
  const [pageContext, page] = await Promise.all([scope.pageContext(), scope.page()]);
  if (!pageContext || !page)
    throw new UserError('EL needs a page, and this frame is not within one. Write Java, without ${}.');
  const context = await elContextOf(runtime, pageContext);
  const locals = await scriptletLocals(scope, pageContext, new Set(text.replace(STRING, '').match(NAME)));
  const valueOf = async ({ expression, cells }: Parsed): Promise<Value> => {
    await Promise.all(locals.map(({ value }, index) => runtime.heap.setElements(cells[index] ?? NULL, 0, [value])));
    return runtime.invokeExactly(expression, 'getValue(', context);
  };

  const kept = remember(parsedIn, page.type, () => new LRUCache<string, Parsed>({ max: MAX_KEPT_EXPRESSIONS }));
  // Threads are served side by side, so each has cells of its own.
  const key = [text, ...locals.flatMap(slot => [slot.name, cellTypeOf(slot), runtime.suspension.thread.id])].join('\0');
  const known = kept.get(key);
  const value = known && (await valueOf(known).catch(whenRefused([ERROR.invalidObject], undefined)));
  if (value) return value;
  const parsed = await parse(scope, text, context, locals);
  kept.set(key, parsed);
  return valueOf(parsed);
}

/** Jasper makes it on first use and keeps it in a field, which costs less to read than a call does. */
async function elContextOf(runtime: Runtime, pageContext: Reference): Promise<Value> {
  const isJaspers = (await runtime.heap.classOf(pageContext)).name.startsWith('org.apache.jasper.');
  const made = isJaspers ? asObject(await runtime.heap.follow(pageContext, 'elContext')) : undefined;
  return made ?? call(runtime, pageContext, 'getELContext');
}

function cellTypeOf({ value }: Slot): Signature {
  return `[${isPrimitive(value) ? value.tag : OBJECT_SIGNATURE}`;
}

async function parse(scope: FrameScope, text: string, context: Value, locals: readonly Slot[]): Promise<Parsed> {
  const { runtime } = scope;
  const isJavax = await (await runtime.heap.classOf(objectOf(context))).isSubtypeOf('javax.el.ELContext');
  const api = isJavax ? 'javax.el' : 'jakarta.el';
  // The page's own context knows only the function that it last used, and answers every name with that one.
  const factory = await call(runtime, `${api}.ExpressionFactory`, 'newInstance');
  const anyType = await (await runtime.classNamed('java.lang.Object')).classObject();
  const parsing = await parsingContext(runtime, api, factory, context);
  const create = async (code: string): Promise<Reference> =>
    objectOf(await call(runtime, factory, 'createValueExpression', parsing, code, anyType));

  const calls = text.replace(STRING, '').matchAll(FUNCTION);
  const functions = [...calls].map(([, prefix = '', name = '']) => ({ prefix, name }));
  if (functions.length > 0) await defineFunctions(scope, await call(runtime, parsing, 'getFunctionMapper'), functions);
  const cells: Reference[] = [];
  for (const slot of locals) {
    const variables = await call(runtime, parsing, 'getVariableMapper');
    const cell = await runtime.array(cellTypeOf(slot), 1);
    const wrapped = await runtime.invokeExactly(objectOf(factory), WRAP_VALUE, cell, anyType);
    await call(runtime, variables, 'setVariable', CELL, wrapped);
    // An expression binds its variables when it is made. As a choice it refuses an assignment, which would be lost.
    await call(runtime, variables, 'setVariable', slot.name, await create(`\${true ? ${CELL}[0] : null}`));
    cells.push(cell);
  }
  return { expression: await create(text.trim()), cells };
}

/** EL 2.2, which Tomcat 7 has, offers no context, so there it is Jasper's. */
async function parsingContext(runtime: Runtime, api: string, factory: Value, ofPage: Value): Promise<Value> {
  const standard = `${api}.StandardELContext`;
  if (await runtime.findClass(standard)) return call(runtime, standard, '<init>', factory);
  const resolver = await call(runtime, ofPage, 'getELResolver');
  const context = await call(runtime, 'org.apache.jasper.el.ELContextImpl', '<init>', resolver);
  await call(
    runtime,
    context,
    'setFunctionMapper',
    await call(runtime, 'org.apache.el.lang.FunctionMapperImpl', '<init>'),
  );
  return context;
}

/** The named locals. Where the page's own EL would find something under a name, that is what it means. */
async function scriptletLocals(scope: FrameScope, pageContext: Reference, names: ReadonlySet<string>): Promise<Slot[]> {
  const locals: Slot[] = [];
  for (const slot of scope.userLocals) {
    if (!names.has(slot.name) || EL_IMPLICIT_OBJECTS.includes(slot.name)) continue;
    if (!asObject(await call(scope.runtime, pageContext, 'findAttribute', slot.name))) locals.push(slot);
  }
  return locals;
}
