import { takes } from '../../../application/types/members.js';
import type { Member } from '../../../application/types/shape.js';
import { askAt } from '../../../el/cursor.js';
import type { PageTyper } from '../../../el/page-typer.js';
import type { Evaluation } from '../../../el/timeline.js';
import { shortName } from '../../../java/el-type.js';
import { nodesOf, type Arguments, type Call, type FunctionCall } from '../../../languages/jsp/el/tree.js';
import type { FilePath } from '../../../text/paths.js';
import type { Workspace } from '../../../workspace/workspace.js';

export interface ElSignatureHelp {
  readonly signatures: readonly { readonly label: string; readonly parameters: readonly string[] }[];
  readonly activeSignature: number;
  readonly activeParameter: number;
}

export function parametersOf({ parameters, isVarargs }: Member): string[] {
  return parameters.map(({ name, type }, index) => {
    const shown = isVarargs && index === parameters.length - 1 ? type.replace(/\[\]$/, '...') : type;
    return `${shortName(shown)} ${name}`.trim();
  });
}

/** As Java would declare it, with short names. */
export function signatureOf(member: Member, name = member.name): string {
  const head = `${shortName(member.type)} ${name}`;
  return member.kind === 'method' ? `${head}(${parametersOf(member).join(', ')})` : head;
}

export function elSignatureHelp(
  workspace: Workspace,
  file: FilePath,
  offset: number,
  signal?: AbortSignal,
): Promise<ElSignatureHelp | undefined> {
  return askAt(workspace, { file, offset }, (page, evaluation) => helpAt(offset, page, evaluation), signal);
}

function helpAt(offset: number, page: PageTyper, evaluation: Evaluation): ElSignatureHelp | undefined {
  const holdsCursor = (list: Arguments | undefined): boolean =>
    list !== undefined && list.at.start < offset && (offset < list.at.end || !list.closed);
  const calls = [...nodesOf(evaluation.expression)].filter(node => node.kind === 'call' || node.kind === 'function');
  const call = calls.findLast(each => holdsCursor(each.arguments));
  const methods = call ? overloadsOf(call, page, evaluation) : [];
  if (!call?.arguments || methods.length === 0) return undefined;

  const { values, commas } = call.arguments;
  const index = commas.filter(comma => comma < offset).length;
  const active =
    methods.find(method => takes(method, values.length)) ?? methods.find(method => method.parameters.length > index);
  const name =
    call.kind === 'function' ? [call.prefix?.text, call.name.text].filter(part => part).join(':') : undefined;
  return {
    signatures: methods.map(method => ({ label: signatureOf(method, name), parameters: parametersOf(method) })),
    activeSignature: active ? methods.indexOf(active) : 0,
    activeParameter: active?.isVarargs ? Math.min(index, active.parameters.length - 1) : index,
  };
}

function overloadsOf(call: Call | FunctionCall, page: PageTyper, evaluation: Evaluation): readonly Member[] {
  const { functions, types } = page.findingsOf(evaluation);
  if (call.kind === 'function') return functions.get(call) ?? [];
  const { callee } = call;
  const receiver = callee.kind === 'property' ? types.get(callee.receiver) : undefined;
  if (callee.kind !== 'property' || !receiver) return [];
  const methods = page.catalog
    .shapesOf(receiver)
    .flatMap(shape => shape.methods.filter(method => method.name === callee.name.text));
  return methods.sort((a, b) => a.parameters.length - b.parameters.length);
}
