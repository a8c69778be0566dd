import type { TypeText } from '../java/questions/types.js';
import type { LibrarySupport } from '../languages/jsp/taglib/support.js';
import type { PagesVersion } from '../project/container/model.js';
import type { FilePath } from '../text/paths.js';
import { displayTag } from './displaytag/framework.js';
import type { JavaConventions } from './flows/conventions.js';
import type { Configuration, Framework, Library } from './framework.js';
import { jstl } from './jstl/framework.js';
import { servlet } from './servlet/framework.js';
import { spring } from './spring/framework.js';
import { struts1 } from './struts1/framework.js';
import { tiles } from './tiles/framework.js';

/** Where two make something of the same place in Java, the earlier one counts, so the most general comes last. */
export const FRAMEWORKS: readonly Framework[] = [spring, struts1, tiles, displayTag, jstl, servlet];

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
