import { valueOf } from '../../languages/jsp/syntax/tree.js';
import type { TagLibrary } from '../../languages/jsp/taglib/model.js';
import { SCOPES } from '../../languages/jsp/taglib/standard-actions.js';
import {
  childrenOf,
  isBlank,
  tagAttribute,
  type JspUnit,
  type Tag,
  type UnitNode,
} from '../../languages/jsp/unit/unit.js';

// Nearly every application uses JSTL, and running its checks takes a second JVM. These functions recognise the usual
// ways to use its tags, which those checks are known to pass. They never refuse: all else goes to the real classes.

type IsUsual = (tag: Tag, around: readonly string[]) => boolean;

const JSTL = 'org.apache.taglibs.standard';

// eslint-disable-next-line no-control-regex -- With one of these in it, the XML view cannot be parsed.
const NOT_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;

const has = (tag: Tag, attribute: string): boolean => tagAttribute(tag, attribute) !== undefined;
const contentOf = (tag: Tag): UnitNode[] => tag.body.filter(node => node.kind !== 'comment' && !isBlank(node));
const isEmpty = (tag: Tag): boolean => contentOf(tag).length === 0;

/** The names of the tags in a body, with `?` for anything that is not of the same library. */
function namesIn(tag: Tag): string {
  return contentOf(tag)
    .map(node => (node.kind === 'tag' && node.library === tag.library ? `${node.element.localName} ` : '? '))
    .join('');
}

const valueOrBody: IsUsual = tag => has(tag, 'value') === isEmpty(tag);

const CORE: Readonly<Record<string, IsUsual>> = {
  choose: tag => /^(?:when )+(?:otherwise )?$/.test(namesIn(tag)),
  import: tag => !has(tag, 'varReader') && /^(?:param )*$/.test(namesIn(tag)),
  param: (_tag, around) =>
    around.some(name => ['import', 'url', 'redirect'].includes(name)) && !around.includes('param'),
  out: tag => !has(tag, 'default') || isEmpty(tag),
  set: tag => !has(tag, 'value') || isEmpty(tag),
};

const FORMATTING: Readonly<Record<string, IsUsual>> = {
  message: tag => has(tag, 'key') || !isEmpty(tag),
  bundle: tag => !isEmpty(tag),
  param: (tag, around) => around.includes('message') && valueOrBody(tag, around),
  formatNumber: valueOrBody,
  parseNumber: valueOrBody,
  parseDate: valueOrBody,
};

const USUAL_TAGS = new Map([
  [`${JSTL}.tlv.JstlCoreTLV`, CORE],
  [`${JSTL}.tlv.JstlFmtTLV`, FORMATTING],
]);

export function passesValidator(unit: JspUnit, library: TagLibrary): boolean {
  // JSTL 1.0 has parameters with which it checks its own kind of EL.
  const usual = library.validator?.parameters.size === 0 ? USUAL_TAGS.get(library.validator.className) : undefined;
  if (!usual || [...unit.files.values()].some(({ source }) => NOT_XML.test(source.text))) return false;

  const allAreUsual = (nodes: readonly UnitNode[], around: readonly string[]): boolean => {
    for (const node of nodes) {
      const tag = node.kind === 'tag' && node.library === library ? node : undefined;
      const name = tag?.declaration?.name ?? '';
      if (tag && !(hasUsualAttributes(tag) && (usual[name]?.(tag, around) ?? true))) return false;
      if (!allAreUsual(childrenOf(node), tag && !around.includes(name) ? [...around, name] : around)) return false;
    }
    return true;
  };
  return allAreUsual(unit.nodes, []);
}

function hasUsualAttributes({ element, attributes }: Tag): boolean {
  const [variable, scope] = [valueOf(element, 'var'), valueOf(element, 'scope')];
  const isScopeUsual = !scope || (variable !== undefined && SCOPES.includes(scope.text));
  const isPlain = attributes.every(({ name, written }) => written && !name.text.includes(':'));
  return isPlain && isScopeUsual && variable?.text !== '';
}

export function passesExtraInfo(tag: Tag): boolean {
  const className = tag.declaration?.extraInfoClass;
  if (className === `${JSTL}.tei.ForEachTEI`) return has(tag, 'items') || (has(tag, 'begin') && has(tag, 'end'));
  return className === `${JSTL}.tei.ImportTEI` && !has(tag, 'varReader');
}
