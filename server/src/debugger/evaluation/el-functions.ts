import type { Method } from '../../jdwp/members.js';
import { nameOfSignature, simpleNameOf } from '../../jdwp/signatures.js';
import { asObject, type Reference, type Value } from '../../jdwp/values.js';
import { elementsOfCollection } from './attributes.js';
import { call, methodsNamed } from './calls.js';
import type { FrameScope } from './frame-scope.js';
import { directivesOf } from './page-directives.js';
import { objectOf, type Runtime } from './runtime.js';

export interface FunctionName {
  readonly prefix: string;
  readonly name: string;
}

/** A TLD's entry: the class, and a signature such as `int length(java.lang.Object)`. */
interface Definition {
  readonly className: string;
  readonly signature: string;
}

const JSTL_FUNCTIONS = /^(?:jakarta\.tags\.functions|http:\/\/java\.sun\.com\/jsp\/jstl\/functions)$/;
const JSTL_CLASS = 'org.apache.taglibs.standard.functions.Functions';

/** Adds functions of the page's tag libraries to a FunctionMapper. One that is not found is left for EL to report. */
export async function defineFunctions(
  scope: FrameScope,
  mapper: Value,
  wanted: readonly FunctionName[],
): Promise<void> {
  const { runtime } = scope;
  const page = await scope.page();
  const taglibs = page ? (await directivesOf(scope, page)).taglibs : undefined;
  // Tomcat 7's mapper is older than the standard method.
  const isStandard = (await methodsNamed(await runtime.heap.classOf(objectOf(mapper)), 'mapFunction')).length > 0;
  for (const { prefix, name } of wanted) {
    // Without the page's text there is only the custom to go by.
    const uri = taglibs?.get(prefix) ?? (prefix === 'fn' ? 'jakarta.tags.functions' : undefined);
    if (uri === undefined) continue;
    const definition = JSTL_FUNCTIONS.test(uri)
      ? { className: JSTL_CLASS, signature: name }
      : await definitionOf(scope, uri, name);
    const method = definition && (await methodOf(runtime, definition));
    if (method)
      await call(
        runtime,
        mapper,
        isStandard ? 'mapFunction' : 'addFunction',
        prefix,
        name,
        await reflect(runtime, method),
      );
  }
}

/** Jasper keeps the TLDs that it has scanned, so the server's files are not needed. */
async function definitionOf(scope: FrameScope, uri: string, name: string): Promise<Definition | undefined> {
  const { runtime } = scope;
  const cacheClass = 'org.apache.jasper.compiler.TldCache';
  if (!(await runtime.findClass(cacheClass))) return undefined;
  const application = await call(runtime, objectOf(await scope.pageContext()), 'getServletContext');
  const cache = await call(runtime, cacheClass, 'getInstance', application);
  const location =
    asObject(await call(runtime, cache, 'getTldResourcePath', uri)) ?? (await tldAt(runtime, application, uri));
  const library = location && asObject(await call(runtime, cache, 'getTaglibXml', location));
  if (!library) return undefined;
  for (const entry of await elementsOfCollection(runtime, await call(runtime, library, 'getFunctions'))) {
    const property = async (getter: string): Promise<string> => runtime.text(await call(runtime, entry, getter));
    if ((await property('getName')) !== name) continue;
    return { className: await property('getFunctionClass'), signature: await property('getFunctionSignature') };
  }
  return undefined;
}

/** For a directive that names the TLD's file in place of a URI. */
async function tldAt(runtime: Runtime, application: Value, uri: string): Promise<Reference | undefined> {
  const path = `/${uri.replace(/^\//, '')}`;
  const url = uri.includes(':') ? undefined : asObject(await call(runtime, application, 'getResource', path));
  return (
    url && objectOf(await call(runtime, 'org.apache.tomcat.util.descriptor.tld.TldResourcePath', '<init>', url, path))
  );
}

async function methodOf(runtime: Runtime, { className, signature }: Definition): Promise<Method | undefined> {
  const [, name = '', parameters] = /([^\s(]+)\s*(?:\((.*)\))?\s*$/s.exec(signature) ?? [];
  const simple = (names: string[]): string =>
    names.map(each => simpleNameOf(each.trim().replace('...', '[]').replaceAll('$', '.'))).join();
  const type = await runtime.findClass(className.trim());
  const methods = type ? await methodsNamed(type, name) : [];
  const written = parameters === undefined ? undefined : simple(parameters.split(','));
  return methods.find(method => simple(method.parameters.map(nameOfSignature)) === written) ?? methods[0];
}

/** The `java.lang.reflect.Method` of a public method. */
async function reflect(runtime: Runtime, method: Method): Promise<Value> {
  const loader = { tag: 'l', id: await method.owner.loader() } as const;
  const type = await call(
    runtime,
    'java.lang.invoke.MethodType',
    'fromMethodDescriptorString',
    method.signature,
    loader,
  );
  return call(
    runtime,
    await method.owner.classObject(),
    'getMethod',
    method.name,
    await call(runtime, type, 'parameterArray'),
  );
}
