import type { Problem } from '../../../text/problem.js';
import type { WebApp } from '../app/web-app.js';
import type { TaglibCatalog } from '../taglib/catalog.js';
import type { JavaEmitter } from '../translate/emitter.js';
import type { JspUnit, Tag } from '../unit/unit.js';
import type { BeanIndex } from './bean-index.js';
import type { ClassFacts } from './facts.js';
import type { ScriptingVariables } from './scripting-variables.js';

/** All that is known about a unit once its classes have been looked up. */
export interface UnitContext {
  readonly app: WebApp;
  readonly catalog: TaglibCatalog;
  readonly unit: JspUnit;
  /** Every tag of the unit, in order. */
  readonly tags: readonly Tag[];
  readonly facts: ClassFacts;
  readonly variables: ScriptingVariables;
  readonly beans: BeanIndex;
  readonly report: (problem: Problem) => void;
}

/** The meaning of one kind of tag. What a declaration says of attributes and bodies is checked for all tags alike. */
export interface TagTranslator {
  /** The classes whose summaries `check` and `emit` need. It is asked twice, so that it can go by its first answers. */
  classes?(tag: Tag, unit: JspUnit, facts: ClassFacts): string[];
  check?(tag: Tag, context: UnitContext): void;
  emit(tag: Tag, java: JavaEmitter): void;
}
