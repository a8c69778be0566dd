// What frameworks say of an application, once they have read its Java and configuration.
import type { Excerpt } from '../text/excerpt.js';
import type { FilePath } from '../text/paths.js';
import type { FileSpan } from '../text/span.js';
import type { XmlElement } from '../text/xml.js';
import type { JavaSources, SourceClass } from './java-sources.js';
import type { FrameworkName, NameReference, NameSpace } from './reference.js';

/** What a framework is given to read. */
export interface Sources {
  readonly java: JavaSources;
  /** The root elements of this name, among those that frameworks list as theirs. Of `web-app`, only the real one. */
  xml(root: string): readonly XmlElement[];
  /** The values that `application.properties`, `struts.properties` and their like give a setting. */
  settings(name: string): string[];
  /** Whether the name of a jar on the class path matches. */
  hasLibrary(name: RegExp): boolean;
  /** Whether a jar on the class path has this package. */
  librariesHold(packageName: string): boolean;
  /** The files at any depth in a folder of the web root, by their paths there. */
  webFilesIn(webPath: string): ReadonlyMap<string, FilePath>;
  webPathOf(file: FilePath): string | undefined;
}

/** A URL and what serves it. */
export interface Route {
  readonly framework: FrameworkName;
  /** From the application's root. `*` and `{name}` stand for text within a segment, and `**` for any segments. */
  readonly url: string;
  /** The pieces of text that give the URL its last segments, in order. */
  readonly written: readonly Excerpt[];
  /** It also serves its URL with any extension, as Spring's handlers did before 5.3. */
  readonly takesAnyExtension?: boolean;
  /** Its wildcards do not fit a last segment that has a dot. */
  readonly takesNoExtension?: boolean;
  /** Empty for all. */
  readonly methods: readonly string[];
  /** The name of the handler, or its element. */
  readonly at: FileSpan;
  /** Such as `OrderController.show`. */
  readonly label: string;
  /** Where the request may go next. */
  readonly leadsTo: readonly NameReference[];
  /** How its framework's tags name it, where that is not by its URL. */
  readonly action?: { readonly name: string; readonly namespace: string; readonly alias?: string };
  readonly templates?: Templates;
  readonly form?: Form;
  /** The classes whose properties its pages can name without a variable. Undefined where they are not all known. */
  readonly stack?: readonly string[];
  /** The attributes that it gives its views. Undefined where they are not all known. */
  readonly attributes?: readonly string[];
}

/** What an action with wildcards makes of the name that it is asked for. `{1}` stands for what the first has matched. */
export interface Templates {
  readonly className?: string;
  readonly method?: string;
  /** What it shows unless code of the project's decides otherwise. */
  readonly page?: string;
  /** The methods that may be asked for. Undefined where a superclass is out of sight. */
  methodsOf?(source: SourceClass): string[] | undefined;
}

/** What a request's parameters are bound to. */
export interface Form {
  readonly classes: readonly string[];
  /** For a form that is declared in XML and has no class: the space of its fields' names. */
  readonly fields?: NameSpace;
  /** The parameters that the handler takes by themselves. */
  readonly parameters?: readonly string[];
}

/** A name that configuration or Java declares, for others to refer to. */
export interface Declared {
  readonly space: NameSpace;
  readonly name: Excerpt;
  readonly description?: string;
  /** What it belongs to: the definition of a layout's attribute, and the file of the action that has a forward. */
  readonly owner?: string;
  /** For a form bean. */
  readonly form?: Form;
  readonly leadsTo?: readonly NameReference[];
}

export interface BundleSetting {
  readonly framework: FrameworkName;
  /** As configured: `shop.messages`, `classpath:text/*` or `/WEB-INF/labels`. */
  readonly baseName: string;
  /** The name by which a tag chooses it, where it is not the default. */
  readonly id?: string;
}

/** URLs under which a framework serves files. */
export interface StaticMapping {
  readonly url: string;
  /** Folders of the web root, or with `classpath:` of the class path. */
  readonly locations: readonly string[];
}

/** Something was seen that may supply names which the model lacks, so that a name it does not find is no fault. */
export interface Doubt {
  readonly about: NameReference['kind'];
  /** The pattern of the URLs, the framework, or the space of names that is meant. All of them where undefined. */
  readonly within?: string;
}

export interface Facts {
  readonly routes: readonly Route[];
  /** Those in Java and configuration. */
  readonly references: readonly NameReference[];
  readonly declarations: readonly Declared[];
  readonly viewResolvers: readonly { readonly prefix: string; readonly suffix: string }[];
  readonly bundles: readonly BundleSetting[];
  readonly staticMappings: readonly StaticMapping[];
  readonly welcomeFiles: readonly string[];
  /** The attributes that may reach any page, from a filter, an advice or the session. */
  readonly globalAttributes: readonly string[];
  readonly doubts: readonly Doubt[];
  /** What a server that reads annotations refuses to start with. The reason follows "since". */
  readonly startFailures: readonly { readonly at: FileSpan; readonly reason: string }[];
}

export function mergeFacts(parts: readonly Partial<Facts>[]): Facts {
  return {
    routes: parts.flatMap(part => part.routes ?? []),
    references: parts.flatMap(part => part.references ?? []),
    declarations: parts.flatMap(part => part.declarations ?? []),
    viewResolvers: parts.flatMap(part => part.viewResolvers ?? []),
    bundles: parts.flatMap(part => part.bundles ?? []),
    staticMappings: parts.flatMap(part => part.staticMappings ?? []),
    welcomeFiles: parts.flatMap(part => part.welcomeFiles ?? []),
    globalAttributes: parts.flatMap(part => part.globalAttributes ?? []),
    doubts: parts.flatMap(part => part.doubts ?? []),
    startFailures: parts.flatMap(part => part.startFailures ?? []),
  };
}

/** The doubt, where there is a reason for it. */
export function doubtIf(reason: boolean, about: Doubt['about'], within?: string): Doubt[] {
  return reason ? [{ about, within }] : [];
}

/** A place outside Java code, or a string within it, that names a class or one of its members. */
export type MemberReference = { readonly text: Excerpt } & (
  | { readonly kind: 'class' | 'method' | 'field'; readonly className: string }
  /** The first step of a path. Without a class, only its name is known. */
  | { readonly kind: 'property'; readonly className: string | undefined }
);
