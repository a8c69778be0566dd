// How servers and Jasper show that they are done with a class loader. Nothing here runs code in the JVM.
import type { Heap } from '../../jdwp/heap.js';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { asObject, isNull, type Id, type Reference, type Value } from '../../jdwp/values.js';
import type { VirtualMachine } from '../../jdwp/virtual-machine.js';

const JASPER_LOADER = /\.JasperLoader$/;
const SERVLET_WRAPPER = /\.JspServletWrapper$/;

type StopTest = (heap: Heap, loader: Reference) => Promise<boolean>;

/** For the class of an application's loader in each server, how to tell that the application has stopped. */
const APPLICATION_LOADERS: readonly (readonly [RegExp, StopTest])[] = [
  [/^org\.apache\.catalina\.loader\.WebappClassLoader(?:Base)?$/, hasStoppedInTomcat],
  [/^org\.eclipse\.jetty\.(?:ee\d+\.)?webapp\.WebAppClassLoader$/, isClosed],
  [/^org\.jboss\.modules\.ModuleClassLoader$/, isUnloadedModule],
  [/^com\.ibm\.ws\.classloading\.internal\.ThreadContextClassLoader$/, hasLostBundle],
];

const reference = (id: Id): Reference => ({ tag: 'l', id });

/** Whether Jasper made the loader for one version of one page or tag file. */
export async function isPageLoader({ heap }: VirtualMachine, loader: Id): Promise<boolean> {
  return JASPER_LOADER.test((await heap.classOf(reference(loader))).name);
}

/** The loader of the application that a loader is, or is a child of. */
export async function applicationLoaderOf({ heap }: VirtualMachine, loader: Id): Promise<Id | undefined> {
  for (let at = asObject(reference(loader)); at; at = asObject(await heap.follow(at, 'parent'))) {
    if (await stopTestOf(heap, at)) return at.id;
  }
  return undefined;
}

/** No server starts such a loader again: a restarted application gets a new one. */
export async function hasStopped({ heap }: VirtualMachine, applicationLoader: Id): Promise<boolean> {
  const loader = reference(applicationLoader);
  return (await (await stopTestOf(heap, loader))?.(heap, loader)) ?? false;
}

async function stopTestOf(heap: Heap, loader: Reference): Promise<StopTest | undefined> {
  const lineage = await (await heap.classOf(loader)).lineage();
  return APPLICATION_LOADERS.find(([pattern]) => lineage.some(({ name }) => pattern.test(name)))?.[1];
}

async function hasStoppedInTomcat(heap: Heap, loader: Reference): Promise<boolean> {
  const state = asObject(await heap.follow(loader, 'state', 'name'));
  if (state) return ['STOPPED', 'DESTROYING', 'DESTROYED'].includes(await heap.stringValue(state));
  // Tomcat 7 has a flag in place of the state.
  const started = await heap.follow(loader, 'started');
  return started?.tag === 'Z' && !started.value;
}

/** Jetty closes its URLClassLoader. */
async function isClosed(heap: Heap, loader: Reference): Promise<boolean> {
  const closed = await heap.follow(loader, 'ucp', 'closed');
  return closed?.tag === 'Z' && closed.value;
}

/** WildFly takes a deployment's module out of the ConcurrentHashMap of its module loader. */
async function isUnloadedModule(heap: Heap, loader: Reference): Promise<boolean> {
  const module = asObject(await heap.follow(loader, 'module'));
  const name = module && asObject(await heap.follow(module, 'name'));
  if (!name || !(await heap.stringValue(name)).startsWith('deployment.')) return false;
  const table = asObject(await heap.follow(module, 'moduleLoader', 'moduleMap', 'table'));
  const mayHold = async (bin: Value): Promise<boolean> => {
    for (let node = asObject(bin); node; node = asObject(await heap.follow(node, 'next'))) {
      // A bin that is being moved, or has become a tree, has no value of its own.
      const held = await heap.follow(node, 'val', 'module');
      if (!held || asObject(held)?.id === module.id) return true;
    }
    return false;
  };
  return table !== undefined && !(await Promise.all((await heap.allElements(table)).map(mayHold))).includes(true);
}

/** Liberty gives up the OSGi bundle of the loader that an application's pages descend from. */
async function hasLostBundle(heap: Heap, loader: Reference): Promise<boolean> {
  const bundle = await heap.follow(loader, 'bundle', 'value');
  return bundle !== undefined && isNull(bundle);
}

/**
 * The class of the servlet that Jasper is replacing, asked while the thread that loads its successor waits. A page's
 * name does not tell: a page that web.xml also declares as a servlet runs in two loaders at once.
 */
export async function classBeingReplaced(vm: VirtualMachine, threadId: Id): Promise<LoadedClass | undefined> {
  const thread = vm.thread(threadId);
  const frames = await thread.frames();
  const types = await Promise.all(frames.map(({ location }) => vm.classOf(location.typeTag, location.typeId)));
  const frame = frames[types.findIndex(({ name }) => SERVLET_WRAPPER.test(name))];
  const wrapper = frame && (await thread.thisObject(frame.id));
  const servlet = wrapper && asObject(await vm.heap.follow(wrapper, 'theServlet'));
  return servlet && vm.heap.classOf(servlet);
}
