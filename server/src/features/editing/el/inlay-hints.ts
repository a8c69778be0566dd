import { inspectorOf } from '../../../el/cursor.js';
import type { PageTyper } from '../../../el/page-typer.js';
import { labelOf, type ElType } from '../../../java/el-type.js';
import type { FilePath } from '../../../text/paths.js';
import type { FileSpan } from '../../../text/span.js';
import type { Workspace } from '../../../workspace/workspace.js';

export interface ElInlayHint {
  /** The end of the name. */
  readonly offset: number;
  /** Such as `: Item`. */
  readonly label: string;
}

/** The inferred types of the variables that a file's tags and lambdas declare. */
export async function elInlayHints(workspace: Workspace, file: FilePath, signal?: AbortSignal): Promise<ElInlayHint[]> {
  const inspector = await inspectorOf(workspace, file, signal);
  const declared = (await inspector?.ask(page => declaredIn(file, page), signal)) ?? [];
  const known = declared.filter(({ type }) => type.confidence !== 'guess' && type.candidates.length > 0);
  const hints = new Map(known.map(({ at, type }) => [at.end, { offset: at.end, label: `: ${labelOf(type)}` }]));
  return [...hints.values()].sort((a, b) => a.offset - b.offset);
}

function declaredIn(file: FilePath, page: PageTyper): { at: FileSpan; type: ElType }[] {
  const { assignments, evaluations } = page.timeline;
  // Where a tag or a scriptlet fixes the type, the reader knows it as well as we do.
  const inferred = [...assignments.values()]
    .flat()
    .filter(
      ({ at, isLiteral, value }) => at.file === file && isLiteral && value.kind !== 'named' && value.kind !== 'typed',
    );
  const withLambdas = evaluations.filter(({ code }) => code.at.file === file && code.text.includes('->'));
  return [
    ...inferred.map(({ at, value }) => ({ at, type: page.typeOf(value) })),
    ...withLambdas.flatMap(each => page.findingsOf(each).parameters).map(({ name, type }) => ({ at: name.at, type })),
  ];
}
