import type { UnitContext } from '../tags/handler.js';
import { checkBodies } from './bodies.js';
import { checkDirectives } from './directives.js';
import { checkExpressions } from './expressions.js';
import { checkMisreadText } from './files.js';
import { checkMethodSize } from './method-size.js';
import { checkNamespace } from './namespace.js';
import { checkOldEl } from './old-el.js';
import { checkSuperclass } from './superclass.js';
import { checkTagFileDirectives } from './tag-file-directives.js';
import { checkTags } from './tags.js';
import { checkUnboundPrefixes } from './unbound-prefixes.js';

/** The checks of a unit that are not javac's. */
export const CHECKS: readonly ((context: UnitContext) => void)[] = [
  checkDirectives,
  checkSuperclass,
  checkTagFileDirectives,
  checkTags,
  checkBodies,
  checkExpressions,
  checkOldEl,
  checkMisreadText,
  checkUnboundPrefixes,
  checkNamespace,
  checkMethodSize,
];
