import type { JasperOptions } from '../../../project/container/model.js';
import { resolveWebPath } from '../../../project/web-root.js';
import type { FilePath } from '../../../text/paths.js';
import { errorAt, type Problem } from '../../../text/problem.js';
import type { FileSpan } from '../../../text/span.js';
import { directivesOf } from '../app/directives-of.js';
import type { DocumentKind } from '../app/documents.js';
import { excessOf, sumOf, type PageSize } from '../app/page-size.js';
import type { JspSource } from '../app/source.js';
import type { WebApp } from '../app/web-app.js';
import { NO_IMPLICIT_INCLUDES, type ImplicitInclude, type ImplicitIncludes } from '../app/web-xml.js';
import { MAX_NESTING } from '../syntax/options.js';
import { valueOf, type Directive, type JspTree } from '../syntax/tree.js';
import type { TaglibCatalog } from '../taglib/catalog.js';
import { explainMissingFile } from './missing-file.js';
import { Prefixes } from './prefixes.js';
import { Resolver, type Place } from './resolver.js';
import { settingsOf, type UnitSettings } from './settings.js';
import type { Inclusion, JspUnit, UnitNode } from './unit.js';

export const MAX_INCLUSIONS = 10_000;

export function loadUnit(app: WebApp, catalog: TaglibCatalog, entry: JspSource, kind: DocumentKind): JspUnit {
  return new UnitLoader(app, catalog, entry, kind).load();
}

/** Reads the files of a unit in the order in which they include each other. */
class UnitLoader {
  private readonly problems: Problem[] = [];
  private readonly files = new Map<FilePath, { source: JspSource; tree: JspTree }>();
  private readonly directives: Directive[] = [];
  private readonly implicit: ImplicitIncludes;
  private readonly settings: UnitSettings;
  private readonly options: JasperOptions;
  private readonly prefixes: Prefixes;
  private readonly resolver: Resolver;
  private inclusions = 0;
  private size: PageSize;

  constructor(
    private readonly app: WebApp,
    private readonly catalog: TaglibCatalog,
    private readonly entry: JspSource,
    private readonly kind: DocumentKind,
  ) {
    this.size = entry.size;
    const properties = app.webXml.propertiesOf(entry.webPath);
    this.implicit = kind === 'page' ? properties : NO_IMPLICIT_INCLUDES;
    // A directive anywhere in the unit bears on how all of it is parsed.
    const directives = directivesOf(app, entry, this.implicit);
    const settings = settingsOf(directives, properties, kind === 'tag-file' ? catalog.versionOf(entry) : Infinity);
    this.options = app.optionsFor(entry.webPath);
    this.settings = this.options.trimSpaces ? { ...settings, trimsWhitespace: true } : settings;
    this.prefixes = new Prefixes(app, catalog, entry.webPath, directives, this.problems);
    this.resolver = new Resolver(app.module.container, this.prefixes, this.problems, this.applyDirective.bind(this));
  }

  load(): JspUnit {
    const { kind, entry, settings, options, files, directives } = this;
    const place = { source: entry, chain: [entry], namespaces: new Map(), depth: 0 };
    const include = ({ path, at }: ImplicitInclude): Inclusion | [] => this.include(path, at, undefined, place) ?? [];
    const preludes = this.implicit.preludes.flatMap(include);
    const own = this.resolver.resolve(this.parse(place).children, place);
    const codas = this.implicit.codas.flatMap(include);
    // A page that uses a broken TLD has the error on its directive.
    const used = this.prefixes.bindings.map(({ library }) => library?.file);
    const untoldTlds = this.catalog.startFailures.filter(({ at }) => !used.includes(at.file));
    return {
      kind,
      entry,
      settings,
      options,
      files,
      directives,
      pagesVersion: this.app.module.container.pagesVersion,
      nodes: [...preludes, ...own, ...codas],
      taglibs: this.prefixes.bindings,
      expressions: this.resolver.expressions,
      problems: [...this.app.startFailures, ...this.problems, ...untoldTlds],
    };
  }

  private parse({ source, namespaces }: Place): JspTree {
    const prefixes = new Set<string>();
    const tagDependent: string[] = [];
    for (const name of source.syntax === 'xml' ? [] : source.qualifiedNames) {
      const [prefix = '', localName = ''] = name.split(':');
      const binding = namespaces.get(prefix) ?? this.prefixes.byDirective.get(prefix);
      if (binding) prefixes.add(prefix);
      if (binding?.library?.tag(localName)?.bodyContent === 'tagdependent') tagDependent.push(name);
    }
    const { elIgnored, deferredIsLiteral } = this.settings;
    const attributes = this.options;
    const tree = source.parse({ prefixes: [...prefixes], tagDependent, elIgnored, deferredIsLiteral, attributes });
    if (!this.files.has(source.file)) this.files.set(source.file, { source, tree });
    return tree;
  }

  private applyDirective(directive: Directive, place: Place): UnitNode {
    this.directives.push(directive);
    if (directive.name.text === 'taglib' && place.source.syntax === 'standard') this.prefixes.declare(directive);
    const file = directive.name.text === 'include' ? valueOf(directive, 'file') : undefined;
    return (file && this.include(file.text, file.at, directive, place)) ?? directive;
  }

  private include(path: string, at: FileSpan, directive: Directive | undefined, outer: Place): Inclusion | undefined {
    const source = this.isWithinLimits(at, outer) ? this.sourceToInclude(path, at, outer) : undefined;
    if (!source || !this.hasRoomFor(source, at)) return undefined;
    const place = { ...outer, source, chain: [...outer.chain, source], depth: outer.depth + 1 };
    const children = this.resolver.resolve(this.parse(place).children, place);
    return { kind: 'inclusion', at: directive?.at ?? at, directive, source, children };
  }

  private isWithinLimits(at: FileSpan, { depth }: Place): boolean {
    if (++this.inclusions === MAX_INCLUSIONS + 1) {
      this.problems.push(
        errorAt(at, 'limit', `This page includes files more often than the limit of ${MAX_INCLUSIONS}.`),
      );
    }
    if (depth >= MAX_NESTING) {
      this.problems.push(errorAt(at, 'limit', `Includes and tags nest deeper than the limit of ${MAX_NESTING}.`));
    }
    return this.inclusions <= MAX_INCLUSIONS && depth < MAX_NESTING;
  }

  private hasRoomFor({ size }: JspSource, at: FileSpan): boolean {
    if (excessOf(this.size)) return false;
    this.size = sumOf(this.size, size);
    const excess = excessOf(this.size);
    if (excess) this.problems.push(errorAt(at, 'limit', `With all that it includes, this page ${excess}`));
    return !excess;
  }

  private sourceToInclude(path: string, at: FileSpan, { source: from, chain }: Place): JspSource | undefined {
    const file = this.app.findIncluded(from, path);
    const source = file === undefined ? undefined : this.app.source(file);
    if (!source) {
      const message = explainMissingFile(this.app, resolveWebPath(from.webPath, path));
      this.problems.push(errorAt(at, 'include-not-found', message));
      return undefined;
    }
    const first = chain.findIndex(outer => outer.file === source.file);
    if (first < 0) return source;
    const cycle = [...chain.slice(first), source].map(each => each.webPath).join(' → ');
    this.problems.push(errorAt(at, 'include-cycle', `These files include each other without end: ${cycle}.`));
    return undefined;
  }
}
