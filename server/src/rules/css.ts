// CSS faults are shown in open files, as an editor's HTML mode shows them. They are nothing to a server, or to CI.
import { pageOf } from '../page/page.js';
import type { Problem } from '../text/problem.js';
import type { Finding, Rule, RuleContext } from './rule.js';

export const cssSyntax: Rule = {
  code: 'css-syntax',
  severity: 'warning',
  summary: 'The CSS in a `style` element does not parse. This is reported only for files that are open in an editor.',
  explanation: 'A browser drops the declaration or the rule that it cannot read.',
  example: { wrong: '<style>p { color red }</style>', right: '<style>p { color: red }</style>' },
  check: context => faultsInStyles(context, 'css-syntax'),
};

export const cssLint: Rule = {
  code: 'css-lint',
  severity: 'hint',
  summary: 'The CSS in a `style` element is doubtful. This is reported only for files that are open in an editor.',
  explanation: 'A browser ignores an unknown property, and an empty rule does nothing.',
  example: { wrong: '<style>p { colour: red }</style>', right: '<style>p { color: red }</style>' },
  check: context => faultsInStyles(context, 'css-lint'),
};

async function faultsInStyles({ translation, workspace }: RuleContext, code: string): Promise<Finding[]> {
  const problems: Problem[] = [];
  for (const [file, text] of translation.sources) {
    if (workspace.files.buffer(file) !== text || !/<style/i.test(text)) continue;
    const { styleProblems } = await import('../page/markup/style-problems.js');
    const page = await pageOf(workspace, file);
    if (page?.text === text) problems.push(...styleProblems(page));
  }
  return problems.filter(problem => problem.code === code);
}
