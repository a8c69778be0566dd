import type { Excerpt } from '../../../text/excerpt.js';
import { errorAt, suggesting, type Problem } from '../../../text/problem.js';
import type { FileSpan } from '../../../text/span.js';
import { closestName } from '../../../text/suggest.js';
import type { AttributeDeclaration } from '../taglib/model.js';

export interface AttributeUse {
  /** How a sentence names the tag or directive. */
  readonly title: string;
  readonly at: FileSpan;
  readonly given: readonly Excerpt[];
  readonly declared: readonly AttributeDeclaration[];
  readonly acceptsAny?: boolean;
  /** False while it is half typed, when what is missing may be about to come. */
  readonly isWhole: boolean;
}

/** Reports unknown and missing attributes. A misspelt required one is a single mistake. */
export function checkAttributeNames(
  { title, at, given, declared, acceptsAny, isWhole }: AttributeUse,
  report: (problem: Problem) => void,
): void {
  const unknown = acceptsAny ? [] : given.filter(({ text }) => !declared.some(({ name }) => name === text));
  // A framework's tag declares dozens of attributes, and the optional ones matter only for suggestions.
  const absent = (unknown.length > 0 ? declared : declared.filter(({ required }) => required)).filter(
    ({ name }) => !given.some(({ text }) => text === name),
  );
  const absentNames = absent.map(({ name }) => name);
  for (const { text, at } of unknown)
    report(errorAt(at, 'unknown-attribute', suggesting(`${title} has no attribute '${text}'.`, text, absentNames)));
  const misspelt = unknown.map(({ text }) => closestName(text, absentNames));
  for (const { name, required } of isWhole ? absent : []) {
    if (required && !misspelt.includes(name))
      report(errorAt(at, 'missing-attribute', `${title} needs the attribute '${name}'.`));
  }
}
