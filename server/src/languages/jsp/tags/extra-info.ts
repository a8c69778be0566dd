import { errorAt, warningAt, type Problem } from '../../../text/problem.js';
import type { FileSpan } from '../../../text/span.js';
import { isComplete, literalOf, tagAttribute, type Tag, type TaglibBinding } from '../unit/unit.js';
import type { ClassFacts } from './facts.js';
import type { ProbedVariable, Prober, ProbeResult } from './library-code.js';
import { NEEDS_LIBRARIES, REQUEST_TIME } from './probe.js';
import { describeLibraries } from './tag-info.js';

/** What a tag's TagExtraInfo says of one use of it. */
export interface ExtraInfo {
  /** False where it could not be asked. */
  readonly answered: boolean;
  /** Whether its class can give variables at all. Many only validate. */
  readonly declaresVariables: boolean;
  readonly variables: readonly ProbedVariable[];
  readonly problems: readonly Problem[];
}

export async function askExtraInfo(
  tags: readonly Tag[],
  taglibs: readonly TaglibBinding[],
  facts: ClassFacts,
  code: Prober,
): Promise<Map<Tag, ExtraInfo>> {
  const withInfo = tags.filter(tag => tag.declaration?.extraInfoClass !== undefined);
  const askable = withInfo.filter(
    tag =>
      hasSoundAttributes(tag) &&
      facts.classNamed(tag.declaration?.extraInfoClass ?? '')?.missingSupertypes.length === 0,
  );
  const ask = async (some: readonly Tag[], inFull: boolean): Promise<[Tag, ProbeResult | undefined][]> => {
    const results = await code.probe(some.map(tag => inputOf(tag, describeLibraries(tag, taglibs, inFull))));
    return some.map((tag, index) => [tag, results[index]]);
  };
  const first = await ask(askable, false);
  const again = first.filter(([, result]) => result?.kind === 'answered' && result.messages[0]?.id === NEEDS_LIBRARIES);
  const tagsAgain = again.map(([tag]) => tag);
  const resultOf = new Map([...first, ...(tagsAgain.length > 0 ? await ask(tagsAgain, true) : [])]);
  return new Map(
    withInfo.map(tag => {
      const result = resultOf.get(tag);
      const method = facts
        .classNamed(tag.declaration?.extraInfoClass ?? '')
        ?.methods.find(({ name }) => name === 'getVariableInfo');
      const declaresVariables = !method?.declaredIn.endsWith('.tagext.TagExtraInfo');
      const variables = result?.kind === 'answered' ? result.variables : [];
      return [
        tag,
        {
          answered: result?.kind === 'answered',
          declaresVariables,
          variables,
          problems: result ? problemsOf(tag, result) : [],
        },
      ];
    }),
  );
}

/** Jasper never asks about a tag that lacks a required attribute, and the classes count on that. */
function hasSoundAttributes(tag: Tag): boolean {
  const declared = tag.declaration?.attributes ?? [];
  const isSound = tag.attributes.every(
    ({ declaration, value }) =>
      value.kind !== 'missing' &&
      (declaration ? declaration.requestTime || value.kind !== 'expression' : tag.declaration?.dynamicAttributes),
  );
  return (
    isSound &&
    (isComplete(tag) || tag.element.startTagClosed) &&
    declared.every(({ name, required }) => !required || tagAttribute(tag, name))
  );
}

function inputOf(tag: Tag, libraries: readonly string[]): string[] {
  const { name = '', extraInfoClass = '' } = tag.declaration ?? {};
  const attributes = tag.attributes.flatMap(({ declaration, value }) => {
    if (!declaration) return [];
    const isEmpty = value.kind === 'body' && value.tag.body.length === 0;
    const literal = isEmpty ? '' : literalOf(tag, declaration.name)?.text;
    return [declaration.name, literal === undefined ? REQUEST_TIME : 'literal', literal ?? ''];
  });
  return ['extra-info', extraInfoClass, name, ...libraries, ...attributes];
}

function problemsOf({ element, declaration }: Tag, result: ProbeResult): Problem[] {
  const className = declaration?.extraInfoClass ?? '';
  if (result.kind === 'failed') return failureProblems(element.name.at, className, result);
  return result.messages.map(({ text }) => {
    const reason = text === 'isValid() == false' ? '.' : `: ${text}`;
    return errorAt(
      element.name.at,
      'tag-validation',
      `${className} refuses these attributes of <${element.name.text}>${reason}`,
    );
  });
}

/** Library code that throws would throw in Jasper too. Any other failure says nothing about the page. */
export function failureProblems(
  at: FileSpan,
  className: string,
  { cause, message }: Extract<ProbeResult, { kind: 'failed' }>,
): Problem[] {
  if (cause === 'untrusted') return [];
  if (cause !== 'threw')
    return [
      warningAt(
        at,
        'library-code-failed',
        `${className} could not be run, so its checks and variables are left out: ${message}`,
      ),
    ];
  const unresolved = /(?:NoClassDefFoundError|ClassNotFoundException):? (\S+)/.exec(message)?.[1]?.replaceAll('/', '.');
  return [{ ...errorAt(at, 'tag-validation', `${className} fails on this page: ${message}`), unresolved }];
}
