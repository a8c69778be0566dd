import { isJstlUri } from '../../frameworks/jstl/missing.js';
import type { Module } from '../../project/module.js';
import type { Problem } from '../../text/problem.js';

const PACKAGES = String.raw`org\.apache\.(?:catalina|coyote|el|jasper|juli|naming|tomcat)\b`;
const OF_TOMCAT = new RegExp(`^${PACKAGES}`);
const IMPORT_OF_TOMCAT = new RegExp(String.raw`${PACKAGES}[\w.]*\.(\w+|\*)`, 'g');

/**
 * Pages may use what their container has and we do not carry: Tomcat's own classes, or the JSTL of a full server
 * or an IDE. Not finding those is no error of the page's.
 */
export function excuseContainer(
  problems: readonly Problem[],
  module: Module,
  texts: readonly string[],
): readonly Problem[] {
  if (problems.every(problem => problem.unresolved === undefined)) return problems;
  const imported = new Set(texts.flatMap(text => [...text.matchAll(IMPORT_OF_TOMCAT)].map(([, name]) => name)));
  const excuseFor = (name: string): string | undefined => {
    const mayBeImported = imported.has(name) || (imported.has('*') && /^\p{Lu}\w*$/u.test(name));
    if (module.container.tomcat === undefined && (OF_TOMCAT.test(name) || mayBeImported)) {
      return `${name} may be part of Tomcat, so it is not checked. Name yours in the 'tomcat' setting.`;
    }
    if (!module.container.providesJstl || !isJstlUri(name)) return undefined;
    return `JSTL is taken to come from the server or the IDE, though Tomcat has none. To check its tags, add its jar to the 'classpath' setting.`;
  };
  return problems.map(problem => {
    const message = problem.unresolved === undefined ? undefined : excuseFor(problem.unresolved);
    return message === undefined
      ? problem
      : { at: problem.at, code: 'unchecked-container-class', severity: 'info', message };
  });
}
