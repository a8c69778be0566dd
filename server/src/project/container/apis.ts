import type { Files } from '../../text/files.js';
import { shippedFile } from '../../text/installation.js';
import type { FilePath } from '../../text/paths.js';
import { holdsEntry } from '../classpath.js';
import { unique } from '../folders.js';
import type { Inputs } from '../inputs.js';
import { namespaceOf, type PagesVersion } from './model.js';
import { profileOf, TOMCAT_OF_VERSION, type Profile } from './profiles.js';
import { installedTomcats, type Tomcat } from './tomcat.js';

interface Api {
  readonly name: string;
  /** A class that every version has. */
  readonly core: string;
  /** A class that versions too old for the pages of Tomcat 9 lack. */
  readonly recent: string;
  /** An API that pages can be checked without. */
  readonly optional?: true;
}

const APIS: readonly Api[] = [
  { name: 'Servlet', core: 'servlet/Servlet', recent: 'servlet/ReadListener' },
  { name: 'JSP', core: 'servlet/jsp/JspWriter', recent: 'servlet/jsp/JspApplicationContext' },
  { name: 'EL', core: 'el/ELContext', recent: 'el/ELProcessor' },
  { name: 'Annotations', core: 'annotation/PostConstruct', recent: 'annotation/PostConstruct', optional: true },
];

export interface ClasspathWithApis {
  readonly classpath: readonly FilePath[];
  readonly origin: string;
  readonly classpathProblems: readonly string[];
}

/**
 * Completes a class path with the container's APIs, which win where they are `fixed`. Else the project's own copy of
 * one wins unless it is from before Servlet 3.1: a build does not compile pages, so they often use more than it names.
 */
export function withApis(
  own: readonly FilePath[],
  profile: Profile,
  fixed: boolean,
  tomcat: Tomcat | undefined,
  inputs: Inputs,
): ClasspathWithApis {
  const has = (entry: FilePath, name: string): boolean =>
    holdsEntry(inputs.files, entry, `${namespaceOf(profile.pagesVersion)}/${name}.class`);
  const supplied: FilePath[] = [];
  const origins: string[] = [];
  const classpathProblems: string[] = [];
  for (const api of APIS) {
    const first = own.find(entry => has(entry, api.core));
    const ownJar = first !== undefined && has(first, api.recent) ? first : undefined;
    const ofContainer = (): FilePath | undefined =>
      containerJars(profile, tomcat, inputs).find(entry => has(entry, api.core));
    const jar = fixed ? (ofContainer() ?? ownJar) : (ownJar ?? ofContainer());
    if (jar !== undefined && jar !== ownJar) supplied.push(jar);
    if (api.optional) continue;
    if (jar === undefined) classpathProblems.push(missingApi(api, profile));
    else origins.push(`${api.name}: ${jar}`);
  }
  return {
    classpath: unique([...supplied, ...own, ...(tomcat?.jars ?? [])]),
    origin: origins.join('\n'),
    classpathProblems,
  };
}

/** The one jar with all the APIs of Jakarta EE, which an application for a full server is compiled against. */
export function isPlatformApi(files: Files, entry: FilePath, version: PagesVersion): boolean {
  const classes = ['servlet/Servlet', 'servlet/jsp/jstl/core/Config', 'ejb/EJB'];
  return classes.every(name => holdsEntry(files, entry, `${namespaceOf(version)}/${name}.class`));
}

function containerJars(
  { apis, pagesVersion }: Profile,
  tomcat: Tomcat | undefined,
  inputs: Inputs,
): readonly FilePath[] {
  if (tomcat) return tomcat.jars;
  const shipped = inputs.files.list(shippedFile('api', apis)).map(({ name }) => shippedFile('api', apis, name));
  if (shipped.length > 0) return shipped;
  return installedTomcats(inputs).find(installed => installed.pagesVersion === pagesVersion)?.jars ?? [];
}

function missingApi(api: Api, { pagesVersion }: Profile): string {
  const { title } = profileOf(TOMCAT_OF_VERSION[pagesVersion], pagesVersion);
  return `The ${namespaceOf(pagesVersion)} ${api.name} API was not found. Give the folder of a ${title} with --tomcat.`;
}
