import type { LoadedClass } from '../../jdwp/loaded-class.js';
import type { Method } from '../../jdwp/members.js';

/** Supertypes of what a container or a framework hands a request to. */
const HANDLER_TYPES =
  /^(?:(?:javax|jakarta)\.servlet\.(?:Servlet|Filter)|org\.springframework\.web\.(?:servlet\.(?:mvc\.Controller|HandlerInterceptor)|HttpRequestHandler)|org\.apache\.struts2?\.action\.Action|com\.opensymphony\.xwork2\.Action|net\.sourceforge\.stripes\.action\.ActionBean)$/;
/** Struts 2 takes any class for an action. */
const HANDLER_NAMES = /(?:Action|Controller)$/;
/** JDWP tells nothing of annotations, but their names are in the constant pool. */
const HANDLER_ANNOTATIONS =
  /Lorg\/springframework\/(?:stereotype\/Controller|web\/bind\/annotation\/(?:RestController|\w+Mapping|\w*ControllerAdvice));|\/ws\/rs\/Path;/;
const ACCESSOR = /^(?:get|set|is)\p{Lu}/u;

/** The methods of a class that may be given a request. Empty for a class that is no handler. */
export async function handlerMethodsOf(type: LoadedClass): Promise<Method[]> {
  const [pool, lineage] = await Promise.all([type.constantPool(), type.lineage()]);
  const isAnnotated = HANDLER_ANNOTATIONS.test(pool?.bytes.toString('latin1') ?? '');
  if (!isAnnotated && !HANDLER_NAMES.test(type.name) && !lineage.some(({ name }) => HANDLER_TYPES.test(name)))
    return [];
  const isHelper = (method: Method): boolean =>
    (['static', 'private', 'abstract', 'synthetic'] as const).some(flag => method.is(flag)) ||
    method.name === '<init>' ||
    (!isAnnotated && ACCESSOR.test(method.name));
  return (await type.methods()).filter(method => !isHelper(method));
}
