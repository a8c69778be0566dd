import type { Problem } from '../../../text/problem.js';
import { classesOfFunctions } from '../checks/expressions.js';
import { classesOfSuperclass, superclassOf } from '../checks/superclass.js';
import { classesOfLibraries } from '../checks/tags.js';
import { BeanIndex } from '../tags/bean-index.js';
import { askExtraInfo } from '../tags/extra-info.js';
import { unloadable, type ClassFacts } from '../tags/facts.js';
import type { UnitContext } from '../tags/handler.js';
import { handlerOf } from '../tags/handlers.js';
import type { Prober } from '../tags/library-code.js';
import { ScriptingVariables } from '../tags/scripting-variables.js';
import { runValidators } from '../tags/validators.js';
import { allTags, type JspUnit } from '../unit/unit.js';

/** What only Java can tell about a unit. It is gathered first, so that translating is one synchronous step. */
export interface Research extends Omit<UnitContext, 'unit' | 'report'> {
  /** From the TagExtraInfo classes and validators of its libraries. */
  readonly libraryProblems: readonly Problem[];
  /** Whether its superclass extends a class of Jasper's that the container has and we do not. */
  readonly inheritsFromJasper: boolean;
}

export async function research(
  unit: JspUnit,
  { app, catalog }: Pick<UnitContext, 'app' | 'catalog'>,
  facts: ClassFacts,
  code: Prober,
): Promise<Research> {
  const tags = allTags(unit.nodes);
  const classesOfTags = (): string[] => tags.flatMap(tag => handlerOf(tag).classes?.(tag, unit, facts) ?? []);
  const libraryClasses = classesOfLibraries(unit);
  await facts.load([...libraryClasses, ...classesOfFunctions(unit), ...classesOfTags(), ...classesOfSuperclass(unit)]);

  // A validator expects a page that Jasper could parse, and libraries that it could load.
  const isSound =
    [...unit.files.values()].every(({ tree }) => tree.problems.length === 0) &&
    !libraryClasses.some(name => unloadable(facts, name));
  const [extraInfo, validation] = await Promise.all([
    askExtraInfo(
      tags.filter(tag => !app.librarySupport.some(each => each.passesExtraInfo(tag))),
      unit.taglibs,
      facts,
      code,
    ),
    isSound && unit.kind !== 'fragment' ? runValidators(unit, code, app.librarySupport) : [],
    facts.load(classesOfTags()),
  ]);
  const libraryProblems = [...[...extraInfo.values()].flatMap(info => info.problems), ...validation];
  const variables = new ScriptingVariables(unit.nodes, extraInfo);
  const missing = superclassOf(unit, facts)?.missingSupertypes ?? [];
  const inheritsFromJasper = missing.some(name => name.startsWith('org.apache.jasper.'));
  return {
    app,
    catalog,
    tags,
    facts,
    variables,
    beans: new BeanIndex(tags, variables),
    libraryProblems,
    inheritsFromJasper,
  };
}
