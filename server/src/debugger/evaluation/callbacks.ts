// Objects in the JVM whose one method is carried out by the adapter. Callback.java is the other half.
import { LRUCache } from 'lru-cache';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { booleanValue, intValue, NULL, type Reference, type Value } from '../../jdwp/values.js';
import { Archive } from '../../text/archive.js';
import { shippedFile } from '../../text/installation.js';
import { messageOf, UserError } from '../../text/user-error.js';
import type { Debuggee } from '../debuggee.js';
import type { Suspension } from '../threads/suspension.js';
import { call } from './calls.js';
import { objectOf, Runtime } from './runtime.js';
import { isThrown, objectThrown } from './thrown.js';

const CALLBACK_CLASS = 'jspls.debuggee.Callback';
const JAVA_8 = 52;
const VERSION_OFFSET = 6;

/** Runs in a thread of its own, and gives an object or null. */
type Body = (runtime: Runtime, args: readonly Value[]) => Promise<Value>;

const installed = new WeakMap<Debuggee, LoadedClass>();
const bodies = new LRUCache<number, { readonly body: Body; readonly creator: Runtime }>({ max: 1000 });
let lastId = 0;

/** An instance of the interface, which works for as long as the thread of `runtime` stays stopped. */
export async function createCallback(
  debuggee: Debuggee,
  runtime: Runtime,
  type: LoadedClass,
  body: Body,
): Promise<Value> {
  const callbackClass = installed.get(debuggee) ?? (await install(debuggee, runtime));
  const id = ++lastId;
  bodies.set(id, { body, creator: runtime });
  const constructor = (await callbackClass.methods()).find(method => method.name === '<init>');
  const handler = constructor
    ? await runtime.invoke({ method: constructor, target: NULL, args: [intValue(id)] })
    : NULL;
  const interfaces = await runtime.array('[Ljava/lang/Class;', [await type.classObject()]);
  const loader = { tag: 'l', id: await type.loader() } as const;
  return runtime.invokeExactly('java.lang.reflect.Proxy', 'newProxyInstance(', loader, interfaces, handler);
}

async function install(debuggee: Debuggee, runtime: Runtime): Promise<LoadedClass> {
  const bytes = classBytes();
  const array = await runtime.array(
    '[B',
    [...bytes].map(value => ({ tag: 'B', value })),
  );
  // A loader of its own keeps the class out of the application, and lets a later session define it again.
  const loader = objectOf(await call(runtime, 'java.security.SecureClassLoader', '<init>'));
  await runtime.heap.pin(loader);
  const args = [await runtime.string(CALLBACK_CLASS), array, intValue(0), intValue(bytes.length)];
  await runtime.invokeExactly(loader, 'defineClass(Ljava/lang/String;[BII)', ...args);
  const type = await runtime.loadClass(CALLBACK_CLASS, loader.id);
  const run = (await type?.methods())?.find(method => method.name === 'run');
  if (!type || !run) throw new UserError('This JVM does not take the class that lambdas need.');
  const filter = { kind: 'breakpoint', modifiers: [{ location: run.at(0) }] } as const;
  await debuggee.router.request(filter, (_, suspension) => answer(type, suspension)).ready;
  installed.set(debuggee, type);
  return type;
}

function classBytes(): Buffer {
  const bytes = new Archive(shippedFile('engine.jar')).read(`${CALLBACK_CLASS.replaceAll('.', '/')}.class`);
  if (!bytes) throw new UserError('The installation of jspls is incomplete. Install it again.');
  bytes.writeUInt16BE(JAVA_8, VERSION_OFFSET);
  return bytes;
}

async function answer(type: LoadedClass, suspension: Suspension): Promise<undefined> {
  const { heap } = suspension.vm;
  const self: Reference = objectOf(await suspension.thisObject(0));
  const [id, array] = await Promise.all([heap.follow(self, 'lambda'), heap.follow(self, 'arguments')]);
  const { body, creator } = (id?.tag === 'I' ? bodies.get(id.value) : undefined) ?? {};
  if (!body || !creator || creator.suspension.isOver) return undefined;
  const runtime = new Runtime(suspension, creator.finder.loader);
  const store = async (name: string, value: Value): Promise<void> => {
    const field = await type.field(name);
    if (field) await heap.set(self, field, value);
  };
  try {
    const result = await body(runtime, await heap.allElements(objectOf(array)));
    await Promise.all([store('result', result), store('answered', booleanValue(true))]);
  } catch (error) {
    const thrown = isThrown(error)
      ? await objectThrown(runtime, error)
      : await call(runtime, 'java.lang.RuntimeException', '<init>', messageOf(error));
    await store('thrown', thrown);
  }
  return undefined;
}
