import { errorAt, type Problem } from '../../../text/problem.js';
import type { FileSpan } from '../../../text/span.js';
import type { JspUnit, TaglibBinding } from '../unit/unit.js';
import { failureProblems } from './extra-info.js';
import type { Prober } from './library-code.js';
import { passesValidator } from './usual-jstl.js';
import { XmlView } from './xml-view.js';

/** Runs the TagLibraryValidator of each library that the unit declares. */
export async function runValidators(unit: JspUnit, code: Prober): Promise<Problem[]> {
  const firstOfEach = new Map(unit.taglibs.toReversed().map(binding => [binding.namespace, binding]));
  const validated = [...firstOfEach.values()].filter(
    ({ library }) => library?.validator && !library.fault && !passesValidator(unit, library),
  );
  if (validated.length === 0) return [];
  const view = new XmlView(unit);
  const results = await code.probe(validated.map(binding => inputOf(binding, view)));
  return validated.flatMap(({ library, location }, index) => {
    const result = results[index];
    const className = library?.validator?.className ?? '';
    if (result?.kind !== 'answered') return result ? failureProblems(location.at, className, result) : [];
    return result.messages.map(({ id, text }) =>
      errorAt(placeOf(id, text, className, view) ?? location.at, 'tag-validation', text),
    );
  });
}

function inputOf({ library, prefix, namespace }: TaglibBinding, view: XmlView): string[] {
  const { className = '', parameters = [] } = library?.validator ?? {};
  return ['validator', className, prefix.text, namespace, view.text, ...[...parameters].flat()];
}

/**
 * JSTL's validators give the id of the last element that they have finished with, and quote the tag or the start of the
 * text that comes after it and is at fault.
 */
function placeInJstlMessage(id: number, message: string, view: XmlView): FileSpan | undefined {
  const quoted = /: "([^]+)\.\.\."/.exec(message)?.[1];
  if (quoted !== undefined)
    return view.texts.find(({ afterId, content }) => afterId >= id && content.startsWith(quoted))?.at;
  const next = view.elements.slice(id + 1).find(({ name }) => name !== 'jsp:text');
  return next && message.includes(`"${next.name}"`) ? next.at : undefined;
}

function placeOf(id: string, message: string, validator: string, view: XmlView): FileSpan | undefined {
  if (!/^\d+$/.test(id)) return undefined;
  const isJstl = validator.startsWith('org.apache.taglibs.standard.tlv.');
  return (isJstl ? placeInJstlMessage(Number(id), message, view) : undefined) ?? view.elements[Number(id)]?.at;
}
