import type { Modifier } from '../../jdwp/events.js';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { bindingOf, type Binding } from '../breakpoints/binding.js';
import type { Debuggee } from '../debuggee.js';
import type { EventRequest } from '../threads/event-router.js';
import type { StopCause } from '../threads/stop.js';
import type { Suspension } from '../threads/suspension.js';

/** The superclass of pages in Jasper, Jastow, WaSP and Liberty. One breakpoint there stands for any number of pages. */
const BASE_CLASSES = ['org.apache.jasper', 'org.glassfish.wasp', 'com.ibm.ws.jsp'].map(
  name => `${name}.runtime.HttpJspBase`,
);

/** Calls `onPage` when a thread is about to run a page, whose class need not even exist yet. */
export function watchPageStarts(
  { vm, router, classes }: Debuggee,
  modifiers: readonly Modifier[],
  onPage: (page: LoadedClass, suspension: Suspension) => Promise<StopCause | undefined>,
): Binding {
  const requests: EventRequest[] = [];
  const bound = new Set<LoadedClass>();
  let isCleared = false;
  const bind = async (base: LoadedClass): Promise<void> => {
    if (!BASE_CLASSES.includes(base.name) || bound.has(base)) return;
    bound.add(base);
    const service = (await base.methods()).find(method => method.name === 'service');
    if (!service || isCleared) return;
    const filter = { kind: 'breakpoint', modifiers: [{ location: service.at(0) }, ...modifiers] } as const;
    const request = router.request(filter, async (_, suspension) => {
      const page = await suspension.thisObject(0);
      return page && onPage(await vm.heap.classOf(page), suspension);
    });
    requests.push(request);
    await bindingOf([request]).ready;
  };
  classes.listeners.add(bind);
  const find = async (name: string): Promise<unknown> => {
    const [, loaded] = await Promise.all([classes.watch({ classMatch: name }), vm.classesNamed(name)]);
    return Promise.all(loaded.map(bind));
  };
  return {
    ready: Promise.all(BASE_CLASSES.map(find)),
    clear() {
      isCleared = true;
      classes.listeners.delete(bind);
      bindingOf(requests).clear();
    },
  };
}
