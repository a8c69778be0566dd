import { jstlNameOf, LOOPS } from '../frameworks/jstl/roles.js';
import { allTags } from '../languages/jsp/unit/unit.js';
import { encloses } from '../text/span.js';
import type { Finding, Rule } from './rule.js';
import { unsetNames, type UnsetName } from './support/unset-names.js';

export const elOutOfScope: Rule = {
  code: 'el-out-of-scope',
  severity: 'warning',
  summary: "EL reads a loop's variable after the loop has ended, where it is null.",
  explanation:
    'JSTL removes `var` and `varStatus` at the end tag. To keep a value, copy it with `c:set` inside the loop.',
  example: {
    wrong: '<c:forEach items="a,b" var="letter"></c:forEach>${letter}',
    right: '<c:forEach items="a,b" var="letter"><c:set var="last" value="${letter}"/></c:forEach>${last}',
  },
  el: unsetNames((_, unit) => unit.taglibs.length > 0, endedLoopOf),
};

function endedLoopOf({ name, moment, page: { timeline, unit } }: UnsetName): Finding | undefined {
  const assignments = timeline.assignments.get(name.text) ?? [];
  const ended = assignments.findLast(({ block }) => block.end <= moment.position);
  if (!ended || !assignments.every(({ endsWithBlock }) => endsWithBlock)) return undefined;
  // A fragment that is included within the loop too is written to do without the variable.
  const readings = timeline.evaluations.filter(({ code: { at } }) => at.file === name.at.file && encloses(at, name.at));
  if (readings.length > 1) return undefined;
  // Other libraries' loops leave their last element behind.
  const loop = allTags(unit.nodes).find(
    ({ element: { startTag } }) => startTag.file === ended.at.file && encloses(startTag, ended.at),
  );
  if (!loop || !LOOPS.includes(jstlNameOf(loop) ?? '')) return undefined;
  return {
    at: name.at,
    message: `'${name.text}' is null here, since its loop has ended.`,
    related: [{ at: ended.at, message: 'The loop sets it here.' }],
  };
}
