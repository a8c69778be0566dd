import type { WebPath } from '../../../project/web-root.js';
import type { Excerpt } from '../../../text/excerpt.js';
import { errorAt, type Problem } from '../../../text/problem.js';
import { named } from '../app/directives-of.js';
import type { WebApp } from '../app/web-app.js';
import { valueOf, type Directive, type Element } from '../syntax/tree.js';
import { isNamespaceDeclaration } from '../syntax/xml-forms.js';
import { TAG_FOLDER_URN, TLD_URN, type TaglibCatalog } from '../taglib/catalog.js';
import type { TagLibrary } from '../taglib/model.js';
import { explainUnknownUri } from '../taglib/unknown-uri.js';
import type { TaglibBinding } from './unit.js';

export type Taglibs = ReadonlyMap<string, TaglibBinding>;

/** Binds the prefixes of one unit as its directives and namespace declarations are met. */
export class Prefixes {
  readonly bindings: TaglibBinding[] = [];
  /** What the directives bind. A prefix is here from the start, so that a use before its directive is recognised. */
  readonly byDirective = new Map<string, TaglibBinding>();
  private readonly declared = new Set<string>();
  private readonly reportedLocations = new Set<string>();

  constructor(
    private readonly app: WebApp,
    private readonly catalog: TaglibCatalog,
    /** A relative path to a TLD starts from the page, even when a fragment gives it. */
    private readonly page: WebPath,
    directives: readonly Directive[],
    private readonly problems: Problem[],
  ) {
    for (const directive of named(directives, 'taglib').reverse()) {
      const binding = this.bindingOf(directive);
      if (binding) this.byDirective.set(binding.prefix.text, binding);
    }
  }

  declare(directive: Directive): void {
    const binding = this.bindingOf(directive);
    if (!binding) return;
    const prefix = binding.prefix.text;
    const earlier = this.declared.has(prefix) ? this.byDirective.get(prefix) : undefined;
    this.declared.add(prefix);
    if (earlier && earlier.namespace !== binding.namespace && valueOf(directive, 'uri')) {
      const message = `The prefix '${prefix}' is already bound to '${earlier.location.text}'.`;
      this.problems.push({
        ...errorAt(binding.prefix.at, 'taglib-prefix', message),
        related: [{ at: earlier.prefix.at, message: 'It is bound here.' }],
      });
      this.bindings.push(binding);
      return;
    }
    this.byDirective.set(prefix, binding);
    this.add(binding);
  }

  /** The prefixes in scope inside an element of a JSP document. A namespace that is no library is just XML. */
  within(element: Element, outer: Taglibs): Taglibs {
    const declarations = element.attributes.filter(isNamespaceDeclaration);
    if (declarations.length === 0) return outer;
    const inner = new Map(outer);
    for (const { name, value } of declarations) {
      const prefix = name.slice(Math.min(name.text.length, 'xmlns:'.length));
      const binding = value && this.bindingOfNamespace(prefix, value);
      if (binding) this.add(binding);
      if (binding) inner.set(prefix.text, binding);
      else inner.delete(prefix.text);
    }
    return inner;
  }

  /** The library of a tag in standard syntax. */
  ofTag({ prefix, name }: Element, namespaces: Taglibs): TaglibBinding | undefined {
    const binding = namespaces.get(prefix) ?? this.byDirective.get(prefix);
    if (binding && !namespaces.has(prefix) && !this.declared.has(prefix)) {
      this.declared.add(prefix);
      const message = `The prefix '${prefix}' is used before its taglib directive. Move the directive above this tag.`;
      this.problems.push({
        ...errorAt(name.at, 'taglib-prefix', message),
        related: [{ at: binding.prefix.at, message: 'It is bound here.' }],
      });
    }
    return binding;
  }

  private bindingOf(directive: Directive): TaglibBinding | undefined {
    const [prefix, uri, tagdir] = ['prefix', 'uri', 'tagdir'].map(name => valueOf(directive, name));
    if (!prefix) return undefined;
    if (uri) {
      const namespace = uri.text.startsWith('/') ? TLD_URN + uri.text : uri.text;
      return { prefix, location: uri, namespace, library: this.catalog.byUri(uri.text, this.page) };
    }
    return (
      tagdir && {
        prefix,
        location: tagdir,
        namespace: TAG_FOLDER_URN + tagdir.text,
        library: this.catalog.byFolder(tagdir.text),
      }
    );
  }

  private bindingOfNamespace(prefix: Excerpt, location: Excerpt): TaglibBinding | undefined {
    const namespace = location.text;
    const binding = { prefix, location, namespace };
    if (namespace.startsWith(TAG_FOLDER_URN))
      return { ...binding, library: this.catalog.byFolder(namespace.slice(TAG_FOLDER_URN.length)) };
    if (namespace.startsWith(TLD_URN))
      return { ...binding, library: this.catalog.byUri(namespace.slice(TLD_URN.length), this.page) };
    // These are in nearly every document, and looking one up in vain would open every jar.
    const library = /^(?:http:\/\/www\.w3\.org\/|http:\/\/java\.sun\.com\/JSP\/Page$)/.test(namespace)
      ? undefined
      : this.catalog.byUri(namespace);
    // Without the library, the server takes its tags for plain XML.
    return library && !this.isMissing(library) ? { ...binding, library } : undefined;
  }

  private isMissing({ isStandIn = false }: TagLibrary): boolean {
    return isStandIn && !this.app.module.container.providesJstl;
  }

  private add(binding: TaglibBinding): void {
    this.bindings.push(binding);
    const { location, namespace } = binding;
    const library = binding.library && this.isMissing(binding.library) ? undefined : binding.library;
    if ((library && !library.fault) || this.reportedLocations.has(namespace)) return;
    this.reportedLocations.add(namespace);
    const uri = namespace.replace(TLD_URN, '');
    this.problems.push(
      library
        ? errorAt(location.at, 'broken-taglib', `The tag library '${location.text}' cannot be loaded. ${library.fault}`)
        : {
            ...errorAt(location.at, 'unknown-taglib', explainUnknownUri(uri, this.app, this.catalog)),
            unresolved: uri,
          },
    );
  }
}
