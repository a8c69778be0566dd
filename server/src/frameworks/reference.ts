// A framework declares a reference once. Checking, completion, hover, definition, references and rename follow from that.
import { literalOf, tagAttribute, type Tag } from '../languages/jsp/unit/unit.js';
import type { Excerpt } from '../text/excerpt.js';

interface Written {
  /** As it stands in the file, so it may hold EL or a scriptlet's expression. */
  readonly text: Excerpt;
  /** Set where the text may well mean something else, so that finding nothing is no fault. */
  readonly isOptional?: boolean;
}

/** The path of a file in the web root. */
export interface FileReference extends Written {
  readonly kind: 'file';
}

/** The key of a message. */
export interface MessageReference extends Written {
  readonly kind: 'message';
  /** The base name of the bundle, where the tag or one around it says which. */
  readonly bundle?: string;
  /** What is put before the key. */
  readonly prefix?: string;
}

/** A path of bean properties, such as `depots[0].town`. It needs no resolver, since it is typed along with EL. */
export interface ExpressionReference extends Written {
  readonly kind: 'expression';
  /** The EL for the object that the path starts from. */
  readonly root: string;
}

/** What a tag can refer to. */
export type Reference = FileReference | MessageReference | ExpressionReference;

/** The value of a tag's attribute as it is written, or as the body of its jsp:attribute gives it. */
export function writtenValueOf(tag: Tag, attribute: string): Excerpt | undefined {
  return tagAttribute(tag, attribute)?.written?.value ?? literalOf(tag, attribute);
}
