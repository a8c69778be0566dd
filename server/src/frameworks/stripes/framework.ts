import type { Tag } from '../../languages/jsp/unit/unit.js';
import type { TagUse, TagVariable } from '../../languages/plugins/api/tags.js';
import { Excerpt } from '../../text/excerpt.js';
import { doubtIf, type Facts, type Route, type Sources } from '../facts.js';
import type { Framework } from '../framework.js';
import { annotationOf, placeOf, type JavaSources, type MethodScope, type SourceClass } from '../java-sources.js';
import {
  enclosingTag,
  fromAttributes,
  writtenValueOf,
  type ActionReference,
  type NameReference,
  type Reference,
  type UrlReference,
} from '../reference.js';
import { dispatchTo } from '../servlet/application.js';
import { registrationsOf } from '../servlet/registrations.js';
import { handlerOf } from '../tag-table.js';
import { joinUrl } from '../url-patterns.js';
import { itemsOf } from '../xml-values.js';

const URIS = ['stripes', 'stripes-dynattr'].map(name => `http://stripes.sourceforge.net/${name}.tld`);
const FIELDS = /^(?:text|textarea|password|hidden|checkbox|radio|select|file)$/;
const RESOLUTIONS = ['ForwardResolution', 'RedirectResolution'];

export const stripes: Framework = {
  libraries: () => [{ ...handlerOf(URIS, { useActionBean: beanVariableOf }), referencesIn }],
  application: { trigger: /ActionBean\b|\bResolution\b/, describe },
};

function beanVariableOf({ attributes }: TagUse): TagVariable[] {
  return ['var', 'id'].map(attribute => ({ name: { attribute }, type: attributes.beanclass }));
}

function referencesIn(tag: Tag, parents: readonly Tag[]): Reference[] {
  const { localName } = tag.element;
  const [target] = targetsOf(enclosingTag(parents, 'form', tag));
  const isInLayout = /^layout-render$/.test(localName);
  return [
    ...targetsOf(tag),
    ...fromAttributes(tag, isInLayout ? ['name'] : [], text => dispatchTo(text)),
    // Stripes passes over a parameter that it cannot bind, and an action bean may read one by itself.
    ...fromAttributes(tag, FIELDS.test(localName) ? ['name'] : [], text =>
      target ? { kind: 'expression', text, root: { kind: 'form', target }, isLenient: true } : [],
    ),
    ...fromAttributes(tag, ['event'], text => eventOf(tag, text)),
  ];
}

function targetsOf(tag: Tag | undefined): (ActionReference | UrlReference)[] {
  const beanClass = tag && writtenValueOf(tag, 'beanclass');
  if (beanClass) return [{ kind: 'action', framework: 'stripes', text: beanClass }];
  const url =
    tag &&
    ['action', 'href', ...(tag.element.localName === 'url' ? ['value'] : [])]
      .map(name => writtenValueOf(tag, name))
      .find(text => text);
  return url ? [{ kind: 'url', text: url }] : [];
}

function eventOf(tag: Tag, text: Excerpt): Reference[] {
  const className = writtenValueOf(tag, 'beanclass')?.text;
  return className === undefined ? [] : [{ kind: 'declared', space: `event of ${className}`, text }];
}

function describe(sources: Sources): Partial<Facts> {
  const { java } = sources;
  const filters = registrationsOf(sources, /\b(?:StripesFilter|DynamicMappingFilter)$/);
  if (filters.length === 0) return {};
  const beans = java.classes.filter(
    owner =>
      !owner.isAbstract &&
      java
        .namesOfLineage(owner.qualifiedName)
        .slice(1)
        .some(name => /(?:^|\.)ActionBean$/.test(name)),
  );
  const packages = filters.flatMap(({ parameters }) => itemsOf(parameters.get('ActionResolver.Packages')));
  const hasOthers =
    packages.some(name => sources.librariesHold(name)) ||
    filters.some(({ parameters }) => parameters.has('ActionResolver.Class')) ||
    java.classes.some(({ supertypes }) => supertypes.some(name => name.endsWith('ActionResolver')));
  return {
    routes: beans.flatMap(bean => routesOf(bean, java)),
    references: java
      .callsOf(...RESOLUTIONS)
      .flatMap(placed => destinationsOf({ ...placed, method: { ...placed.method, calls: [placed.call] } }, java)),
    declarations: beans.flatMap(bean =>
      eventsOf(bean, java).map(name => ({ space: `event of ${bean.qualifiedName}` as const, name })),
    ),
    // For a URL without a bean, Stripes looks for a page of a similar name.
    doubts: [
      ...doubtIf(hasOthers, 'url'),
      ...doubtIf(hasOthers, 'action', 'stripes'),
      ...doubtIf(true, 'url', '/**/*.action'),
    ],
  };
}

function routesOf(bean: SourceClass, java: JavaSources): Route[] {
  const [binding] = java.stringsIn(annotationOf(bean, /^UrlBinding$/), { owner: bean }, 'value');
  const route = {
    framework: 'stripes' as const,
    written: binding ? [binding] : [],
    methods: [],
    at: placeOf(bean, { owner: bean }),
    label: bean.name,
    action: { name: bean.qualifiedName, namespace: '' },
    form: { classes: [bean.qualifiedName] },
    leadsTo: java.methodsOf(bean).flatMap(scope => destinationsOf(scope, java)),
  };
  // The parameters at the end of a binding may be left out, and an event may follow any.
  if (binding) return [{ ...route, url: joinUrl(binding.text.replace(/\/\{.*/, '/**')) }];
  const path = bean.qualifiedName.replace(/^.*\b(?:web|www|stripes|action)\./, '').replace(/(?:Action)?(?:Bean)?$/, '');
  return [{ ...route, url: `/${path.replaceAll('.', '/')}.action` }];
}

function destinationsOf(scope: MethodScope, java: JavaSources): NameReference[] {
  return scope.method.calls
    .filter(({ name }) => RESOLUTIONS.includes(name))
    .flatMap(({ name, arguments: [first] }) =>
      java
        .stringsOf(first, scope)
        .map(text => ({ kind: 'url' as const, text, isDispatch: name === 'ForwardResolution' })),
    );
}

function eventsOf(bean: SourceClass, java: JavaSources): Excerpt[] {
  return java.methodsOf(bean).flatMap(scope => {
    const { owner, method } = scope;
    const given = java.stringsIn(annotationOf(method, /^HandlesEvent$/), scope, 'value');
    return given.length === 0 && method.isPublic && method.type.endsWith('Resolution')
      ? [Excerpt.of(owner.file, method.name, method.start)]
      : given;
  });
}
