// A framework declares a reference once. Checking, completion, hover, definition, references and rename follow from that.

import { literalOf, tagAttribute, type Tag } from '../languages/jsp/unit/unit.js';
import type { Excerpt } from '../text/excerpt.js';

export type FrameworkName = 'servlet' | 'jstl' | 'spring' | 'struts1' | 'struts2' | 'stripes';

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

/** A path within the application, which a handler or a file may serve. */
export interface UrlReference extends Written {
  readonly kind: 'url';
  /** The server follows it, in a forward or an include. Unlike a browser, it reaches what lies in WEB-INF. */
  readonly isDispatch?: boolean;
  /** No context path stands before it, so it may be meant for another application on the same host. */
  readonly isFromHost?: boolean;
  /** The URL that it is appended to, as to the prefix of a Struts module. */
  readonly base?: string;
  /** Without a base, it is appended to the prefix of the request's module, whichever that is. */
  readonly isInModule?: boolean;
  /** A script may append more segments to it. */
  readonly mayBeStart?: boolean;
  /** It is not written anywhere, but follows from a convention. */
  readonly isImplied?: boolean;
  /** The HTTP method, where a form gives it. */
  readonly method?: string;
}

/** A handler by the name that its framework's tags know it by. */
export interface ActionReference extends Written {
  readonly kind: 'action';
  readonly framework: FrameworkName;
  /** Undefined where it is that of the request. */
  readonly namespace?: string;
}

/** A name for view resolvers. */
export interface ViewReference extends Written {
  readonly kind: 'view';
  /** It is not written anywhere, but made from the handler's URL. */
  readonly isImplied?: boolean;
}

/** The key of a message. */
export interface MessageReference extends Written {
  readonly kind: 'message';
  /** Whose rules choose the bundles. Without one, those are searched that look as if they hold messages. */
  readonly framework?: FrameworkName;
  /** The base names of the bundles, where the page says which. */
  readonly baseNames?: readonly string[];
  /** The name under which the configuration knows the bundle. */
  readonly bundleId?: string;
  /** What is put before the key. */
  readonly prefix?: string;
}

/** The fields of each form that is declared in XML, and the events of each action bean, are a space of their own. */
export type NameSpace =
  | 'definition'
  | 'layout-attribute'
  | 'forward'
  | 'form-bean'
  | 'view-bean'
  | `field of ${string}`
  | `event of ${string}`;

/** Something that configuration declares by name. */
export interface DeclaredReference extends Written {
  readonly kind: 'declared';
  readonly space: NameSpace;
}

/** The field of a form that is declared in XML. For a form with a class it finds nothing, and is silent. */
export interface FieldReference extends Written {
  readonly kind: 'field';
  readonly form: FormRoot;
}

/** The attribute that a form takes its values from. */
export interface FormObjectReference extends Written {
  readonly kind: 'form-object';
  /** The text is the tag's name where the page leaves this to a default. */
  readonly name: string;
  /** A tag around the form decides whether it is shown, so it may never be on some ways to the page. */
  readonly isConditional: boolean;
}

export type FormRoot =
  /** What the handler of a form binds its fields to. */
  | { readonly kind: 'form'; readonly target: UrlReference | ActionReference; readonly field?: string }
  /** A form bean of this name, else the attribute. */
  | { readonly kind: 'bean'; readonly name: string };

/** The object that a path starts from. */
export type Root =
  | FormRoot
  | { readonly kind: 'el'; readonly code: string }
  /** The actions that show the page. */
  | { readonly kind: 'stack' }
  /** The value of an earlier path, which is known by its text's place. */
  | { readonly kind: 'path'; readonly text: Excerpt }
  /** With `isOfCollection`, that of a map is not known. */
  | { readonly kind: 'element'; readonly of: Root; readonly isOfCollection?: boolean }
  | { readonly kind: 'any'; readonly of: readonly Root[] }
  | { readonly kind: 'unknown' };

/**
 * A path of bean properties, such as `depots[0].town`. It needs no resolver, since it is typed along with EL. Of an
 * optional one, only a plain misspelling is reported.
 */
export interface ExpressionReference extends Written {
  readonly kind: 'expression';
  readonly root: Root;
  /** A setter or a public field will do in place of a getter. */
  readonly isLenient?: boolean;
}

/** A reference that a resolver serves. */
export type NameReference =
  | FileReference
  | UrlReference
  | ActionReference
  | ViewReference
  | MessageReference
  | DeclaredReference
  | FieldReference
  | FormObjectReference;

/** What a tag can refer to. */
export type Reference = NameReference | ExpressionReference;

/** The value of a tag's attribute as it is written, or as the body of its jsp:attribute gives it. */
export function writtenValueOf(tag: Tag, attribute: string): Excerpt | undefined {
  return tagAttribute(tag, attribute)?.written?.value ?? literalOf(tag, attribute);
}

/** The references that `make` gives for those of these attributes that a tag has. */
export function fromAttributes(
  tag: Tag,
  attributes: readonly string[],
  make: (text: Excerpt) => Reference | Reference[],
): Reference[] {
  return attributes.flatMap(attribute => writtenValueOf(tag, attribute) ?? []).flatMap(make);
}

/** The innermost of the tags around one that has this name and the same prefix, or any prefix where `tag` is left out. */
export function enclosingTag(parents: readonly Tag[], name: string, tag?: Tag): Tag | undefined {
  return parents.findLast(
    ({ element }) => element.localName === name && (!tag || element.prefix === tag.element.prefix),
  );
}
