import { IMPLICIT_NAMES } from '../../el/implicit-objects.js';
import { parseEl } from '../../languages/jsp/el/parse.js';
import type { CodeSymbol } from '../../references/symbols.js';
import { Excerpt } from '../../text/excerpt.js';
import { isJavaName } from '../../text/java-tokens.js';
import { UserError } from '../../text/user-error.js';
import { isDescriptor, isJavaFile } from '../navigation/file-kinds.js';
import { isType, PACKAGE_KEY } from '../navigation/java-symbols.js';
import type { Found } from '../navigation/symbol-search.js';
import type { Renaming } from './renaming.js';

const XML_NAME = /^[\p{L}_][\p{L}\p{N}_.-]*$/u;
const NOT_FOR_TYPES = ['var', 'yield', 'record', 'sealed', 'permits'];
const RESERVED_PREFIXES = ['jsp', 'jspx', 'java', 'javax', 'jakarta', 'servlet', 'sun', 'sunw', 'xml', 'xmlns'];

export function refuseInvalidNames({ family, names }: Renaming): void {
  for (const { symbol } of family.members) {
    const fault = faultOf(symbol, names.of(symbol));
    if (fault) throw new UserError(`'${names.of(symbol)}' ${fault}.`);
  }
  const unreadable = family.occurrences.find(found => isReadByEl(found) && !isElName(names.at(found), found));
  if (unreadable) throw new UserError(`'${names.at(unreadable)}' is not a valid name in EL, where this one is used.`);
}

export function refuseInvalidTagName(name: string): void {
  if (!XML_NAME.test(name)) throw new UserError(`'${name}' is not a valid name for a tag.`);
}

function faultOf({ kind, key, java }: CodeSymbol, name: string): string | undefined {
  if (kind === 'java' || kind === 'java-local') {
    const segments = key.startsWith(PACKAGE_KEY) ? name.split('.') : [name];
    const isValid =
      segments.every(each => isJavaName(each) && each !== '_') && !(isType(java) && NOT_FOR_TYPES.includes(name));
    return isValid ? undefined : 'is not a valid Java name';
  }
  if (kind === 'prefix' && RESERVED_PREFIXES.includes(name)) return 'is a reserved prefix';
  if (kind === 'variable' || kind === 'scoped-attribute') {
    if (IMPLICIT_NAMES.includes(name)) return 'is an implicit object of EL';
    return isJavaName(name) ? undefined : 'is not a valid name for a variable';
  }
  return XML_NAME.test(name) ? undefined : `is not a valid name for this ${kind.replace('-', ' ')}`;
}

/** A prefix is held to EL's rules too, so that its functions can be called. */
function isReadByEl({ symbol, java, at }: Found): boolean {
  const isElsewhere =
    java !== undefined || isDescriptor(at.file) || isJavaFile(at.file) || symbol.key.startsWith(PACKAGE_KEY);
  return !isElsewhere && symbol.kind !== 'tag' && symbol.kind !== 'tag-attribute';
}

function isElName(name: string, { at, host }: Found): boolean {
  const { expression, problems } = parseEl(Excerpt.of(at.file, name, 0), host.module.container.pagesVersion);
  return expression.kind === 'name' && problems.length === 0;
}
