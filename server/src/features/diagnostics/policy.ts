import type { Module } from '../../project/module.js';
import type { FilePath } from '../../text/paths.js';
import { problemKey, type Problem } from '../../text/problem.js';
import { excuseContainer } from './container-classes.js';
import { Suppressions } from './suppression.js';

/** What the user wants to hear of the problems found: each once, at their severity, and none that they silenced. */
export function applyPolicy(
  problems: readonly Problem[],
  module: Module,
  textOf: (file: FilePath) => string | undefined,
): Problem[] {
  const files = new Set(problems.map(problem => problem.at.file));
  const suppressions = new Map([...files].map(file => [file, Suppressions.in(textOf(file) ?? '')]));
  const texts = [...files].map(file => textOf(file) ?? '');
  const wanted = excuseContainer(problems, module, texts)
    .filter(problem => !suppressions.get(problem.at.file)?.cover(problem))
    .flatMap(problem => {
      const severity = module.rules[problem.code] ?? problem.severity;
      return severity === 'off' ? [] : [{ ...problem, severity }];
    });
  return [...new Map(wanted.map(problem => [problemKey(problem), problem])).values()];
}
