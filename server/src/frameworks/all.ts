import type { TypeText } from '../java/questions/types.js';
import type { LibrarySupport } from '../languages/jsp/taglib/support.js';
import type { PagesVersion } from '../project/container/model.js';
import type { FilePath } from '../text/paths.js';
import { displayTag } from './displaytag/framework.js';
import type { JavaConventions } from './flows/conventions.js';
import type { Configuration, Framework, Library } from './framework.js';
import { jstl } from './jstl/framework.js';
import { myBatis } from './mybatis/framework.js';
import { persistence } from './persistence/framework.js';
import { servlet } from './servlet/framework.js';
import { spring } from './spring/framework.js';
import { stripes } from './stripes/framework.js';
import { struts1 } from './struts1/framework.js';
import { struts2 } from './struts2/framework.js';
import { tiles } from './tiles/framework.js';

/** Where two make something of the same place in Java, the earlier one counts, so the most general comes last. */
export const FRAMEWORKS: readonly Framework[] = [
  spring,
  struts1,
  struts2,
  stripes,
  tiles,
  myBatis,
  persistence,
  displayTag,
  jstl,
  servlet,
];

export const JAVA_CONVENTIONS: readonly JavaConventions[] = FRAMEWORKS.flatMap(({ java }) => java ?? []);

export const LIBRARY_SUPPORT: readonly LibrarySupport[] = FRAMEWORKS.flatMap(({ support }) => support ?? []);

const libraries = new Map<PagesVersion, readonly Library[]>();

export function librariesFor(version: PagesVersion): readonly Library[] {
  const found = libraries.get(version) ?? FRAMEWORKS.flatMap(framework => framework.libraries?.(version) ?? []);
  libraries.set(version, found);
  return found;
}

export function readConfiguration(text: string, file: FilePath): Configuration {
  const parts = FRAMEWORKS.map(framework => framework.readConfiguration?.(text, file) ?? {});
  return {
    viewPrefixes: parts.flatMap(part => part.viewPrefixes ?? []),
    layouts: parts.flatMap(part => part.layouts ?? []),
  };
}

/** The type of an attribute that a container or a framework sets by itself. */
export function wellKnownAttribute(name: string): TypeText | undefined {
  return FRAMEWORKS.find(({ attributes = {} }) => Object.hasOwn(attributes, name))?.attributes?.[name];
}

export const APPLICATION_TRIGGER = new RegExp(
  FRAMEWORKS.flatMap(({ application }) => application?.trigger?.source ?? []).join('|'),
);

export const XML_ROOTS: readonly string[] = FRAMEWORKS.flatMap(({ application }) => application?.xmlRoots ?? []);

/** The files in which a library may add to an application. */
export const LIBRARY_DESCRIPTORS: readonly string[] = ['META-INF/web-fragment.xml', 'struts-plugin.xml'];

export const MEMBERS_TRIGGER = new RegExp(FRAMEWORKS.flatMap(({ members }) => members?.trigger.source ?? []).join('|'));
