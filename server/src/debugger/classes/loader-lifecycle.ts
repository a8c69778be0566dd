// How Tomcat and Jasper show that they are done with a class loader. Nothing here runs code in the JVM.
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { asObject, type Id, type Reference } from '../../jdwp/values.js';
import type { VirtualMachine } from '../../jdwp/virtual-machine.js';

const JASPER_LOADER = /\.JasperLoader$/;
const SERVLET_WRAPPER = /\.JspServletWrapper$/;
const TOMCAT_LOADER = /^org\.apache\.catalina\.loader\.WebappClassLoader(?:Base)?$/;

const reference = (id: Id): Reference => ({ tag: 'l', id });

/** Whether Jasper made the loader for one version of one page or tag file. */
export async function isPageLoader({ heap }: VirtualMachine, loader: Id): Promise<boolean> {
  return JASPER_LOADER.test((await heap.classOf(reference(loader))).name);
}

/** The loader of the Tomcat application that a loader is, or is a child of. */
export async function applicationLoaderOf({ heap }: VirtualMachine, loader: Id): Promise<Id | undefined> {
  for (let at = asObject(reference(loader)); at; at = asObject(await heap.follow(at, 'parent'))) {
    const lineage = await (await heap.classOf(at)).lineage();
    if (lineage.some(({ name }) => TOMCAT_LOADER.test(name))) return at.id;
  }
  return undefined;
}

/** Tomcat never starts such a loader again: a restarted application gets a new one. */
export async function hasStopped({ heap }: VirtualMachine, applicationLoader: Id): Promise<boolean> {
  const state = asObject(await heap.follow(reference(applicationLoader), 'state', 'name'));
  if (state) return ['STOPPED', 'DESTROYING', 'DESTROYED'].includes(await heap.stringValue(state));
  // Tomcat 7 has a flag in place of the state.
  const started = await heap.follow(reference(applicationLoader), 'started');
  return started?.tag === 'Z' && !started.value;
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
