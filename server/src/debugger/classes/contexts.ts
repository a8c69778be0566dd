import { remember } from '../../jdwp/lazy.js';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { asObject, type Reference } from '../../jdwp/values.js';
import type { VirtualMachine } from '../../jdwp/virtual-machine.js';
import type { Debuggee } from '../debuggee.js';
import { contextPathOfRequest } from '../requests/request-frame.js';
import type { Suspension } from '../threads/suspension.js';

/** The fields that lead from an application's class loader to its context path, in Tomcat and in Jetty. */
const ROUTES = [
  ['resources', 'context', 'path'],
  ['_context', '_contextPath'],
  ['_context', '_coreContextHandler', '_contextPath'],
];

/** A page's loader is a child of its application's. */
const MAX_LOADERS = 3;

/** It takes a dozen round trips to find one, and a breakpoint asks at each hit. */
const pathsOf = new WeakMap<LoadedClass, Promise<string | undefined>>();

export function normalContextPath(path: string): string {
  return `/${path.split('/').filter(Boolean).join('/')}`;
}

/**
 * False for a class of another application than the one that `contextPath` names. Where the class's loader does not tell,
 * the request that a suspended thread serves does.
 */
export async function isInContext(debuggee: Debuggee, type: LoadedClass, suspension?: Suspension): Promise<boolean> {
  const { vm, options } = debuggee;
  if (options.contextPath === undefined) return true;
  const path =
    (await remember(pathsOf, type, () => contextPathOf(vm, type))) ??
    (suspension && (await contextPathOfRequest(debuggee, suspension)));
  return path === undefined || normalContextPath(path) === options.contextPath;
}

/** The context of the application that loaded a class. Undefined for shared classes and in other containers. */
async function contextPathOf({ heap }: VirtualMachine, type: LoadedClass): Promise<string | undefined> {
  let loader: Reference | undefined = asObject({ tag: 'l', id: await type.loader() });
  for (let step = 0; loader && step < MAX_LOADERS; step++) {
    for (const route of ROUTES) {
      const path = asObject(await heap.follow(loader, ...route));
      if (path?.tag === 's') return heap.stringValue(path);
    }
    loader = asObject(await heap.follow(loader, 'parent'));
  }
  return undefined;
}
