import { errorAt, type Problem } from '../../../text/problem.js';
import type { FileSpan } from '../../../text/span.js';
import type { LibrarySupport } from '../taglib/support.js';
import type { JspUnit, TaglibBinding } from '../unit/unit.js';
import { failureProblems } from './extra-info.js';
import type { Prober } from './library-code.js';
import { XmlView } from './xml-view.js';

/** Runs the TagLibraryValidator of each library that the unit declares. */
export async function runValidators(
  unit: JspUnit,
  code: Prober,
  support: readonly LibrarySupport[],
): Promise<Problem[]> {
  const firstOfEach = new Map(unit.taglibs.toReversed().map(binding => [binding.namespace, binding]));
  const validated = [...firstOfEach.values()].filter(
    ({ library }) => library?.validator && !library.fault && !support.some(each => each.passesValidator(unit, library)),
  );
  if (validated.length === 0) return [];
  const view = new XmlView(unit);
  const results = await code.probe(validated.map(binding => inputOf(binding, view)));
  return validated.flatMap(({ library, location }, index) => {
    const result = results[index];
    const className = library?.validator?.className ?? '';
    if (result?.kind !== 'answered') return result ? failureProblems(location.at, className, result) : [];
    return result.messages.map(({ id, text }) =>
      errorAt(placeOf(id, text, className, view, support) ?? location.at, 'tag-validation', text),
    );
  });
}

function inputOf({ library, prefix, namespace }: TaglibBinding, view: XmlView): string[] {
  const { className = '', parameters = [] } = library?.validator ?? {};
  return ['validator', className, prefix.text, namespace, view.text, ...[...parameters].flat()];
}

function placeOf(
  id: string,
  message: string,
  validator: string,
  view: XmlView,
  support: readonly LibrarySupport[],
): FileSpan | undefined {
  if (!/^\d+$/.test(id)) return undefined;
  const told = support.map(each => each.placeOfMessage(validator, Number(id), message, view)).find(Boolean);
  return told ?? view.elements[Number(id)]?.at;
}
