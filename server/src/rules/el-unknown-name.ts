import type { NameUse } from '../el/model.js';
import type { PageTyper } from '../el/page-typer.js';
import { momentAt, type Evaluation } from '../el/timeline.js';
import { suggesting } from '../text/problem.js';
import type { Finding, Rule } from './rule.js';

export const elUnknownName: Rule = {
  code: 'el-unknown-name',
  severity: 'warning',
  summary: 'Nothing sets a name that EL reads, and the page has `errorOnELNotFound`, which makes that fail.',
  explanation:
    'With that setting, even `empty` throws on an unknown name. Read an attribute that may be absent through its scope.',
  example: { wrong: '${empty notice}', right: '${empty requestScope.notice}' },
  el: { concerns: (_, unit) => unit.settings.errorOnElNotFound, check: unknownNames },
};

function unknownNames(evaluation: Evaluation, page: PageTyper): Finding[] {
  const { timeline, names } = page;
  if (evaluation.block.isGuarded || timeline.hasUnnamed) return [];
  const isUnbound = ({ binding: { kinds, setAt, type }, isBare, name }: NameUse): boolean =>
    isBare &&
    kinds.includes('attribute') &&
    setAt.length + type.candidates.length === 0 &&
    !timeline.suspects.has(name.text);
  const unbound = page.findingsOf(evaluation).references.filter(isUnbound);
  if (unbound.length === 0 || names.outside.attributes()?.hasUnnamed) return [];
  return unbound.map(({ name }) => {
    const message = `Nothing sets '${name.text}', and errorOnELNotFound makes an unknown name fail.`;
    return { at: name.at, ...suggesting(message, name.text, names.visibleAt(momentAt(evaluation, name.at.start))) };
  });
}
