import path from 'node:path';
import { isAtLeast, namespaceOf } from '../../project/container/model.js';
import type { Module } from '../../project/module.js';
import type { Advice } from '../../text/problem.js';

/** With the misspellings that users write. */
const LIKE_JSTL =
  /^(?:jakarta\.tags\.|https?:\/\/(?:java\.sun\.com|xmlns\.jcp\.org)\/(?:jsp\/)?jstl\/)(core|fmt|sql|xml|functions)/;
const JSTL_URI =
  /^(?:jakarta\.tags\.|http:\/\/(?:java\.sun\.com|xmlns\.jcp\.org)(?:\/jsp)?\/jstl\/)(?:core|fmt|sql|xml|functions)(?:_rt)?$/;

/** A pattern for the packages of its API. */
export const JSTL_API = String.raw`(?:javax|jakarta)\.servlet\.jsp\.jstl\b`;

export function isJstlUri(uri: string): boolean {
  return JSTL_URI.test(uri);
}

export function isCoreUri(uri: string): boolean {
  return /jstl\/core|jakarta\.tags\.core/.test(uri);
}

/** Undefined for a URI that is not meant for JSTL. */
export function adviceOnJstl(uri: string, known: readonly string[], module: Module): Advice | undefined {
  const library = LIKE_JSTL.exec(uri)?.[1];
  if (!library) return undefined;
  const equivalent = [
    `jakarta.tags.${library}`,
    `http://java.sun.com/jsp/jstl/${library}`,
    `http://java.sun.com/jstl/${library}`,
  ].find(each => known.includes(each));
  if (equivalent) return { message: `The JSTL on the class path calls it '${equivalent}'.`, suggestion: equivalent };
  const implementation = !isAtLeast(module.container.pagesVersion, '3.1')
    ? 'org.apache.taglibs:taglibs-standard-impl'
    : 'org.glassfish.web:jakarta.servlet.jsp.jstl';
  const api = module.java.classpath
    .map(entry => path.basename(entry))
    .find(name => /jstl|taglibs-standard-spec/.test(name));
  const message = api
    ? `${api} is only the JSTL API and holds no TLDs. Add an implementation, such as ${implementation}.`
    : `Tomcat does not include JSTL. Add its API and an implementation, such as ${implementation}.`;
  return { message };
}

export function adviceOnJstlApi(className: string): string | undefined {
  const namespace = /^(javax|jakarta)\.servlet\.jsp\.jstl\./.exec(className)?.[1];
  return (
    namespace && `JSTL comes as two jars: add its API, ${namespace}.servlet.jsp.jstl:${namespace}.servlet.jsp.jstl-api.`
  );
}

/** What to do where the class path has JSTL's implementation without its API. */
export function halfOfJstl({ container }: Module, has: (className: string) => boolean): string[] {
  const apis = ['javax', 'jakarta'].map(namespace => `${namespace}.servlet.jsp.jstl.core.Config`);
  if (container.providesJstl || !has('org.apache.taglibs.standard.tag.rt.core.IfTag') || apis.some(has)) return [];
  return [adviceOnJstlApi(`${namespaceOf(container.pagesVersion)}.servlet.jsp.jstl.`) ?? []].flat();
}
