// Evaluates EL in the JVM, through the standard API and with the page's own resolvers.
import { OBJECT_SIGNATURE } from '../../jdwp/signatures.js';
import { asObject, type Reference, type Value } from '../../jdwp/values.js';
import { UserError } from '../../text/user-error.js';
import { call } from './calls.js';
import { convert } from './conversions.js';
import { defineFunctions } from './el-functions.js';
import type { FrameScope } from './frame-scope.js';
import { objectOf, type Runtime } from './runtime.js';
import type { Slot } from './slots.js';

export const EL_IMPLICIT_OBJECTS =
  'pageContext pageScope requestScope sessionScope applicationScope param paramValues header headerValues cookie initParam'.split(
    ' ',
  );

const WRAP_VALUE = 'createValueExpression(Ljava/lang/Object;Ljava/lang/Class;)';
const STRING = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g;
const NAME = /(?<![.\p{L}\p{N}_$])[\p{L}_$][\p{L}\p{N}_$]*/gu;
const FUNCTION = /([\p{L}_][\p{L}\p{N}_-]*)\s*:\s*([\p{L}_][\p{L}\p{N}_]*)\s*\(/gu;

/** Text with an expression in it, as an attribute would have it, is EL as a whole. */
export function isEl(text: string): boolean {
  return /^\s*[$#]\{/.test(text);
}

export async function evaluateEl(scope: FrameScope, text: string): Promise<Value> {
  const { runtime } = scope;
  const pageContext = await scope.pageContext();
  if (!pageContext) throw new UserError('EL needs a page, and this frame is not within one. Write Java, without ${}.');
  const lineage = await (await runtime.heap.classOf(pageContext)).lineage();
  const api = lineage.some(type => type.name.startsWith('javax.servlet.')) ? 'javax.el' : 'jakarta.el';
  const code = text.replace(STRING, '');

  // The page's own context knows only the function that it last used, and answers every name with that one.
  const factory = await call(runtime, `${api}.ExpressionFactory`, 'newInstance');
  const anyType = await (await runtime.classNamed('java.lang.Object')).classObject();
  const context = await call(runtime, pageContext, 'getELContext');
  const parsing = await parsingContext(runtime, api, factory, context);
  const functions = [...code.matchAll(FUNCTION)].map(([, prefix = '', name = '']) => ({ prefix, name }));
  if (functions.length > 0) await defineFunctions(scope, await call(runtime, parsing, 'getFunctionMapper'), functions);
  for (const { name, value } of await scriptletLocals(scope, pageContext, new Set(code.match(NAME)))) {
    const boxed = await convert(runtime, value, OBJECT_SIGNATURE);
    const variable = await runtime.invokeExactly(objectOf(factory), WRAP_VALUE, boxed, anyType);
    await call(runtime, await call(runtime, parsing, 'getVariableMapper'), 'setVariable', name, variable);
  }
  const expression = await call(runtime, factory, 'createValueExpression', parsing, text.trim(), anyType);
  return call(runtime, expression, 'getValue', context);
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
