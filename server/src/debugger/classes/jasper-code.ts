// What the debugger knows about the shape of the classes that Jasper and its forks generate.
import type { Method } from '../../jdwp/members.js';
import { unmangle } from '../../tomcat/class-names.js';

const OUTLINED = '_jspx_meth_';

export const PAGE_CONTEXT_VARIABLE = '_jspx_page_context';

/** A tag that Jasper has moved into a method of its own, which is called from one place in the source. */
export function isOutlined(method: Method | undefined): boolean {
  if (!method) return false;
  // In a page that is compiled for Java 8, a tag's body reaches such a method through an accessor.
  return (
    method.name.startsWith(OUTLINED) ||
    (method.name.startsWith('access$') && /\/PageContext;.*\)Z$/.test(method.signature))
  );
}

export function isTagFileClass(className: string): boolean {
  return /_tagx?(?:\$|$)/.test(className);
}

/** The class that holds the bodies of a page's tag files and simple tags. */
export function isFragmentClass(className: string): boolean {
  return /(?:_(?:jsp|tag)\w?|^com\.ibm\.[^$]*)\$\w*Helper$/.test(className);
}

/** One such body. The tag's own code calls it, any number of times. */
export function isFragment(method: Method | undefined): boolean {
  return method !== undefined && /^invoke\d+$/.test(method.name) && isFragmentClass(method.owner.name);
}

/** The method that runs a page or tag file. */
export function isPageBody(method: Method | undefined): boolean {
  return method?.name === '_jspService' || method?.name === 'doTag';
}

/** `c:forEach` for `_jspx_meth_c_005fforEach_005f0`. */
export function tagOf(outlined: Method): string {
  const mangled = outlined.name.slice(OUTLINED.length);
  return (unmangle(mangled) ?? mangled).replace(/_\d+$/, '').replace('_', ':');
}

export function isGeneratedName(name: string): boolean {
  return /^(?:_jspx?_|_jsp\w*TagList$|_005fjspx_|_el_expressionfactory$|evalDoAfterBody$|_jspxFactory$)/.test(name);
}
