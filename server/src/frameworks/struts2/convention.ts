// The actions and results that the convention plug-in derives from the names of classes and pages, and from annotations.
import path from 'node:path';
import type { JavaAnnotation } from '../../search/java-outline.js';
import type { Excerpt } from '../../text/excerpt.js';
import type { FilePath } from '../../text/paths.js';
import { isComputed } from '../computed.js';
import type { Route, Sources } from '../facts.js';
import { placeOf, simpleNameOf, standingFor, type Scope, type SourceClass } from '../java-sources.js';
import type { NameReference } from '../reference.js';
import { dispatchTo } from '../servlet/application.js';
import { joinUrl, regExpOf, withoutExtension } from '../url-patterns.js';
import { itemsOf } from '../xml-values.js';
import {
  destinationsOf,
  globalDestinationsIn,
  lineageOf,
  routesOfAction,
  stackOf,
  usualResultTypeIn,
  type Result,
  type Settings,
} from './packages.js';

const DEFAULTS = {
  'result.path': '/WEB-INF/content/',
  'action.suffix': 'Action',
  'action.packages': '',
  'action.name.separator': '-',
  'action.name.lowercase': 'true',
  'action.mapAllMatches': 'false',
  'default.parent.package': 'convention-default',
  'package.locators': 'action,actions,struts,struts2',
  'package.locators.basePackage': '',
  'package.locators.disable': 'false',
  'exclude.packages': 'org.apache.struts.*,org.apache.struts2.*',
};
const RESULT_FILE = /\.(?:jsp[xf]?|html?|ftl|vm)$/;

/** An annotation, with the place that gives its constants their meaning. */
type Placed = Scope & { readonly annotation: JavaAnnotation };

interface Action {
  readonly owner: SourceClass;
  readonly name: string;
  readonly namespace: string;
  readonly methodName: string;
  readonly declared?: Placed;
}

export class Convention {
  /** The pages and templates that may be results, by their paths in the web root. */
  private readonly pages: ReadonlyMap<string, FilePath>;
  private readonly packages: readonly string[];
  private readonly locators: readonly string[];
  /** Set once something is met that may change the actions, and is not followed. */
  isUnsure = false;

  constructor(
    private readonly sources: Sources,
    private readonly settings: Settings,
  ) {
    this.pages = this.pagesIn(this.setting('result.path'));
    this.packages = itemsOf(this.setting('action.packages'));
    this.locators =
      this.setting('package.locators.disable') === 'true' ? [] : itemsOf(this.setting('package.locators'));
  }

  /** Whether there is a page that only this plug-in would show. `named` are the paths that other results lead to. */
  hasPagesBeside(named: ReadonlySet<string>): boolean {
    return [...this.pages.keys()].some(page => !named.has(page));
  }

  routes(named: ReadonlySet<string>): Route[] {
    const actions = this.actionClasses().flatMap(owner => this.actionsOf(owner));
    const chained = new Set(
      actions
        .flatMap(action => this.resultsOf(action))
        .flatMap(({ type, text }) => (type === 'chain' ? text?.text : [])),
    );
    const routes = actions.flatMap(action => this.routesOf(action, chained));
    const shown = new Set([...named, ...routes.flatMap(({ leadsTo }) => leadsTo.map(pathOfResult))]);
    const taken = new Set(routes.map(({ action }) => joinUrl(action?.namespace ?? '', action?.name ?? '')));
    const all = [...routes, ...[...this.pages].flatMap(page => this.routesOfPage(page, shown, taken))];
    // The action `index` also answers at its folder.
    const folders = all.flatMap(route => {
      const { name, namespace = '' } = route.action ?? {};
      if (name !== 'index' || route.url !== all.find(other => other.at === route.at)?.url) return [];
      const action = { name: path.posix.basename(namespace), namespace: path.posix.dirname(joinUrl(namespace)) };
      return { ...route, url: joinUrl(namespace), written: [], action: action.name === '' ? undefined : action };
    });
    return [...all, ...folders];
  }

  private setting(name: keyof typeof DEFAULTS): string {
    return this.settings.constant(`struts.convention.${name}`) ?? DEFAULTS[name];
  }

  private pagesIn(folder: string): Map<string, FilePath> {
    return new Map([...this.sources.webFilesIn(joinUrl(folder))].filter(([page]) => RESULT_FILE.test(page)));
  }

  private actionClasses(): SourceClass[] {
    const { java } = this.sources;
    const folders = [...this.locators, ...this.packages.map(name => name.replaceAll('.', '/'))];
    const files = java.files.filter(file => folders.some(each => file.replaceAll('\\', '/').includes(`/${each}/`)));
    // It may give a whole package its namespace.
    this.isUnsure ||= files.some(file => file.endsWith('package-info.java') && java.triggered.includes(file));
    const suffixes = itemsOf(this.setting('action.suffix'));
    const isAction = (owner: SourceClass): boolean =>
      suffixes.some(suffix => owner.name.endsWith(suffix)) ||
      java.namesOfLineage(owner.qualifiedName).some(name => /Action(?:Support)?$/.test(simpleNameOf(name)));
    return files
      .flatMap(file => java.classesIn(file))
      .filter(owner => owner.kind === 'class' && !owner.isAbstract && owner.enclosing.length === 0)
      .filter(owner => this.isScanned(owner.outline.packageName) && isAction(owner));
  }

  private isScanned(name: string): boolean {
    const isListed = this.packages.some(each => `${name}.`.startsWith(`${each}.`));
    const isLocated =
      name.startsWith(this.setting('package.locators.basePackage')) &&
      name.split('.').some(part => this.locators.includes(part));
    const isExcluded = itemsOf(this.setting('exclude.packages')).some(pattern => regExpOf(pattern).test(name));
    return (isListed || isLocated) && !isExcluded;
  }

  private actionsOf(owner: SourceClass): Action[] {
    const { java } = this.sources;
    const suffix = itemsOf(this.setting('action.suffix')).find(each => owner.name.endsWith(each)) ?? '';
    const usual = this.asName(owner.name.slice(0, owner.name.length - suffix.length));
    const methods = java.methodsOf(owner);
    const ofClass = annotationsOf('Action', { owner });
    const declared = [...methods.flatMap(scope => annotationsOf('Action', scope)), ...ofClass];
    const hasExecute =
      methods.some(({ method }) => method.name === 'execute') ||
      java.namesOfLineage(owner.qualifiedName).some(name => !java.classNamed(name) && /Action\w*$/.test(name));
    const isUsualMapped =
      (hasExecute || this.setting('action.mapAllMatches') === 'true') &&
      ofClass.length === 0 &&
      !declared.some(each => each.method?.name === 'execute' || !each.annotation.values.value);
    return this.namespacesOf(owner).flatMap(namespace => [
      ...(isUsualMapped ? [{ owner, name: usual, namespace, methodName: 'execute' }] : []),
      ...declared.map(each => {
        const given = this.textIn(each, 'value')?.text ?? usual;
        const slash = given.lastIndexOf('/');
        return {
          owner,
          name: given.slice(slash + 1),
          namespace: slash < 0 ? namespace : given.slice(0, slash),
          methodName: each.method?.name ?? 'execute',
          declared: each,
        };
      }),
    ]);
  }

  private namespacesOf(owner: SourceClass): string[] {
    const given = this.inheritedBy(owner, 'Namespace');
    if (given.length > 0) return given;
    const name = `${owner.outline.packageName}.`;
    const listed = this.packages.findLast(each => name.startsWith(`${each}.`));
    const located = this.locators
      .map(each => (name.includes(`.${each}.`) ? name.lastIndexOf(`.${each}.`) + each.length + 2 : -1))
      .find(index => index >= 0);
    const rest = name.slice(listed === undefined ? (located ?? name.length) : listed.length + 1, -1);
    return [rest === '' ? '' : `/${this.asName(rest).replaceAll('.', '/')}`];
  }

  /** The values of an annotation on the nearest of a class and its superclasses that has it. */
  private inheritedBy(start: SourceClass, name: string): string[] {
    const lists = this.sources.java.lineageOf(start).map(owner => annotationsOf(name, { owner }));
    return (lists.find(list => list.length > 0) ?? []).map(each => this.textIn(each, 'value')?.text ?? '');
  }

  private textIn(placed: Placed, ...elements: string[]): Excerpt | undefined {
    const [text] = this.sources.java.stringsIn(placed.annotation, placed, ...elements);
    // The constants of results' names are the library's, and their values are not needed.
    this.isUnsure ||= isComputed(text?.text ?? '') && placed.annotation.name !== 'Result';
    return text;
  }

  /** `HelloWorld` is `hello-world`. */
  private asName(text: string): string {
    const name = text.replace(/(?<=^.|\P{Lu})(?=\p{Lu})/gu, this.setting('action.name.separator'));
    return this.setting('action.name.lowercase') === 'true' ? name.toLowerCase() : name;
  }

  private resultsOf({ owner, declared }: Action): Result[] {
    const { java } = this.sources;
    const own = declared?.annotation.nested.map(annotation => ({ ...declared, annotation })) ?? [];
    const ofClasses = java.lineageOf(owner).flatMap(each => annotationsOf('Result', { owner: each }));
    return [...own.filter(({ annotation }) => annotation.name === 'Result'), ...ofClasses].map(placed => {
      const parameters = java.stringsIn(placed.annotation, placed, 'params');
      const parameter = (name: string): Excerpt | undefined =>
        parameters.find((_, index) => index % 2 === 1 && parameters[index - 1]?.text === name);
      const text = this.textIn(placed, 'location') ?? parameter('actionName') ?? parameter('location');
      const usual = /\.(?:ftl|vm)$/.test(text?.text ?? '') ? 'template' : usualResultTypeIn(this.parentsOf(owner));
      return { type: this.textIn(placed, 'type')?.text ?? usual, text, namespace: parameter('namespace')?.text };
    });
  }

  private parentsOf(owner: SourceClass): Settings['packages'] {
    const { packages } = this.settings;
    const [name = this.setting('default.parent.package')] = this.inheritedBy(owner, 'ParentPackage');
    return packages.filter(({ attributes }) => attributes.name === name).flatMap(each => lineageOf(each, packages));
  }

  private routesOf(action: Action, chained: ReadonlySet<string | undefined>): Route[] {
    const { owner, name, namespace, methodName, declared } = action;
    const { java } = this.sources;
    const scope = java.methodsOf(owner).find(({ method }) => method.name === methodName);
    const at = scope?.owner === owner ? placeOf(scope.method, scope) : placeOf(owner, { owner });
    const [root] = this.inheritedBy(owner, 'ResultPath');
    const folder = joinUrl(root ?? this.setting('result.path'), namespace);
    // A result that no page of the action's own name serves may be a page that is called like the result.
    const codes = scope?.method.returns.flatMap(value => java.stringsOf(value, scope)).map(({ text }) => text) ?? [];
    const isResult = (page: string): boolean => {
      const stem = withoutExtension(path.posix.relative(folder, page));
      const isOwn = stem.startsWith(name + this.setting('action.name.separator')) && !stem.includes('/');
      return isOwn || [name, `${name}/index`, ...codes].includes(stem);
    };
    const pages = [...(root === undefined ? this.pages : this.pagesIn(root)).keys()].filter(isResult);
    const written = declared && this.textIn(declared, 'value');
    const isChained = chained.has(name) || this.settings.chained.has(name);
    const facts = {
      written: written ? [written] : [],
      at,
      label: scope ? `${owner.name}.${methodName}` : owner.name,
      stack: isChained ? undefined : stackOf(owner.qualifiedName, java),
      leadsTo: [
        ...this.resultsOf(action).flatMap(each =>
          destinationsOf(each, each.type === 'dispatcher' ? folder : namespace),
        ),
        ...pages.map(page => implied(page, at.file)),
        ...globalDestinationsIn(this.parentsOf(owner), [], this.settings.packages),
      ],
    };
    return routesOfAction(name, namespace, facts, this.settings);
  }

  /** A page is served without an action too. One that is an action's result is not written for that, though. */
  private routesOfPage(
    [page, file]: [string, FilePath],
    shown: ReadonlySet<string>,
    taken: ReadonlySet<string>,
  ): Route[] {
    const url = joinUrl(withoutExtension(path.posix.relative(joinUrl(this.setting('result.path')), page)));
    const [name, namespace] = [path.posix.basename(url), path.posix.dirname(url)];
    const leadsTo = shown.has(page) ? [] : [implied(page, file)];
    const facts = { written: [], at: { file, start: 0, end: 0 }, label: `page ${path.posix.basename(page)}`, leadsTo };
    return taken.has(url) ? [] : routesOfAction(name, namespace, facts, this.settings);
  }
}

/** The path in the web root that a result leads to. */
export function pathOfResult(reference: NameReference): string {
  return joinUrl((reference.kind === 'url' && reference.base) || '', reference.text.text);
}

/** A path that is written nowhere. */
function implied(page: string, file: FilePath): NameReference {
  return { ...dispatchTo(standingFor(page, { file, start: 0, end: 0 }), true), isImplied: true };
}

/** Those on a method, else on the class. Several of one kind stand within its plural, as in `@Actions`. */
function annotationsOf(name: string, scope: Scope): Placed[] {
  return (scope.method ?? scope.owner).annotations
    .flatMap(annotation => (annotation.name === `${name}s` ? annotation.nested : annotation))
    .filter(annotation => annotation.name === name)
    .map(annotation => ({ ...scope, annotation }));
}
