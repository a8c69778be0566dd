import { namespaceOf } from '../../../project/container/model.js';
import { errorAt } from '../../../text/problem.js';
import type { JavaClass } from '../../plugins/api/java.js';
import type { ClassFacts } from '../tags/facts.js';
import type { UnitContext } from '../tags/handler.js';
import { classesOfType, withImplicitImports } from '../tags/type-names.js';
import type { JspUnit } from '../unit/unit.js';

/** The classes that `extends` might mean, in the order in which Java looks. */
export function classesOfSuperclass({ settings, pagesVersion }: JspUnit): string[] {
  const [erasure = ''] = settings.superclass?.text.split('<') ?? [];
  const imports = settings.imports.map(entry => entry.text);
  return classesOfType(erasure, withImplicitImports(imports, pagesVersion));
}

export function superclassOf(unit: JspUnit, facts: ClassFacts): JavaClass | undefined {
  return classesOfSuperclass(unit)
    .map(name => facts.classNamed(name))
    .find(Boolean);
}

/** Jasper's code hands the page on as a servlet. What is no class, or lacks a supertype, is left to javac. */
export function checkSuperclass({ unit, facts, report }: UnitContext): void {
  const written = unit.settings.superclass;
  const superclass = superclassOf(unit, facts);
  if (!written || superclass?.kind !== 'class' || superclass.missingSupertypes.length > 0) return;
  const servlet = `${namespaceOf(unit.pagesVersion)}.servlet.Servlet`;
  if (superclass.supertypes.includes(servlet)) return;
  const message = `A page can extend only a servlet, and ${superclass.canonicalName} does not implement ${servlet}.`;
  report(errorAt(written.at, 'attribute-value', message));
}
