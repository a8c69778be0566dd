import { applicationOf } from '../../../application/application.js';
import { accessorName } from '../../../java/bean-names.js';
import { JSP_NAMESPACE } from '../../../languages/jsp/syntax/options.js';
import { valueOf } from '../../../languages/jsp/syntax/tree.js';
import { TAG_FOLDER_URN } from '../../../languages/jsp/taglib/catalog.js';
import { BOOLEANS, SCOPES } from '../../../languages/jsp/taglib/standard-actions.js';
import {
  attributeDeclarationOf,
  describeLibrary,
  givenAttributes,
  roleOf,
  summarizeAttribute,
  tagDeclarationOf,
} from '../../../page/declarations.js';
import { libraryAt, tagFolders, unboundLibraries } from '../../../page/libraries.js';
import { prose } from '../../../page/markdown.js';
import type { Page } from '../../../page/page.js';
import { elementsAround, type ValuePlace } from '../../../page/place.js';
import { unique } from '../../../project/folders.js';
import { referenceAt } from '../../../references/in-pages.js';
import { archiveEntryOf } from '../../../text/paths.js';
import { unlessUnavailable } from '../../../workspace/unavailable.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { beanNameCompletions, beanPropertyCompletions } from './beans.js';
import { classNameCompletions } from './class-names.js';
import type { Completion, Completions } from './model.js';
import { referenceCompletions } from './references.js';

type Offer = (page: Page, place: ValuePlace) => Completion[] | Promise<Completion[]>;

const CLASS_NAMES = new Set([
  '@page import',
  '@page extends',
  '@tag import',
  '@attribute type',
  '@attribute deferredValueType',
  '@variable variable-class',
  'jsp:useBean class',
  'jsp:useBean type',
]);

const FLAG_TYPE = /^(?:boolean|java\.lang\.Boolean)$/;
const DATE_STYLES = ['default', 'short', 'medium', 'long', 'full'];

/** By the role of the tag or directive, and the name of the attribute. */
const OFFERS = new Map<string, Offer>([
  [
    '@taglib uri',
    (page, place) => locations(page, place, [...new Set([...page.jsp.catalog.uris().keys(), ...tldPaths(page)])]),
  ],
  ['@taglib tagdir', (page, place) => words(place, tagFolders(page))],
  ['@taglib prefix', usualPrefix],
  ['jsp:getProperty name', beanNameCompletions],
  ['jsp:setProperty name', beanNameCompletions],
  ['jsp:getProperty property', (page, place) => beanPropertyCompletions(page, place, 'read')],
  ['jsp:setProperty property', (page, place) => beanPropertyCompletions(page, place, 'write')],
  ['jsp:attribute name', attributesOfParent],
  ['jsp:invoke fragment', fragmentAttributes],
  ['formatNumber type', (_, place) => words(place, ['number', 'currency', 'percent'])],
  ['formatDate type', (_, place) => words(place, ['date', 'time', 'both'])],
  ['formatDate dateStyle', (_, place) => words(place, DATE_STYLES)],
  ['formatDate timeStyle', (_, place) => words(place, DATE_STYLES)],
]);

/** What may stand between the quotes of an attribute of a directive or action. */
export async function valueCompletions(
  workspace: Workspace,
  page: Page,
  place: ValuePlace,
  offset: number,
  signal?: AbortSignal,
): Promise<Completions> {
  const { owner, attribute, value } = place;
  const name = attribute.name.text;
  const role = `${roleOf(owner)} ${name}`;
  if (namesClass(place)) return classNameCompletions(page, offset, signal);
  const reference = referenceAt(page, offset);
  if (reference) return { items: await referenceCompletions(workspace, page, reference, offset) };
  // A value is replaced whole, which must not cost the user an expression.
  if (attribute.parts.some(part => part.kind !== 'text') || /[\r\n]/.test(value.text)) return { items: [] };
  if (/^(?:setB|b)undle basename$/.test(role)) {
    const { bundles } = await applicationOf(workspace, page.host).model();
    return { items: words(place, unique(bundles.likely.map(bundle => bundle.baseName))) };
  }
  const offer = OFFERS.get(role) ?? (name.startsWith('xmlns') ? namespaces : usualValues);
  return { items: await offer(page, place) };
}

export function namesClass({ owner, attribute }: ValuePlace): boolean {
  return CLASS_NAMES.has(`${roleOf(owner)} ${attribute.name.text}`);
}

function words({ value }: ValuePlace, labels: readonly string[]): Completion[] {
  return labels.map(label => ({ label, kind: 'value', replaces: value.at }));
}

async function usualValues(page: Page, place: ValuePlace): Promise<Completion[]> {
  const declaration = attributeDeclarationOf(page, place.owner, place.attribute.name.text);
  if (declaration?.values) return words(place, declaration.values);
  const isFlag =
    FLAG_TYPE.test(declaration?.type ?? '') ||
    /^(?:escapeXml|htmlEscape|javaScriptEscape)$/.test(declaration?.name ?? '');
  if (isFlag) return words(place, BOOLEANS);
  if (/^(?:to)?scope$/i.test(declaration?.name ?? '')) return words(place, SCOPES);
  return (await setterTakesFlag(page, place)) ? words(place, BOOLEANS) : [];
}

/** Most TLDs give no types, and leave them to the handler's setters. */
async function setterTakesFlag(page: Page, { owner, attribute }: ValuePlace): Promise<boolean> {
  const handler = owner.kind === 'element' ? tagDeclarationOf(page, owner)?.handlerClass : undefined;
  const [summary] =
    (handler !== undefined && (await unlessUnavailable(page.host.compiler?.summarize([handler])))) || [];
  const setter = accessorName('set', attribute.name.text);
  const methods = summary?.methods ?? [];
  return methods.some(({ name, parameterTypes }) => name === setter && FLAG_TYPE.test(parameterTypes.join()));
}

function locations(page: Page, { value }: ValuePlace, all: readonly string[]): Completion[] {
  return all.map(label => {
    const library = libraryAt(page, label);
    return {
      label,
      kind: 'package',
      replaces: value.at,
      detail: library?.shortName,
      documentation: library && describeLibrary(library),
    };
  });
}

/** Older applications name their libraries by path, and a TLD need not have a URI. */
function tldPaths({ jsp, host }: Page): string[] {
  return jsp.catalog
    .tldFiles()
    .flatMap(file => (archiveEntryOf(file) ? [] : (host.module.webRoot.webPathOf(file) ?? [])));
}

function namespaces(page: Page, place: ValuePlace): Completion[] {
  const folders = tagFolders(page).map(folder => TAG_FOLDER_URN + folder);
  return locations(page, place, [JSP_NAMESPACE, ...page.jsp.catalog.uris().keys(), ...folders]);
}

function usualPrefix(page: Page, place: ValuePlace): Completion[] {
  const folder = valueOf(place.owner, 'tagdir')?.text;
  const location = folder ? TAG_FOLDER_URN + folder : valueOf(place.owner, 'uri')?.text;
  const prefixes = location
    ? [libraryAt(page, location)?.shortName ?? '']
    : unboundLibraries(page).map(each => each.prefix);
  return words(place, [...new Set(prefixes)].filter(Boolean));
}

function attributesOfParent(page: Page, { owner, value }: ValuePlace): Completion[] {
  const parent = elementsAround(page, owner.at.start + 1).at(-1);
  const given = parent ? givenAttributes(parent).filter(name => name !== value.text) : [];
  return ((parent && tagDeclarationOf(page, parent)?.attributes) ?? [])
    .filter(({ name }) => !given.includes(name))
    .map(each => ({
      label: each.name,
      kind: 'property',
      replaces: value.at,
      detail: summarizeAttribute(each),
      documentation: prose(each.description),
    }));
}

function fragmentAttributes({ unit }: Page, place: ValuePlace): Completion[] {
  const fragments = unit.directives.filter(
    each => each.name.text === 'attribute' && valueOf(each, 'fragment')?.text === 'true',
  );
  return words(
    place,
    fragments.flatMap(directive => valueOf(directive, 'name')?.text ?? []),
  );
}
