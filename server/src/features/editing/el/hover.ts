import { CLASS, contentsOf } from '../../../application/types/own-types.js';
import { askAt, inspectorOf, isAt, type Cursor } from '../../../el/cursor.js';
import { implicitObject } from '../../../el/implicit-objects.js';
import type { Access, NameUse, PlacedName } from '../../../el/model.js';
import { functionOf, type PageTyper } from '../../../el/page-typer.js';
import type { Evaluation } from '../../../el/timeline.js';
import { labelOf, shortName, type ElType } from '../../../java/el-type.js';
import type { BindingKey } from '../../../java/questions/symbols.js';
import type { FilePath } from '../../../text/paths.js';
import type { FileSpan } from '../../../text/span.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { signatureOf } from './signatures.js';

export interface ElHover {
  readonly at: FileSpan;
  /** To be shown as Java. */
  readonly code: string;
  /** The Java behind it, whose documentation can be fetched. */
  readonly key?: BindingKey;
  /** Plain text. */
  readonly note?: string;
  /** The places that give a variable its value. */
  readonly setAt?: readonly FileSpan[];
}

const GUESSED = 'The type is a guess from other uses of this name, so it is not checked.';

/** For a name in an expression, and for one that a tag declares, as in `var="item"`. */
export async function elHover(
  workspace: Workspace,
  file: FilePath,
  offset: number,
  signal?: AbortSignal,
): Promise<ElHover | undefined> {
  const cursor = { file, offset };
  const inExpression = await askAt(workspace, cursor, (page, evaluation) => hoverIn(evaluation, cursor, page), signal);
  if (inExpression) return inExpression;
  const inspector = await inspectorOf(workspace, file, signal);
  const assignment = [...(inspector?.timeline.assignments.values() ?? [])]
    .flat()
    .find(each => each.isLiteral && isAt(each.at, cursor));
  if (!assignment) return undefined;
  const { name, at, scope, value } = assignment;
  return inspector?.ask(
    page => ({ ...hoverOnName({ text: name, at }, page.typeOf(value)), note: `In ${scope} scope.` }),
    signal,
  );
}

function hoverIn(evaluation: Evaluation, cursor: Cursor, page: PageTyper): ElHover | undefined {
  const { accesses, references, parameters, functions } = page.findingsOf(evaluation);
  const isUnderCursor = ({ name }: { readonly name: PlacedName }): boolean => isAt(name.at, cursor);
  const access = accesses.find(isUnderCursor);
  if (access) return hoverOnMember(access);
  const reference = references.find(isUnderCursor);
  if (reference) return hoverOnReference(reference, page);
  const parameter = parameters.find(isUnderCursor);
  if (parameter) return hoverOnName(parameter.name, parameter.type);

  const [call, [method] = []] = [...functions].find(([each]) => isUnderCursor(each)) ?? [];
  const declaration = call && functionOf(call, evaluation);
  const code = method ? signatureOf(method) : declaration && shortName(declaration.signature);
  return call && code !== undefined
    ? { at: call.name.at, code, key: method?.key, note: declaration?.description }
    : undefined;
}

function hoverOnMember({ name, receiver, resolution }: Access): ElHover | undefined {
  const { outcome, members, type } = resolution;
  const note = receiver.confidence === 'guess' ? GUESSED : undefined;
  if (outcome === 'key') return { ...hoverOnName(name, type), note: note ?? `A key of ${labelOf(receiver)}.` };
  if (outcome !== 'member') return undefined;
  return { at: name.at, code: members.map(member => signatureOf(member)).join('\n'), key: members[0]?.key, note };
}

function hoverOnReference({ name, binding }: NameUse, page: PageTyper): ElHover | undefined {
  const { type, kinds, javaKey, setAt } = binding;
  const named = contentsOf(type.candidates[0] ?? '', CLASS);
  if (named !== undefined) return { at: name.at, code: named, key: javaKey };
  if (type.candidates.length === 0 && setAt.length === 0) return undefined;
  const implicit = kinds.includes('implicit') ? implicitObject(name.text, page.unit.pagesVersion) : undefined;
  const isGuess = type.confidence === 'guess' && type.candidates.length > 0;
  return { ...hoverOnName(name, type), key: javaKey, note: isGuess ? GUESSED : implicit?.description, setAt };
}

function hoverOnName({ text, at }: PlacedName, type: ElType): ElHover {
  return { at, code: `${labelOf(type) || 'Object'} ${text}` };
}
