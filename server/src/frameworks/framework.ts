import type { BindingKey } from '../java/questions/symbols.js';
import type { TypeText } from '../java/questions/types.js';
import type { LibrarySupport } from '../languages/jsp/taglib/support.js';
import type { JspUnit, Tag } from '../languages/jsp/unit/unit.js';
import type { TagHandler } from '../languages/plugins/api/tags.js';
import type { PagesVersion } from '../project/container/model.js';
import type { Excerpt } from '../text/excerpt.js';
import type { FilePath } from '../text/paths.js';
import type { XmlElement } from '../text/xml.js';
import type { Facts, MemberReference, Sources } from './facts.js';
import type { JavaConventions } from './flows/conventions.js';
import type { JavaSources, SourceClass } from './java-sources.js';
import type { Reference } from './reference.js';

/** All that jspls knows of one web framework or tag library. It does no I/O: the layers above hand it what it reads. */
export interface Framework {
  /** Its tag libraries. JSTL's classes, for one, depend on the container's version. */
  libraries?(version: PagesVersion): readonly Library[];
  /** What the use of a tag file refers to, where that file hands an attribute on to one of its tags. */
  referencesThroughTagFile?(tag: Tag, parents: readonly Tag[]): Reference[];
  /** How its Java sets attributes and selects views. */
  readonly java?: JavaConventions;
  /** Reads an XML, properties or YAML file that may configure it. */
  readConfiguration?(text: string, file: FilePath): Partial<Configuration>;
  /** What it reads of an application's Java and configuration, and what it makes of that. */
  readonly application?: {
    /** Matches the text of a Java file that is worth reading. */
    readonly trigger?: RegExp;
    /** The root elements of its XML files. */
    readonly xmlRoots?: readonly string[];
    describe?(sources: Sources): Partial<Facts>;
  };
  /** The Java that it names in ways of its own, in its XML files and in strings. */
  readonly members?: {
    /** Matches the text of a file that may have some. */
    readonly trigger: RegExp;
    /** `text` is that of the whole file. */
    inXml?(root: XmlElement, sources: Sources, text: Excerpt): MemberReference[];
    inJava?(owner: SourceClass, java: JavaSources): MemberReference[];
  };
  /** The types of the attributes that it sets by itself, by their names. */
  readonly attributes?: Readonly<Record<string, TypeText>>;
  /** Its classes and interfaces of which pages never meet a subtype with more properties. */
  readonly closedTypes?: readonly BindingKey[];
  /** What the translator should know of its tag libraries. */
  readonly support?: LibrarySupport;
}

export interface Library extends TagHandler {
  /** The names that a tag's attributes refer to. `parents` are the tags around it, the outermost first. */
  referencesIn?(tag: Tag, parents: readonly Tag[], unit: JspUnit): Reference[];
}

export interface Configuration {
  /** The folders that view names may be resolved in. */
  readonly viewPrefixes: readonly string[];
  readonly layouts: readonly LayoutDefinition[];
}

/** A view that is put together from several pages, as by Tiles. */
export interface LayoutDefinition {
  readonly name: string;
  readonly parent: string | undefined;
  /** Paths of pages and names of other definitions, by attribute. The template is under the empty name. */
  readonly parts: ReadonlyMap<string, readonly string[]>;
}
