import type { Files } from '../../text/files.js';
import { shippedFile } from '../../text/installation.js';
import type { FilePath } from '../../text/paths.js';
import { holdsEntry } from '../classpath.js';
import { unique } from '../folders.js';
import type { Inputs } from '../inputs.js';
import { namespaceOf, TOMCAT_RELEASES, type PagesVersion } from './model.js';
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
 * Completes a class path with the container's APIs. The project's own copy of one wins unless it is from before
 * Servlet 3.1: a build does not compile pages, so they often use more than the API that it names.
 */
export function withApis(
  own: readonly FilePath[],
  version: PagesVersion,
  tomcat: Tomcat | undefined,
  inputs: Inputs,
): ClasspathWithApis {
  const classFile = (name: string): string => `${namespaceOf(version)}/${name}.class`;
  const provider = (entries: readonly FilePath[], api: Api): FilePath | undefined => {
    const first = entries.find(entry => holdsEntry(inputs.files, entry, classFile(api.core)));
    return first !== undefined && holdsEntry(inputs.files, first, classFile(api.recent)) ? first : undefined;
  };
  const supplied: FilePath[] = [];
  const origins: string[] = [];
  const classpathProblems: string[] = [];
  for (const api of APIS) {
    const ownJar = provider(own, api);
    const jar = ownJar ?? provider(containerJars(version, tomcat, inputs), api);
    if (jar !== undefined && ownJar === undefined) supplied.push(jar);
    if (api.optional) continue;
    if (jar === undefined) classpathProblems.push(missingApi(api, version));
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

function containerJars(version: PagesVersion, tomcat: Tomcat | undefined, inputs: Inputs): readonly FilePath[] {
  if (tomcat) return tomcat.jars;
  const shipped = inputs.files.list(shippedFile('api', version)).map(({ name }) => shippedFile('api', version, name));
  if (shipped.length > 0) return shipped;
  return installedTomcats(inputs).find(installed => installed.pagesVersion === version)?.jars ?? [];
}

function missingApi(api: Api, version: PagesVersion): string {
  const release = TOMCAT_RELEASES[version];
  return `The ${namespaceOf(version)} ${api.name} API was not found. Give the folder of a Tomcat ${release} with --tomcat.`;
}
