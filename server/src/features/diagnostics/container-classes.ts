import { isJstlUri, JSTL_API } from '../../frameworks/jstl/missing.js';
import { isAtLeast } from '../../project/container/model.js';
import type { Module } from '../../project/module.js';
import type { Problem } from '../../text/problem.js';

const OF_TOMCAT = String.raw`org\.apache\.(?:catalina|coyote|el|jasper|juli|naming|tomcat)\b`;
/** What a JDK holds beside its public API, of which javac's record of a release has nothing. */
const INSIDE_JDK = String.raw`(?:(?<![\w.])sun|com\.sun\.(?:image|org\.apache|net\.ssl|rowset|crypto|jndi|xml\.internal)|jdk\.nashorn)\b`;
const OF_FULL_SERVER = String.raw`(?:javax|jakarta)\.(?:annotation|batch|ejb|enterprise|faces|inject|jms|json|mail|persistence|transaction|validation|websocket|ws\.rs|xml\.(?:bind|ws|soap)|activation)\b`;

interface Provided {
  /** A pattern for the start of its packages. */
  readonly packages: string;
  readonly excuse: string;
}

/** What the server may have, and we have not been given. */
function providedBy({ container }: Module): Provided[] {
  const { tomcat, jdk, product, title, providesJstl, pagesVersion } = container;
  const ofServer = `may be part of ${product === 'tomcat' ? 'the server' : title}, so it is not checked. Add its API to the 'classpath' setting.`;
  const mayBeJava8 = jdk ? jdk.home === undefined : !isAtLeast(pagesVersion, '3.1');
  const candidates: (Provided | false)[] = [
    tomcat === undefined && {
      packages: OF_TOMCAT,
      excuse: "may be part of Tomcat, so it is not checked. Name yours in the 'tomcat' setting.",
    },
    (mayBeJava8 || (jdk?.isGuessed === true && jdk.version > 8)) && {
      packages: INSIDE_JDK,
      excuse: "may be inside the server's JDK, so it is not checked. Name that in the 'serverJavaHome' setting.",
    },
    (product === 'wildfly' || product === 'liberty') && { packages: OF_FULL_SERVER, excuse: ofServer },
    providesJstl && { packages: JSTL_API, excuse: ofServer },
  ];
  return candidates.filter(each => each !== false);
}

/** Pages may use what their server and its JDK have and we do not carry. Not finding that is no error of the page's. */
export function excuseContainer(
  problems: readonly Problem[],
  module: Module,
  texts: readonly string[],
): readonly Problem[] {
  if (problems.every(problem => problem.unresolved === undefined)) return problems;
  const provided = providedBy(module).map(({ packages, excuse }) => {
    const qualified = new RegExp(String.raw`${packages}[\w.]*\.(\w+|\*)`, 'g');
    const named = new Set(texts.flatMap(text => [...text.matchAll(qualified)].map(([, name]) => name)));
    const covers = (name: string): boolean =>
      new RegExp(`^${packages}`).test(name) || named.has(name) || (named.has('*') && /^\p{Lu}\w*$/u.test(name));
    return { covers, excuse };
  });
  const excuseFor = (name: string): string | undefined => {
    const excuse = provided.find(({ covers }) => covers(name))?.excuse;
    if (excuse !== undefined) return `${name} ${excuse}`;
    if (!module.container.providesJstl || !isJstlUri(name)) return undefined;
    return `JSTL is taken to come from the server or the IDE. To check the tags of this version, add its jar to the 'classpath' setting.`;
  };
  return problems.map(problem => {
    const message = problem.unresolved === undefined ? undefined : excuseFor(problem.unresolved);
    return message === undefined
      ? problem
      : { at: problem.at, code: 'unchecked-container-class', severity: 'info', message };
  });
}
